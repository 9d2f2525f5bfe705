/* The strongly connected components of a matrix's graph. */
#ifndef EGP_MATRIX_COMPONENTS_H
#define EGP_MATRIX_COMPONENTS_H

#include "matrix/matrix.h"

/* Orders the rows so that each component is adjacent. Component c is order[starts[c]] up to
 * order[starts[c + 1]]. Returns their number, or -1 without memory. */
int egp_find_components(const eigp_matrix *matrix, int *order, int *starts);

#endif
