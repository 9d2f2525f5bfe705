/* The slope matrix f[x, y] of two points (Lemma slope-expansion). */
#ifndef EGP_NONLINEAR_SLOPE_H
#define EGP_NONLINEAR_SLOPE_H

#include "nonlinear/run.h"

typedef struct {
    mpfi_srcptr at, value;
} egp_nl_point;

enum { EGP_NL_SLOPE_WORK = 4 };

/* `work` holds n + EGP_NL_SLOPE_WORK intervals. Returns false when it has ended the run. */
bool egp_nl_slope_matrix(egp_nl_run *run, egp_nl_point x, egp_nl_point y, egp_band *out, mpfi_ptr work);

#endif
