/* Alefeld's Newton relaxation, NRG to NREIDK* (Lemma splitting-step). */
#include "nonlinear/evaluate.h"
#include "nonlinear/methods.h"
#include "nonlinear/sweep.h"

typedef struct {
    egp_nl_sweep sweep;
    egp_band a;
    egp_lu certificate;
} newton_relaxation;

/* The conditions for a point iteration concern f' at the unknown zero. Only omega < 2 is needed everywhere.
 */
static bool check_hypotheses(newton_relaxation *method, bool is_first)
{
    egp_nl_run *run = method->sweep.run;
    bool is_point = run->traits & EGP_NL_POINT;
    if (!is_point)
        egp_nl_test_dominance(run, &method->certificate, &method->a);
    if (!is_first || (is_point && run->options.omega < 2))
        return true;
    return egp_nl_check_omega(run, &method->certificate, &method->a);
}

static bool step(void *state, bool is_first)
{
    newton_relaxation *method = state;
    egp_nl_run *run = method->sweep.run;
    if (!egp_nl_jacobian(run, run->box, &method->a) || !check_hypotheses(method, is_first))
        return false;
    long sweeps = egp_nl_sweep_count(run);
    for (long m = 0; m < sweeps && (m == 0 || run->sweep_changed_box); m++) {
        /* The sweeps of a point iteration all work on one linear system. */
        bool moves_centre = m == 0 || !(run->traits & EGP_NL_POINT);
        if ((moves_centre && !egp_nl_recentre(run)) || !egp_nl_sweep_once(&method->sweep))
            return false;
    }
    return sweeps > 0;
}

void egp_nl_drive_newton_relaxation(egp_nl_run *run, egp_pool *pool)
{
    newton_relaxation method = {.a = egp_nl_new_jacobian(run, pool)};
    method.certificate = egp_lu_new(pool, &method.a);
    method.sweep = (egp_nl_sweep){run, &method.a, .omega = run->options.omega, .constant = run->value,
                                  .offsets = egp_pool_intervals(pool, (size_t)run->n)};
    if (!pool->has_failed)
        egp_nl_iterate(run, step, &method);
}
