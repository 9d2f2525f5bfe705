/* The hypotheses of the splitting and relaxation methods, for a caller who wants them beforehand. */
#include "base/error.h"
#include "nonlinear/call.h"
#include "nonlinear/elimination.h"
#include "nonlinear/evaluate.h"

#include <math.h>

typedef struct {
    bool has_box, wants_radius;
    int is_m_matrix;
    double radius, omega_limit;
} findings;

/* Bisects for the least bound that Lemma m-matrix proves. */
static double bound_spectral_radius(egp_lu *lu, const egp_band *a)
{
    enum { BISECTIONS = 48, GROWTH = 16 };
    const double largest = 0x1p64;
    double low = 0, high = 1;
    while (!egp_lu_proves_dominance(lu, a, high)) {
        if (high >= largest)
            return INFINITY;
        low = high;
        high *= GROWTH;
    }
    for (int k = 0; k < BISECTIONS; k++) {
        double middle = (low + high) / 2;
        *(egp_lu_proves_dominance(lu, a, middle) ? &high : &low) = middle;
    }
    return high;
}

static eigp_status examine(egp_nl_run *run, void *argument)
{
    findings *found = argument;
    const eigp_nl_system *system = run->system;
    if (found->has_box ? !system->derivative : !system->linear_part)
        return EGP_FAIL(EIGP_ERROR_UNSUPPORTED, "the system has no %s",
                        found->has_box ? "derivative" : "linear part");
    egp_band a = egp_nl_new_jacobian(run, &run->pool);
    egp_lu lu = egp_lu_new(&run->pool, &a);
    if (run->pool.has_failed)
        return EGP_NO_MEMORY();
    if (!(found->has_box
              ? egp_nl_jacobian(run, run->box, &a)
              : egp_nl_constant_matrix(run, "linear part", system->linear_part, system->context, &a)))
        return EGP_FAIL(EIGP_ERROR_UNPROVED, "%s", run->result->note);
    found->is_m_matrix = egp_lu_proves_m_matrix(&lu, &a);
    found->radius = found->wants_radius ? bound_spectral_radius(&lu, &a) : INFINITY;
    if (found->radius <= 1) /* the bound is strict */
        found->omega_limit = fmax(1, nextafter(2 / nextafter(1 + found->radius, INFINITY), 0));
    return EIGP_OK;
}

eigp_status eigp_nl_check_hypotheses(const eigp_nl_system *system, mpfi_srcptr box,
                                     const eigp_nl_options *options, int *is_m_matrix,
                                     double *spectral_radius, double *omega_limit)
{
    findings found = {.has_box = box != NULL, .wants_radius = spectral_radius || omega_limit};
    eigp_nl_result *result = NULL;
    EGP_TRY(egp_nl_call(system, box, options, examine, &found, &result));
    eigp_nl_result_free(result);
    if (is_m_matrix)
        *is_m_matrix = found.is_m_matrix;
    if (spectral_radius)
        *spectral_radius = found.radius;
    if (omega_limit)
        *omega_limit = found.omega_limit;
    return EIGP_OK;
}
