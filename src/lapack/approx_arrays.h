/* What the calls to LAPACK share. Nothing in this folder is trusted. */
#ifndef EGP_LAPACK_APPROX_ARRAYS_H
#define EGP_LAPACK_APPROX_ARRAYS_H

#include "kernel/balls.h"

#include <lapacke.h>

/* A copy of the centres in LAPACK's layout, as (re, im) pairs if `is_complex`; NULL without memory. */
void *egp_lapack_array(const egp_balls *matrix, bool is_complex);

/* Makes a matrix of points from such an array. Entries too small to matter become zero, because subnormal
 * numbers slow every later product. EIGP_WIDE, and no matrix, if an entry is not finite. */
eigp_status egp_lapack_result(egp_balls *matrix, int rows, int columns, const void *array, bool is_complex);

/* The same for a square array, which a real matrix takes over, leaving NULL. */
eigp_status egp_lapack_take(egp_balls *matrix, int n, double **array, bool is_complex);

/* EIGP_WIDE for every failure other than a lack of memory. */
eigp_status egp_lapack_status(lapack_int info);

#endif
