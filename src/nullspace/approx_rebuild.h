/* Guesses exact vectors from their enclosures. Nothing here is trusted. */
#ifndef EGP_NULLSPACE_APPROX_REBUILD_H
#define EGP_NULLSPACE_APPROX_REBUILD_H

#include "nullspace/null_vector.h"
#include "result/vectors.h"

/* Takes the simplest fraction in each part of one column. Gives up at the first part that is too wide to
 * single out its fraction, since a sharper enclosure is then needed. */
bool egp_approx_rebuild(const egp_rational_vector *vector, const egp_vectors *basis, int column);

#endif
