/* Numbers held as sums of several doubles, and the accumulator that computes with them (Lemma cascade). */
#ifndef EGP_SPARSE_EXPANSION_H
#define EGP_SPARSE_EXPANSION_H

#include "arith/bound.h"

/* More terms would sink below EGP_TINY. */
enum { EGP_MAX_TERMS = 8 };

typedef struct {
    double term[EGP_MAX_TERMS];
} egp_expansion;

/* Start from {.last = terms}. Each level takes the rounding errors of the one before; only the last rounds.
 */
typedef struct {
    double level[EGP_MAX_TERMS + 1];
    double slack; /* the levels' sum is within EGP_UNIT slack of the true one, short of underflow */
    int last;
} egp_cascade;

/* `level` says how small the value is expected to be. It affects the accuracy, never the bound. */
static inline void egp_cascade_add(egp_cascade *sum, double value, int level)
{
    for (int l = level; l < sum->last; l++)
        value = egp_two_sum(sum->level[l], value, &sum->level[l]);
    sum->level[sum->last] += value;
    sum->slack += fabs(sum->level[sum->last]);
}

static inline void egp_cascade_add_product(egp_cascade *sum, double a, double b, int level)
{
    double product = a * b;
    egp_cascade_add(sum, product, level);
    if (level < sum->last)
        egp_cascade_add(sum, fma(a, b, -product), level + 1);
    else
        sum->slack += fabs(product);
}

/* Gathers the sum in the leading levels, exactly. */
static inline void egp_cascade_distil(egp_cascade *sum)
{
    for (int pass = 0; pass <= sum->last; pass++)
        for (int l = sum->last; l > 0; l--)
            sum->level[l] = egp_two_sum(sum->level[l - 1], sum->level[l], &sum->level[l - 1]);
}

/* Bounds the error of the levels' sum. */
static inline double egp_cascade_error(const egp_cascade *sum)
{
    return egp_above(2 * EGP_UNIT * sum->slack);
}

/* A double, and a bound on its distance from the true sum. */
static inline double egp_cascade_round(egp_cascade *sum, double *radius)
{
    double rest = egp_cascade_error(sum);
    egp_cascade_distil(sum);
    for (int l = 1; l <= sum->last; l++)
        rest += fabs(sum->level[l]);
    *radius = egp_above(rest);
    return sum->level[0];
}

/* a - b, in the same way. */
static inline double egp_expansion_difference(const egp_expansion *a, const egp_expansion *b, double *radius)
{
    egp_cascade sum = {.last = EGP_MAX_TERMS};
    for (int t = 0; t < EGP_MAX_TERMS; t++) {
        egp_cascade_add(&sum, a->term[t], t);
        egp_cascade_add(&sum, -b->term[t], t);
    }
    return egp_cascade_round(&sum, radius);
}

#endif
