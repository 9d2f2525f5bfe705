#include "eigen/sharpen_similarity.h"

#include "base/error.h"
#include "eigen/prove_power.h"

enum {
    SIMILARITY_NOISE = -56, /* errors above 2^this of the matrix would swamp it after a similarity */
    SHRINKING_BITS = 4,     /* a shift that gains this much makes a new problem by itself */
    GUARD_BITS = 32,
    ROUND_BITS = 40,    /* about what a round of the similarity, or of an inverse, takes off a condition */
    ROUND_PRODUCTS = 10 /* and its products, with LAPACK's share */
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

/* matrix = left^-1 matrix (Lemma inverse) */
static eigp_status divide(egp_fixed *matrix, const egp_fixed *left, long unit, long rounds)
{
    egp_fixed inverse, quotient;
    eigp_status status = egp_fixed_invert(
        &inverse, left, unit - egp_longer(egp_fixed_top(matrix), 0) - egp_exponent(left->rows), rounds);
    if (status == EIGP_OK && (status = egp_fixed_multiply_to(&quotient, &inverse, matrix, unit)) == EIGP_OK)
        egp_fixed_replace(matrix, &quotient);
    egp_fixed_free(&inverse);
    return status;
}

/* Encloses B^-1 A. EIGP_WIDE if B is too ill conditioned for this rung. */
static eigp_status divide_by_mass(egp_fixed *matrix, const egp_balanced *balanced, long unit)
{
    egp_fixed b = {0};
    eigp_status status = fix_side(matrix, &balanced->problem->a, &balanced->a, unit);
    if (status == EIGP_OK)
        status = fix_side(&b, &balanced->problem->b, &balanced->b, 2 * unit);
    if (status == EIGP_OK)
        status = divide(matrix, &b, unit, 1 - egp_longer(unit, egp_magnitude_top(b.error)) / ROUND_BITS);
    egp_fixed_free(&b);
    return status;
}

/* Encloses X^-1 A X as (Y X)^-1 (Y A X), in which only a matrix near the identity is inverted. */
static eigp_status transform(egp_fixed *matrix, const egp_similarity *similarity,
                             const egp_balanced *balanced, long unit)
{
    egp_fixed image = {0}, near_identity = {0}, x = egp_fixed_centre(&similarity->x),
              y = egp_fixed_centre(&similarity->y);
    long lost = egp_similarity_lost_bits(similarity);
    egp_fixed_free(matrix);
    eigp_status status = fix_side(matrix, &balanced->problem->a, &balanced->a, unit - lost);
    if (status == EIGP_OK)
        status = egp_fixed_multiply_to(&image, matrix, &x, unit - lost);
    egp_fixed_free(matrix);
    if (status == EIGP_OK)
        status = egp_fixed_multiply_to(matrix, &y, &image, unit);
    egp_fixed_free(&image);
    unit = egp_longer(unit, egp_magnitude_top(matrix->error) - GUARD_BITS);
    if (status == EIGP_OK)
        status = egp_fixed_multiply_to(&near_identity, &y, &x, unit - egp_longer(egp_fixed_top(matrix), 0));
    if (status == EIGP_OK)
        status = divide(matrix, &near_identity, unit, 1);
    egp_fixed_free(&near_identity);
    return status;
}

/* Goes on while the eigenvectors are ill conditioned. It stops at half of the entries' bits, since the rest
 * may be a Jordan block that no basis mends. */
static eigp_status find_similarity(egp_similarity *similarity, const egp_fixed *shifted,
                                   const egp_balanced *balanced, long unit)
{
    egp_budget *budget = balanced->goal->budget;
    int n = balanced->n;
    for (long lost; 2 * (lost = egp_similarity_lost_bits(similarity)) < egp_fixed_top(shifted) - unit;) {
        double cost = egp_fixed_product_cost(n, n, n, lost - SIMILARITY_NOISE, lost - SIMILARITY_NOISE);
        if (!egp_budget_allows(budget, 1e4 + ROUND_PRODUCTS * cost * (balanced->is_real ? 1 : 4), 0))
            break;
        EGP_TRY(egp_budget_report(budget, "sharpen", 0));
        eigp_status status = egp_approx_improve_similarity(similarity, shifted, lost == 0);
        EGP_TRY(status);
        if (status == EIGP_WIDE || egp_similarity_lost_bits(similarity) <= lost)
            break;
    }
    return similarity->x.limbs && budget->stop == EGP_GOING ? EIGP_OK : EIGP_WIDE;
}

/* EIGP_WIDE where there is no cluster to solve. */
static eigp_status make_cluster(egp_cluster *cluster, egp_similarity *similarity, egp_enclosures *kept,
                                const egp_balanced *balanced, const egp_fixed *shifted,
                                const egp_rectangle *centre, long unit)
{
    long top = egp_fixed_top(shifted);
    /* Once there is an X, vectors are lifted by it, so every later cluster must be in its basis. */
    if (balanced->problem->depth == 0 && !similarity->x.limbs &&
        top < egp_fixed_top(&cluster->matrix) - SHRINKING_BITS) {
        cluster->is_nearly_hermitian = balanced->problem->is_hermitian;
        return EIGP_OK;
    }
    bool has_vanished = false;
    if (!balanced->problem->is_hermitian)
        EGP_TRY(try_powers(kept, &has_vanished, balanced, shifted, centre));
    if (has_vanished || egp_goal_deficit(balanced->goal, kept, balanced->problem->vector_bits) == 0 ||
        egp_magnitude_top(shifted->error) > top + SIMILARITY_NOISE)
        return EIGP_WIDE;
    eigp_status status = find_similarity(similarity, shifted, balanced,
                                         balanced->noise == EGP_NO_EXPONENT ? 2 * unit : balanced->noise);
    return status == EIGP_OK ? transform(&cluster->matrix, similarity, balanced, unit) : status;
}

eigp_status egp_similar_cluster(egp_cluster *cluster, egp_similarity *similarity, egp_enclosures *kept,
                                const egp_balanced *balanced, long unit)
{
    double vector_bits = balanced->problem->vector_bits;
    egp_fixed shifted = {0};
    egp_rectangle centre;
    cluster->method = "gershgorin";
    cluster->vector_bits = vector_bits == 0 ? 0 : vector_bits + fmax(48, (double)-unit / 4);
    unit -= GUARD_BITS;
    EGP_TRY(egp_budget_report(balanced->goal->budget, "sharpen", 0));
    if (balanced->is_pencil)
        return divide_by_mass(&cluster->matrix, balanced, unit);
    eigp_status status = fix_side(&cluster->matrix, &balanced->problem->a, &balanced->a,
                                  balanced->noise == EGP_NO_EXPONENT ? 2 * unit : unit);
    if (status == EIGP_OK)
        status = egp_fixed_copy(&shifted, &cluster->matrix);
    if (status == EIGP_OK && (status = egp_cluster_centre(&centre, &shifted)) == EIGP_OK) {
        status = make_cluster(cluster, similarity, kept, balanced, &shifted, &centre, unit);
        egp_rectangle_clear(&centre);
    }
    egp_fixed_free(&shifted);
    if (status == EIGP_WIDE)
        egp_fixed_free(&cluster->matrix);
    return status < 0 ? status : EIGP_OK;
}
