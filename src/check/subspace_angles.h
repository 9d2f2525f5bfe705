/* Angles between vectors and a subspace that is known through an enclosure of a basis (Lemma check-angle). */
#ifndef EGP_CHECK_SUBSPACE_ANGLES_H
#define EGP_CHECK_SUBSPACE_ANGLES_H

#include "check/range.h"

/* Bounds the sine for each column of `vectors`. The basis is a matrix of points within `error`, in the
 * Frobenius norm, of a true one. */
eigp_status egp_subspace_sines(egp_range *sines, const egp_balls *basis, double error,
                               const egp_balls *vectors);

/* The same for one vector and a line, without the BLAS, so that threads may share the work. Both are points
 * with an imaginary plane. It spoils the vector. */
egp_range egp_line_sine(const egp_balls *x, double error, const egp_balls *vector);

#endif
