/* Matrices of discs, held by columns in one plane for each of re, im and radius. */
#ifndef EGP_KERNEL_BALLS_H
#define EGP_KERNEL_BALLS_H

#include "arith/disc.h"

#include <eigenproof/common.h>

#include <stdbool.h>

typedef struct {
    int rows, columns;
    double *re;
    double *im;  /* NULL where the centres are real */
    double *rad; /* NULL for a matrix of points */
} egp_balls;

enum { EGP_POINTS = 0, EGP_IMAGINARY = 1, EGP_RADII = 2, EGP_ZEROED = 4 };

/* `planes` is a sum of the flags above. After a failure, and after egp_balls_free, the matrix is empty. */
eigp_status egp_balls_new(egp_balls *matrix, int rows, int columns, int planes);
eigp_status egp_balls_copy(egp_balls *copy, const egp_balls *matrix);
void egp_balls_free(egp_balls *matrix);

/* Copies the planes that both matrices have. */
void egp_balls_assign(const egp_balls *to, const egp_balls *from);

static inline int egp_imaginary_if(bool is_complex)
{
    return is_complex ? EGP_IMAGINARY : 0;
}

static inline size_t egp_balls_size(const egp_balls *matrix)
{
    return (size_t)matrix->rows * (size_t)matrix->columns;
}

static inline size_t egp_at(const egp_balls *matrix, int row, int column)
{
    return (size_t)column * (size_t)matrix->rows + (size_t)row;
}

/* Some adjacent columns, which share the matrix's storage. */
static inline egp_balls egp_balls_view(const egp_balls *matrix, int first, int count)
{
    size_t at = egp_at(matrix, 0, first);
    return (egp_balls){matrix->rows, count, matrix->re + at, matrix->im ? matrix->im + at : NULL,
                       matrix->rad ? matrix->rad + at : NULL};
}

static inline egp_disc egp_balls_get(const egp_balls *matrix, size_t at)
{
    return (egp_disc){matrix->re[at], matrix->im ? matrix->im[at] : 0, matrix->rad ? matrix->rad[at] : 0};
}

/* What the matrix has no plane for is dropped: the caller knows it to be zero, or is only approximating. */
static inline void egp_balls_set(const egp_balls *matrix, size_t at, egp_disc value)
{
    matrix->re[at] = value.re;
    if (matrix->im)
        matrix->im[at] = value.im;
    if (matrix->rad)
        matrix->rad[at] = value.rad;
}

/* Heads a loop whose rounds touch different entries, so that it vectorises without tests for overlap. */
#if defined(__clang__)
#define EGP_INDEPENDENT
#else
#define EGP_INDEPENDENT _Pragma("GCC ivdep")
#endif

/* Moduli are ordered as their bits are, with NaN last, and a maximum of integers vectorises. */
static inline int64_t egp_larger_bits(int64_t largest, double value)
{
    int64_t bits;
    memcpy(&bits, &value, sizeof bits);
    bits &= INT64_MAX;
    return bits > largest ? bits : largest;
}

static inline double egp_from_bits(int64_t bits)
{
    double value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

/* The sum of the products, in some order (Lemma blas-product). */
double egp_dot(const double *a, const double *b, size_t count);

/* The largest modulus, exactly; NaN if one is. */
double egp_largest(const double *values, size_t count);

/* Upper bounds, none below EGP_TINY. A NaN or an infinity among the entries shows in them. */
double egp_norm2(const double *re, const double *im, size_t count); /* `im` may be NULL */
void egp_balls_row_norms(const egp_balls *matrix, double *norms);   /* 2-norms of the centres */
void egp_balls_row_sums(const egp_balls *matrix, double *sums);     /* of the moduli, with the radii */
double egp_balls_column_sum(const egp_balls *matrix, int column);
double egp_balls_largest(const egp_balls *matrix);
double egp_balls_largest_radius(const egp_balls *matrix);

/* A real matrix of upper bounds on the moduli, with the radii. */
eigp_status egp_balls_moduli(egp_balls *moduli, const egp_balls *matrix);

#endif
