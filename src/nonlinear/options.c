#include "nonlinear/options.h"

#include "base/error.h"
#include "base/memory.h"

#include <limits.h>
#include <math.h>

enum { PRECISION_WITHOUT_INPUT = 128 };

static const eigp_nl_options defaults = {
    .step_limit = 10000, .p = 1, .s = 3, .omega = 1, .splitting = EIGP_NL_SPLIT_GAUSS_SEIDEL};

eigp_nl_options egp_nl_resolve_options(const eigp_nl_options *options, int n, mpfi_srcptr input)
{
    eigp_nl_options resolved = options ? *options : defaults;
    if (resolved.precision == 0) {
        resolved.precision = input ? EIGP_NL_MIN_PRECISION : PRECISION_WITHOUT_INPUT;
        for (int i = 0; input && i < n; i++)
            if (mpfi_get_prec(input + i) > resolved.precision)
                resolved.precision = mpfi_get_prec(input + i);
    }
    return resolved;
}

eigp_status eigp_nl_options_new(eigp_nl_options **options)
{
    if (!options)
        return EGP_FAIL(EIGP_ERROR_ARGUMENT, "the place for the options is NULL");
    *options = egp_allocate(1, sizeof **options);
    if (!*options)
        return EGP_NO_MEMORY();
    **options = defaults;
    return EIGP_OK;
}

void eigp_nl_options_free(eigp_nl_options *options)
{
    egp_free(options);
}

static eigp_status check(const eigp_nl_options *options, bool is_valid, const char *complaint)
{
    if (!options)
        return EGP_FAIL(EIGP_ERROR_ARGUMENT, "the options are NULL");
    return is_valid ? EIGP_OK : EGP_FAIL(EIGP_ERROR_ARGUMENT, "%s", complaint);
}

static eigp_status check_range(const eigp_nl_options *options, const char *name, long value, long low,
                               long high)
{
    if (value < low || value > high)
        return EGP_FAIL(EIGP_ERROR_ARGUMENT, "%s must be from %ld to %ld, not %ld", name, low, high, value);
    return check(options, true, "");
}

eigp_status eigp_nl_options_set_method(eigp_nl_options *options, eigp_nl_method method)
{
    EGP_TRY(check(options, *eigp_nl_method_name(method) != '\0', "there is no such method"));
    options->method = method;
    return EIGP_OK;
}

eigp_status eigp_nl_options_set_precision(eigp_nl_options *options, long bits)
{
    EGP_TRY(check_range(options, "the precision", bits == 0 ? EIGP_NL_MIN_PRECISION : bits,
                        EIGP_NL_MIN_PRECISION, EIGP_NL_MAX_PRECISION));
    options->precision = bits;
    return EIGP_OK;
}

eigp_status eigp_nl_options_set_tolerance(eigp_nl_options *options, double absolute, double relative)
{
    EGP_TRY(check(options, isfinite(absolute) && isfinite(relative) && absolute >= 0 && relative >= 0,
                  "a tolerance must be finite and not negative"));
    options->absolute_tolerance = absolute;
    options->relative_tolerance = relative;
    return EIGP_OK;
}

eigp_status eigp_nl_options_set_step_limit(eigp_nl_options *options, int steps)
{
    EGP_TRY(check_range(options, "the step limit", steps, 0, INT_MAX));
    options->step_limit = steps;
    return EIGP_OK;
}

eigp_status eigp_nl_options_set_observer(eigp_nl_options *options, eigp_nl_observer observer, void *context)
{
    EGP_TRY(check(options, true, ""));
    options->observer = observer;
    options->observer_context = context;
    return EIGP_OK;
}

eigp_status eigp_nl_options_set_sp(eigp_nl_options *options, int p, int s)
{
    EGP_TRY(check_range(options, "p", p, 0, EIGP_NL_MAX_P));
    EGP_TRY(check_range(options, "s", s, 1, 3));
    options->p = p;
    options->s = s;
    return EIGP_OK;
}

eigp_status eigp_nl_options_set_inverse(eigp_nl_options *options, eigp_nl_inverse inverse)
{
    EGP_TRY(check_range(options, "the inverse", inverse, EIGP_NL_INVERSE_G, EIGP_NL_INVERSE_P));
    options->inverse = inverse;
    return EIGP_OK;
}

eigp_status eigp_nl_options_set_omega(eigp_nl_options *options, double omega)
{
    EGP_TRY(check(options, isfinite(omega) && omega > 0, "omega must be finite and positive"));
    options->omega = omega;
    return EIGP_OK;
}

eigp_status eigp_nl_options_set_preconditioner(eigp_nl_options *options,
                                               eigp_nl_preconditioner preconditioner)
{
    EGP_TRY(check_range(options, "the preconditioner", preconditioner, EIGP_NL_PRECONDITION_INVERSE,
                        EIGP_NL_PRECONDITION_DIAGONAL));
    options->preconditioner = preconditioner;
    options->preconditioner_entry = NULL;
    return EIGP_OK;
}

eigp_status eigp_nl_options_set_preconditioner_matrix(eigp_nl_options *options, eigp_nl_entry entry,
                                                      void *context)
{
    EGP_TRY(check(options, entry != NULL, "the preconditioner's callback is NULL"));
    options->preconditioner = EIGP_NL_PRECONDITION_INVERSE; /* as dense as that */
    options->preconditioner_entry = entry;
    options->preconditioner_context = context;
    return EIGP_OK;
}

eigp_status eigp_nl_options_set_splitting(eigp_nl_options *options, eigp_nl_splitting splitting)
{
    EGP_TRY(check_range(options, "the splitting", splitting, EIGP_NL_SPLIT_FULL, EIGP_NL_SPLIT_JACOBI));
    options->splitting = splitting;
    options->pattern = NULL;
    return EIGP_OK;
}

eigp_status eigp_nl_options_set_splitting_pattern(eigp_nl_options *options, eigp_nl_pattern keeps,
                                                  void *context)
{
    EGP_TRY(check(options, keeps != NULL, "the splitting's callback is NULL"));
    options->splitting = EIGP_NL_SPLIT_FULL; /* the pattern selects from that */
    options->pattern = keeps;
    options->pattern_context = context;
    return EIGP_OK;
}

eigp_status eigp_nl_options_set_sweeps(eigp_nl_options *options, int first, int growth)
{
    EGP_TRY(check_range(options, "the first number of sweeps", first, 1, INT_MAX));
    EGP_TRY(check_range(options, "the growth of the sweeps", growth, 0, INT_MAX));
    options->first_sweeps = first;
    options->sweep_growth = growth;
    options->schedule = NULL;
    return EIGP_OK;
}

eigp_status eigp_nl_options_set_schedule(eigp_nl_options *options, eigp_nl_schedule schedule, void *context)
{
    EGP_TRY(check(options, schedule != NULL, "the schedule's callback is NULL"));
    options->schedule = schedule;
    options->schedule_context = context;
    return EIGP_OK;
}

eigp_status eigp_nl_options_set_immediate_intersection(eigp_nl_options *options, int wanted)
{
    EGP_TRY(check(options, true, ""));
    options->intersects_immediately = wanted != 0;
    return EIGP_OK;
}
