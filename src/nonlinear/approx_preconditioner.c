#include "nonlinear/approx_preconditioner.h"

#include "nonlinear/evaluate.h"
#include "nonlinear/intervals.h"

enum { NEWTON_STEP_LIMIT = 100 };

/* These take and give points. */
static void subtract_product(mpfi_ptr sum, mpfi_srcptr x, mpfi_srcptr y, mpfi_ptr scratch)
{
    mpfr_mul(&scratch->left, &x->left, &y->left, MPFR_RNDN);
    mpfr_sub(&sum->left, &sum->left, &scratch->left, MPFR_RNDN);
    mpfr_set(&sum->right, &sum->left, MPFR_RNDN);
}

static void divide(mpfi_ptr x, mpfi_srcptr divisor)
{
    mpfr_div(&x->left, &x->left, &divisor->left, MPFR_RNDN);
    mpfr_set(&x->right, &x->left, MPFR_RNDN);
}

static egp_lu new_point_lu(egp_pool *pool, const egp_band *shape)
{
    static const egp_lu_arithmetic nearest = {subtract_product, divide};
    egp_lu lu = egp_lu_new(pool, shape);
    lu.arithmetic = &nearest;
    return lu;
}

/* Returns whether all are finite. */
static bool take_midpoints(egp_band *a)
{
    bool is_finite = true;
    for (int i = 0; i < a->n; i++)
        for (int j = egp_band_first(a, i); j < egp_band_end(a, i); j++) {
            egp_mpfi_midpoint(egp_band_at(a, i, j), egp_band_at(a, i, j));
            is_finite = is_finite && egp_mpfi_is_finite(egp_band_at(a, i, j));
        }
    return is_finite;
}

egp_nl_preconditioner egp_nl_approx_preconditioner_new(const egp_nl_run *run, egp_pool *pool,
                                                       const egp_band *shape)
{
    int reach = run->options.preconditioner == EIGP_NL_PRECONDITION_DIAGONAL ? 0 : run->n;
    egp_nl_preconditioner made = {.matrix = egp_band_new(pool, run->n, reach, reach)};
    made.model = egp_band_new(pool, run->n, shape->lower, shape->upper);
    made.lu = new_point_lu(pool, shape);
    made.column = egp_pool_intervals(pool, (size_t)run->n);
    return made;
}

static void invert_diagonal(egp_nl_preconditioner *preconditioner)
{
    for (int i = 0; i < preconditioner->matrix.n; i++) {
        mpfi_set_ui(egp_band_at(&preconditioner->matrix, i, i), 1);
        divide(egp_band_at(&preconditioner->matrix, i, i), egp_band_at(&preconditioner->model, i, i));
    }
}

static bool invert_whole(egp_nl_preconditioner *preconditioner)
{
    int n = preconditioner->matrix.n;
    if (!egp_lu_factor(&preconditioner->lu, &preconditioner->model, EGP_PIVOT_FARTHEST))
        return false;
    for (int j = 0; j < n; j++) {
        for (int i = 0; i < n; i++)
            mpfi_set_ui(preconditioner->column + i, i == j);
        egp_lu_solve(&preconditioner->lu, preconditioner->column);
        for (int i = 0; i < n; i++)
            mpfi_set(egp_band_at(&preconditioner->matrix, i, j), preconditioner->column + i);
    }
    return true;
}

bool egp_nl_approx_invert(egp_nl_run *run, egp_nl_preconditioner *preconditioner)
{
    const eigp_nl_options *options = &run->options;
    bool is_regular = true;
    take_midpoints(&preconditioner->model);
    if (options->preconditioner_entry) {
        if (!egp_nl_constant_matrix(run, "preconditioner", options->preconditioner_entry,
                                    options->preconditioner_context, &preconditioner->matrix))
            return false;
    } else if (options->preconditioner == EIGP_NL_PRECONDITION_DIAGONAL) {
        invert_diagonal(preconditioner);
    } else {
        is_regular = invert_whole(preconditioner);
    }
    if (is_regular && take_midpoints(&preconditioner->matrix))
        return true;
    return egp_nl_stop(run, EIGP_NL_ZERO_PIVOT, "the real matrix to be inverted has a zero pivot");
}

/* Moves the box by a Newton step, which it leaves in run->value. Returns whether there was one. */
static bool take_newton_step(egp_nl_run *run, egp_band *jacobian, egp_lu *lu)
{
    if (!egp_nl_recentre(run) || !egp_nl_jacobian(run, run->centre, jacobian))
        return false;
    take_midpoints(jacobian);
    if (!egp_lu_factor(lu, jacobian, EGP_PIVOT_FARTHEST))
        return false;
    for (int i = 0; i < run->n; i++)
        egp_mpfi_midpoint(run->value + i, run->value + i);
    egp_lu_solve(lu, run->value);
    egp_box_subtract(run->n, run->image, run->centre, run->value);
    if (!egp_nl_is_tame(run, run->image))
        return false;
    for (int i = 0; i < run->n; i++)
        egp_mpfi_midpoint(run->box + i, run->image + i);
    return true;
}

void egp_nl_approx_newton(egp_nl_run *run, egp_pool *pool)
{
    egp_band jacobian = egp_nl_new_jacobian(run, pool);
    egp_lu lu = new_point_lu(pool, &jacobian);
    if (pool->has_failed)
        return;
    mpfr_prec_t precision = run->options.precision;
    mpfr_exp_t vanished = egp_box_exponent(run->n, run->box) - 2 * precision, previous = mpfr_get_emax_max();
    for (int k = 0; k < NEWTON_STEP_LIMIT && take_newton_step(run, &jacobian, &lu); k++) {
        mpfr_exp_t step = egp_box_exponent(run->n, run->value), size = egp_box_exponent(run->n, run->box);
        bool is_noise = step >= previous && step < size - precision / 2;
        if (is_noise || step <= size - precision || step <= vanished)
            return;
        previous = step;
    }
}

void egp_nl_approx_secant(mpfi_ptr next, mpfi_srcptr t, mpfi_srcptr residual, mpfi_srcptr old_t,
                          mpfi_srcptr old_residual)
{
    mpfr_ptr step = &next->left, rise = &next->right;
    mpfr_sub(step, &t->left, &old_t->left, MPFR_RNDN);
    mpfr_sub(rise, &residual->left, &old_residual->left, MPFR_RNDN);
    mpfr_div(step, step, rise, MPFR_RNDN);
    mpfr_mul(step, step, &residual->left, MPFR_RNDN);
    mpfr_sub(&next->left, &t->left, step, MPFR_RNDN);
    mpfr_set(&next->right, &next->left, MPFR_RNDN);
}
