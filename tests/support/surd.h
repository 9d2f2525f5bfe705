/* Complex numbers x + y sqrt(2) with rational x and y: irrational eigenvalues that can be judged exactly. */
#ifndef TEST_SURD_H
#define TEST_SURD_H

#include "rational.h"

/* A view of two numbers that live elsewhere. `root` is NULL for a rational. */
typedef struct {
    const rational *plain, *root;
} surd;

/* From two matrices of one shape, of which the second may have no entries. */
surd surd_at(const rational_matrix *plain, const rational_matrix *root, int at);

/* The sign of the real part of a - b, or with `plane` 1 of the imaginary part. */
int surd_compare(surd a, surd b, int plane);
int surd_sign(surd a, int plane);
bool surd_equal(surd a, surd b);
bool surd_reaches(surd a, mpq_srcptr modulus); /* whether |a| >= modulus */

/* As rationals_normalize, for the matrix plain + root sqrt(2). */
bool surds_normalize(const rational_matrix *plain, const rational_matrix *root, const int *rows);

#endif
