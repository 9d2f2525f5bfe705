#include "address_space.h"

#include "support.h"

#include <eigenproof/eigenproof.h>

#include <malloc.h>
#include <math.h>
#include <sched.h>
#include <sys/resource.h>

static const double MEBIBYTE = 0x1p20;
static const double BYTES_PER_THREAD = 144 * 0x1p20; /* OpenBLAS's 128 MiB, and two stacks */

static bool limited;
static cpu_set_t own_cores;
static double set_aside, left;

static bool has_limit(int resource)
{
    struct rlimit limit;
    return getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY;
}

/* OpenBLAS starts a thread for each core as it loads, before main. Until then, show it one core. */
static void before_libraries_start(void)
{
    limited = (has_limit(RLIMIT_AS) || has_limit(RLIMIT_DATA)) &&
              sched_getaffinity(0, sizeof own_cores, &own_cores) == 0;
    if (limited) {
        cpu_set_t one;
        CPU_ZERO(&one);
        CPU_SET(sched_getcpu(), &one);
        sched_setaffinity(0, sizeof one, &one);
    }
}

__attribute__((used,
               section(".preinit_array"))) static void (*const START_HOOK)(void) = before_libraries_start;

void address_space_prepare(void)
{
    if (limited) {
        sched_setaffinity(0, sizeof own_cores, &own_cores);
        mallopt(M_ARENA_MAX, 1); /* each further arena maps 64 MiB */
    }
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
