/* Krawczyk's optimal operators and Li's order intervals: x - b f(x) preserves order, so its values at two
 * corners bound its range (Lemma order-step). */
#include "nonlinear/evaluate.h"
#include "nonlinear/intervals.h"
#include "nonlinear/inverse.h"
#include "nonlinear/methods.h"

typedef struct {
    egp_nl_run *run;
    egp_pool *pool;
    egp_band l, edge; /* `edge` is the real matrix, at an end of L, that b inverts */
    egp_lu certificate;
    mpfi_ptr work, slack;

    /* Where `edge` is an M-matrix, b is its exact inverse, applied by an elimination within the band. */
    bool is_implicit;
    egp_lu factors;

    egp_nl_preconditioner b;
    egp_band c; /* I - bL, and then its negative part */
    egp_lu dense_certificate;
} order;

static bool is_li(const order *method)
{
    return method->run->traits & EGP_NL_ONE_SIDED;
}

/* The upper ends of L. For O, a row that decreases takes its lower ends. Returns whether none did. */
static bool take_edge(order *method)
{
    const egp_band *l = &method->l;
    bool is_upper = true;
    for (int i = 0; i < l->n; i++) {
        bool decreases = !is_li(method) && mpfr_sgn(&egp_band_at(l, i, i)->right) < 0;
        is_upper = is_upper && !decreases;
        for (int j = egp_band_first(l, i); j < egp_band_end(l, i); j++) {
            mpfi_srcptr entry = egp_band_at(l, i, j);
            mpfi_set_fr(egp_band_at(&method->edge, i, j), decreases ? &entry->left : &entry->right);
        }
    }
    return is_upper;
}

/* Li's P may have no negative entry. In a computed inverse, such entries are rounding errors or will show in
 * I - PA. */
static bool make_nonnegative(order *method)
{
    egp_band *p = &method->b.matrix;
    for (size_t e = 0; e < (size_t)p->n * p->row_length; e++) {
        if (mpfr_sgn(&p->entries[e].left) >= 0)
            continue;
        if (method->run->options.preconditioner_entry)
            return egp_nl_stop(method->run, EIGP_NL_HYPOTHESIS_FAILED, "P has a negative entry");
        mpfi_set_ui(p->entries + e, 0);
    }
    return true;
}

/* Replaces c by [-E, E]. The bound holds for any E; one beyond rounding errors means a wrong hypothesis. */
static bool keep_negative_part(order *method)
{
    egp_band *c = &method->c;
    for (size_t e = 0; e < (size_t)c->n * c->row_length; e++) {
        mpfi_ptr entry = c->entries + e;
        if (mpfr_number_p(&entry->left) && mpfr_sgn(&entry->left) >= 0)
            mpfi_set_ui(entry, 0);
        mpfr_neg(&entry->right, &entry->left, MPFR_RNDU);
        if (!egp_mpfi_is_finite(entry) || egp_box_exponent(1, entry) > -method->run->options.precision / 3)
            return egp_nl_stop(method->run, EIGP_NL_HYPOTHESIS_FAILED, "%s",
                               is_li(method) ? "no P >= 0 with PA <= I was found; A is not an M-matrix"
                                             : "I - bL has a negative entry");
    }
    return true;
}

static bool contracts(order *method, const egp_band *l)
{
    egp_band_multiply(&method->c, &method->b.matrix, l);
    egp_band_subtract_from_identity(&method->c);
    return egp_lu_proves_contraction(&method->dense_certificate, &method->c);
}

static bool prepare_explicit(order *method)
{
    egp_nl_run *run = method->run;
    egp_band_copy(&method->b.model, &method->edge);
    if (!egp_nl_approx_invert(run, &method->b) || (is_li(method) && !make_nonnegative(method)))
        return false;
    if (!contracts(method, &method->edge) &&
        !egp_lu_factor_best(&method->dense_certificate, &method->b.matrix))
        return egp_nl_stop(run, EIGP_NL_HYPOTHESIS_FAILED, "%s",
                           is_li(method) ? "no regular P >= 0 was found; A is not an M-matrix"
                                         : "b is not proved to be regular");
    if (contracts(method, &method->l))
        run->result->has_at_most_one = true;
    return keep_negative_part(method);
}

static bool allocate_explicit(order *method)
{
    method->b = egp_nl_approx_preconditioner_new(method->run, method->pool, &method->l);
    method->c = egp_nl_new_product(method->pool, &method->b, &method->l);
    method->dense_certificate = egp_lu_new(method->pool, &method->c);
    return !method->pool->has_failed;
}

static bool prepare(order *method, bool is_first)
{
    egp_nl_run *run = method->run;
    if (!egp_nl_jacobian(run, run->box, &method->l))
        return false;
    bool wants_inverse =
        run->options.preconditioner == EIGP_NL_PRECONDITION_INVERSE && !run->options.preconditioner_entry;
    bool can_eliminate =
        take_edge(method) && wants_inverse && egp_lu_proves_m_matrix(&method->certificate, &method->edge);
    if (is_first)
        method->is_implicit = can_eliminate;
    if (!method->is_implicit)
        return (!is_first || allocate_explicit(method)) && prepare_explicit(method);
    if (can_eliminate) { /* otherwise the factors from the larger box still serve */
        egp_lu older = method->factors;
        method->factors = method->certificate;
        method->certificate = older;
    }
    if (!run->result->has_at_most_one)
        run->result->has_at_most_one = egp_lu_proves_m_matrix(&method->certificate, &method->l);
    return true;
}

/* Encloses x - b f(x), with the slack, at the lower or upper corner, in method->work. */
static bool map_corner(order *method, bool is_upper)
{
    egp_nl_run *run = method->run;
    for (int i = 0; i < run->n; i++)
        mpfi_set_fr(run->centre + i, is_upper ? &run->box[i].right : &run->box[i].left);
    if (!egp_nl_values(run, run->centre, run->value))
        return false;
    if (method->is_implicit) {
        egp_box_copy(run->n, method->work, run->value);
        egp_lu_solve(&method->factors, method->work);
        run->result->counts[EIGP_NL_ELIMINATIONS]++;
    } else {
        egp_band_apply(method->work, &method->b.matrix, run->value);
        egp_box_subtract(run->n, method->work, method->work, method->slack);
    }
    egp_box_subtract(run->n, method->work, run->centre, method->work);
    return true;
}

static bool step(void *state, bool is_first)
{
    order *method = state;
    egp_nl_run *run = method->run;
    if ((is_first || !(run->traits & EGP_NL_FROZEN)) && !prepare(method, is_first))
        return false;
    if (!method->is_implicit) {
        for (int i = 0; i < run->n; i++)
            egp_mpfi_width(method->work + i, run->box + i);
        egp_band_apply(method->slack, &method->c, method->work);
    }
    if (!map_corner(method, false))
        return false;
    egp_box_copy(run->n, run->image, method->work);
    if (!map_corner(method, true))
        return false;
    for (int i = 0; i < run->n; i++) {
        mpfr_set(&run->image[i].right, &method->work[i].right, MPFR_RNDU);
        if (mpfr_greater_p(&run->image[i].left, &run->image[i].right))
            return egp_nl_refute(run, "the values grow faster than the derivative callback allows");
    }
    return egp_nl_accept(run, true);
}

void egp_nl_drive_order(egp_nl_run *run, egp_pool *pool)
{
    order method = {.run = run, .pool = pool, .l = egp_nl_new_jacobian(run, pool)};
    method.edge = egp_nl_new_jacobian(run, pool);
    method.certificate = egp_lu_new(pool, &method.l);
    method.factors = egp_lu_new(pool, &method.l);
    method.work = egp_pool_intervals(pool, (size_t)run->n);
    method.slack = egp_pool_intervals(pool, (size_t)run->n);
    if (!pool->has_failed)
        egp_nl_iterate(run, step, &method);
}
