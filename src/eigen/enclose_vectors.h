/* From a panel's proved corrections to its vectors. */
#ifndef EGP_EIGEN_ENCLOSE_VECTORS_H
#define EGP_EIGEN_ENCLOSE_VECTORS_H

#include "eigen/system_panel.h"

/* The invariant subspaces of a panel, which share one product. Empty where no vectors are wanted. */
typedef struct {
    const egp_panel *panel;
    egp_balls x, correction; /* the columns of X, unless refined; and X W */
    double *scales;
    egp_vectors **plain; /* for each group, where it has binary64 bounds */
} egp_subspaces;

/* The caller frees them in every case. */
eigp_status egp_subspaces_new(egp_subspaces *subspaces, const egp_panel *panel);
void egp_subspaces_free(egp_subspaces *subspaces);

/* Turns the vectors of a group's small matrix into the problem's. */
eigp_status egp_enclose_vectors(egp_enclosures *enclosures, const egp_subspaces *subspaces, int group);

#endif
