#include "eigen/sharpen_similarity.h"

#include "base/error.h"
#include "eigen/prove_power.h"

enum {

    SIMILARITY_NOISE = -56, /* errors above 2^this of the matrix would swamp it after a similarity */
    SHRINKING_BITS = 4,     /* a shift that gains this much makes a new problem by itself */
    BASIS_BITS = 60,
    INVERSE_ROUNDS = 3,
    MASS_ROUNDS = 6,
    LARGEST_ILL_MASS = 400 /* above this order, a mass that binary64 cannot invert counts as singular */
};

/* The balanced side in fixed point, with any uncertainty in its one error. */
static eigp_status fix_side(egp_fixed *matrix, const egp_side *side, const egp_balanced_side *scaled,
                            long unit)
{
    EGP_TRY(egp_entries_fix(matrix, &side->entries, &scaled->scaling, unit));
    if (scaled->spread.re)
        matrix->error =
            egp_magnitude_add(matrix->error, egp_magnitude_of(egp_balls_largest(&scaled->spread), 0));
    return EIGP_OK;
}

/* Encloses A, or B^-1 A. */
static eigp_status fix_problem(egp_fixed *matrix, const egp_balanced *balanced, long unit)
{
    egp_fixed b;
    EGP_TRY(fix_side(matrix, &balanced->problem->a, &balanced->a, unit));
    if (!balanced->is_pencil)
        return EIGP_OK;
    EGP_TRY(fix_side(&b, &balanced->problem->b, &balanced->b, 2 * unit));
    eigp_status status = egp_fixed_divide(matrix, &b, unit, balanced->n > LARGEST_ILL_MASS ? 1 : MASS_ROUNDS);
    egp_fixed_free(&b);
    return status;
}

static eigp_status shattered_basis(egp_fixed *basis, const egp_fixed *shifted)
{
    egp_balls rounded;
    egp_guess guess;
    EGP_TRY(egp_fixed_to_balls(&rounded, shifted, -egp_fixed_top(shifted)));
    rounded.rad = NULL;
    eigp_status status = egp_guess_shattered(&guess, &rounded);
    if (status == EIGP_OK)
        status = egp_fixed_from_balls(basis, &guess.x, 0, BASIS_BITS);
    basis->error = (egp_magnitude){0}; /* any basis will do */
    egp_guess_free(&guess);
    egp_balls_free(&rounded);
    return status;
}

/* matrix = X^-1 matrix X, for an X that is chosen here. */
static eigp_status transform(egp_fixed *matrix, egp_fixed *basis, const egp_fixed *shifted, long unit)
{
    egp_fixed product;
    eigp_status status = shattered_basis(basis, shifted);
    if (status != EIGP_OK)
        return status;
    EGP_TRY(egp_fixed_multiply(&product, matrix, basis));
    egp_fixed_replace(matrix, &product);
    return egp_fixed_divide(matrix, basis, egp_longer(unit, egp_magnitude_top(matrix->error)),
                            INVERSE_ROUNDS);
}

static eigp_status try_powers(egp_enclosures *enclosures, bool *has_vanished, const egp_balanced *balanced,
                              const egp_fixed *shifted, const egp_rectangle *centre)
{
    const egp_problem *problem = balanced->problem;
    egp_rectangle placed;
    egp_magnitude radius;
    egp_enclosures candidate = {0};
    egp_rectangle_init_copy(&placed, centre);
    egp_rectangle_widen(&placed, shifted->error);
    egp_frame_place(&balanced->frame, &placed);
    double wanted = egp_goal_log_tolerance(balanced->goal, &placed) - (double)balanced->frame.scale - 2;
    egp_rectangle_clear(&placed);
    eigp_status status = egp_power_radius(&radius, has_vanished, shifted, wanted, balanced->goal);
    if (status == EIGP_OK)
        status = egp_cluster_disc(&candidate, balanced, centre, radius, balanced->n, "power");
    if (status == EIGP_OK)
        egp_goal_keep_sharper(balanced->goal, enclosures, &candidate, problem->vector_bits);
    egp_enclosures_free(&candidate);
    return status;
}

static eigp_status solve_fixed(egp_enclosures *enclosures, const egp_balanced *balanced, egp_cluster *cluster,
                               egp_fixed *shifted, const egp_rectangle *centre, long unit)
{
    long top = egp_fixed_top(shifted);
    if (balanced->problem->depth == 0 &&
        (balanced->is_pencil || top < egp_fixed_top(&cluster->matrix) - SHRINKING_BITS)) {
        cluster->is_nearly_hermitian = balanced->problem->is_hermitian && !balanced->is_pencil;
        return EIGP_OK;
    }
    bool has_vanished;
    EGP_TRY(try_powers(enclosures, &has_vanished, balanced, shifted, centre));
    bool is_settled = has_vanished ||
                      egp_goal_deficit(balanced->goal, enclosures, balanced->problem->vector_bits) == 0 ||
                      egp_magnitude_top(shifted->error) > top + SIMILARITY_NOISE;
    eigp_status status = is_settled ? EIGP_WIDE : transform(&cluster->matrix, &cluster->basis, shifted, unit);
    if (status == EIGP_WIDE)
        egp_fixed_free(&cluster->matrix);
    return status < 0 ? status : EIGP_OK;
}

eigp_status egp_similar_cluster(egp_cluster *cluster, egp_enclosures *kept, const egp_balanced *balanced,
                                long unit)
{
    double vector_bits = balanced->problem->vector_bits;
    egp_fixed shifted = {0};
    egp_rectangle centre;
    if (balanced->noise != EGP_NO_EXPONENT)
        unit = balanced->noise - BASIS_BITS;
    cluster->method = "gershgorin";
    cluster->vector_bits = vector_bits == 0 ? 0 : vector_bits + fmax(48, (double)-unit / 8);
    EGP_TRY(egp_budget_report(balanced->goal->budget, "sharpen", 0));
    eigp_status status = fix_problem(&cluster->matrix, balanced, unit);
    if (status == EIGP_OK)
        status = egp_fixed_copy(&shifted, &cluster->matrix);
    if (status == EIGP_OK && (status = egp_cluster_centre(&centre, &shifted)) == EIGP_OK) {
        status = solve_fixed(kept, balanced, cluster, &shifted, &centre, unit);
        egp_rectangle_clear(&centre);
    }
    egp_fixed_free(&shifted);
    return status;
}
