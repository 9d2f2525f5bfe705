/* A simple eigenvector in binary64, divided by its pivot and rounded outward once (Lemma plain-vector). */
#include "base/error.h"
#include "eigen/batch.h"

/* Wider scalings could leave binary64's range. */
enum { WIDEST_SCALING = 150 };

/* Encloses x - a b - c d, where nearly all cancels. */
static inline double remainder_of(double x, double a, double b, double c, double d, double *error)
{
    double first = a * b, second = c * d, sum;
    double first_lost = fma(a, b, -first), second_lost = second == 0 ? 0 : fma(c, d, -second);
    double sum_lost = egp_two_sum(first, second, &sum);
    double rough = x - sum, remainder = rough - ((first_lost + second_lost) + sum_lost);
    *error += EGP_UNIT *
              (fabs(rough) + fabs(remainder) + 2 * (fabs(first_lost) + fabs(second_lost) + fabs(sum_lost)));
    return remainder;
}

/* A double that is at most a + b. */
static inline double sum_below(double a, double b)
{
    double sum, lost = egp_two_sum(a, b, &sum);
    return lost >= 0 ? sum : sum - fabs(sum) * 0x1.0000000000001p-53;
}

/* Bounds (head + tail +- radius) 2^exponent, and returns the width. */
static inline double set_bounds(double *bounds, double head, double tail, double radius, long exponent)
{
    double reach = egp_above(radius + 2 * EGP_UNIT * fabs(tail));
    bounds[0] = egp_scale(sum_below(head, tail - reach), exponent);
    bounds[1] = egp_scale(-sum_below(-head, -tail - reach), exponent);
    return bounds[1] - bounds[0];
}

/* The row of the largest scaled entry; -1 if the scaling is too wide. */
static int find_pivot(const egp_balls *x, const long *exponents)
{
    int pivot = -1;
    double largest = 0;
    for (int i = 0; i < x->rows; i++) {
        egp_disc entry = egp_balls_get(x, (size_t)i);
        double square = egp_scale(entry.re * entry.re + entry.im * entry.im, 2 * exponents[i]);
        if (exponents[i] > WIDEST_SCALING || exponents[i] < -WIDEST_SCALING)
            return -1;
        if (square > largest) {
            largest = square;
            pivot = i;
        }
    }
    return pivot;
}

eigp_status egp_plain_vector(egp_vectors **vectors, const egp_balls *x, const egp_balls *correction,
                             const long *exponents)
{
    int p = find_pivot(x, exponents);
    *vectors = NULL;
    if (p < 0)
        return EIGP_WIDE;
    egp_disc pivot = egp_balls_get(x, (size_t)p), pivot_correction = egp_balls_get(correction, (size_t)p);
    egp_disc rough = egp_disc_invert(pivot), inverse = egp_disc_invert(egp_disc_add(pivot, pivot_correction));
    if (!(egp_disc_above(inverse) < 0x1p100 && egp_disc_above(rough) < 0x1p100 &&
          egp_balls_largest(correction) < 0x1p100))
        return EIGP_WIDE;
    EGP_TRY(egp_vectors_new_bounds(vectors, x->rows, x->im));
    double *bounds = (*vectors)->bounds, width = 0;
    for (int i = 0; i < x->rows; i++, bounds += x->im ? 4 : 2) {
        egp_disc entry = egp_balls_get(x, (size_t)i), rest = {0, 0, 0};
        egp_disc head = {entry.re * rough.re - entry.im * rough.im, entry.re * rough.im + entry.im * rough.re,
                         0};
        rest.re = remainder_of(entry.re, head.re, pivot.re, -head.im, pivot.im, &rest.rad);
        if (x->im)
            rest.im = remainder_of(entry.im, head.re, pivot.im, head.im, pivot.re, &rest.rad);
        rest = egp_disc_add(rest, egp_disc_subtract(egp_balls_get(correction, (size_t)i),
                                                    egp_disc_multiply(head, pivot_correction)));
        egp_disc tail = egp_disc_multiply(rest, inverse);
        double own = set_bounds(bounds, head.re, tail.re, tail.rad, exponents[i] - exponents[p]);
        if (x->im)
            own =
                egp_max(own, set_bounds(bounds + 2, head.im, tail.im, tail.rad, exponents[i] - exponents[p]));
        width = i == p ? width : egp_max(width, own);
    }
    (*vectors)->pivots[0] = p;
    (*vectors)->log_width = log2(width);
    return EIGP_OK;
}
