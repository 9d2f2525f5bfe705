#include <eigenproof/common.h>

const char *eigp_version(void)
{
    return EGP_VERSION;
}
