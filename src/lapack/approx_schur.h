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

eigp_status egp_schur_eigenvectors(egp_balls *vectors, const egp_schur *schur);

/* An orthonormal basis for the `count` values that `selected` marks, and the matrix's restriction to it.
 * In a real form, conjugates must be marked together. */
eigp_status egp_schur_subspace(egp_balls *basis, egp_balls *restriction, const egp_schur *schur,
                               const int *selected, int count);

#endif
