#include "eigen/enclose_values.h"

#include "base/error.h"

/* Bits kept of a sum of two doubles. */
enum { SUM_BITS = 190 };

/* With entries this many bits better than a small matrix, it can be refined. */
enum { PROVISIONAL_BITS = 64 };

/* The real groups come first, since a panel holds one kind. */
int egp_list_unproved(int *names, const egp_groups *groups, egp_outcome *outcomes)
{
    int n = groups->basis->n, count = 0;
    for (int name = 0; name < n; name++)
        if (outcomes[name].size != groups->sizes[name] || egp_groups_twin(groups, name) < name) {
            egp_enclosures_free(&outcomes[name].enclosures);
            outcomes[name].size = 0;
        }
    for (int kind = 0; kind < 2; kind++)
        for (int name = 0; name < n; name++)
            if (groups->sizes[name] > 0 && outcomes[name].size == 0 &&
                egp_groups_twin(groups, name) >= name && egp_groups_is_real(groups, name) == (kind == 0))
                names[count++] = name;
    return count;
}

static eigp_status pick_lambda(egp_fixed *matrix, const egp_panel *panel, int group)
{
    int first = panel->layout.first[group], k = egp_layout_size(&panel->layout, group);
    if (!panel->is_refined)
        return egp_panel_guessed_matrix(matrix, panel->groups->basis->guess, panel->layout.members + first, k,
                                        panel->is_real);
    return egp_fixed_pick(matrix, &panel->refined.lambda, NULL, first, k, first, k);
}

/* Lambda + t M. A real group has a real zero (Lemma conjugate-pairs), so its M has no imaginary plane. */
static eigp_status enclose_matrix(egp_cluster *cluster, const egp_panel *panel, int group, egp_balls m)
{
    eigp_status status = pick_lambda(&cluster->matrix, panel, group);
    if (status == EIGP_OK && panel->groups->basis->balanced->is_uncertain) {
        status = egp_fixed_from_balls(&cluster->radii, &(egp_balls){m.rows, m.columns, m.rad, NULL, NULL},
                                      panel->refined.weight_exponent, SUM_BITS);
        m.rad = NULL;
    }
    return status == EIGP_OK ? egp_panel_add_correction(&cluster->matrix, panel, &m) : status;
}

static void describe_cluster(egp_cluster *cluster, const egp_panel *panel, int group, double log_accuracy)
{
    const egp_balanced *balanced = panel->groups->basis->balanced;
    double vector_bits = balanced->problem->vector_bits;
    cluster->method = panel->methods[group];
    /* The vectors lose bits on their way out, so each rung asks them for more. */
    cluster->vector_bits = vector_bits == 0 ? 0 : vector_bits + fmax(16, (-log_accuracy - vector_bits) / 4);
    cluster->is_nearly_hermitian =
        balanced->problem->is_hermitian && panel->groups->basis->guess->is_y_adjoint;
    cluster->can_be_refined = !panel->is_refined && !balanced->is_uncertain &&
                              (double)balanced->noise < fmin(log_accuracy, 0) - PROVISIONAL_BITS;
    cluster->is_provisional =
        cluster->can_be_refined && egp_groups_has_block(panel->groups, egp_panel_name(panel, group));
}

static void set_sum(mpfi_ptr side, double a, double b)
{
    mpfi_set_d(side, a);
    mpfi_add_d(side, side, b);
}

/* d_j + mu, without the cost of a fixed-point matrix. */
static eigp_status add_simple_value(egp_enclosures *enclosures, const egp_panel *panel, int group,
                                    egp_disc mu)
{
    const egp_basis *basis = panel->groups->basis;
    egp_disc value = egp_balls_get(&basis->guess->values, (size_t)egp_panel_name(panel, group));
    egp_rectangle box;
    egp_rectangle_init(&box, SUM_BITS);
    set_sum(box.re, value.re, mu.re);
    if (!panel->is_real)
        set_sum(box.im, value.im, mu.im);
    egp_rectangle_widen(&box, egp_magnitude_of(mu.rad, 0));
    return egp_add_enclosure(enclosures, basis->balanced->goal, &basis->balanced->frame, &box, 1,
                             panel->methods[group]);
}

eigp_status egp_enclose_values(egp_enclosures *enclosures, egp_cluster *cluster, egp_outcome *outcome,
                               const egp_panel *panel, int group)
{
    const egp_balls *e = &panel->groups->basis->e;
    int k = egp_layout_size(&panel->layout, group), name = egp_panel_name(panel, group);
    egp_balls m;
    EGP_TRY(egp_balls_new(&m, k, k, egp_imaginary_if(!panel->is_real) | EGP_RADII));
    egp_layout_own_rows(&m, &panel->layout, group, &panel->solution);
    double radius = egp_balls_largest_radius(&m);
    outcome->log_accuracy = log2(radius) + (double)panel->refined.weight_exponent;
    outcome->is_noise_limited = radius <= 4 * e->rad[egp_at(e, name, name)];
    describe_cluster(cluster, panel, group, outcome->log_accuracy);
    eigp_status status = k == 1 && !panel->is_refined
                             ? add_simple_value(enclosures, panel, group, egp_balls_get(&m, 0))
                             : enclose_matrix(cluster, panel, group, m);
    egp_balls_free(&m);
    return status;
}
