#include "platform/platform.h"

bool egp_platform_shares_library(egp_function function, egp_function other, const char *other_name)
{
    (void)function, (void)other, (void)other_name;
    return false;
}

bool egp_platform_set_rand_aside(void)
{
    return false;
}

void egp_platform_restore_rand(void)
{
}
