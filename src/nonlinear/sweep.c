#include "nonlinear/sweep.h"

#include "nonlinear/intervals.h"

#include <math.h>

static bool solve_linear_row(const egp_nl_sweep *sweep, int i, mpfi_ptr sum)
{
    mpfi_srcptr diagonal = egp_band_at(sweep->matrix, i, i);
    if (!egp_mpfi_is_pivot(diagonal))
        return egp_nl_stop(sweep->run, EIGP_NL_ZERO_PIVOT, "diagonal entry %d holds zero", i);
    mpfi_add(sum, sum, sweep->constant + i);
    mpfi_div(sum, sum, diagonal);
    mpfi_sub(sum, sweep->run->centre + i, sum);
    return true;
}

/* y = (1 - omega) x + omega y */
static void relax(mpfi_ptr y, mpfi_srcptr x, double omega, mpfi_ptr scratch)
{
    mpfi_ptr weight = scratch + 1;
    mpfi_set_d(weight, omega);
    mpfi_mul(y, y, weight);
    mpfi_neg(weight, weight);
    mpfi_add_ui(weight, weight, 1);
    egp_mpfi_add_product(y, weight, x, scratch);
}

static bool sweep_row(const egp_nl_sweep *sweep, int i)
{
    egp_nl_run *run = sweep->run;
    const egp_band *a = sweep->matrix;
    mpfi_ptr y = run->image + i, offset = sweep->offsets + i;
    mpfi_set_ui(y, 0);
    for (int j = egp_band_first(a, i); j < egp_band_end(a, i); j++)
        if (j != i)
            egp_mpfi_add_product(y, egp_band_at(a, i, j), sweep->offsets + j, a->scratch);
    if (!(sweep->solve_row ? sweep->solve_row(sweep->context, i, y) : solve_linear_row(sweep, i, y)))
        return false;
    if (sweep->omega != 1)
        relax(y, run->box + i, sweep->omega, run->scratch);
    if (run->traits & EGP_NL_POINT)
        egp_mpfi_midpoint(y, y);
    if (run->traits & EGP_NL_SEIDEL) {
        mpfi_set(offset, y);
        if (run->traits & EGP_NL_CUTS)
            egp_mpfi_meet(offset, run->box + i); /* if they are disjoint, accepting the image finds it */
        mpfi_sub(offset, offset, run->centre + i);
    }
    return true;
}

bool egp_nl_sweep_once(const egp_nl_sweep *sweep)
{
    egp_nl_run *run = sweep->run;
    egp_box_subtract(run->n, sweep->offsets, run->box, run->centre);
    for (int i = 0; i < run->n; i++)
        if (!sweep_row(sweep, i))
            return false;
    return egp_nl_accept(run, true);
}

bool egp_nl_check_omega(egp_nl_run *run, egp_lu *lu, const egp_band *a)
{
    double omega = run->options.omega;
    /* The subtraction is exact for 1 < omega < 2, so this is a lower bound on 2 / omega - 1. */
    if (omega <= 1 || (omega < 2 && egp_lu_proves_dominance(lu, a, nextafter(2 / omega, 1) - 1)))
        return true;
    return egp_nl_stop(run, EIGP_NL_HYPOTHESIS_FAILED,
                       "omega = %g is not proved to be below 2 / (1 + rho(J))", omega);
}

void egp_nl_test_dominance(egp_nl_run *run, egp_lu *lu, const egp_band *a)
{
    if (!run->result->has_at_most_one)
        run->result->has_at_most_one = egp_lu_proves_dominance(lu, a, 1);
    run->doubt = run->result->has_at_most_one
                     ? NULL
                     : "the derivative is not proved to be an M-matrix, or to have rho(J) < 1";
}
