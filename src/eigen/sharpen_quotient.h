/* A group that holds most of the spectrum need not be refined itself: the subspaces of the few others give
 * its matrix, as a quotient (Lemma quotient). That gives no vectors. */
#ifndef EGP_EIGEN_SHARPEN_QUOTIENT_H
#define EGP_EIGEN_SHARPEN_QUOTIENT_H

#include "eigen/enclose_cluster.h"
#include "eigen/enclose_vectors.h"

/* The other groups' subspaces side by side, in real columns for a real problem. Starts zeroed. */
typedef struct {
    egp_fixed basis;
    int filled;
} egp_others;

/* Whether the lemma applies to this group, and spares work. */
bool egp_suits_quotient(const egp_groups *groups, int name);

/* Adds a proved group's subspace, and its twin's, to a basis with room for them. */
eigp_status egp_others_add(egp_others *others, const egp_subspaces *subspaces, int group);

/* Encloses the quotient of `a` to about 2^unit. EIGP_WIDE unless the others are all there, and independent.
 */
eigp_status egp_quotient_cluster(egp_cluster *cluster, const egp_others *others, const egp_fixed *a,
                                 long unit);

#endif
