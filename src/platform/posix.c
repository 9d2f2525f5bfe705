#include "platform/platform.h"

#include <dlfcn.h>
#include <limits.h>
#include <math.h>
#include <unistd.h>

int egp_platform_cores(void)
{
    long cores = sysconf(_SC_NPROCESSORS_ONLN);
    return cores > 0 ? (int)cores : 1;
}

int egp_platform_core_quota(void)
{
    return INT_MAX;
}

int egp_platform_own_core(void)
{
    return -1;
}

void egp_platform_keep_off_core(pthread_t thread, int core)
{
    (void)thread, (void)core;
}

void egp_platform_hide_cores(void)
{
}

void egp_platform_show_cores(void)
{
}

double egp_platform_memory(void)
{
#ifdef _SC_PHYS_PAGES
    long pages = sysconf(_SC_PHYS_PAGES);
    if (pages > 0)
        return (double)pages * (double)sysconf(_SC_PAGESIZE);
#endif
    return INFINITY;
}

double egp_platform_memory_used(int resource)
{
    (void)resource;
    return 0;
}

void *egp_platform_map_huge_pages(size_t bytes)
{
    (void)bytes;
    return NULL;
}

void egp_platform_share_one_heap(void)
{
}

void egp_platform_stop_locking(FILE *stream)
{
    (void)stream;
}

void egp_platform_empty_buffer(FILE *stream)
{
    fflush(stream);
}

bool egp_platform_shares_library(egp_function function, egp_function other, const char *other_name)
{
    (void)other_name;
    Dl_info home, other_home;
    return dladdr((void *)function, &home) && dladdr((void *)other, &other_home) &&
           home.dli_fbase == other_home.dli_fbase;
}

bool egp_platform_set_rand_aside(void)
{
    return false;
}

void egp_platform_restore_rand(void)
{
}
