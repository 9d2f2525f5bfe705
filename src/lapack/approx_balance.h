/* Powers of two that even out a matrix. Any choice keeps the eigenvalues. */
#ifndef EGP_LAPACK_APPROX_BALANCE_H
#define EGP_LAPACK_APPROX_BALANCE_H

#include "kernel/balls.h"

/* Each adds to the exponents by which rows and columns are multiplied, from a real matrix of moduli that it
 * may overwrite, and says whether it changed any. */

/* A similarity that brings the norms of each row and its column together. With `are_zeros_exact`, the small
 * moduli are entries and not noise, so that single pairs of them may be evened out too. */
eigp_status egp_approx_balance(long *rows, long *columns, bool *has_changed, const egp_balls *moduli,
                               bool are_zeros_exact);

/* Brings the largest entry of each row and column near 1; for a Hermitian matrix, the diagonal. */
eigp_status egp_approx_equilibrate(long *rows, long *columns, bool *has_changed, const egp_balls *moduli,
                                   bool is_hermitian);

#endif
