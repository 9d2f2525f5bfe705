/* Workspace that is freed all at once. Its intervals keep their digits in the pool, so a shortage is an error
 * and not GMP's abort; they may never be cleared or change precision. */
#ifndef EGP_NONLINEAR_POOL_H
#define EGP_NONLINEAR_POOL_H

#include <mpfi.h>
#include <stdbool.h>
#include <stddef.h>

typedef struct egp_pool_block egp_pool_block;

typedef struct {
    mpfr_prec_t precision;
    egp_pool_block *blocks;
    double bytes;
    bool has_failed; /* stays set, so that one test serves a run of requests */
} egp_pool;

/* Both give zeros, or NULL once the pool has failed. */
void *egp_pool_take(egp_pool *pool, size_t count, size_t size);
mpfi_ptr egp_pool_intervals(egp_pool *pool, size_t count);

void egp_pool_release(egp_pool *pool);

/* The bytes that one interval takes. */
size_t egp_interval_size(mpfr_prec_t precision);

#endif
