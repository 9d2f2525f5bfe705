#include "base/memory.h"

#include <eigenproof/verify.h>

#include <math.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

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

/* Faulting in a large matrix by small pages costs as much as several passes over it. */
static void ask_for_huge_pages(char *block, size_t bytes)
{
#ifdef MADV_HUGEPAGE
    const size_t huge_page = (size_t)2 << 20;
    if (bytes >= 2 * huge_page) {
        size_t skipped = (huge_page - (uintptr_t)block % huge_page) % huge_page;
        madvise(block + skipped, (bytes - skipped) / huge_page * huge_page, MADV_HUGEPAGE);
    }
#else
    (void)block;
    (void)bytes;
#endif
}

static void *registered(void *block, size_t bytes)
{
    if (block) {
        atomic_fetch_add_explicit(&live_blocks, 1, memory_order_relaxed);
        ask_for_huge_pages(block, bytes);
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

static double left_under_limit(int resource, int statm_field, double page)
{
    struct rlimit limit;
    if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY)
        return INFINITY;
    return fmax(0, (double)limit.rlim_cur - page * number_in_file("/proc/self/statm", statm_field, 0));
}

double egp_memory_available(void)
{
    enum { STATM_SIZE = 0, STATM_DATA = 5 };
    double page = (double)sysconf(_SC_PAGESIZE);
    double bytes = page * (double)sysconf(_SC_PHYS_PAGES);
    bytes = fmin(bytes, number_in_file("/sys/fs/cgroup/memory.max", 0, INFINITY));
    bytes = fmin(bytes, left_under_limit(RLIMIT_AS, STATM_SIZE, page));
    return fmin(bytes, left_under_limit(RLIMIT_DATA, STATM_DATA, page));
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
