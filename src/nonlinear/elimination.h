/* Interval Gaussian elimination within a band (Lemma iga), and the certificates that it gives. */
#ifndef EGP_NONLINEAR_ELIMINATION_H
#define EGP_NONLINEAR_ELIMINATION_H

#include "nonlinear/band.h"

/* The two operations of an elimination. An approximation replaces them, and so reuses the band logic. */
typedef struct {
    void (*subtract_product)(mpfi_ptr sum, mpfi_srcptr x, mpfi_srcptr y, mpfi_ptr scratch);
    void (*divide)(mpfi_ptr x, mpfi_srcptr divisor);
} egp_lu_arithmetic;

typedef struct {
    egp_band factors;
    int *pivot_rows;
    const egp_lu_arithmetic *arithmetic;
} egp_lu;

typedef enum {
    EGP_PIVOT_DIAGONAL,
    EGP_PIVOT_FARTHEST, /* from zero */
    EGP_PIVOT_AS_BEFORE
} egp_pivoting;

/* For matrices with the band of `shape`. */
egp_lu egp_lu_new(egp_pool *pool, const egp_band *shape);

/* These return whether no pivot holds zero. The second chooses the pivoting that suits `a`. */
bool egp_lu_factor(egp_lu *lu, const egp_band *a, egp_pivoting pivoting);
bool egp_lu_factor_best(egp_lu *lu, const egp_band *a);

/* Replaces b by IGA(a, b). */
void egp_lu_solve(const egp_lu *lu, mpfi_ptr b);

/* Certificates (Lemma m-matrix). Each that succeeds leaves the factors of the real M-matrix named. */

/* rho(|D^-1 B|) < bound for every D - B in a: bound min|D| - |B|. For a bound of 1, a is an H-matrix. */
bool egp_lu_proves_dominance(egp_lu *lu, const egp_band *a, double bound);

/* Every matrix in a is an M-matrix: lo a. */
bool egp_lu_proves_m_matrix(egp_lu *lu, const egp_band *a);

/* rho(|c|) < 1: I - |c|. */
bool egp_lu_proves_contraction(egp_lu *lu, const egp_band *c);

#endif
