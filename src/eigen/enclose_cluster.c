#include "eigen/enclose_cluster.h"

#include "base/error.h"

/* Each level keeps a frame on the stack, and gains about ten digits or more. */
enum { DEEPEST = 200 };

void egp_cluster_free(egp_cluster *cluster)
{
    egp_fixed_free(&cluster->matrix);
    egp_fixed_free(&cluster->radii);

    if (cluster->has_centre)
        egp_rectangle_clear(&cluster->centre);
}

eigp_status egp_cluster_centre(egp_rectangle *centre, egp_fixed *matrix)
{
    egp_fixed mean;
    EGP_TRY(egp_fixed_remove_mean(&mean, matrix));
    egp_rectangle_init_entry(centre, &mean, 0);
    egp_fixed_free(&mean);
    return EIGP_OK;
}

eigp_status egp_cluster_disc(egp_enclosures *enclosures, const egp_balanced *balanced,
                             const egp_rectangle *centre, egp_magnitude radius, int count, const char *method)
{
    egp_rectangle box;
    egp_rectangle_init_copy(&box, centre);
    egp_rectangle_widen(&box, radius);
    EGP_TRY(egp_add_enclosure(enclosures, balanced->goal, &balanced->frame, &box, count, method));
    return balanced->problem->vector_bits == 0
               ? EIGP_OK
               : egp_vectors_identity(&enclosures->items[enclosures->size - 1].vectors, count);
}

eigp_status egp_cluster_enclose(egp_enclosures *enclosures, egp_problem *inner, egp_cluster *cluster,
                                const egp_balanced *balanced)
{
    egp_magnitude radius, uncertainty = {0};
    int k = cluster->matrix.rows;
    inner->n = 0;
    egp_fixed_truncate(&cluster->matrix, EGP_NO_EXPONENT);
    EGP_TRY(egp_cluster_centre(&cluster->centre, &cluster->matrix));
    cluster->has_centre = true;
    EGP_TRY(egp_fixed_norm(&radius, &cluster->matrix, true));
    if (cluster->radii.limbs)
        EGP_TRY(egp_fixed_norm(&uncertainty, &cluster->radii, true));
    EGP_TRY(egp_cluster_disc(enclosures, balanced, &cluster->centre, egp_magnitude_add(radius, uncertainty),
                             k, cluster->method));
    bool is_all_error = egp_fixed_top(&cluster->matrix) <= egp_magnitude_top(cluster->matrix.error);
    double log_error = (double)(egp_magnitude_top(cluster->matrix.error) + balanced->frame.scale) + log2(k);
    cluster->is_provisional |=
        cluster->can_be_refined && k > 1 &&
        log_error > egp_rectangle_log_reach(&enclosures->items[enclosures->size - 1].box) -
                        balanced->goal->digits * EGP_BITS_PER_DIGIT;
    if (k == 1 || cluster->is_provisional || is_all_error || balanced->problem->depth >= DEEPEST ||
        egp_goal_deficit(balanced->goal, enclosures, 0) == 0 ||
        !egp_budget_allows(balanced->goal->budget, 2e4 + (500.0 + 2.0 * k) * k * k, 200.0 * k * k))
        return EIGP_OK;
    egp_frame_place(&balanced->frame, &cluster->centre);
    *inner = (egp_problem){.n = k,
                           .a = {.entries.fixed = &cluster->matrix,
                                 .radii.fixed = cluster->radii.limbs ? &cluster->radii : NULL},
                           .is_hermitian = cluster->is_nearly_hermitian,
                           .frame = {&cluster->centre, balanced->frame.scale},
                           .vector_bits = cluster->vector_bits,
                           .depth = balanced->problem->depth + 1};
    return EIGP_OK;
}
