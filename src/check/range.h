/* Intervals of numbers that are not negative (Lemma check-range). A NaN stays in the upper end, and makes
 * the lower end zero, so that it proves nothing. */
#ifndef EGP_CHECK_RANGE_H
#define EGP_CHECK_RANGE_H

#include "kernel/balls.h"

#include <eigenproof/check.h>

#include <float.h>

typedef struct {
    double low, high;
} egp_range;

/* From the computed ends, each an expression as in Lemma outward. */
static inline egp_range egp_range_outward(double low, double high)
{
    low = egp_below(low > DBL_MAX ? DBL_MAX : low);
    return (egp_range){low > 0 ? low : 0, egp_above(high)};
}

static inline egp_range egp_range_near(double computed)
{
    return egp_range_outward(computed, computed);
}

/* From a computed sum of `terms` such expressions, or its root. */
static inline egp_range egp_range_of_sum(double computed, double terms)
{
    return egp_range_outward(computed * (1 - terms * 0x1p-52), egp_above_sum(computed, terms));
}

static inline egp_range egp_range_add(egp_range a, egp_range b)
{
    return egp_range_outward(a.low + b.low, a.high + b.high);
}

static inline egp_range egp_range_multiply(egp_range a, egp_range b)
{
    return egp_range_outward(a.low * b.low, a.high * b.high);
}

static inline egp_range egp_range_divide(egp_range a, egp_range b)
{
    return egp_range_outward(a.low / b.high, a.high / b.low);
}

static inline egp_range egp_range_widen(egp_range a, double radius)
{
    return egp_range_outward(a.low - radius, a.high + radius);
}

/* Whether the number in `a` is at most that in `limit`. */
static inline eigp_verdict egp_range_within(egp_range a, egp_range limit)
{
    return a.high <= limit.low ? EIGP_PASS : a.low > limit.high ? EIGP_FAIL : EIGP_UNDECIDED;
}

/* The 2-norm of every vector in one column. */
egp_range egp_column_norm(const egp_balls *matrix, int column);

#endif
