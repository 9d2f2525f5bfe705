/* Matrices of any precision: integers on one binary grid, with one error bound (Lemma fixed-point). */
#ifndef EGP_MP_FIXED_H
#define EGP_MP_FIXED_H

#include "arith/magnitude.h"
#include "kernel/balls.h"

#include <gmp.h>

/* Each true entry lies within `error` of (re + i im) 2^exponent. The integers are numbered by columns, the
 * real plane first, and each has `width` limbs of one block. A function that makes a matrix leaves it empty
 * on failure, and freeing that is safe. */
typedef struct {
    int rows, columns;
    bool is_complex;
    int width;
    mp_limb_t *limbs; /* NULL in an empty matrix */
    int *sizes;       /* how many limbs each integer uses, with its sign, as in GMP */
    long bits;        /* no integer is longer */
    long exponent;
    egp_magnitude error;
} egp_fixed;

static inline size_t egp_fixed_size(const egp_fixed *matrix)
{
    return (size_t)matrix->rows * (size_t)matrix->columns;
}

static inline int egp_fixed_planes(const egp_fixed *matrix)
{
    return matrix->is_complex ? 2 : 1;
}

/* The number of an integer: plane 0 is the real one. */
static inline size_t egp_fixed_at(const egp_fixed *matrix, int plane, int row, int column)
{
    return ((size_t)plane * (size_t)matrix->columns + (size_t)column) * (size_t)matrix->rows + (size_t)row;
}

static inline mp_limb_t *egp_fixed_limbs(const egp_fixed *matrix, size_t at)
{
    return matrix->limbs + at * (size_t)matrix->width;
}

/* An integer, to be read while the matrix stays as it is. `view` needs no clearing. */
static inline mpz_srcptr egp_fixed_integer(mpz_ptr view, const egp_fixed *matrix, size_t at)
{
    return mpz_roinit_n(view, egp_fixed_limbs(matrix, at), matrix->sizes[at]);
}

/* The same matrix without its error. It shares the storage. */
static inline egp_fixed egp_fixed_centre(const egp_fixed *matrix)
{
    egp_fixed centre = *matrix;
    centre.error = (egp_magnitude){0};
    return centre;
}

/* An e with every part of every centre below 2^e; EGP_NO_EXPONENT if all are zero. */
static inline long egp_fixed_top(const egp_fixed *matrix)
{
    return matrix->bits == 0 ? EGP_NO_EXPONENT : matrix->exponent + matrix->bits;
}

/* Zeros, with room for integers of `bits` bits. Store them, and then measure. */
eigp_status egp_fixed_new(egp_fixed *matrix, int rows, int columns, bool is_complex, long bits);
void egp_fixed_store(const egp_fixed *matrix, size_t at, mpz_srcptr integer);
void egp_fixed_measure(egp_fixed *matrix); /* lowers `bits` to the longest integer's length */

eigp_status egp_fixed_identity(egp_fixed *matrix, int n);
void egp_fixed_free(egp_fixed *matrix);

/* Frees `matrix`, and moves `replacement` into it. */
void egp_fixed_replace(egp_fixed *matrix, egp_fixed *replacement);

/* Copies the listed rows, or with NULL `row_count` from `first_row`, of some adjacent columns. */
eigp_status egp_fixed_pick(egp_fixed *copy, const egp_fixed *matrix, const int *rows, int first_row,
                           int row_count, int first_column, int column_count);
eigp_status egp_fixed_pick_columns(egp_fixed *copy, const egp_fixed *matrix, const int *columns, int count);
eigp_status egp_fixed_copy(egp_fixed *copy, const egp_fixed *matrix);
void egp_fixed_conjugate(egp_fixed *matrix);

/* Writes `own`, which this truncates, over the listed rows and columns of a matrix that has its planes. The
 * matrix keeps its grid, and takes the larger error. */
eigp_status egp_fixed_place(egp_fixed *matrix, egp_fixed *own, const int *rows, const int *columns);

/* matrix += sign addend, exactly, with the addend's first column at `first_column`. `sign` is 1 or -1. */
eigp_status egp_fixed_add(egp_fixed *matrix, int sign, const egp_fixed *addend, int first_column);

/* matrix -= shift I, exactly, for a 1 x 1 shift whose error is ignored. */
eigp_status egp_fixed_shift(egp_fixed *matrix, const egp_fixed *shift);

/* Takes a point near the mean of the diagonal off the diagonal, exactly, and gives it as a 1 x 1 matrix. */
eigp_status egp_fixed_remove_mean(egp_fixed *mean, egp_fixed *matrix);

/* Multiplies entry (i, j) by 2^(row_exponents[i] + column_exponents[j]). NULL stands for zeros. */
eigp_status egp_fixed_scale(egp_fixed *matrix, const long *row_exponents, const long *column_exponents);
void egp_fixed_scale_all(egp_fixed *matrix, long exponent);

/* Drops the bits below 2^unit, and those far below the error, which grows to cover them. */
void egp_fixed_truncate(egp_fixed *matrix, long unit);

/* A copy that is truncated so; or none, if that would drop little. */
eigp_status egp_fixed_shorten(egp_fixed *copy, const egp_fixed *matrix, long unit);

/* Bounds the largest row sum, or column sum, of the moduli of the true entries. */
eigp_status egp_fixed_norm(egp_magnitude *norm, const egp_fixed *matrix, bool by_rows);

/* Encloses balls 2^exponent, keeping `bits` bits of the largest entry. EIGP_WIDE if some are not finite. */
eigp_status egp_fixed_from_balls(egp_fixed *matrix, const egp_balls *balls, long exponent, long bits);

/* Encloses matrix 2^exponent in new balls. */
eigp_status egp_fixed_to_balls(egp_balls *balls, const egp_fixed *matrix, long exponent);

/* One integer times 2^exponent, as head + tail to within 2^-104 |head| + 2^-900 (Lemma fixed-point). */
void egp_fixed_split(double *head, double *tail, const egp_fixed *matrix, size_t at, long exponent);

/* Encloses left * right. The centres' product is exact. */
eigp_status egp_fixed_multiply(egp_fixed *product, const egp_fixed *left, const egp_fixed *right);

/* The same to within about 2^unit, from no more bits of the factors than that needs. */
eigp_status egp_fixed_multiply_to(egp_fixed *product, const egp_fixed *left, const egp_fixed *right,
                                  long unit);

/* Roughly the nanoseconds that a dense real product takes: the unit in which work is limited. */
double egp_fixed_product_cost(int rows, int inner, int columns, long left_bits, long right_bits);

/* Encloses the inverse, to within about 2^unit where the matrix's own error allows. EIGP_WIDE, and no
 * matrix, if it is not proved regular after `rounds` gains of about 15 digits in its condition. */
eigp_status egp_fixed_invert(egp_fixed *inverse, const egp_fixed *matrix, long unit, long rounds);

#endif
