#include "eigen/prove_power.h"

#include "base/error.h"

static egp_magnitude root_above(egp_magnitude value, int square_roots)
{
    for (int i = 0; i < square_roots && value.fraction != 0; i++) {
        long odd = value.exponent & 1;
        value = egp_magnitude_of(egp_above(sqrt(egp_scale(value.fraction, odd))), (value.exponent - odd) / 2);
    }
    return value;
}

/* Whether the trace stands clear of the error, and shows an eigenvalue of the power above 2^wanted. */
static bool has_large_trace(const egp_fixed *power, double wanted)
{
    long top = EGP_NO_EXPONENT;
    mpz_t trace, view;
    for (int plane = 0; plane < egp_fixed_planes(power); plane++) {
        mpz_init(trace);
        for (int i = 0; i < power->rows; i++)
            mpz_add(trace, trace, egp_fixed_integer(view, power, egp_fixed_at(power, plane, i, i)));
        if (mpz_sgn(trace))
            top = egp_longer(top, (long)mpz_sizeinbase(trace, 2) + power->exponent -
                                      egp_exponent(power->rows) - 2);
        mpz_clear(trace);
    }
    return top > egp_magnitude_top(power->error) && (double)top > wanted;
}

eigp_status egp_power_radius(egp_magnitude *radius, bool *has_vanished, const egp_fixed *matrix,
                             double wanted, egp_goal *goal)
{
    int k = matrix->rows;
    *has_vanished = false;
    egp_fixed power = {0};
    const egp_fixed *current = matrix;
    eigp_status status = egp_fixed_norm(radius, matrix, true);
    double kept_bits = 2 * k * (fmax((double)radius->exponent - wanted, 0) + 8);
    for (int squarings = 1;
         status == EIGP_OK && 1 << (squarings - 1) < k && (double)egp_magnitude_top(*radius) > wanted;
         squarings++) {
        egp_fixed square;
        egp_magnitude norm;
        long bits = current->bits;
        if (!egp_budget_allows(goal->budget,
                               egp_fixed_product_cost(k, k, k, bits, bits) * (current->is_complex ? 4 : 1),
                               2.0 * k * k * (double)(bits + 100)))
            break;
        if ((status = egp_fixed_multiply(&square, current, current)) < 0)
            break;
        egp_fixed_replace(&power, &square);
        current = &power;
        egp_fixed_truncate(&power, egp_fixed_top(&power) - (long)fmin(kept_bits, 1e15));
        status = egp_fixed_norm(&norm, &power, true);
        norm = root_above(norm, squarings);
        if (status == EIGP_OK &&
            (norm.fraction == 0 || egp_magnitude_above(norm, -radius->exponent) < radius->fraction))
            *radius = norm;
        *has_vanished = egp_fixed_top(&power) <= egp_magnitude_top(power.error);
        if (*has_vanished || has_large_trace(&power, wanted * (1 << squarings)))
            break;
    }
    egp_fixed_free(&power);
    return status;
}
