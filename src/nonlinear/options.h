/* The settings behind eigp_nl_options. */
#ifndef EGP_NONLINEAR_OPTIONS_H
#define EGP_NONLINEAR_OPTIONS_H

#include <eigenproof/nonlinear.h>

#include <stdbool.h>

struct eigp_nl_options {
    eigp_nl_method method;
    mpfr_prec_t precision; /* 0 follows the input */
    double absolute_tolerance, relative_tolerance;
    int step_limit;
    eigp_nl_observer observer;
    void *observer_context;

    int p, s;
    eigp_nl_inverse inverse;
    double omega;
    bool intersects_immediately;

    /* In each group the callback, where there is one, decides. */
    eigp_nl_preconditioner preconditioner;
    eigp_nl_entry preconditioner_entry;
    void *preconditioner_context;

    eigp_nl_splitting splitting;
    eigp_nl_pattern pattern;
    void *pattern_context;

    int first_sweeps, sweep_growth; /* 0 sweeps leaves the schedule to the method */
    eigp_nl_schedule schedule;
    void *schedule_context;
};

/* A copy of the options, or the defaults for NULL, with the precision that they mean for an input of n
 * intervals. `input` may be NULL. */
eigp_nl_options egp_nl_resolve_options(const eigp_nl_options *options, int n, mpfi_srcptr input);

#endif
