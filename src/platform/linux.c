#include "platform/platform.h"

#include <dlfcn.h>
#include <stdint.h>
#include <stdlib.h>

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
