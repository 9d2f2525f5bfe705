/* Square interval matrices that store only their band. A dense one has the widest band. */
#ifndef EGP_NONLINEAR_BAND_H
#define EGP_NONLINEAR_BAND_H

#include "nonlinear/pool.h"

typedef struct {
    int n, lower, upper;
    size_t row_length;
    mpfi_ptr entries, scratch;
} egp_band;

/* A matrix of zeros. `lower` and `upper` may exceed n - 1. */
egp_band egp_band_new(egp_pool *pool, int n, long lower, long upper);

/* Row i holds the columns from egp_band_first up to, but not including, egp_band_end. */
static inline int egp_band_first(const egp_band *a, int i)
{
    return i > a->lower ? i - a->lower : 0;
}

static inline int egp_band_end(const egp_band *a, int i)
{
    return a->upper < a->n - i ? i + a->upper + 1 : a->n;
}

static inline bool egp_band_holds(const egp_band *a, int i, int j)
{
    return i - j <= a->lower && j - i <= a->upper;
}

static inline mpfi_ptr egp_band_at(const egp_band *a, int i, int j)
{
    return a->entries + (size_t)i * a->row_length + (size_t)(j - egp_band_first(a, i));
}

/* In these, the band of `out` is wide enough, and `out` is no other argument. */
void egp_band_copy(egp_band *out, const egp_band *a);
void egp_band_multiply(egp_band *out, const egp_band *a, const egp_band *b);
void egp_band_apply(mpfi_ptr out, const egp_band *a, mpfi_srcptr x);

/* a = I - a */
void egp_band_subtract_from_identity(egp_band *a);

#endif
