/* The operators K and K_0 (Lemma krawczyk). */
#include "nonlinear/evaluate.h"
#include "nonlinear/intervals.h"
#include "nonlinear/inverse.h"
#include "nonlinear/methods.h"

typedef struct {
    egp_nl_run *run;
    egp_band l, c; /* c = I - aL */
    egp_nl_preconditioner a;
    egp_lu certificate;
    mpfi_ptr work;
    bool contracts; /* rho(|c|) < 1 */
} krawczyk;

/* The cheap certificate |c| v < v, for v of all ones, spares most eliminations. */
static bool has_small_rows(krawczyk *method)
{
    egp_nl_run *run = method->run;
    for (int i = 0; i < run->n; i++)
        mpfi_interv_si(method->work + i, -1, 1);
    egp_band_apply(run->image, &method->c, method->work);
    for (int i = 0; i < run->n; i++)
        if (!egp_mpfi_is_finite(run->image + i) || mpfr_cmp_ui(&run->image[i].right, 1) >= 0)
            return false;
    return true;
}

static bool prepare(krawczyk *method)
{
    egp_nl_run *run = method->run;
    if (!egp_nl_jacobian(run, run->box, &method->l))
        return false;
    egp_band_copy(&method->a.model, &method->l);
    if (!egp_nl_approx_invert(run, &method->a))
        return false;
    egp_band_multiply(&method->c, &method->a.matrix, &method->l);
    egp_band_subtract_from_identity(&method->c);
    method->contracts = has_small_rows(method) || egp_lu_proves_contraction(&method->certificate, &method->c);
    if (method->contracts)
        run->result->has_at_most_one = true;
    run->doubt = method->contracts ? NULL : "the spectral radius of |I - aL| is not proved to be below 1";
    return true;
}

static bool step(void *state, bool is_first)
{
    krawczyk *method = state;
    egp_nl_run *run = method->run;
    if (((is_first || !(run->traits & EGP_NL_FROZEN)) && !prepare(method)) || !egp_nl_recentre(run))
        return false;
    egp_box_subtract(run->n, method->work, run->centre, run->box);
    egp_band_apply(run->image, &method->c, method->work);
    egp_band_apply(method->work, &method->a.matrix, run->value);
    for (int i = 0; i < run->n; i++)
        mpfi_add(method->work + i, method->work + i, run->image + i);
    egp_box_subtract(run->n, run->image, run->centre, method->work);
    return egp_nl_accept(run, method->contracts);
}

void egp_nl_drive_krawczyk(egp_nl_run *run, egp_pool *pool)
{
    krawczyk method = {.run = run, .l = egp_nl_new_jacobian(run, pool)};
    method.a = egp_nl_approx_preconditioner_new(run, pool, &method.l);
    method.c = egp_nl_new_product(pool, &method.a, &method.l);
    method.certificate = egp_lu_new(pool, &method.c);
    method.work = egp_pool_intervals(pool, (size_t)run->n);
    if (!pool->has_failed)
        egp_nl_iterate(run, step, &method);
}
