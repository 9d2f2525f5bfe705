/* Alefeld's relaxation for Ax + b(x), RG to REIDK, and the a-priori box (Lemma almost-linear). */
#include "nonlinear/approx_preconditioner.h"
#include "nonlinear/evaluate.h"
#include "nonlinear/intervals.h"
#include "nonlinear/methods.h"
#include "nonlinear/sweep.h"

#include <float.h>

typedef struct {
    egp_nl_run *run;
    egp_band a;
    egp_lu comparison; /* the factors of D - |B| */
    mpfi_ptr axis;     /* zeros; r_i(t) is f_i at t e_i */
    mpfi_ptr offsets;
    mpfi_ptr t, residual, old_t, old_residual, next, bracket, old_width, target;
} relaxation;

static const char not_monotone[] = "some b_i in f(x) = Ax + b(x) decreases";

static bool evaluate_on_axis(relaxation *method, int i, mpfi_srcptr t, mpfi_ptr out)
{
    mpfi_set(method->axis + i, t);
    bool has_value = egp_nl_component(method->run, i, method->axis, out);
    mpfi_set_ui(method->axis + i, 0);
    return has_value;
}

/* The solution of r_i = target lies between t and t - (r_i(t) - target) / a_ii. */
static bool narrow_bracket(relaxation *method, int i)
{
    if (!evaluate_on_axis(method, i, method->t, method->residual))
        return false;
    mpfi_sub(method->residual, method->residual, method->target);
    mpfi_div(method->next, method->residual, egp_band_at(&method->a, i, i));
    mpfi_sub(method->next, method->t, method->next);
    mpfi_put(method->next, method->t);
    return egp_mpfi_meet(method->bracket, method->next) || egp_nl_refute(method->run, not_monotone);
}

static bool is_interior(mpfi_srcptr point, mpfi_srcptr x)
{
    return mpfr_less_p(&x->left, &point->left) && mpfr_less_p(&point->right, &x->right);
}

/* A secant step, or a bisection where that leaves the bracket or has not halved it. Returns whether the
 * bracket still has a point inside. */
static bool choose_next_point(relaxation *method, long round)
{
    mpfi_ptr width = method->run->scratch;
    egp_mpfi_width(width, method->bracket);
    bool is_slow = round == 0 || !mpfr_lessequal_p(&width->right, &method->old_width->right);
    mpfi_div_2ui(method->old_width, width, 1);
    egp_nl_approx_secant(method->next, method->t, method->residual, method->old_t, method->old_residual);
    mpfi_set(method->old_t, method->t);
    mpfi_set(method->old_residual, method->residual);
    if (is_slow || !is_interior(method->next, method->bracket))
        egp_mpfi_midpoint(method->next, method->bracket);
    mpfi_set(method->t, method->next);
    return is_interior(method->t, method->bracket);
}

/* Brackets r_i^-1(target) from the point t. The bracket is true after any number of rounds. */
static bool invert(relaxation *method, int i)
{
    long round_limit = 4 * (method->run->options.precision + DBL_MAX_EXP);
    mpfr_set_inf(&method->bracket->left, -1);
    mpfr_set_inf(&method->bracket->right, 1);
    for (long round = 0; round < round_limit; round++) {
        if (!narrow_bracket(method, i))
            return false;
        if (round == 0 && !egp_mpfi_is_zero(method->t)) {
            /* A steep b_i makes that bracket astronomical; the one from 0 grows only with the target. */
            mpfi_set(method->old_t, method->t);
            mpfi_set(method->old_residual, method->residual);
            mpfi_set_ui(method->t, 0);
            if (!narrow_bracket(method, i))
                return false;
            mpfi_set(method->t, method->old_t);
            mpfi_set(method->residual, method->old_residual);
        }
        if (mpfi_has_zero(method->residual) || !choose_next_point(method, round))
            break;
    }
    return true;
}

/* r_i increases, so the upper end of the sum gives the lower end of the solution. */
static bool solve_row(void *context, int i, mpfi_ptr sum)
{
    relaxation *method = context;
    mpfi_srcptr x = method->run->box + i;
    mpfi_neg(sum, sum);
    if (!egp_mpfi_is_finite(sum))
        return egp_nl_stop(method->run, EIGP_NL_NOT_FINITE, "row %d overflowed", i);
    for (int is_upper = 0; is_upper <= 1; is_upper++) {
        mpfr_ptr end = is_upper ? &sum->right : &sum->left;
        if (!is_upper || !(method->run->traits & EGP_NL_POINT)) {
            mpfi_set_fr(method->target, end);
            mpfi_set_fr(method->t, is_upper ? &x->right : &x->left);
            if (!invert(method, i))
                return false;
        }
        mpfr_set(end, is_upper ? &method->bracket->right : &method->bracket->left, MPFR_RNDN);
    }
    return true;
}

/* The form of f is the caller's promise. Its values at the ends and the middle of X_i may refute it. */
static bool examine_row(relaxation *method, int i)
{
    egp_nl_run *run = method->run;
    mpfi_ptr growth = method->next, value = method->residual, scratch = method->a.scratch;
    for (int place = 0; place < 3; place++) {
        mpfi_set_fr(method->t, place == 0 ? &run->box[i].left : &run->box[i].right);
        if (place == 1)
            egp_mpfi_midpoint(method->t, run->box + i);
        if (!evaluate_on_axis(method, i, method->t, value))
            return false;
        mpfi_sub(method->old_t, method->old_t, method->t);
        mpfi_sub(growth, value, method->old_residual);
        egp_mpfi_add_product(growth, egp_band_at(&method->a, i, i), method->old_t, scratch);
        if (place > 0 && mpfr_sgn(&growth->right) < 0)
            return egp_nl_refute(run, not_monotone);
        mpfi_set(method->old_t, method->t);
        mpfi_set(method->old_residual, value);
    }
    for (int j = egp_band_first(&method->a, i); j < egp_band_end(&method->a, i); j++)
        if (j != i)
            egp_mpfi_add_product(value, egp_band_at(&method->a, i, j), run->image + j, scratch);
    if (!egp_nl_component(run, i, run->image, growth))
        return false;
    return !egp_mpfi_disjoint(value, growth) ||
           egp_nl_refute(run, "f is not of the form Ax + b(x) for this A");
}

static bool examine_form(relaxation *method)
{
    egp_nl_run *run = method->run;
    for (int i = 0; i < run->n; i++)
        mpfi_set_fr(run->image + i, &run->box[i].right);
    for (int i = 0; i < run->n; i++)
        if (!examine_row(method, i))
            return false;
    return true;
}

/* Sets run->image to c +- (D - |B|)^-1 |f(c)|, which holds the zero. */
static bool bound_zero(relaxation *method, mpfi_srcptr c)
{
    egp_nl_run *run = method->run;
    if (!egp_nl_values(run, c, run->image))
        return false;
    for (int i = 0; i < run->n; i++)
        egp_mpfi_symmetric(run->image + i, run->image + i);
    egp_lu_solve(&method->comparison, run->image);
    egp_box_subtract(run->n, run->image, c, run->image);
    return true;
}

static bool set_up(relaxation *method, egp_pool *pool)
{
    egp_nl_run *run = method->run;
    mpfi_ptr *scalars[] = {&method->t,    &method->residual, &method->old_t,     &method->old_residual,
                           &method->next, &method->bracket,  &method->old_width, &method->target};
    for (size_t k = 0; k < sizeof scalars / sizeof scalars[0]; k++)
        *scalars[k] = egp_pool_intervals(pool, 1);
    method->a = egp_nl_new_jacobian(run, pool);
    method->comparison = egp_lu_new(pool, &method->a);
    method->axis = egp_pool_intervals(pool, (size_t)run->n);
    method->offsets = egp_pool_intervals(pool, (size_t)run->n);
    if (pool->has_failed || !egp_nl_constant_matrix(run, "linear part", run->system->linear_part,
                                                    run->system->context, &method->a))
        return false;
    for (int i = 0; i < run->n; i++)
        if (!egp_mpfi_is_positive(egp_band_at(&method->a, i, i)))
            return egp_nl_stop(run, EIGP_NL_HYPOTHESIS_FAILED, "diagonal entry %d of A is not positive", i);
    if (!egp_lu_proves_dominance(&method->comparison, &method->a, 1))
        return egp_nl_stop(run, EIGP_NL_HYPOTHESIS_FAILED,
                           "the spectral radius of J = |D^-1 B| is not proved to be below 1");
    return true;
}

void egp_nl_drive_apriori(egp_nl_run *run, egp_pool *pool)
{
    relaxation method = {.run = run};
    if (!set_up(&method, pool) || !bound_zero(&method, method.axis) || !egp_nl_accept(run, false))
        return;
    run->result->counts[EIGP_NL_SWEEPS] = 0;
    if (!examine_form(&method)) {
        egp_box_copy(run->n, run->box, run->start);
        return;
    }
    egp_box_copy(run->n, run->start, run->box);
    run->result->has_zero = run->result->has_at_most_one = true;
}

static bool step(void *sweep, bool is_first)
{
    (void)is_first;
    return egp_nl_sweep_once(sweep);
}

/* The zero exists on R^n. If it is shown to lie in the start box, then every iterate holds it. */
static bool locate_zero(relaxation *method, mpfi_srcptr c)
{
    egp_nl_run *run = method->run;
    if (eigp_nl_result_claim(run->result) != EIGP_NL_KEEPS_ZEROS)
        return true;
    if (!bound_zero(method, c))
        return false;
    run->result->has_zero = egp_box_contains(run->n, run->start, run->image);
    return true;
}

void egp_nl_drive_relaxation(egp_nl_run *run, egp_pool *pool)
{
    relaxation method = {.run = run};
    if (!set_up(&method, pool) || !examine_form(&method) || !locate_zero(&method, method.axis))
        return;
    run->result->has_at_most_one = true;
    egp_lu certificate = egp_lu_new(pool, &method.a);
    if (pool->has_failed || !egp_nl_check_omega(run, &certificate, &method.a))
        return;
    egp_box_copy(run->n, run->centre, method.axis);
    egp_nl_sweep sweep = {run, &method.a, run->options.omega, method.offsets, NULL, solve_row, &method};
    egp_nl_iterate(run, step, &sweep);
    eigp_nl_status status = run->result->status;
    if (status == EIGP_NL_CONVERGED || status == EIGP_NL_STAGNATED || status == EIGP_NL_STEP_LIMIT) {
        for (int i = 0; i < run->n; i++)
            egp_mpfi_midpoint(run->centre + i, run->box + i);
        locate_zero(&method, run->centre);
    }
}
