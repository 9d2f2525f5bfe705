#include "nonlinear/run.h"

#include "nonlinear/intervals.h"

#include <stdarg.h>
#include <stdio.h>

enum {
    /* Without intersections, iterates keep wandering in this many last bits. */
    NOISE_BITS = 3,
    /* Growth by this many binary orders is divergence. Beyond it a callback's sine could run for ever. */
    DIVERGENCE_BITS = 1 << 14
};

bool egp_nl_stop(egp_nl_run *run, eigp_nl_status status, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    // NOLINTNEXTLINE(clang-analyzer-valist.Uninitialized): reported only when several files are analysed
    vsnprintf(run->result->note, sizeof run->result->note, format, arguments);
    va_end(arguments);
    run->result->status = status;
    return false;
}

void egp_nl_restart(egp_nl_run *run)
{
    eigp_nl_result *result = run->result;
    egp_box_copy(run->n, result->box, run->start);
    egp_box_copy(run->n, result->image, run->start);
    result->keeps_zeros = !(run->traits & EGP_NL_POINT);
    result->has_zero = result->has_at_most_one = false;
    result->status = EIGP_NL_RUNNING;
    result->note[0] = '\0';
}

bool egp_nl_refute(egp_nl_run *run, const char *reason)
{
    egp_nl_restart(run);
    return egp_nl_stop(run, EIGP_NL_HYPOTHESIS_FAILED, "%s", reason);
}

static bool is_finite(int n, mpfi_srcptr x)
{
    for (int i = 0; i < n; i++)
        if (!egp_mpfi_is_finite(x + i))
            return false;
    return true;
}

bool egp_nl_is_tame(const egp_nl_run *run, mpfi_srcptr x)
{
    mpfr_exp_t start = egp_box_exponent(run->n, run->start);
    return is_finite(run->n, x) && egp_box_exponent(run->n, x) <= DIVERGENCE_BITS + (start > 0 ? start : 0);
}

static bool intersect(egp_nl_run *run)
{
    for (int i = 0; i < run->n; i++) {
        if (!egp_mpfi_disjoint(run->box + i, run->image + i))
            continue;
        if (run->result->has_zero)
            return egp_nl_refute(run, "the callbacks contradict each other: a proved zero was excluded");
        run->result->counts[EIGP_NL_STEPS]++;
        return egp_nl_stop(run, EIGP_NL_EXCLUDED, "the image misses the box in component %d", i);
    }
    run->sweep_changed_box = !egp_box_contains(run->n, run->image, run->box);
    for (int i = 0; i < run->n; i++)
        egp_mpfi_meet(run->box + i, run->image + i);
    return true;
}

/* Lemma nonlinear-claims */
bool egp_nl_accept(egp_nl_run *run, bool can_prove)
{
    if (!is_finite(run->n, run->image))
        return egp_nl_stop(run, EIGP_NL_NOT_FINITE, "the image overflowed");
    if ((run->traits & EGP_NL_POINT) && !egp_nl_is_tame(run, run->image))
        return egp_nl_stop(run, EIGP_NL_NOT_FINITE, "the iterates diverge");
    run->result->counts[EIGP_NL_SWEEPS]++;
    egp_box_copy(run->n, run->result->image, run->image);
    if (can_prove && egp_box_contains(run->n, run->box, run->image))
        run->result->has_zero = true;
    if (!(run->traits & EGP_NL_UNNESTED))
        return intersect(run);
    run->sweep_changed_box = !egp_box_equal(run->n, run->box, run->image);
    egp_box_copy(run->n, run->box, run->image);
    return true;
}

bool egp_nl_has_tolerance(const egp_nl_run *run)
{
    return run->options.absolute_tolerance > 0 || run->options.relative_tolerance > 0;
}

bool egp_nl_meets_tolerance(egp_nl_run *run)
{
    mpfi_ptr size = run->scratch, allowed = run->scratch + 1;
    if (!egp_nl_has_tolerance(run))
        return false;
    for (int i = 0; i < run->n; i++) {
        mpfi_union(size, run->box + i, (run->traits & EGP_NL_POINT ? run->before : run->box) + i);
        egp_mpfi_width(size, size);
        egp_mpfi_magnitude(allowed, run->box + i);
        mpfr_mul_d(&allowed->left, &allowed->left, run->options.relative_tolerance, MPFR_RNDD);
        mpfr_add_d(&allowed->left, &allowed->left, run->options.absolute_tolerance, MPFR_RNDD);
        if (!mpfr_lessequal_p(&size->right, &allowed->left))
            return false;
    }
    return true;
}

/* Around a zero at 0 no rounding ever ends the shrinking, so twice the precision must. */
static bool has_vanished(const egp_nl_run *run, int i)
{
    mpfr_exp_t floor = egp_box_exponent(1, run->start + i) - 2 * run->options.precision;
    bool is_at_zero = (run->traits & EGP_NL_UNNESTED) || mpfi_has_zero(run->box + i);
    return !egp_nl_has_tolerance(run) && is_at_zero && egp_box_exponent(1, run->box + i) < floor;
}

static bool has_moved(const egp_nl_run *run, int i, mpfr_exp_t noise)
{
    mpfi_ptr first = run->scratch, second = run->scratch + 1;
    mpfi_srcptr now = run->box + i, before = run->before + i;
    if (egp_mpfi_equal(now, before) || has_vanished(run, i))
        return false;
    if (run->traits & EGP_NL_UNNESTED) {
        mpfr_sub(&first->left, &now->left, &before->left, MPFR_RNDN);
        mpfr_sub(&first->right, &now->right, &before->right, MPFR_RNDN);
        return egp_box_exponent(1, first) > noise;
    }
    egp_mpfi_width(first, now);
    egp_mpfi_width(second, before);
    mpfi_mul_2ui(first, first, 1);
    return !run->must_halve || mpfr_less_p(&first->right, &second->right);
}

static bool step_changed_box(const egp_nl_run *run)
{
    mpfr_exp_t noise = egp_box_exponent(run->n, run->box) - run->options.precision + NOISE_BITS;
    for (int i = 0; i < run->n; i++)
        if (has_moved(run, i, noise))
            return true;
    return false;
}

bool egp_nl_begin_step(egp_nl_run *run)
{
    if (run->result->counts[EIGP_NL_STEPS] >= run->options.step_limit)
        return egp_nl_stop(run, EIGP_NL_STEP_LIMIT, "the limit of %d steps is reached",
                           run->options.step_limit);
    egp_box_copy(run->n, run->before, run->box);
    return true;
}

bool egp_nl_end_step(egp_nl_run *run, bool may_stagnate)
{
    const eigp_nl_options *options = &run->options;
    run->result->counts[EIGP_NL_STEPS]++;
    if (options->observer && options->observer(options->observer_context, run->result) != 0)
        return egp_nl_stop(run, EIGP_NL_CANCELLED, "the observer asked to stop");
    if (egp_nl_meets_tolerance(run))
        return egp_nl_stop(run, EIGP_NL_CONVERGED, "the tolerance is met");
    if (!may_stagnate || step_changed_box(run))
        return true;
    if (run->doubt && eigp_nl_result_claim(run->result) != EIGP_NL_UNIQUE_ZERO)
        return egp_nl_stop(run, EIGP_NL_HYPOTHESIS_FAILED, "the box stopped shrinking, and %s", run->doubt);
    return egp_nl_stop(run, EIGP_NL_STAGNATED, "the iterates stopped changing%s",
                       egp_nl_has_tolerance(run) ? " before they met the tolerance" : "");
}

void egp_nl_iterate(egp_nl_run *run, bool (*step)(void *method, bool is_first), void *method)
{
    bool is_first = true;
    while (egp_nl_begin_step(run) && step(method, is_first) && egp_nl_end_step(run, true))
        is_first = false;
}

long egp_nl_sweep_count(egp_nl_run *run)
{
    const eigp_nl_options *options = &run->options;
    long k = run->result->counts[EIGP_NL_STEPS];
    if (!(run->traits & EGP_NL_SCHEDULED))
        return 1;
    if (options->schedule) {
        int count = options->schedule(options->schedule_context, (int)k);
        if (count < 1)
            egp_nl_stop(run, EIGP_NL_CALLBACK_FAILED, "the schedule gave %d sweeps for step %ld", count, k);
        return count < 1 ? 0 : count;
    }
    if (options->first_sweeps > 0)
        return options->first_sweeps + options->sweep_growth * k;
    return run->traits & EGP_NL_POINT ? 1 : k + 1;
}
