#include "platform/platform.h"

#include <dlfcn.h>
#include <limits.h>
#include <malloc.h>
#include <math.h>
#include <sched.h>
#include <stdint.h>
#include <stdio_ext.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

/* The number at `position` in a file's first line, or `otherwise`. */
static double number_in_file(const char *path, int position, double otherwise)
{
    char line[256];
    FILE *file = fopen(path, "re");
    if (!file)
        return otherwise;
    char *next = fgets(line, sizeof line, file);
    fclose(file);
    double number = otherwise;
    for (int i = 0; next && i <= position; i++) {
        const char *start = next;
        number = (double)strtoull(start, &next, 10);
        if (next == start)
            return otherwise;
    }
    return number;
}

int egp_platform_cores(void)
{
    cpu_set_t cores;
    return sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
}

int egp_platform_core_quota(void)
{
    static const char PATH[] = "/sys/fs/cgroup/cpu.max";
    double quota = number_in_file(PATH, 0, 0), period = number_in_file(PATH, 1, 0);
    return quota > 0 && period > 0 ? (int)fmin(ceil(quota / period), INT_MAX) : INT_MAX;
}

int egp_platform_own_core(void)
{
    return sched_getcpu();
}

/* An idle BLAS thread spins for a while, so its core looks busy, and the scheduler would start ours beside
 * the caller. The spinner yields at once to a thread that is sent to its core. */
void egp_platform_keep_off_core(pthread_t thread, int core)
{
    cpu_set_t cores;
    if (core < 0 || core >= CPU_SETSIZE || sched_getaffinity(0, sizeof cores, &cores) != 0 ||
        CPU_COUNT(&cores) < 2)
        return;
    CPU_CLR(core, &cores);
    pthread_setaffinity_np(thread, sizeof cores, &cores);
}

static cpu_set_t hidden_cores;
static bool are_cores_hidden;

void egp_platform_hide_cores(void)
{
    are_cores_hidden = sched_getaffinity(0, sizeof hidden_cores, &hidden_cores) == 0;
    if (are_cores_hidden) {
        cpu_set_t one;
        CPU_ZERO(&one);
        CPU_SET(sched_getcpu(), &one);
        sched_setaffinity(0, sizeof one, &one);
    }
}

void egp_platform_show_cores(void)
{
    if (are_cores_hidden)
        sched_setaffinity(0, sizeof hidden_cores, &hidden_cores);
    are_cores_hidden = false;
}

double egp_platform_memory(void)
{
    return fmin((double)sysconf(_SC_PAGESIZE) * (double)sysconf(_SC_PHYS_PAGES),
                number_in_file("/sys/fs/cgroup/memory.max", 0, INFINITY));
}

double egp_platform_memory_used(int resource)
{
    enum { STATM_SIZE = 0, STATM_DATA = 5 };
    return (double)sysconf(_SC_PAGESIZE) *
           number_in_file("/proc/self/statm", resource == RLIMIT_AS ? STATM_SIZE : STATM_DATA, 0);
}

void *egp_platform_map_huge_pages(size_t bytes)
{
    size_t margin = EGP_HUGE_PAGE - (size_t)sysconf(_SC_PAGESIZE);
    char *start = mmap(NULL, bytes + margin, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (start == MAP_FAILED)
        return NULL;
    size_t skipped = -(uintptr_t)start % EGP_HUGE_PAGE;
    if (skipped > 0)
        munmap(start, skipped);
    if (skipped < margin)
        munmap(start + skipped + bytes, margin - skipped);
    madvise(start + skipped, bytes, MADV_HUGEPAGE);
    return start + skipped;
}

void egp_platform_share_one_heap(void)
{
    mallopt(M_ARENA_MAX, 1); /* each further arena maps 64 MiB */
}

void egp_platform_stop_locking(FILE *stream)
{
    __fsetlocking(stream, FSETLOCKING_BYCALLER);
}

void egp_platform_empty_buffer(FILE *stream)
{
    __fpurge(stream);
}

bool egp_platform_shares_library(egp_function function, egp_function other, const char *other_name)
{
    Dl_info home, other_home;
    if (!dladdr((void *)function, &home) || !dladdr((void *)other, &other_home))
        return false;
    if (home.dli_fbase == other_home.dli_fbase)
        return true;
    void *library = dlopen(home.dli_fname, RTLD_LAZY | RTLD_NOLOAD);
    if (!library)
        return false;
    bool is_shared = dlsym(library, other_name) == (void *)other;
    dlclose(library);
    return is_shared;
}

static char *hosts_rand_state;

/* glibc's rand() is random(), whose state can be exchanged. */
bool egp_platform_set_rand_aside(void)
{
    static int32_t scratch[32]; /* the default generator's size */
    hosts_rand_state = initstate(1, (char *)scratch, sizeof scratch);
    return hosts_rand_state != NULL;
}

void egp_platform_restore_rand(void)
{
    setstate(hosts_rand_state);
}
