/* The roundings of Lemma plain-vector that disc arithmetic does not count. The discs around them mostly hide
 * them, so they stand here, where a test can reach them. */
#ifndef EGP_EIGEN_ENCLOSE_PLAIN_ROUNDING_H
#define EGP_EIGEN_ENCLOSE_PLAIN_ROUNDING_H

#include "arith/bound.h"

/* Encloses x - a b - c d, where nearly all cancels. */
static inline double egp_remainder(double x, double a, double b, double c, double d, double *error)
{
    double first = a * b, second = c * d, sum;
    double first_lost = fma(a, b, -first), second_lost = fma(c, d, -second);
    double sum_lost = egp_two_sum(first, second, &sum);
    double rough = x - sum, remainder = rough - ((first_lost + second_lost) + sum_lost);
    *error += EGP_UNIT *
              (fabs(rough) + fabs(remainder) + 2 * (fabs(first_lost) + fabs(second_lost) + fabs(sum_lost)));
    return remainder;
}

/* A double that is at most a + b. */
static inline double egp_sum_below(double a, double b)
{
    double sum, lost = egp_two_sum(a, b, &sum);
    return sum - fabs(sum) * (lost >= 0 ? 0 : 0x1.0000000000001p-53);
}

/* Bounds scale (head + tail +- radius). */
static inline void egp_round_outward(double *bounds, double head, double tail, double radius, double scale)
{
    double reach = egp_above(radius + 2 * EGP_UNIT * fabs(tail));
    bounds[0] = scale * egp_sum_below(head, tail - reach);
    bounds[1] = scale * -egp_sum_below(-head, -tail - reach);
}

#endif
