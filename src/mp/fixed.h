/* Matrices of any precision: integers on one binary grid, with one error bound (Lemma fixed-point). */
#ifndef EGP_MP_FIXED_H
#define EGP_MP_FIXED_H

#include "arith/magnitude.h"
#include "kernel/balls.h"

#include <gmp.h>

/* Each true entry lies within `error` of (re + i im) 2^exponent. Held by columns; `im` is NULL where the
 * centres are real. A function that makes a matrix leaves it empty on failure, and freeing that is safe. */
typedef struct {
    int rows, columns;
    mpz_ptr re, im;
    long exponent;
    egp_magnitude error;
} egp_fixed;

static inline size_t egp_fixed_size(const egp_fixed *matrix)
{
    return (size_t)matrix->rows * (size_t)matrix->columns;
}

static inline size_t egp_fixed_at(const egp_fixed *matrix, int row, int column)
{
    return (size_t)column * (size_t)matrix->rows + (size_t)row;
}

eigp_status egp_fixed_new(egp_fixed *matrix, int rows, int columns, bool is_complex); /* zero */
eigp_status egp_fixed_identity(egp_fixed *matrix, int n);
void egp_fixed_free(egp_fixed *matrix);

/* Frees `matrix`, and moves `replacement` into it. */
void egp_fixed_replace(egp_fixed *matrix, egp_fixed *replacement);

/* Copies the listed rows, or with NULL the first `row_count`, of some adjacent columns. */
eigp_status egp_fixed_pick(egp_fixed *copy, const egp_fixed *matrix, const int *rows, int row_count,
                           int first_column, int column_count);
eigp_status egp_fixed_copy(egp_fixed *copy, const egp_fixed *matrix);

/* matrix += sign addend, exactly, with the addend's first column at `first_column`. `sign` is 1 or -1. */
eigp_status egp_fixed_add(egp_fixed *matrix, int sign, const egp_fixed *addend, int first_column);

/* matrix -= shift I, for a 1 x 1 shift whose error is ignored. */
eigp_status egp_fixed_shift(egp_fixed *matrix, const egp_fixed *shift);

void egp_fixed_conjugate(egp_fixed *matrix);

/* Multiplies entry (i, j) by 2^(row_exponents[i] + column_exponents[j]). NULL stands for zeros. */
void egp_fixed_scale(egp_fixed *matrix, const long *row_exponents, const long *column_exponents);
void egp_fixed_scale_all(egp_fixed *matrix, long exponent);

/* Drops the bits below 2^unit, and those far below the error, which grows to cover them. */
void egp_fixed_truncate(egp_fixed *matrix, long unit);

/* The least e with every part of every centre below 2^e; EGP_NO_EXPONENT if all are zero. */
long egp_fixed_top(const egp_fixed *matrix);

/* The length of the longest integer. */
long egp_fixed_bits(const egp_fixed *matrix);

/* Bounds the largest row sum, or column sum, of the moduli of the true entries. */
eigp_status egp_fixed_norm(egp_magnitude *norm, const egp_fixed *matrix, bool by_rows);

/* Encloses balls 2^exponent, keeping `bits` bits of the largest entry. EIGP_WIDE if some are not finite. */
eigp_status egp_fixed_from_balls(egp_fixed *matrix, const egp_balls *balls, long exponent, long bits);

/* Encloses matrix 2^exponent in new balls. */
eigp_status egp_fixed_to_balls(egp_balls *balls, const egp_fixed *matrix, long exponent);

/* Points near the inverse, or near that of a neighbour if binary64 takes the matrix for singular. */
eigp_status egp_fixed_rough_inverse(egp_fixed *factor, const egp_fixed *matrix);

/* Encloses left * right. The centres' product is exact. */
eigp_status egp_fixed_multiply(egp_fixed *product, const egp_fixed *left, const egp_fixed *right);

/* Roughly the nanoseconds that a dense product takes: the unit in which work is limited. */
double egp_fixed_product_cost(int rows, int inner, int columns, long left_bits, long right_bits);

/* Encloses the inverse, to within about 2^unit where the matrix's own error allows. EIGP_WIDE, and no
 * matrix, if it is not proved regular after `rounds` gains of about 15 digits in its condition. */
eigp_status egp_fixed_invert(egp_fixed *inverse, const egp_fixed *matrix, long unit, int rounds);

/* Replaces a matrix by an enclosure of left^-1 matrix, on the same terms. For a `left` of short entries the
 * cost grows only linearly with the precision. */
eigp_status egp_fixed_divide(egp_fixed *matrix, const egp_fixed *left, long unit, int rounds);

#endif
