/* Arrays of floating discs, in one of two arithmetics with the same operations (Lemma floating-disc). Unlike
 * a fixed-point matrix, each entry has its own scale and radius, and a zero stays exact. */
#ifndef EGP_EIGEN_SPLIT_NUMBERS_H
#define EGP_EIGEN_SPLIT_NUMBERS_H

#include "matrix/matrix.h"
#include "result/vectors.h"

/* At these precisions a part is a sum of two or four doubles. Such short numbers are quick, but have only
 * binary64's range. */
enum { EGP_PAIR_BITS = 104, EGP_QUAD_BITS = 204 };

/* Binary64 bounds are two ulps wide, which is tight to this many bits. */
enum { EGP_PLAIN_VECTOR_BITS = 51 };

typedef struct egp_arithmetic egp_arithmetic;

typedef struct {
    const egp_arithmetic *arithmetic;
    long precision;
    bool is_complex; /* the centres; the arrays of one operation agree in this and in their precision */
    size_t size;
    void *data;
} egp_numbers;

/* An entry, or the first of a run. */
typedef struct {
    const egp_numbers *numbers;
    size_t at;
} egp_place;

struct egp_arithmetic {
    eigp_status (*allocate)(egp_numbers *numbers); /* zeros */
    void (*release)(egp_numbers *numbers);
    void (*clear)(egp_place run, int count);
    void (*swap)(egp_place a, egp_place b);
    bool (*is_zero)(egp_place a); /* exactly */

    /* Encloses one entry of a matrix, times 2^exponent. */
    void (*set)(egp_place to, const egp_fixed *matrix, size_t at, long exponent);

    /* sum += sign run factor. The sum overlaps neither, and has only been added to since it was zero. */
    void (*add_multiple)(egp_place sum, int sign, egp_place run, int count, egp_place factor);

    /* In place. False unless the disc is well away from zero. */
    bool (*invert)(egp_place a);

    /* Bounds the moduli of a disc's points. False after an overflow. */
    bool (*bound)(egp_magnitude *bound, egp_place a);

    /* Writes a finite centre, in units of 2^unit, into a matrix that has room. Returns its error in those
     * units.
     */
    egp_magnitude (*get)(const egp_fixed *matrix, size_t at, egp_place a, long unit);
};

extern const egp_arithmetic egp_short_arithmetic, egp_long_arithmetic;

/* For short numbers: head + tail, which lies within relative_error |head| of each true part. */
void egp_short_set(egp_place to, const double head[2], const double tail[2], double relative_error);

/* For short numbers: the vector whose row rows[i] is entry i, in binary64 bounds. EIGP_WIDE if it has none.
 */
eigp_status egp_short_vector(egp_vectors **vectors, const egp_numbers *column, const int *rows);

/* Zeros, with the arithmetic of `kind`. Freeing is safe after a failure, and for a zeroed struct. */
static inline eigp_status egp_numbers_new(egp_numbers *numbers, const egp_numbers *kind, size_t size)
{
    *numbers = (egp_numbers){kind->arithmetic, kind->precision, kind->is_complex, size, NULL};
    return kind->arithmetic->allocate(numbers);
}

static inline void egp_numbers_free(egp_numbers *numbers)
{
    if (numbers->data)
        numbers->arithmetic->release(numbers);
    *numbers = (egp_numbers){0};
}

/* In an array that holds a matrix by columns. */
static inline egp_place egp_place_of(const egp_numbers *numbers, int rows, int row, int column)
{
    return (egp_place){numbers, (size_t)column * (size_t)rows + (size_t)row};
}

/* At least |re + i im|, and at most 9% more. It counts as two roundings. */
static inline double egp_modulus_above(double re, double im)
{
    double a = fabs(re), b = fabs(im);
    return (a > b ? a : b) + 0.4143 * (a > b ? b : a); /* above sqrt(2) - 1 */
}

#endif
