/* Exact complex rationals and their matrices: the truth that enclosures are tested against. */
#ifndef TEST_RATIONAL_H
#define TEST_RATIONAL_H

#include <stdbool.h>
#include <stdio.h>

#include <gmp.h>

typedef struct {
    mpq_t re, im;
} rational;

rational rational_zero(void);
void rational_clear(rational *z);

/* Declares a zero that is cleared at the end of its block. */
#define RATIONAL(name) __attribute__((cleanup(rational_clear))) rational name = rational_zero()

void rational_set(rational *z, const rational *a);
void rational_set_doubles(rational *z, double re, double im);
void rational_add_doubles(rational *z, double re, double im);
void rational_add(rational *z, int sign, const rational *a);                  /* z += sign a */
void rational_multiply(rational *z, const rational *a);                       /* z *= a */
void rational_add_product(rational *z, const rational *a, const rational *b); /* z += a b */
void rational_scale(rational *z, unsigned base, long exponent);               /* z *= base^exponent */
void rational_invert(rational *z);
void rational_square_modulus(mpq_ptr square, const rational *z);
bool rational_is_zero(const rational *z);
bool rational_equal(const rational *a, const rational *b);

/* Whether |z - centre| <= radius 2^exponent. An infinite radius holds everything, and a NaN nothing. */
bool rational_is_near(const rational *z, const rational *centre, double radius, long exponent);

/* Whether the whole text is a decimal, such as -1.5e3. */
bool decimal_parse(mpq_ptr value, const char *text);

/* The denominator must divide a power of ten. */
void decimal_print(FILE *stream, mpq_srcptr value);

typedef struct {
    int rows, columns;
    rational *entries;
} rational_matrix;

/* These abort where memory runs out. */
rational_matrix rationals_new(int rows, int columns); /* zero */
rational_matrix rationals_identity(int n);
rational_matrix rationals_copy(const rational_matrix *a);
rational_matrix rationals_adjoint(const rational_matrix *a);
rational_matrix rationals_product(const rational_matrix *a, const rational_matrix *b);
void rationals_free(rational_matrix *a);

static inline rational *rationals_at(const rational_matrix *a, int row, int column)
{
    return a->entries + (size_t)column * (size_t)a->rows + row;
}

static inline int rationals_size(const rational_matrix *a)
{
    return a->rows * a->columns;
}

bool rationals_are_real(const rational_matrix *a);
bool rationals_are_hermitian(const rational_matrix *a);

/* Combines the columns so that the listed rows form the identity. False if those rows are singular. */
bool rationals_normalize(const rational_matrix *a, const int *rows);

/* Has no entries if the matrix is singular. */
rational_matrix rationals_inverse(const rational_matrix *a);

/* A Matrix Market file, for the caller to free. */
char *rationals_text(const rational_matrix *a);

#endif
