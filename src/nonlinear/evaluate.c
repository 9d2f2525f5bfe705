#include "nonlinear/evaluate.h"

#include "nonlinear/intervals.h"

egp_band egp_nl_new_jacobian(const egp_nl_run *run, egp_pool *pool)
{
    return egp_band_new(pool, run->n, run->system->lower, run->system->upper);
}

/* NaN, so that a callback that writes nothing is caught. */
static mpfi_ptr blank(egp_nl_run *run)
{
    mpfi_set_prec(run->returned, run->options.precision);
    return run->returned;
}

static bool receive(egp_nl_run *run, int code, const char *name, int row, bool is_one_sided, mpfi_ptr out)
{
    if (code != 0)
        return egp_nl_stop(run, EIGP_NL_CALLBACK_FAILED, "the %s callback returned %d in row %d", name, code,
                           row);
    bool is_ordered = mpfr_lessequal_p(&run->returned->left, &run->returned->right);
    mpfi_set(out, run->returned);
    if (is_ordered && mpfr_number_p(&out->right) && (is_one_sided || mpfr_number_p(&out->left)))
        return true;
    const char *fault = is_ordered ? "an unbounded interval" : "an empty interval";
    return egp_nl_stop(run, EIGP_NL_NOT_FINITE, "the %s callback gave %s in row %d", name,
                       mpfi_nan_p(run->returned) ? "NaN" : fault, row);
}

bool egp_nl_component(egp_nl_run *run, int i, mpfi_srcptr x, mpfi_ptr out)
{
    run->result->counts[EIGP_NL_COMPONENT_VALUES]++;
    return receive(run, run->system->value(run->system->context, i, x, blank(run)), "value", i, false, out);
}

bool egp_nl_values(egp_nl_run *run, mpfi_srcptr x, mpfi_ptr out)
{
    run->result->counts[EIGP_NL_VALUES]++;
    for (int i = 0; i < run->n; i++)
        if (!egp_nl_component(run, i, x, out + i))
            return false;
    return true;
}

bool egp_nl_recentre(egp_nl_run *run)
{
    for (int i = 0; i < run->n; i++)
        egp_mpfi_midpoint(run->centre + i, run->box + i);
    return egp_nl_values(run, run->centre, run->value);
}

bool egp_nl_partial(egp_nl_run *run, int i, int j, mpfi_srcptr x, mpfi_ptr out)
{
    int code = run->system->derivative(run->system->context, i, j, x, blank(run));
    return receive(run, code, "derivative", i, run->traits & EGP_NL_ONE_SIDED, out);
}

bool egp_nl_jacobian(egp_nl_run *run, mpfi_srcptr x, egp_band *out)
{
    run->result->counts[EIGP_NL_DERIVATIVES]++;
    for (int i = 0; i < run->n; i++)
        for (int j = egp_band_first(out, i); j < egp_band_end(out, i); j++)
            if (!egp_nl_partial(run, i, j, x, egp_band_at(out, i, j)))
                return false;
    return true;
}

bool egp_nl_second(egp_nl_run *run, egp_nl_term term, mpfi_srcptr x, mpfi_ptr out)
{
    int code = run->system->second(run->system->context, term.i, term.j, term.k, x, blank(run));
    return receive(run, code, "second derivative", term.i, false, out);
}

bool egp_nl_given_slope(egp_nl_run *run, int i, int j, mpfi_srcptr x, mpfi_srcptr y, mpfi_ptr out)
{
    int code = run->system->slope(run->system->context, i, j, x, y, blank(run));
    return receive(run, code, "slope", i, false, out);
}

bool egp_nl_constant_matrix(egp_nl_run *run, const char *name, eigp_nl_entry entry, void *context,
                            egp_band *out)
{
    for (int i = 0; i < run->n; i++)
        for (int j = egp_band_first(out, i); j < egp_band_end(out, i); j++)
            if (!receive(run, entry(context, i, j, blank(run)), name, i, false, egp_band_at(out, i, j)))
                return false;
    return true;
}
