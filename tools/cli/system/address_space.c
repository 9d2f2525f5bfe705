#include "cli/system/address_space.h"

#include "cli/system/support.h"

#include "platform/platform.h"

#include <eigenproof/eigenproof.h>

#include <math.h>
#include <sys/resource.h>

static const double MEBIBYTE = 0x1p20;
static const double BYTES_PER_THREAD = 144 * 0x1p20; /* OpenBLAS's 128 MiB, and two stacks */

static bool limited;
static double set_aside, left;

static bool has_limit(int resource)
{
    struct rlimit limit;
    return getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY;
}

static bool has_any_limit(void)
{
    return has_limit(RLIMIT_AS) || has_limit(RLIMIT_DATA);
}

/* OpenBLAS starts a thread for each core as it loads, before main. Until then, show it one core. */
EGP_BEFORE_LIBRARIES_START(hide_cores_from_the_blas)
{
    if (has_any_limit())
        egp_platform_hide_cores();
}

void address_space_prepare(void)
{
    egp_platform_show_cores();
    limited = has_any_limit();
    if (limited)
        egp_platform_share_one_heap();
}

int address_space_threads(void)
{
    /* Threads get a quarter at most, since matrices matter more. */
    return limited ? (int)fmax(1, fmin(eigp_memory_available() / 4 / BYTES_PER_THREAD, EIGP_MAX_THREADS)) : 0;
}

void address_space_set_aside(int threads)
{
    set_aside = limited ? threads * BYTES_PER_THREAD : 0;
    left = eigp_memory_available() - set_aside;
}

double address_space_left(void)
{
    return left;
}

char *address_space_refusal(const char *name, double needed)
{
    if (!limited || needed <= left)
        return NULL;
    return format_text(
        "%s: this needs about %.0f MiB of memory, with %.0f MiB for the BLAS, and the limit leaves "
        "%.0f MiB; raise it (ulimit -v)",
        name, ceil((needed + set_aside) / MEBIBYTE), set_aside / MEBIBYTE, (left + set_aside) / MEBIBYTE);
}
