/* A basis of any condition, in which binary64 can tell a matrix's eigenvectors apart. */
#ifndef EGP_EIGEN_APPROX_SIMILARITY_H
#define EGP_EIGEN_APPROX_SIMILARITY_H

#include "mp/fixed.h"

/* X, and Y near its inverse. Both are empty at first, and are kept from one rung to the next. */
typedef struct {
    egp_fixed x, y;
} egp_similarity;

void egp_similarity_free(egp_similarity *similarity);

/* How many bits the errors of the entries lose in the similarity. */
long egp_similarity_lost_bits(const egp_similarity *similarity);

/* Takes about a dozen digits off the condition of the eigenvectors, if they need it or `is_forced`. The
 * matrix has had its mean taken off. EIGP_WIDE if nothing was done. */
eigp_status egp_approx_improve_similarity(egp_similarity *similarity, const egp_fixed *matrix,
                                          bool is_forced);

#endif
