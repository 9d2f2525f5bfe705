/* From a panel's proved corrections to its vectors. */
#ifndef EGP_EIGEN_ENCLOSE_VECTORS_H
#define EGP_EIGEN_ENCLOSE_VECTORS_H

#include "eigen/system_panel.h"

/* The invariant subspaces of a panel, which share one product. Empty unless they or vectors are needed. */
typedef struct {
    const egp_panel *panel;
    egp_balls x, correction; /* the columns of X, unless refined; and X W */
    double *scales;
    egp_vectors **plain; /* for each group, where it has binary64 bounds */
} egp_subspaces;

/* The caller frees them in every case. */
eigp_status egp_subspaces_new(egp_subspaces *subspaces, const egp_panel *panel, bool are_needed);
void egp_subspaces_free(egp_subspaces *subspaces);

/* Z + t X W, in one group's columns. EIGP_WIDE if that is not finite. */
eigp_status egp_enclose_subspace(egp_fixed *subspace, const egp_subspaces *subspaces, int group);

/* Turns the vectors of a group's small matrix into the problem's. */
eigp_status egp_enclose_vectors(egp_enclosures *enclosures, const egp_subspaces *subspaces, int group);

#endif
