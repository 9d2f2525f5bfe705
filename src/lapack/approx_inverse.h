/* Guesses from Gaussian elimination. */
#ifndef EGP_LAPACK_APPROX_INVERSE_H
#define EGP_LAPACK_APPROX_INVERSE_H

#include "kernel/balls.h"

/* The inverse of the centres, or of a nearby matrix if they are singular. EIGP_WIDE if it overflows. */
eigp_status egp_approx_invert(egp_balls *inverse, const egp_balls *matrix);

/* Adds noise of up to `size` to each value, the same in every run. */
void egp_approx_disturb(double *values, size_t count, double size);

/* As many distinct rows as the matrix has columns, that together are well conditioned. */
eigp_status egp_approx_pivots(int *rows, const egp_balls *matrix);

#endif
