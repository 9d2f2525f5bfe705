/* The frame of a public call: its arguments, the arithmetic settings, the run and the result. */
#ifndef EGP_NONLINEAR_CALL_H
#define EGP_NONLINEAR_CALL_H

#include "nonlinear/run.h"

typedef eigp_status (*egp_nl_job)(egp_nl_run *run, void *argument);

/* Does the job on a run that starts from `input` rounded outward, or from all of R^n for NULL. Returns the
 * job's negative status, or EIGP_OK or EIGP_WIDE according to how the run ended. */
eigp_status egp_nl_call(const eigp_nl_system *system, mpfi_srcptr input, const eigp_nl_options *options,
                        egp_nl_job job, void *argument, eigp_nl_result **result);

#endif
