/* What the entries of a new matrix show, whatever its source declared. */
#ifndef EGP_MATRIX_STRUCTURE_H
#define EGP_MATRIX_STRUCTURE_H

#include "matrix/matrix.h"

/* Makes the matrix real if every imaginary part is zero, and sets `is_hermitian`. */
void egp_matrix_find_structure(eigp_matrix *matrix);

#endif
