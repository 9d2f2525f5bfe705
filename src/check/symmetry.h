/* Whether a matrix is Hermitian but for rounding errors. This chooses a test, and enters no bound. */
#ifndef EGP_CHECK_SYMMETRY_H
#define EGP_CHECK_SYMMETRY_H

#include "check/scaled.h"

/* Each entry must be within `share` of its mirror image, relative to the geometric mean of the largest
 * entries in their two columns, so that one huge entry excuses no other. */
eigp_status egp_is_nearly_hermitian(bool *answer, const eigp_matrix *matrix, double share);

bool egp_has_positive_diagonal(const eigp_matrix *matrix);

#endif
