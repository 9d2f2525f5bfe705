/* From an approximate zero: boxes about it grow until one passes a method's test. How they are chosen has no
 * bearing on what the method then proves. */
#include "base/error.h"
#include "nonlinear/approx_preconditioner.h"
#include "nonlinear/call.h"
#include "nonlinear/intervals.h"
#include "nonlinear/methods.h"

#include <math.h>

enum { INFLATION_LIMIT = 16 };

static bool is_proved(const egp_nl_run *run)
{
    return eigp_nl_result_claim(run->result) == EIGP_NL_UNIQUE_ZERO;
}

/* The next box about the point is a quarter wider than the last image, and a few last bits. */
static void inflate(egp_nl_run *run, mpfi_srcptr point)
{
    mpfi_ptr radius = run->scratch, extra = run->scratch + 1;
    for (int i = 0; i < run->n; i++) {
        mpfi_sub(radius, run->result->image + i, point + i);
        egp_mpfi_magnitude(radius, radius);
        mpfi_div_2ui(extra, radius, 2);
        mpfi_add(radius, radius, extra);
        egp_mpfi_magnitude(extra, point + i);
        mpfi_div_2ui(extra, extra, (unsigned long)run->options.precision - 1);
        mpfi_add(radius, radius, extra);
        egp_mpfi_symmetric(radius, radius);
        mpfi_add(run->start + i, point + i, radius);
    }
}

/* Whether a trial ended with an image, from which a larger box may still succeed. */
static bool has_image(const egp_nl_run *run, long sweeps_before)
{
    return run->result->counts[EIGP_NL_SWEEPS] > sweeps_before && egp_nl_is_tame(run, run->result->image);
}

/* Tests the first image of ever larger boxes, unobserved. If one passes, it stays in run->start. */
static eigp_status search(egp_nl_run *run, eigp_nl_method method, mpfi_srcptr point)
{
    egp_box_copy(run->n, run->result->image, point);
    for (int trial = 0; trial < INFLATION_LIMIT; trial++) {
        long sweeps = run->result->counts[EIGP_NL_SWEEPS];
        inflate(run, point);
        egp_nl_restart(run);
        EGP_TRY(egp_nl_run_method(run, method));
        run->result->counts[EIGP_NL_STEPS] = 0;
        if (is_proved(run) || !has_image(run, sweeps))
            break;
    }
    return EIGP_OK;
}

static eigp_status attempt(egp_nl_run *run, eigp_nl_method method, mpfi_srcptr point, bool *has_passed)
{
    eigp_nl_options asked = run->options;
    run->options.observer = NULL;
    run->options.step_limit = 1;
    run->options.p = 0;
    eigp_status status = search(run, method, point);
    run->options = asked;
    *has_passed = status >= 0 && is_proved(run);
    if (!*has_passed)
        return status;
    /* On the same box, the method cannot meet a pivot that the trial did not. */
    egp_box_copy(run->n, run->box, run->start);
    run->must_halve = true;
    EGP_TRY(egp_nl_run_method(run, method));
    return method == EIGP_NL_KRAWCZYK ? EIGP_OK : egp_nl_fall_back(run);
}

static bool callback_ended_run(const egp_nl_run *run)
{
    return run->result->status == EIGP_NL_CALLBACK_FAILED || run->result->status == EIGP_NL_NOT_FINITE;
}

static void give_up(egp_nl_run *run, mpfi_srcptr point)
{
    eigp_nl_result *result = run->result;
    egp_box_copy(run->n, result->box, point);
    result->keeps_zeros = false;
    if (!callback_ended_run(run) && result->status != EIGP_NL_ZERO_PIVOT)
        egp_nl_stop(run, EIGP_NL_UNPROVED,
                    "no box about the guess passed the test: no zero is near, or it is singular, or the "
                    "precision is too low");
}

static eigp_status prove_point(egp_nl_run *run, mpfi_srcptr point)
{
    bool has_passed = false;
    if (!callback_ended_run(run))
        EGP_TRY(attempt(run, egp_nl_first_method(run), point, &has_passed));
    if (!has_passed && !callback_ended_run(run) && run->options.method == EIGP_NL_AUTO &&
        egp_nl_can_fall_back(run))
        EGP_TRY(attempt(run, EIGP_NL_KRAWCZYK, point, &has_passed));
    if (!has_passed)
        give_up(run, point);
    return EIGP_OK;
}

static eigp_status prove(egp_nl_run *run, void *guess)
{
    const double *doubles = guess;
    if (run->options.method > EIGP_NL_KRAWCZYK_0)
        return EGP_FAIL(EIGP_ERROR_UNSUPPORTED, "method %s needs a start box",
                        eigp_nl_method_name(run->options.method));
    EGP_TRY(egp_nl_check_method(run->system, run->options.method));
    mpfi_ptr point = egp_pool_intervals(&run->pool, (size_t)run->n);
    if (!point)
        return EGP_NO_MEMORY();
    for (int i = 0; doubles && i < run->n; i++) {
        if (!isfinite(doubles[i]))
            return EGP_FAIL(EIGP_ERROR_ARGUMENT, "component %d of the guess is not finite", i);
        mpfi_set_d(run->start + i, doubles[i]);
    }
    egp_nl_restart(run);
    EGP_TRY(egp_nl_drive(run, egp_nl_approx_newton));
    for (int i = 0; i < run->n; i++)
        egp_mpfi_midpoint(point + i, run->box + i);
    return prove_point(run, point);
}

static eigp_status no_guess(eigp_nl_result **result)
{
    if (result)
        *result = NULL;
    return EGP_FAIL(EIGP_ERROR_ARGUMENT, "the guess is NULL");
}

eigp_status eigp_nl_prove(const eigp_nl_system *system, const double *guess, const eigp_nl_options *options,
                          eigp_nl_result **result)
{
    return guess ? egp_nl_call(system, NULL, options, prove, (void *)guess, result) : no_guess(result);
}

eigp_status eigp_nl_prove_mpfi(const eigp_nl_system *system, mpfi_srcptr guess,
                               const eigp_nl_options *options, eigp_nl_result **result)
{
    return guess ? egp_nl_call(system, guess, options, prove, NULL, result) : no_guess(result);
}
