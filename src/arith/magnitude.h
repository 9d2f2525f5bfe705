/* Upper bounds with an exponent of their own, for errors far beyond binary64's range (Lemma outward). */
#ifndef EGP_ARITH_MAGNITUDE_H
#define EGP_ARITH_MAGNITUDE_H

#include "arith/bound.h"

#include <limits.h>

/* Stands for the exponent of zero. A sum of a few does not overflow. */
#define EGP_NO_EXPONENT (LONG_MIN / 16)

/* fraction 2^exponent, with the fraction 0 or in [1/2, 1). */
typedef struct {
    double fraction;
    long exponent;
} egp_magnitude;

/* value 2^exponent, for a finite value >= 0. */
static inline egp_magnitude egp_magnitude_of(double value, long exponent)
{
    int own;
    double fraction = frexp(value, &own);
    return (egp_magnitude){fraction, value == 0 ? 0 : exponent + own};
}

/* The least e with a < 2^e. */
static inline long egp_magnitude_top(egp_magnitude a)
{
    return a.fraction == 0 ? EGP_NO_EXPONENT : a.exponent;
}

/* An upper bound on a 2^exponent; infinite where that overflows. */
static inline double egp_magnitude_above(egp_magnitude a, long exponent)
{
    return egp_above(egp_scale(a.fraction, a.exponent + exponent));
}

static inline egp_magnitude egp_magnitude_add(egp_magnitude a, egp_magnitude b)
{
    if (a.fraction == 0 || b.fraction == 0)
        return a.fraction == 0 ? b : a;
    long top = a.exponent > b.exponent ? a.exponent : b.exponent;
    return egp_magnitude_of(egp_above(egp_magnitude_above(a, -top) + egp_magnitude_above(b, -top)), top);
}

static inline egp_magnitude egp_magnitude_multiply(egp_magnitude a, egp_magnitude b)
{
    double product = a.fraction * b.fraction;
    return egp_magnitude_of(product == 0 ? 0 : egp_above(product), a.exponent + b.exponent);
}

static inline egp_magnitude egp_magnitude_larger(egp_magnitude a, egp_magnitude b)
{
    long top = egp_magnitude_top(a), other = egp_magnitude_top(b);
    return top > other || (top == other && a.fraction > b.fraction) ? a : b;
}

static inline egp_magnitude egp_magnitude_scale(egp_magnitude a, long exponent)
{
    return egp_magnitude_of(a.fraction, a.exponent + exponent);
}

static inline long egp_longer(long a, long b)
{
    return a > b ? a : b;
}

static inline long egp_shorter(long a, long b)
{
    return a < b ? a : b;
}

#endif
