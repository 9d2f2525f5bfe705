/* Upper and lower bounds from arithmetic that rounds to nearest (Lemma outward). */
#ifndef EGP_ARITH_BOUND_H
#define EGP_ARITH_BOUND_H

#include <math.h>
#include <stdint.h>
#include <string.h>

/* One rounding to nearest errs by at most this share of its result, short of underflow. */
#define EGP_UNIT 0x1p-53

/* The least radius. It outweighs every underflow, and the product of two is still a normal number. */
#define EGP_TINY 0x1p-480

/* Compiles a function's loops for each instruction set, to be chosen at run time. The results are the same.
 */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && !defined(__SANITIZE_THREAD__)
#define EGP_VECTORISED __attribute__((target_clones("avx512f", "fma", "default")))
#else
#define EGP_VECTORISED
#endif

/* Bounds from above an expression in nonnegative numbers that took at most 24 roundings. */
static inline double egp_above(double computed)
{
    return computed * (1 + 0x1p-48) + EGP_TINY;
}

/* The same for a sum of `terms` such expressions, each of at most 16 roundings. */
static inline double egp_above_sum(double computed, double terms)
{
    return egp_above(computed * (1 + terms * 0x1p-52));
}

/* Where positive, a lower bound on such an expression, or on a difference of two doubles. */
static inline double egp_below(double computed)
{
    return computed * (1 - 0x1p-48) - EGP_TINY;
}

/* Unlike fmax, keeps a NaN, so that it fails the test that follows. */
static inline double egp_max(double a, double b)
{
    return a > b || a != a ? a : b;
}

/* An upper bound on |re + i im| that counts as one rounding. */
static inline double egp_size(double re, double im)
{
    return fabs(re) + fabs(im);
}

/* a + b = *sum + the result, exactly, unless the sum overflows. */
static inline double egp_two_sum(double a, double b, double *sum)
{
    double rounded = a + b, from_b = rounded - a;
    *sum = rounded;
    return (a - (rounded - from_b)) + (b - from_b);
}

/* x 2^exponent, exact short of underflow and overflow. */
static inline double egp_scale(double x, long exponent)
{
    if (exponent < -1022 || exponent > 1023)
        return ldexp(x, exponent < -4000 ? -4000 : exponent > 4000 ? 4000 : (int)exponent);
    uint64_t bits = (uint64_t)(exponent + 1023) << 52;
    double power;
    memcpy(&power, &bits, sizeof power);
    return x * power;
}

/* The least e with |x| < 2^e, for a finite x other than zero. */
static inline int egp_exponent(double x)
{
    int exponent;
    (void)frexp(x, &exponent);
    return exponent;
}

#endif
