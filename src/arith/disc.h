/* Closed discs in the complex plane, with binary64 centres (Lemma disc). */
#ifndef EGP_ARITH_DISC_H
#define EGP_ARITH_DISC_H

#include "arith/bound.h"

#include <stdbool.h>

typedef struct {
    double re, im, rad;
} egp_disc;

/* An upper bound on the modulus of every point. */
static inline double egp_disc_above(egp_disc a)
{
    return egp_above(egp_size(a.re, a.im) + a.rad);
}

/* Where positive, a lower bound on the modulus of every point. */
static inline double egp_disc_below(egp_disc a)
{
    return egp_below(egp_max(fabs(a.re), fabs(a.im)) - a.rad);
}

static inline egp_disc egp_disc_widen(egp_disc a, double radius)
{
    return (egp_disc){a.re, a.im, egp_above(a.rad + radius)};
}

static inline egp_disc egp_disc_negate(egp_disc a)
{
    return (egp_disc){-a.re, -a.im, a.rad};
}

static inline egp_disc egp_disc_add(egp_disc a, egp_disc b)
{
    double re = a.re + b.re, im = a.im + b.im;
    return (egp_disc){re, im, egp_above(a.rad + b.rad + EGP_UNIT * egp_size(re, im))};
}

static inline egp_disc egp_disc_subtract(egp_disc a, egp_disc b)
{
    return egp_disc_add(a, egp_disc_negate(b));
}

/* The difference of two points. */
static inline egp_disc egp_disc_difference(double re, double im, double other_re, double other_im)
{
    return egp_disc_subtract((egp_disc){re, im, 0}, (egp_disc){other_re, other_im, 0});
}

static inline egp_disc egp_disc_multiply(egp_disc a, egp_disc b)
{
    double size_a = egp_size(a.re, a.im), size_b = egp_size(b.re, b.im);
    double radius = size_a * b.rad + a.rad * (size_b + b.rad) + 3 * EGP_UNIT * (size_a * size_b);
    return (egp_disc){a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re, egp_above(radius)};
}

/* The radius is infinite unless b is proved to exclude zero. */
static inline egp_disc egp_disc_invert(egp_disc b)
{
    double least = egp_disc_below(b), square = b.re * b.re + b.im * b.im;
    bool is_safe = (least > 0) & (square < 0x1p960); /* without a branch, so that loops vectorise */
    double factor = 1 / square, re = b.re * factor, im = -b.im * factor;
    double radius = egp_above(egp_size(re, im) * (b.rad / least + 6 * EGP_UNIT));
    return (egp_disc){is_safe ? re : 0, is_safe ? im : 0, is_safe ? radius : INFINITY};
}

#endif
