#include "base/memory.h"

#include "platform/platform.h"

#include <eigenproof/verify.h>

#include <math.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

static atomic_long countdown = -1;
static atomic_long live_blocks;

static bool refuses(size_t count, size_t size)
{
    if (size != 0 && count > PTRDIFF_MAX / size)
        return true;
    return atomic_load_explicit(&countdown, memory_order_relaxed) >= 0 &&
           atomic_fetch_sub(&countdown, 1) == 0;
}

static size_t byte_count(size_t count, size_t size)
{
    return count != 0 && size != 0 ? count * size : 1;
}

static void *registered(void *block, size_t bytes)
{
    if (block) {
        atomic_fetch_add_explicit(&live_blocks, 1, memory_order_relaxed);
        egp_platform_ask_for_huge_pages(block, bytes);
    }
    return block;
}

void *egp_allocate(size_t count, size_t size)
{
    size_t bytes = byte_count(count, size);
    return refuses(count, size) ? NULL : registered(malloc(bytes), bytes);
}

void *egp_allocate_zeroed(size_t count, size_t size)
{
    size_t bytes = byte_count(count, size);
    return refuses(count, size) ? NULL : registered(calloc(bytes, 1), bytes);
}

void *egp_reallocate(void *block, size_t count, size_t size)
{
    if (!block)
        return egp_allocate(count, size);
    return refuses(count, size) ? NULL : realloc(block, byte_count(count, size));
}

char *egp_copy_text(const char *text)
{
    size_t size = strlen(text) + 1;
    char *copy = egp_allocate(size, 1);
    return copy ? memcpy(copy, text, size) : NULL;
}

void egp_free(void *block)
{
    if (block)
        atomic_fetch_sub_explicit(&live_blocks, 1, memory_order_relaxed);
    free(block);
}

static double left_under_limit(int resource)
{
    struct rlimit limit;
    if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY)
        return INFINITY;
    return fmax(0, (double)limit.rlim_cur - egp_platform_memory_used(resource));
}

double egp_memory_available(void)
{
    return fmin(egp_platform_memory(), fmin(left_under_limit(RLIMIT_AS), left_under_limit(RLIMIT_DATA)));
}

double eigp_memory_available(void)
{
    return egp_memory_available();
}

long egp_fail_allocation_after(long successes)
{
    return atomic_exchange(&countdown, successes);
}

long egp_live_allocations(void)
{
    return atomic_load(&live_blocks);
}
