/* The usual shift-invert solve, which proves nothing. */
#ifndef BENCH_UNVERIFIED_H
#define BENCH_UNVERIFIED_H

#include "grid.h"

/* The WANTED smallest eigenvalues, ascending, from CHOLMOD's Cholesky factor and ARPACK, both with their
 * usual settings. */
void solve_unverified(const grid *matrix, double *values);

#endif
