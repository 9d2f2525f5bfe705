#include "base/pages.h"

#include "base/environment.h"
#include "platform/platform.h"

#include <pthread.h>
#include <stdint.h>
#include <string.h>
#include <sys/mman.h>

enum {
    WORTH_A_GAP = 2 << 10,    /* malloc has smaller blocks at hand */
    WORTH_A_PAGE = 256 << 10, /* its faults would cost more than clearing a huge page */
    ALWAYS_KEPT = 16 << 20    /* what is kept is lost to GMP and the BLAS, so beyond this it stays a share */
};

/* Heads a free range. The ranges ascend, and no two touch. */
typedef struct gap {
    struct gap *next;
    size_t bytes;
} gap;

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static gap *gaps;
static size_t held, spare;

static void acquire(void)
{
    pthread_mutex_lock(&lock);
}

static void relinquish(void)
{
    pthread_mutex_unlock(&lock);
}

__attribute__((constructor)) static void watch_for_forks(void)
{
    pthread_atfork(acquire, relinquish, relinquish);
}

static char *end_of(gap *range)
{
    return (char *)range + range->bytes;
}

/* Returns the link to the gap that now holds the range. */
static gap **add_gap(void *start, size_t bytes)
{
    gap **link = &gaps;
    while (*link && (uintptr_t)end_of(*link) < (uintptr_t)start)
        link = &(*link)->next;
    if (*link && end_of(*link) == start) {
        (*link)->bytes += bytes;
    } else {
        *(gap *)start = (gap){*link, bytes};
        *link = start;
    }
    gap *range = *link;
    if (end_of(range) == (char *)range->next)
        *range = (gap){range->next->next, range->bytes + range->next->bytes};
    spare += bytes;
    return link;
}

/* Leaves of a gap the two ends that share their pages with blocks. */
static void unmap_whole_pages(gap **link)
{
    gap *range = *link, *next = range->next;
    size_t before = -(uintptr_t)range % EGP_HUGE_PAGE, after = (uintptr_t)end_of(range) % EGP_HUGE_PAGE;
    if (range->bytes <= before + after)
        return;
    size_t bytes = range->bytes - before - after;
    char *first = (char *)range + before;
    if (munmap(first, bytes) != 0)
        return;
    if (after > 0) {
        *(gap *)(first + bytes) = (gap){next, after};
        next = (gap *)(first + bytes);
    }
    if (before > 0)
        *range = (gap){next, before};
    else
        *link = next;
    held -= bytes;
    spare -= bytes;
}

static void unmap_all_whole_pages(void)
{
    for (gap **link = &gaps; *link;) {
        gap *range = *link;
        unmap_whole_pages(link);
        if (*link == range)
            link = &range->next;
    }
}

static gap **find_best_gap(size_t bytes)
{
    gap **best = NULL;
    for (gap **link = &gaps; *link; link = &(*link)->next)
        if ((*link)->bytes >= bytes && (!best || (*link)->bytes < (*best)->bytes))
            best = link;
    return best;
}

/* From the top, since mappings grow downward, and the next may join what is left. */
static char *cut(gap **link, size_t bytes)
{
    gap *range = *link;
    spare -= bytes;
    if ((range->bytes -= bytes) == 0)
        *link = range->next;
    return end_of(range);
}

void *egp_pages_take(size_t bytes, bool is_zeroed)
{
    if (bytes < WORTH_A_GAP)
        return NULL;
    acquire();
    gap **link = find_best_gap(bytes);
    char *fresh = NULL;
    size_t mapped = (bytes + EGP_HUGE_PAGE - 1) / EGP_HUGE_PAGE * EGP_HUGE_PAGE;
    if (!link && bytes >= WORTH_A_PAGE) {
        unmap_all_whole_pages(); /* so that kept pages never add to the peak */
        if ((fresh = egp_platform_map_huge_pages(mapped))) {
            held += mapped;
            link = add_gap(fresh, mapped);
        }
    }
    char *block = link ? cut(link, bytes) : NULL;
    relinquish();
    if (block && is_zeroed) {
        size_t clean = fresh && block < fresh + mapped ? (size_t)(fresh + mapped - block) : 0;
        memset(block, 0, sizeof(gap));
        if (clean < bytes)
            memset(block + clean, 0, bytes - clean);
    }
    return block;
}

void egp_pages_give_back(void *block, size_t bytes)
{
    bool may_keep = egp_environment_defer(EGP_CHORE_PAGES, egp_pages_release);
    acquire();
    gap **link = add_gap(block, bytes);
    if (!may_keep || spare > ALWAYS_KEPT + (held - spare) / 2)
        unmap_whole_pages(link);
    relinquish();
}

void egp_pages_release(void)
{
    acquire();
    unmap_all_whole_pages();
    relinquish();
}

size_t egp_pages_held(void)
{
    acquire();
    size_t bytes = held;
    relinquish();
    return bytes;
}
