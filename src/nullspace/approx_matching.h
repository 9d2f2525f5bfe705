/* The search for columns that have too few rows to be independent. Nothing here is trusted. */
#ifndef EGP_NULLSPACE_APPROX_MATCHING_H
#define EGP_NULLSPACE_APPROX_MATCHING_H

#include "matrix/matrix.h"

/* Marks the columns of a square matrix that some maximum matching with the rows leaves out. By König's
 * theorem, they outnumber their rows by the order less the structural rank. */
eigp_status egp_approx_crowded_columns(bool *is_crowded, const eigp_matrix *a);

#endif
