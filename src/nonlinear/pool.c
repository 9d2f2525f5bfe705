#include "nonlinear/pool.h"

#include "base/memory.h"

struct egp_pool_block {
    egp_pool_block *next;
    void *memory;
};

/* The kernel grants more than it has, and kills the process that touches it. Small pools skip the inquiry. */
static bool fits(const egp_pool *pool, double bytes)
{
    const double small = 64e6;
    return bytes < small || pool->bytes + bytes < egp_memory_available();
}

void *egp_pool_take(egp_pool *pool, size_t count, size_t size)
{
    double bytes = (double)count * (double)size;
    egp_pool_block *block = !pool->has_failed && fits(pool, bytes) ? egp_allocate(1, sizeof *block) : NULL;
    void *memory = block ? egp_allocate_zeroed(count, size) : NULL;
    if (!memory) {
        egp_free(block);
        pool->has_failed = true;
        return NULL;
    }
    *block = (egp_pool_block){pool->blocks, memory};
    pool->blocks = block;
    pool->bytes += bytes;
    return memory;
}

size_t egp_interval_size(mpfr_prec_t precision)
{
    return sizeof(mpfi_t) + 2 * mpfr_custom_get_size(precision);
}

mpfi_ptr egp_pool_intervals(egp_pool *pool, size_t count)
{
    mpfi_ptr intervals = egp_pool_take(pool, count, egp_interval_size(pool->precision));
    if (!intervals)
        return NULL;
    size_t end_size = mpfr_custom_get_size(pool->precision);
    char *digits = (char *)(intervals + count);
    for (size_t i = 0; i < count; i++, digits += 2 * end_size) {
        (mpfr_custom_init_set)(&intervals[i].left, MPFR_ZERO_KIND, 0, pool->precision, digits);
        (mpfr_custom_init_set)(&intervals[i].right, -MPFR_ZERO_KIND, 0, pool->precision, digits + end_size);
    }
    return intervals;
}

void egp_pool_release(egp_pool *pool)
{
    while (pool->blocks) {
        egp_pool_block *block = pool->blocks;
        pool->blocks = block->next;
        egp_free(block->memory);
        egp_free(block);
    }
    *pool = (egp_pool){.precision = pool->precision};
}
