#include "base/memory.h"

#include "base/pages.h"
#include "platform/platform.h"

#include <eigenproof/verify.h>

#include <math.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

#if defined(__has_feature)
#if __has_feature(address_sanitizer)
#define SANITIZED
#endif
#endif

/* AddressSanitizer can watch only malloc's blocks, and must see a header as out of bounds. */
#if defined(SANITIZED) || defined(__SANITIZE_ADDRESS__)
#include <sanitizer/asan_interface.h>
enum { MAY_USE_PAGES = false };
#else
#define ASAN_POISON_MEMORY_REGION(start, bytes) (void)0
#define ASAN_UNPOISON_MEMORY_REGION(start, bytes) (void)0
enum { MAY_USE_PAGES = true };
#endif

/* Stands just before each block. */
typedef struct {
    _Alignas(max_align_t) size_t bytes;
    unsigned offset; /* of the block in what was allocated */
    bool is_from_pages;
} header;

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

static void *with_header(char *start, header about)
{
    if (!start)
        return NULL;
    header *block = (header *)(start + about.offset);
    block[-1] = about;
    ASAN_POISON_MEMORY_REGION(start, about.offset);
    return block;
}

static header header_of(const void *block)
{
    const header *about = (const header *)block - 1;
    ASAN_UNPOISON_MEMORY_REGION(about, sizeof *about);
    header copy = *about;
    ASAN_POISON_MEMORY_REGION(about, sizeof *about);
    return copy;
}

static size_t in_grains(size_t bytes)
{
    return (bytes + EGP_PAGES_GRAIN - 1) / EGP_PAGES_GRAIN * EGP_PAGES_GRAIN + EGP_PAGES_GRAIN;
}

typedef enum { PLAIN, ZEROED, ALIGNED, GROWING } block_kind;

static void *from_malloc(size_t bytes, block_kind kind)
{
    if (kind == ALIGNED)
        return with_header(aligned_alloc(EGP_PAGES_GRAIN, in_grains(bytes)),
                           (header){bytes, EGP_PAGES_GRAIN, false});
    size_t total = bytes + sizeof(header);
    return with_header(kind == ZEROED ? calloc(total, 1) : malloc(total),
                       (header){bytes, sizeof(header), false});
}

/* A block that grows stays with malloc, which can move a large one without a copy. */
static void *allocate(size_t count, size_t size, block_kind kind)
{
    if (refuses(count, size))
        return NULL;
    size_t bytes = byte_count(count, size);
    void *block = NULL;
    if (MAY_USE_PAGES && kind != GROWING)
        block = with_header(egp_pages_take(in_grains(bytes), kind == ZEROED),
                            (header){bytes, EGP_PAGES_GRAIN, true});
    if (!block && !(block = from_malloc(bytes, kind))) {
        egp_pages_release();
        block = from_malloc(bytes, kind);
    }
    if (block)
        atomic_fetch_add_explicit(&live_blocks, 1, memory_order_relaxed);
    return block;
}

void *egp_allocate(size_t count, size_t size)
{
    return allocate(count, size, PLAIN);
}

void *egp_allocate_zeroed(size_t count, size_t size)
{
    return allocate(count, size, ZEROED);
}

void *egp_allocate_aligned(size_t count, size_t size)
{
    return allocate(count, size, ALIGNED);
}

void *egp_reallocate(void *block, size_t count, size_t size)
{
    header about = block ? header_of(block) : (header){0};
    size_t bytes = byte_count(count, size);
    if (about.offset == sizeof(header) && !about.is_from_pages)
        return refuses(count, size) ? NULL
                                    : with_header(realloc((char *)block - about.offset, bytes + about.offset),
                                                  (header){bytes, about.offset, false});
    void *moved = allocate(count, size, GROWING);
    if (moved && block) {
        memcpy(moved, block, bytes < about.bytes ? bytes : about.bytes);
        egp_free(block);
    }
    return moved;
}

char *egp_copy_text(const char *text)
{
    size_t size = strlen(text) + 1;
    char *copy = egp_allocate(size, 1);
    return copy ? memcpy(copy, text, size) : NULL;
}

void egp_free(void *block)
{
    if (!block)
        return;
    header about = header_of(block);
    atomic_fetch_sub_explicit(&live_blocks, 1, memory_order_relaxed);
    if (about.is_from_pages)
        egp_pages_give_back((char *)block - about.offset, in_grains(about.bytes));
    else
        free((char *)block - about.offset);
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
    egp_pages_release();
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
