#include "nonlinear/call.h"

#include "base/environment.h"
#include "base/error.h"
#include "nonlinear/intervals.h"

static eigp_status open_run(egp_nl_run *run, mpfi_srcptr input)
{
    mpfi_ptr *boxes[] = {&run->image, &run->start, &run->before, &run->centre, &run->value};
    for (size_t k = 0; k < sizeof boxes / sizeof boxes[0]; k++)
        *boxes[k] = egp_pool_intervals(&run->pool, (size_t)run->n);
    run->scratch = egp_pool_intervals(&run->pool, 2);
    run->result = run->pool.has_failed ? NULL : egp_nl_result_new(run->n, run->options.precision);
    if (!run->result)
        return EGP_NO_MEMORY();
    run->box = run->result->box;
    for (int i = 0; i < run->n; i++) {
        if (!input) {
            mpfr_set_inf(&run->start[i].left, -1);
            mpfr_set_inf(&run->start[i].right, 1);
            continue;
        }
        mpfi_set(run->start + i, input + i);
        if (!egp_mpfi_is_finite(input + i) || !egp_mpfi_is_finite(run->start + i))
            return EGP_FAIL(EIGP_ERROR_ARGUMENT, "component %d of the input is NaN, unbounded or empty", i);
    }
    egp_nl_restart(run);
    return EIGP_OK;
}

static eigp_status summarise(const egp_nl_run *run)
{
    eigp_nl_status status = run->result->status;
    bool is_as_asked = status == EIGP_NL_CONVERGED || status == EIGP_NL_EXCLUDED ||
                       (status == EIGP_NL_STAGNATED && !egp_nl_has_tolerance(run));
    return is_as_asked ? EIGP_OK : EIGP_WIDE;
}

eigp_status egp_nl_call(const eigp_nl_system *system, mpfi_srcptr input, const eigp_nl_options *options,
                        egp_nl_job job, void *argument, eigp_nl_result **result)
{
    if (result)
        *result = NULL;
    if (!system || !result)
        return EGP_FAIL(EIGP_ERROR_ARGUMENT, "the system or the place for the result is NULL");
    egp_environment saved;
    egp_environment_enter(&saved);
    egp_nl_run run = {.system = system, .n = system->n};
    run.options = egp_nl_resolve_options(options, system->n, input);
    run.pool.precision = run.options.precision;
    eigp_status status = open_run(&run, input);
    if (status >= 0) {
        mpfi_init2(run.returned, run.options.precision);
        status = job(&run, argument);
        mpfi_clear(run.returned);
    }
    if (status >= 0) {
        status = summarise(&run);
        *result = run.result;
    } else {
        eigp_nl_result_free(run.result);
    }
    egp_pool_release(&run.pool);
    egp_environment_leave(&saved);
    return status;
}
