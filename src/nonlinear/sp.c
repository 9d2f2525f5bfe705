/* S_p^s in MPFI: the operations that the shared schedule calls (Lemma sp-step, Lemma slope-expansion). */
#include "nonlinear/evaluate.h"
#include "nonlinear/intervals.h"
#include "nonlinear/inverse.h"
#include "nonlinear/methods.h"
#include "nonlinear/slope.h"
#include "nonlinear/sp_scheme.h"

#include <limits.h>

/* The point x and f(x) are the run's centre and value. */
typedef struct {
    egp_nl_run *run;
    egp_band l, delta, t;
    egp_nl_inverse inverse;
    mpfi_ptr u, value_at_u, offsets, slope_work;

    size_t term_count;
    egp_nl_term *terms;
    mpfi_ptr curvature;     /* for each term */
    mpfi_ptr curvature_box; /* H */
    bool is_curvature_stale, is_curvature_known;

    int points, steps;
    bool is_narrow; /* the tolerance is met; the run ends with the next operation, or with the step */
} sp_state;

static bool end_early(egp_nl_run *run)
{
    return egp_nl_stop(run, EIGP_NL_CONVERGED, "the tolerance is met");
}

static bool enclose_delta(sp_state *sp)
{
    egp_nl_run *run = sp->run;
    egp_nl_point x = {run->centre, run->value}, u = {sp->u, sp->value_at_u};
    int s = run->options.s;
    if (!egp_nl_slope_matrix(run, s == 2 ? u : x, s == 2 ? x : u, &sp->delta, sp->slope_work))
        return false;
    if (s != 3 || run->n == 1)
        return true;
    if (!egp_nl_slope_matrix(run, u, x, &sp->t, sp->slope_work))
        return false;
    for (size_t e = 0; e < (size_t)run->n * sp->t.row_length; e++) {
        mpfi_add(sp->delta.entries + e, sp->delta.entries + e, sp->t.entries + e);
        mpfi_div_2ui(sp->delta.entries + e, sp->delta.entries + e, 1);
    }
    return true;
}

static bool move_point(void *system)
{
    sp_state *sp = system;
    egp_nl_run *run = sp->run;
    if (sp->is_narrow)
        return end_early(run);
    egp_box_copy(run->n, sp->u, run->centre);
    egp_box_copy(run->n, sp->value_at_u, run->value);
    return egp_nl_recentre(run) && (sp->points++ == 0 || enclose_delta(sp));
}

/* Only notes H, so that a run that ends first never pays for the second derivative. */
static bool enclose_curvature(void *system)
{
    sp_state *sp = system;
    egp_box_copy(sp->run->n, sp->curvature_box, sp->run->before);
    sp->is_curvature_stale = !(sp->is_curvature_known && sp->run->system->is_second_constant);
    return true;
}

static bool refresh_curvature(sp_state *sp)
{
    if (!sp->is_curvature_stale)
        return true;
    sp->run->result->counts[EIGP_NL_SECOND_DERIVATIVES]++;
    for (size_t t = 0; t < sp->term_count; t++)
        if (!egp_nl_second(sp->run, sp->terms[t], sp->curvature_box, sp->curvature + t))
            return false;
    sp->is_curvature_stale = false;
    sp->is_curvature_known = true;
    return true;
}

/* T_ij += (halves / 2) h (Z_k - u_k) */
static void add_curvature(sp_state *sp, int i, int j, int k, mpfi_srcptr h, int halves)
{
    if (halves == 0 || egp_mpfi_is_zero(h))
        return;
    mpfi_mul(sp->t.scratch, h, sp->offsets + k);
    mpfi_div_2ui(sp->t.scratch, sp->t.scratch, halves == 1);
    mpfi_add(egp_band_at(&sp->t, i, j), egp_band_at(&sp->t, i, j), sp->t.scratch);
}

static bool enclose_t(sp_state *sp)
{
    static const int halves_for_later_k[] = {[1] = 2, [2] = 0, [3] = 1};
    egp_nl_run *run = sp->run;
    int later = halves_for_later_k[run->options.s];
    egp_band_copy(&sp->t, &sp->delta);
    egp_box_subtract(run->n, sp->offsets, run->box, sp->u);
    for (size_t t = 0; t < sp->term_count; t++) {
        egp_nl_term term = sp->terms[t];
        add_curvature(sp, term.i, term.j, term.k, sp->curvature + t, term.j == term.k ? 1 : later);
        if (term.j != term.k)
            add_curvature(sp, term.i, term.k, term.j, sp->curvature + t, 2 - later);
    }
    for (size_t e = 0; e < (size_t)run->n * sp->t.row_length; e++)
        if (!egp_mpfi_meet(sp->t.entries + e, sp->l.entries + e))
            return egp_nl_refute(run,
                                 "the derivative callback contradicts the slopes and second derivatives");
    return true;
}

static bool linear_step(void *system, bool is_first)
{
    sp_state *sp = system;
    egp_nl_run *run = sp->run;
    if (sp->is_narrow)
        return end_early(run);
    if (is_first ? !egp_nl_jacobian(run, run->box, &sp->l) : !refresh_curvature(sp) || !enclose_t(sp))
        return false;
    if (!egp_nl_inverse_prepare(run, &sp->inverse, is_first ? &sp->l : &sp->t, !is_first))
        return false;
    run->result->has_at_most_one = true; /* the first step has shown L to be regular */
    if (!egp_nl_inverse_step(run, &sp->inverse, run->value))
        return false;
    sp->is_narrow = egp_nl_meets_tolerance(run);
    return true;
}

/* Step 0 of S_0 has not yet tried T(Z), which may succeed where L does not. */
static bool end_step(void *system)
{
    sp_state *sp = system;
    return egp_nl_end_step(sp->run, sp->steps++ > 0 || sp->run->options.p > 0) && egp_nl_begin_step(sp->run);
}

void egp_nl_drive_sp(egp_nl_run *run, egp_pool *pool)
{
    static const egp_sp_operations operations = {move_point, enclose_curvature, linear_step, end_step};
    size_t n = (size_t)run->n;
    sp_state sp = {.run = run, .term_count = egp_nl_list_terms(run->system, NULL)};
    sp.l = egp_nl_new_jacobian(run, pool);
    sp.delta = egp_nl_new_jacobian(run, pool);
    sp.t = egp_nl_new_jacobian(run, pool);
    sp.inverse = egp_nl_inverse_new(run, pool, &sp.l);
    sp.u = egp_pool_intervals(pool, n);
    sp.value_at_u = egp_pool_intervals(pool, n);
    sp.offsets = egp_pool_intervals(pool, n);
    sp.curvature_box = egp_pool_intervals(pool, n);
    sp.slope_work = egp_pool_intervals(pool, n + EGP_NL_SLOPE_WORK);
    sp.curvature = egp_pool_intervals(pool, sp.term_count);
    sp.terms = egp_pool_take(pool, sp.term_count, sizeof *sp.terms);
    if (pool->has_failed)
        return;
    egp_nl_list_terms(run->system, sp.terms);
    if (egp_nl_begin_step(run))
        egp_sp_iterate(&operations, &sp, run->options.p, INT_MAX);
}
