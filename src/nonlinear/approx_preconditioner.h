/* Guesses in floating point. Nothing here is trusted: every bound holds whatever these return. */
#ifndef EGP_NONLINEAR_APPROX_PRECONDITIONER_H
#define EGP_NONLINEAR_APPROX_PRECONDITIONER_H

#include "nonlinear/elimination.h"
#include "nonlinear/run.h"

/* A real matrix near the inverse of a model: dense, diagonal or the caller's, as the options say. */
typedef struct {
    egp_band matrix; /* finite points */
    egp_band model;  /* the owner fills it; its midpoints count */
    egp_lu lu;
    mpfi_ptr column;
} egp_nl_preconditioner;

egp_nl_preconditioner egp_nl_approx_preconditioner_new(const egp_nl_run *run, egp_pool *pool,
                                                       const egp_band *shape);

/* Returns false when it has ended the run, as for a singular model. */
bool egp_nl_approx_invert(egp_nl_run *run, egp_nl_preconditioner *preconditioner);

/* A driver: Newton's method on the point in run->box. Only a callback's failure ends the run. */
void egp_nl_approx_newton(egp_nl_run *run, egp_pool *pool);

/* `next` = the zero of the line through two points (t, residual); perhaps NaN. It is no other argument. */
void egp_nl_approx_secant(mpfi_ptr next, mpfi_srcptr t, mpfi_srcptr residual, mpfi_srcptr old_t,
                          mpfi_srcptr old_residual);

#endif
