#include "nonlinear/inverse.h"

#include "nonlinear/intervals.h"

static bool eliminates(const egp_nl_inverse *inverse)
{
    return inverse->kind == EIGP_NL_INVERSE_G || inverse->kind == EIGP_NL_INVERSE_P;
}

egp_band egp_nl_new_product(egp_pool *pool, const egp_nl_preconditioner *a, const egp_band *shape)
{
    return egp_band_new(pool, shape->n, (long)a->matrix.lower + shape->lower,
                        (long)a->matrix.upper + shape->upper);
}

egp_nl_inverse egp_nl_inverse_new(const egp_nl_run *run, egp_pool *pool, const egp_band *shape)
{
    egp_nl_inverse inverse = {.kind = run->options.inverse};
    if (inverse.kind != EIGP_NL_INVERSE_G) {
        inverse.a = egp_nl_approx_preconditioner_new(run, pool, shape);
        inverse.product = egp_nl_new_product(pool, &inverse.a, shape);
    }
    if (!eliminates(&inverse))
        inverse.spread = egp_band_new(pool, run->n, run->n, run->n);
    inverse.lu = egp_lu_new(pool, inverse.kind == EIGP_NL_INVERSE_G ? shape : &inverse.product);
    inverse.work = egp_pool_intervals(pool, (size_t)run->n);
    return inverse;
}

static bool factor(egp_nl_run *run, egp_lu *lu, const egp_band *l, bool is_inside)
{
    if (is_inside ? egp_lu_factor(lu, l, EGP_PIVOT_AS_BEFORE) : egp_lu_factor_best(lu, l))
        return true;
    return egp_nl_stop(run, EIGP_NL_ZERO_PIVOT, "a pivot of the interval elimination holds zero");
}

/* Column j of q solves (I - r) q_j = r_j. */
static void bound_spread(egp_nl_inverse *inverse)
{
    const egp_band *c = &inverse->product;
    for (int j = 0; j < c->n; j++) {
        for (int i = 0; i < c->n; i++)
            if (egp_band_holds(c, i, j))
                egp_mpfi_magnitude(inverse->work + i, egp_band_at(c, i, j));
            else
                mpfi_set_ui(inverse->work + i, 0);
        egp_lu_solve(&inverse->lu, inverse->work);
        for (int i = 0; i < c->n; i++)
            egp_mpfi_symmetric(egp_band_at(&inverse->spread, i, j), inverse->work + i);
    }
    if (inverse->kind == EIGP_NL_INVERSE_V)
        egp_band_subtract_from_identity(&inverse->spread);
}

bool egp_nl_inverse_prepare(egp_nl_run *run, egp_nl_inverse *inverse, const egp_band *l, bool is_inside)
{
    if (inverse->kind == EIGP_NL_INVERSE_G)
        return factor(run, &inverse->lu, l, is_inside);
    if (!is_inside) {
        egp_band_copy(&inverse->a.model, l);
        if (!egp_nl_approx_invert(run, &inverse->a))
            return false;
    }
    egp_band_multiply(&inverse->product, &inverse->a.matrix, l);
    if (inverse->kind == EIGP_NL_INVERSE_P)
        return factor(run, &inverse->lu, &inverse->product, is_inside);
    egp_band_subtract_from_identity(&inverse->product);
    if (!egp_lu_proves_contraction(&inverse->lu, &inverse->product))
        return egp_nl_stop(run, EIGP_NL_HYPOTHESIS_FAILED,
                           "the spectral radius of |I - aL| is not proved to be below 1");
    bound_spread(inverse);
    return true;
}

bool egp_nl_inverse_step(egp_nl_run *run, egp_nl_inverse *inverse, mpfi_srcptr z)
{
    mpfi_ptr solution = inverse->work;
    if (inverse->kind == EIGP_NL_INVERSE_G)
        egp_box_copy(run->n, solution, z);
    else
        egp_band_apply(solution, &inverse->a.matrix, z);
    if (eliminates(inverse)) {
        egp_lu_solve(&inverse->lu, solution);
        run->result->counts[EIGP_NL_ELIMINATIONS]++;
    } else {
        egp_band_apply(run->image, &inverse->spread, solution);
        for (int i = 0; i < run->n && inverse->kind == EIGP_NL_INVERSE_K; i++)
            mpfi_add(run->image + i, run->image + i, solution + i);
        solution = run->image;
    }
    egp_box_subtract(run->n, run->image, run->centre, solution);
    return egp_nl_accept(run, true);
}
