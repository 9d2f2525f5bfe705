/* The strongly connected components of a matrix's graph. */
#ifndef EGP_MATRIX_COMPONENTS_H
#define EGP_MATRIX_COMPONENTS_H

#include "matrix/matrix.h"

static inline bool egp_entry_is_zero(const eigp_matrix *matrix, size_t entry)
{
    return matrix->head[entry * matrix->field] == 0 && matrix->head[(entry + 1) * matrix->field - 1] == 0;
}

/* Orders the rows so that each component is adjacent, and the matrix block upper triangular. Component c is
 * order[starts[c]] up to order[starts[c + 1]]. Returns their number, or -1 without memory. */
int egp_find_components(const eigp_matrix *matrix, int *order, int *starts);

#endif
