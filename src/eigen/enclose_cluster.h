/* The eigenvalues of a matrix that binary64 has not told apart. */
#ifndef EGP_EIGEN_ENCLOSE_CLUSTER_H
#define EGP_EIGEN_ENCLOSE_CLUSTER_H

#include "eigen/system_basis.h"

/* A small matrix whose eigenvalues are some of the balanced problem's. */
typedef struct {
    egp_fixed matrix;
    egp_fixed radii;    /* entrywise uncertainty, beside the matrix's own error; may be empty */
    const char *method; /* what proved it */
    double vector_bits;
    bool is_nearly_hermitian;
    bool is_provisional; /* it will be refined whatever it shows, so one disc will do for now */
} egp_cluster;

void egp_cluster_free(egp_cluster *cluster);

/* Shifts the matrix by its centre, and solves what is left as a new problem (Lemma cluster). The vectors are
 * the matrix's own. The caller frees the enclosures in every case. */
eigp_status egp_cluster_solve(egp_enclosures *enclosures, egp_cluster *cluster, const egp_balanced *balanced);

/* Subtracts the mean of the diagonal, and encloses that mean in a new rectangle. */
eigp_status egp_cluster_centre(egp_rectangle *centre, egp_fixed *matrix);

/* Adds one enclosure for all eigenvalues of a matrix, within `radius` of the centre, with the identity as
 * basis.
 */
eigp_status egp_cluster_disc(egp_enclosures *enclosures, const egp_balanced *balanced,
                             const egp_rectangle *centre, egp_magnitude radius, int count,
                             const char *method);

/* Lemma gershgorin, on D + N + E or, without a basis, on the balanced matrix. */
eigp_status egp_gershgorin(egp_enclosures *enclosures, const egp_balanced *balanced, const egp_basis *basis);

/* For a balanced problem that is one cluster: improves on `enclosures`, which may be empty, in higher
 * precision. */
eigp_status egp_solve_whole(egp_enclosures *enclosures, const egp_balanced *balanced);

#endif
