/* The eigenvalues of a matrix that binary64 has not told apart (Lemma cluster). */
#ifndef EGP_EIGEN_ENCLOSE_CLUSTER_H
#define EGP_EIGEN_ENCLOSE_CLUSTER_H

#include "eigen/problem_balance.h"

/* A small matrix whose eigenvalues are some of the balanced problem's. Starts zeroed. */
typedef struct {
    egp_fixed matrix;
    egp_fixed radii; /* entrywise uncertainty, beside the matrix's own error; may be empty */

    const char *method; /* what proved it */
    double vector_bits;
    bool is_nearly_hermitian;
    bool can_be_refined; /* its entries are known far better than it is */
    bool is_provisional; /* it will be refined whatever it shows, so one disc will do for now */
    bool has_centre;
    egp_rectangle centre;
} egp_cluster;

void egp_cluster_free(egp_cluster *cluster);

/* Shifts the matrix by its centre, and encloses all its eigenvalues in one disc. Where they are worth
 * parting, `inner` is what is left, as a problem that borrows the cluster; otherwise its order is 0. */
eigp_status egp_cluster_enclose(egp_enclosures *enclosures, egp_problem *inner, egp_cluster *cluster,
                                const egp_balanced *balanced);

/* Subtracts the mean of the diagonal, and encloses that mean in a new rectangle. */
eigp_status egp_cluster_centre(egp_rectangle *centre, egp_fixed *matrix);

/* Adds one enclosure for all eigenvalues of a matrix, with the identity as basis. */
eigp_status egp_cluster_disc(egp_enclosures *enclosures, const egp_balanced *balanced,
                             const egp_rectangle *centre, egp_magnitude radius, int count,
                             const char *method);

#endif
