/* From a start box. */
#include "base/error.h"
#include "nonlinear/call.h"
#include "nonlinear/methods.h"

static eigp_status start_apriori(egp_nl_run *run)
{
    if (!run->system->linear_part)
        return EGP_FAIL(EIGP_ERROR_ARGUMENT, "there is no start box, and no linear part to derive one from");
    return egp_nl_drive(run, egp_nl_drive_apriori);
}

static eigp_status solve(egp_nl_run *run, void *lacks_start)
{
    eigp_nl_result *result = run->result;
    EGP_TRY(egp_nl_check_method(run->system, run->options.method));
    result->method = egp_nl_first_method(run);
    if (*(bool *)lacks_start) {
        EGP_TRY(start_apriori(run));
        if (result->status != EIGP_NL_RUNNING)
            return EIGP_OK;
    }
    EGP_TRY(egp_nl_run_method(run, result->method));
    return egp_nl_fall_back(run);
}

eigp_status eigp_nl_solve(const eigp_nl_system *system, mpfi_srcptr start, const eigp_nl_options *options,
                          eigp_nl_result **result)
{
    bool lacks_start = !start;
    return egp_nl_call(system, start, options, solve, &lacks_start, result);
}

static eigp_status find_apriori_box(egp_nl_run *run, void *unused)
{
    (void)unused;
    EGP_TRY(start_apriori(run));
    if (run->result->status == EIGP_NL_RUNNING)
        egp_nl_stop(run, EIGP_NL_CONVERGED, "this is the a-priori box");
    return EIGP_OK;
}

eigp_status eigp_nl_apriori_box(const eigp_nl_system *system, const eigp_nl_options *options,
                                eigp_nl_result **result)
{
    return egp_nl_call(system, NULL, options, find_apriori_box, NULL, result);
}
