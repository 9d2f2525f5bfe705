/* The one componentwise sweep (Lemma splitting-step). The run's traits make it Jacobi's or Gauss-Seidel's, on
 * points or on intervals. */
#ifndef EGP_NONLINEAR_SWEEP_H
#define EGP_NONLINEAR_SWEEP_H

#include "nonlinear/elimination.h"
#include "nonlinear/run.h"

/* Replaces `sum`, the off-diagonal part of row i, by the x_i that solve the row. False ends the run. */
typedef bool (*egp_nl_row_solver)(void *context, int i, mpfi_ptr sum);

typedef struct {
    egp_nl_run *run;
    const egp_band *matrix;
    double omega;
    mpfi_ptr offsets; /* W - c */

    /* Without a solver, row i is linear: constant_i + sum_j matrix_ij (x_j - c_j) = 0. */
    mpfi_srcptr constant;
    egp_nl_row_solver solve_row;
    void *context;
} egp_nl_sweep;

/* Sweeps once about run->centre, and accepts the image. Returns false when the run has ended. */
bool egp_nl_sweep_once(const egp_nl_sweep *sweep);

/* Ends the run unless omega < 2 / (1 + rho(J)) is proved. For omega <= 1 it tests nothing. */
bool egp_nl_check_omega(egp_nl_run *run, egp_lu *lu, const egp_band *a);

/* Records at most one zero if f' over the box, which is `a`, is an H-matrix, and a doubt if not. */
void egp_nl_test_dominance(egp_nl_run *run, egp_lu *lu, const egp_band *a);

#endif
