/* Exact deflation: takes eigenvalues out of a problem one layer of null vectors at a time (Lemma staircase).
 */
#ifndef EGP_EXACT_STAIRCASE_H
#define EGP_EXACT_STAIRCASE_H

#include "exact/polynomial.h"

/* A problem, and what is left of it. After a status other than EIGP_OK it may only be cleared. */
typedef struct {
    fmpq_mat_t a, b;  /* b is used only in a pencil */
    fmpq_mat_t basis; /* if it is kept: of what is left, in the coordinates of the start */
    bool is_pencil, keeps_basis;
    bool is_adjoint; /* only within a deflation */
    int copies;
    egp_budget *budget;
} egp_deflation;

/* Zeros, for the caller to fill. */
void egp_deflation_init(egp_deflation *problem, int n, int copies, bool is_pencil, egp_budget *budget);
void egp_deflation_keep_basis(egp_deflation *problem);
void egp_deflation_clear(egp_deflation *problem);

/* What was taken out. Starts zeroed, and is freed in every case. */
typedef struct {
    int count, steps;           /* `count` is a lower bound on the multiplicities, whatever the status */
    int *widths;                /* of the steps: how many Jordan blocks reach each size */
    fmpq_mat_struct *quotients; /* for the roots of a polynomial: a matrix with each step's eigenvalues */
} egp_stairs;

void egp_stairs_free(egp_stairs *stairs);

/* Each gives EIGP_WIDE if the budget ends, and EIGP_ERROR_UNPROVED for a pencil that it proves singular. The
 * first stops, with a problem that may only be cleared, once it has counted `enough` zeros. */
eigp_status egp_deflate_zero(egp_deflation *problem, egp_stairs *stairs, int enough);
eigp_status egp_deflate_infinite(egp_deflation *problem, egp_stairs *stairs);
eigp_status egp_deflate_roots(egp_deflation *problem, egp_stairs *stairs, const egp_polynomial *polynomial);

/* Turns a pencil with a regular B into the matrix B^-1 A, which egp_deflate_roots needs. */
eigp_status egp_deflation_divide(egp_deflation *problem);

/* For a problem with a regular B: an initialised basis of the subspace of the `count` eigenvalues that are
 * zero, or with a polynomial its roots. For those, the problem's matrix becomes its restriction to that
 * basis. */
eigp_status egp_deflation_subspace(fmpq_mat_t basis, egp_deflation *problem, const egp_polynomial *polynomial,
                                   int count);

#endif
