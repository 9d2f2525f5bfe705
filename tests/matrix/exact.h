/* Checks of a matrix against exact rational numbers. They print what differs. */
#ifndef TEST_MATRIX_EXACT_H
#define TEST_MATRIX_EXACT_H

#include "matrix/matrix.h"

/* Reads the first of the decimals in `text`, such as -1.5e3, or 3p-2 for 3 2^-2. Returns its end. */
const char *exact_number(mpq_ptr value, const char *text);

/* Whether a part is this value, and its head and tail are what matrix.h promises. */
bool part_is(const eigp_matrix *matrix, size_t part, mpq_srcptr value);

/* `entries` lists the rows, parted by semicolons, as in "1 0.5; 2:-1 0", where 2:-1 is 2 - i. This also
 * checks the shape, the field and `is_hermitian`. */
bool matrix_is(const eigp_matrix *matrix, const char *entries);

/* Whether the indices are in order, and each head and tail fits its own part. */
bool matrix_is_consistent(const eigp_matrix *matrix);

#endif
