#include "nonlinear/methods.h"

#include "base/error.h"
#include "nonlinear/intervals.h"

enum {
    POINT = EGP_NL_POINT | EGP_NL_UNNESTED,
    SEIDEL_CUTS = EGP_NL_SEIDEL | EGP_NL_CUTS,
    LINEAR = EGP_NL_ALMOST_LINEAR,
    STAR = EGP_NL_SCHEDULED
};

static const struct {
    const char *name;
    egp_nl_driver driver;
    unsigned traits;
} methods[] = {
    [EIGP_NL_AUTO] = {"auto", NULL, 0},
    [EIGP_NL_SP] = {"S_p", egp_nl_drive_sp, 0},
    [EIGP_NL_NEWTON] = {"N", egp_nl_drive_newton, 0},
    [EIGP_NL_SIMPLIFIED_NEWTON] = {"N_0", egp_nl_drive_newton, EGP_NL_FROZEN},
    [EIGP_NL_KRAWCZYK] = {"K", egp_nl_drive_krawczyk, 0},
    [EIGP_NL_KRAWCZYK_0] = {"K_0", egp_nl_drive_krawczyk, EGP_NL_FROZEN},
    [EIGP_NL_OPTIMAL] = {"O", egp_nl_drive_order, 0},
    [EIGP_NL_OPTIMAL_0] = {"O_0", egp_nl_drive_order, EGP_NL_FROZEN},
    [EIGP_NL_SPLITTING] = {"splitting", egp_nl_drive_splitting, EGP_NL_SCHEDULED | SEIDEL_CUTS},
    [EIGP_NL_RG] = {"RG", egp_nl_drive_relaxation, LINEAR | POINT},
    [EIGP_NL_RE] = {"RE", egp_nl_drive_relaxation, LINEAR | POINT | EGP_NL_SEIDEL},
    [EIGP_NL_RGI] = {"RGI", egp_nl_drive_relaxation, LINEAR | EGP_NL_UNNESTED},
    [EIGP_NL_REI] = {"REI", egp_nl_drive_relaxation, LINEAR | EGP_NL_UNNESTED | EGP_NL_SEIDEL},
    [EIGP_NL_RGID] = {"RGID", egp_nl_drive_relaxation, LINEAR},
    [EIGP_NL_REID] = {"REID", egp_nl_drive_relaxation, LINEAR | EGP_NL_SEIDEL},
    [EIGP_NL_REIDK] = {"REIDK", egp_nl_drive_relaxation, LINEAR | SEIDEL_CUTS},
    [EIGP_NL_NRG] = {"NRG", egp_nl_drive_newton_relaxation, POINT | EGP_NL_SCHEDULED},
    [EIGP_NL_NRE] = {"NRE", egp_nl_drive_newton_relaxation, POINT | EGP_NL_SCHEDULED | EGP_NL_SEIDEL},
    [EIGP_NL_NRGID] = {"NRGID", egp_nl_drive_newton_relaxation, 0},
    [EIGP_NL_NREID] = {"NREID", egp_nl_drive_newton_relaxation, EGP_NL_SEIDEL},
    [EIGP_NL_NREIDK] = {"NREIDK", egp_nl_drive_newton_relaxation, SEIDEL_CUTS},
    [EIGP_NL_NRGID_STAR] = {"NRGID*", egp_nl_drive_newton_relaxation, STAR},
    [EIGP_NL_NREID_STAR] = {"NREID*", egp_nl_drive_newton_relaxation, STAR | EGP_NL_SEIDEL},
    [EIGP_NL_NREIDK_STAR] = {"NREIDK*", egp_nl_drive_newton_relaxation, STAR | SEIDEL_CUTS},
    [EIGP_NL_ORDER] = {"order", egp_nl_drive_order, EGP_NL_ONE_SIDED | EGP_NL_FROZEN},
    [EIGP_NL_ORDER_NEWTON] = {"order-Newton", egp_nl_drive_order, EGP_NL_ONE_SIDED},
};

const char *eigp_nl_method_name(eigp_nl_method method)
{
    return (size_t)method < sizeof methods / sizeof methods[0] ? methods[method].name : "";
}

eigp_status egp_nl_check_method(const eigp_nl_system *system, eigp_nl_method method)
{
    const char *missing = NULL;
    if (methods[method].traits & EGP_NL_ALMOST_LINEAR)
        missing = system->linear_part ? NULL : "linear part";
    else if (!system->derivative)
        missing = "derivative";
    else if (method == EIGP_NL_SP && !system->second)
        missing = "second derivative";
    if (missing)
        return EGP_FAIL(EIGP_ERROR_UNSUPPORTED, "method %s needs the system's %s", methods[method].name,
                        missing);
    return EIGP_OK;
}

eigp_nl_method egp_nl_first_method(const egp_nl_run *run)
{
    /* Past this, n^3 / 2 second derivatives without a pattern cost far more than S_p saves. */
    const size_t most_unlisted_terms = (size_t)1 << 20;
    const eigp_nl_system *system = run->system;
    if (run->options.method != EIGP_NL_AUTO)
        return run->options.method;
    bool suits_sp =
        system->second && (system->terms || egp_nl_list_terms(system, NULL) <= most_unlisted_terms);
    return suits_sp ? EIGP_NL_SP : EIGP_NL_NEWTON;
}

bool egp_nl_can_fall_back(const egp_nl_run *run)
{
    /* The inverse, its product with L, and the factors of that. */
    const double dense_matrices = 3, largest_extra_bytes = 1e9;
    double outside_band = (double)run->n - run->system->lower - run->system->upper;
    double extra = dense_matrices * run->n * outside_band * (double)egp_interval_size(run->options.precision);
    return run->options.preconditioner == EIGP_NL_PRECONDITION_DIAGONAL || extra <= largest_extra_bytes;
}

eigp_status egp_nl_drive(egp_nl_run *run, egp_nl_driver driver)
{
    egp_pool pool = {.precision = run->options.precision};
    run->result->status = EIGP_NL_RUNNING;
    run->result->note[0] = '\0';
    run->doubt = NULL;
    driver(run, &pool);
    bool has_failed = pool.has_failed;
    egp_pool_release(&pool);
    return has_failed ? EGP_NO_MEMORY() : EIGP_OK;
}

eigp_status egp_nl_run_method(egp_nl_run *run, eigp_nl_method method)
{
    run->traits = methods[method].traits;
    run->result->method = method;
    if (run->traits & EGP_NL_POINT) {
        run->result->keeps_zeros = false;
        for (int i = 0; i < run->n; i++)
            egp_mpfi_midpoint(run->box + i, run->box + i);
    }
    return egp_nl_drive(run, methods[method].driver);
}

/* Elimination can succeed on a dense matrix and still lose most of the digits. */
static bool has_lost_half_the_digits(const egp_nl_run *run)
{
    mpfr_exp_t limit = egp_box_exponent(run->n, run->box) - run->options.precision / 2;
    for (int i = 0; i < run->n; i++) {
        egp_mpfi_width(run->scratch, run->box + i);
        if (!egp_mpfi_is_zero(run->scratch) && egp_box_exponent(1, run->scratch) > limit)
            return true;
    }
    return false;
}

static bool is_stuck(const egp_nl_run *run)
{
    if (run->result->status != EIGP_NL_STAGNATED)
        return run->result->status == EIGP_NL_ZERO_PIVOT;
    return !run->result->has_zero || egp_nl_has_tolerance(run) || has_lost_half_the_digits(run);
}

eigp_status egp_nl_fall_back(egp_nl_run *run)
{
    if (run->options.method != EIGP_NL_AUTO || !is_stuck(run) || !egp_nl_can_fall_back(run))
        return EIGP_OK;
    eigp_nl_result *result = run->result;
    eigp_nl_method first = result->method;
    eigp_nl_claim claim = eigp_nl_result_claim(result);
    mpfi_ptr reached = egp_pool_intervals(&run->pool, (size_t)run->n);
    if (!reached)
        return EGP_NO_MEMORY();
    egp_box_copy(run->n, reached, run->box);
    EGP_TRY(egp_nl_run_method(run, EIGP_NL_KRAWCZYK));
    if (claim == eigp_nl_result_claim(result) && egp_box_equal(run->n, reached, run->box))
        result->method = first;
    return EIGP_OK;
}
