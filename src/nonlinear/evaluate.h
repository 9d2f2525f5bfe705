/* The only door to the callbacks that return intervals. What passes it is finite and not empty; anything else
 * ends the run, and the function returns false. */
#ifndef EGP_NONLINEAR_EVALUATE_H
#define EGP_NONLINEAR_EVALUATE_H

#include "nonlinear/run.h"

/* A matrix of zeros with the system's band. */
egp_band egp_nl_new_jacobian(const egp_nl_run *run, egp_pool *pool);

bool egp_nl_component(egp_nl_run *run, int i, mpfi_srcptr x, mpfi_ptr out);
bool egp_nl_values(egp_nl_run *run, mpfi_srcptr x, mpfi_ptr out);

/* Sets run->centre to the box's midpoint, and run->value to f there. */
bool egp_nl_recentre(egp_nl_run *run);

/* For a one-sided method the lower ends may be minus infinity. */
bool egp_nl_partial(egp_nl_run *run, int i, int j, mpfi_srcptr x, mpfi_ptr out);
bool egp_nl_jacobian(egp_nl_run *run, mpfi_srcptr x, egp_band *out);

bool egp_nl_second(egp_nl_run *run, egp_nl_term term, mpfi_srcptr x, mpfi_ptr out);
bool egp_nl_given_slope(egp_nl_run *run, int i, int j, mpfi_srcptr x, mpfi_srcptr y, mpfi_ptr out);
bool egp_nl_constant_matrix(egp_nl_run *run, const char *name, eigp_nl_entry entry, void *context,
                            egp_band *out);

#endif
