/* Mayer's Newton-like method (Lemma splitting-step). The Newton operators are its case M = A. */
#include "nonlinear/evaluate.h"
#include "nonlinear/intervals.h"
#include "nonlinear/inverse.h"
#include "nonlinear/methods.h"
#include "nonlinear/sweep.h"

typedef struct {
    egp_nl_run *run;
    bool is_split, is_immediate;
    egp_band m, rest; /* A = m + rest */
    egp_nl_inverse inverse;
    egp_lu certificate;
    mpfi_ptr offsets, constant;
} splitting;

/* Moves what M keeps out of `rest`, which holds A. */
static bool split(splitting *method)
{
    const eigp_nl_options *options = &method->run->options;
    for (int i = 0; i < method->m.n; i++)
        for (int j = egp_band_first(&method->m, i); j < egp_band_end(&method->m, i); j++) {
            mpfi_ptr kept = egp_band_at(&method->m, i, j);
            mpfi_set_ui(kept, 0);
            if (!options->pattern || options->pattern(options->pattern_context, i, j))
                mpfi_swap(kept, egp_band_at(&method->rest, i, j));
            if (method->is_immediate && j > i && !egp_mpfi_is_zero(kept))
                return egp_nl_stop(method->run, EIGP_NL_HYPOTHESIS_FAILED,
                                   "immediate intersection needs a lower triangular M");
        }
    return true;
}

static bool prepare(splitting *method)
{
    egp_nl_run *run = method->run;
    if (!egp_nl_jacobian(run, run->box, method->is_split ? &method->rest : &method->m))
        return false;
    if (method->is_split) {
        egp_nl_test_dominance(run, &method->certificate, &method->rest);
        if (!split(method))
            return false;
    }
    if (!method->is_immediate && !egp_nl_inverse_prepare(run, &method->inverse, &method->m, false))
        return false;
    if (!method->is_split)
        run->result->has_at_most_one = true;
    return true;
}

static bool sweep_split(splitting *method)
{
    egp_nl_run *run = method->run;
    egp_box_subtract(run->n, method->offsets, run->box, run->centre);
    egp_band_apply(method->constant, &method->rest, method->offsets);
    for (int i = 0; i < run->n; i++)
        mpfi_add(method->constant + i, method->constant + i, run->value + i);
    if (!method->is_immediate)
        return egp_nl_inverse_step(run, &method->inverse, method->constant);
    egp_nl_sweep sweep = {run, &method->m, .omega = 1, .offsets = method->offsets,
                          .constant = method->constant};
    return egp_nl_sweep_once(&sweep);
}

static bool step(void *state, bool is_first)
{
    splitting *method = state;
    egp_nl_run *run = method->run;
    if ((is_first || !(run->traits & EGP_NL_FROZEN)) && !prepare(method))
        return false;
    if (!egp_nl_recentre(run))
        return false;
    if (!method->is_split) /* a second sweep would repeat the first */
        return egp_nl_inverse_step(run, &method->inverse, run->value);
    long sweeps = egp_nl_sweep_count(run);
    for (long r = 0; r < sweeps && (r == 0 || run->sweep_changed_box); r++)
        if (!sweep_split(method))
            return false;
    return sweeps > 0;
}

static int narrower(int band, int reach)
{
    return reach >= 0 && reach < band ? reach : band;
}

static void drive(splitting *method, egp_pool *pool, eigp_nl_splitting kind)
{
    enum { ALL = -1 };
    static const struct {
        int lower, upper;
    } reaches[] = {[EIGP_NL_SPLIT_FULL] = {ALL, ALL},    [EIGP_NL_SPLIT_HESSENBERG] = {ALL, 1},
                   [EIGP_NL_SPLIT_TRIDIAGONAL] = {1, 1}, [EIGP_NL_SPLIT_GAUSS_SEIDEL] = {ALL, 0},
                   [EIGP_NL_SPLIT_BACKWARD] = {0, ALL},  [EIGP_NL_SPLIT_JACOBI] = {0, 0}};
    egp_nl_run *run = method->run;
    method->m = egp_band_new(pool, run->n, narrower(run->system->lower, reaches[kind].lower),
                             narrower(run->system->upper, reaches[kind].upper));
    if (!method->is_immediate)
        method->inverse = egp_nl_inverse_new(run, pool, &method->m);
    if (method->is_split) {
        method->rest = egp_nl_new_jacobian(run, pool);
        method->certificate = egp_lu_new(pool, &method->rest);
        method->offsets = egp_pool_intervals(pool, (size_t)run->n);
        method->constant = egp_pool_intervals(pool, (size_t)run->n);
    }
    if (!pool->has_failed)
        egp_nl_iterate(run, step, method);
}

void egp_nl_drive_newton(egp_nl_run *run, egp_pool *pool)
{
    splitting method = {.run = run};
    drive(&method, pool, EIGP_NL_SPLIT_FULL);
}

void egp_nl_drive_splitting(egp_nl_run *run, egp_pool *pool)
{
    const eigp_nl_options *options = &run->options;
    splitting method = {.run = run, .is_immediate = options->intersects_immediately};
    method.is_split = options->splitting != EIGP_NL_SPLIT_FULL || options->pattern || method.is_immediate;
    drive(&method, pool, options->splitting);
}
