/* A Schur form, and the invariant subspaces that it gives. Failures of LAPACK come back as EIGP_WIDE. */
#ifndef EGP_LAPACK_APPROX_SCHUR_H
#define EGP_LAPACK_APPROX_SCHUR_H

#include "kernel/balls.h"

/* In LAPACK's layout; for a real matrix, t is quasi-triangular. */
typedef struct {
    int n;
    bool is_complex;
    void *t, *q;
    egp_balls values; /* in the order of t's diagonal */
} egp_schur;

/* The caller frees the form in every case. */
eigp_status egp_schur_new(egp_schur *schur, const egp_balls *matrix, bool is_complex);
void egp_schur_free(egp_schur *schur);

/* The form of a rough B^-1 A, or of A if `b` is NULL. EIGP_WIDE, and an empty form, if B's condition is above
 * the limit. That is measured by the root mean squares of the singular values of B and its inverse. */
eigp_status egp_schur_of_quotient(egp_schur *schur, const egp_balls *a, const egp_balls *b, double limit);

eigp_status egp_schur_eigenvectors(egp_balls *vectors, const egp_schur *schur);

/* Moves the marked values to the top of t, and turns q with them. The rest of the form is spoiled. */
eigp_status egp_schur_reorder(const egp_schur *schur, const int *selected);

/* An orthonormal basis for the `count` values that `selected` marks, and the matrix's restriction to it.
 * In a real form, conjugates must be marked together. */
eigp_status egp_schur_subspace(egp_balls *basis, egp_balls *restriction, const egp_schur *schur,
                               const int *selected, int count);

#endif
