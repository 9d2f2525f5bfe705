/* Between fixed-point matrices and binary64 (Lemma fixed-point). */
#include "base/error.h"
#include "base/memory.h"
#include "mp/fixed.h"

/* integer = value 2^shift, rounded toward zero. */
static void set_scaled(mpz_ptr integer, double value, long shift)
{
    if (value == 0)
        return;
    long excess = egp_longer(egp_exponent(value) + shift - 60, 0);
    mpz_set_d(integer, egp_scale(value, shift - excess));
    if (excess > 0)
        mpz_mul_2exp(integer, integer, (mp_bitcnt_t)excess);
}

eigp_status egp_fixed_from_balls(egp_fixed *matrix, const egp_balls *balls, long exponent, long bits)
{
    double largest = egp_balls_largest(balls);
    *matrix = (egp_fixed){0};
    if (!isfinite(largest))
        return EIGP_WIDE;
    EGP_TRY(egp_fixed_new(matrix, balls->rows, balls->columns, balls->im));
    long shift = bits - egp_exponent(largest);
    for (size_t at = 0; at < egp_balls_size(balls); at++) {
        set_scaled(matrix->re + at, balls->re[at], shift);
        if (balls->im)
            set_scaled(matrix->im + at, balls->im[at], shift);
    }
    matrix->exponent = exponent - shift;
    matrix->error = egp_magnitude_of(2, matrix->exponent);
    if (balls->rad)
        matrix->error =
            egp_magnitude_add(matrix->error, egp_magnitude_of(egp_balls_largest_radius(balls), exponent));
    return EIGP_OK;
}

/* Rounds toward zero, so with a relative error below 2 EGP_UNIT. */
static double get_scaled(mpz_srcptr integer, long exponent)
{
    long own;
    if (mpz_sgn(integer) == 0)
        return 0;
    double fraction = mpz_get_d_2exp(&own, integer);
    return own + exponent < -900 ? 0 : egp_scale(fraction, own + exponent);
}

eigp_status egp_fixed_to_balls(egp_balls *balls, const egp_fixed *matrix, long exponent)
{
    double error = egp_magnitude_above(matrix->error, exponent);
    EGP_TRY(egp_balls_new(balls, matrix->rows, matrix->columns, egp_imaginary_if(matrix->im) | EGP_RADII));
    for (size_t at = 0; at < egp_balls_size(balls); at++) {
        double re = get_scaled(matrix->re + at, matrix->exponent + exponent);
        double im = matrix->im ? get_scaled(matrix->im + at, matrix->exponent + exponent) : 0;
        egp_balls_set(balls, at, (egp_disc){re, im, egp_above(error + 2 * EGP_UNIT * egp_size(re, im))});
    }
    return EIGP_OK;
}

eigp_status egp_fixed_norm(egp_magnitude *norm, const egp_fixed *matrix, bool by_rows)
{
    int lines = by_rows ? matrix->rows : matrix->columns, length = by_rows ? matrix->columns : matrix->rows;
    long bits = egp_fixed_bits(matrix);
    *norm = egp_magnitude_multiply(matrix->error, egp_magnitude_of(length, 0));
    if (bits == 0)
        return EIGP_OK;
    double *sums = egp_allocate_zeroed((size_t)lines, sizeof *sums), largest = 0;
    if (!sums)
        return EGP_NO_MEMORY();
    for (int j = 0; j < matrix->columns; j++)
        for (int i = 0; i < matrix->rows; i++) {
            size_t at = egp_fixed_at(matrix, i, j);
            sums[by_rows ? i : j] += egp_size(get_scaled(matrix->re + at, -bits),
                                              matrix->im ? get_scaled(matrix->im + at, -bits) : 0);
        }
    for (int i = 0; i < lines; i++)
        largest = egp_max(largest, sums[i]);
    egp_free(sums);
    *norm =
        egp_magnitude_add(*norm, egp_magnitude_of(egp_above_sum(largest, length), matrix->exponent + bits));
    return EIGP_OK;
}
