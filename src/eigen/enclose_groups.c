/* From a panel's proved corrections to rectangles and vectors. */
#include "base/error.h"
#include "base/memory.h"
#include "base/parallel.h"
#include "eigen/enclose_cluster.h"
#include "eigen/system_panel.h"

/* Binary64 bounds are two ulps wide, which is tight to this many bits. */
static const double PLAIN_VECTOR_BITS = 51;

/* Bits kept of a correction, of a column of X, and of a sum of two doubles. */
enum { CORRECTION_BITS = 64, COLUMN_BITS = 120, SUM_BITS = 190 };

/* With entries this many bits better than a block's matrix, refining it is sure to follow. */
enum { PROVISIONAL_BITS = 64 };

typedef struct {
    const egp_panel *panel;
    const egp_balanced *balanced;
    long weight_exponent;
    egp_balls x, correction; /* the columns of X, unless refined; and X W */
    double *scales;
    egp_vectors **plain; /* for each group, where it has binary64 bounds */
} harvest;

static eigp_status combine_corrections(harvest *work)
{
    const egp_panel *panel = work->panel;
    egp_balls w;
    if (!panel->refined)
        EGP_TRY(egp_basis_columns(&work->x, panel->groups->basis, panel->layout.members, panel->columns,
                                  panel->is_real));
    EGP_TRY(egp_balls_copy(&w, &panel->solution));
    egp_layout_clear_own_rows(&panel->layout, &w);
    eigp_status status = egp_basis_combine(&work->correction, panel->groups->basis, &w, panel->is_real);
    egp_balls_free(&w);
    return status;
}

static bool bound_simple_groups(void *context, int begin, int end)
{
    const harvest *work = context;
    const egp_layout *layout = &work->panel->layout;
    for (int g = begin; g < end; g++) {
        egp_balls x = egp_balls_view(&work->x, layout->first[g], 1),
                  correction = egp_balls_view(&work->correction, layout->first[g], 1);
        if (work->panel->methods[g] && egp_layout_size(layout, g) == 1 &&
            egp_plain_vector(&work->plain[g], &x, &correction, work->scales) < 0)
            return false;
    }
    return true;
}

static eigp_status make_plain_vectors(harvest *work)
{
    const egp_balanced *balanced = work->balanced;
    if (balanced->problem->vector_bits > PLAIN_VECTOR_BITS || balanced->problem->depth > 0 ||
        work->panel->refined)
        return EIGP_OK;
    work->scales = egp_allocate((size_t)balanced->n, sizeof *work->scales);
    bool has_memory =
        work->scales &&
        (!egp_plain_scales(work->scales, balanced->exponents + balanced->n, balanced->n) ||
         egp_parallel_for(work->panel->layout.count, 10.0 * balanced->n, bound_simple_groups, work));
    egp_free(work->scales);
    return has_memory ? EIGP_OK : EGP_NO_MEMORY();
}

/* matrix += t correction; EIGP_WIDE if that is not finite. */
static eigp_status add_correction(egp_fixed *matrix, const harvest *work, const egp_balls *correction)
{
    egp_fixed term;
    eigp_status status = egp_fixed_from_balls(&term, correction, work->weight_exponent, CORRECTION_BITS);
    if (status == EIGP_OK)
        status = egp_fixed_add(matrix, 1, &term, 0);
    egp_fixed_free(&term);
    return status;
}

/* Z + t X W, in one group's columns. */
static eigp_status enclose_subspace(egp_fixed *subspace, const harvest *work, int group)
{
    const egp_panel *panel = work->panel;
    int first = panel->layout.first[group], k = egp_layout_size(&panel->layout, group);
    egp_balls correction = egp_balls_view(&work->correction, first, k);
    eigp_status status;
    if (panel->refined) {
        status = egp_fixed_pick(subspace, panel->refined->z, NULL, work->balanced->n, first, k);
    } else {
        egp_balls x = egp_balls_view(&work->x, first, k);
        status = egp_fixed_from_balls(subspace, &x, 0, COLUMN_BITS);
    }
    return status == EIGP_OK ? add_correction(subspace, work, &correction) : status;
}

static eigp_status pick_lambda(egp_fixed *matrix, const egp_panel *panel, int group)
{
    int first = panel->layout.first[group], k = egp_layout_size(&panel->layout, group);
    if (!panel->refined)
        return egp_panel_guessed_matrix(matrix, panel->groups->basis->guess, panel->layout.members + first, k,
                                        panel->is_real);
    int *rows = egp_allocate((size_t)k, sizeof *rows);
    for (int a = 0; rows && a < k; a++)
        rows[a] = first + a;
    eigp_status status =
        rows ? egp_fixed_pick(matrix, panel->refined->lambda, rows, k, first, k) : EGP_NO_MEMORY();
    egp_free(rows);
    return status;
}

/* Lambda + t M. A real group has a real zero (Lemma conjugate-pairs), so its M has no imaginary plane. */
static eigp_status enclose_cluster(egp_cluster *cluster, const harvest *work, int group, egp_balls m)
{
    eigp_status status = pick_lambda(&cluster->matrix, work->panel, group);
    if (status == EIGP_OK && work->balanced->is_uncertain) {
        status = egp_fixed_from_balls(&cluster->radii, &(egp_balls){m.rows, m.columns, m.rad, NULL, NULL},
                                      work->weight_exponent, SUM_BITS);
        m.rad = NULL;
    }
    return status == EIGP_OK ? add_correction(&cluster->matrix, work, &m) : status;
}

static eigp_status solve_cluster(egp_enclosures *enclosures, const harvest *work, int group,
                                 const egp_balls *m, double log_accuracy)
{
    const egp_balanced *balanced = work->balanced;
    double vector_bits = balanced->problem->vector_bits;
    /* The vectors lose bits on their way out, so each retry asks them for more. */
    egp_cluster cluster = {
        .method = work->panel->methods[group],
        .vector_bits = vector_bits == 0 ? 0 : vector_bits + fmax(16, (-log_accuracy - vector_bits) / 4),
        .is_nearly_hermitian =
            balanced->problem->is_hermitian && work->panel->groups->basis->guess->is_y_adjoint};
    cluster.is_provisional = !work->panel->refined && !balanced->is_uncertain &&
                             (double)balanced->noise < fmin(log_accuracy, 0) - PROVISIONAL_BITS &&
                             egp_groups_has_block(work->panel->groups, egp_panel_name(work->panel, group));
    eigp_status status = enclose_cluster(&cluster, work, group, *m);
    if (status == EIGP_OK)
        status = egp_cluster_solve(enclosures, &cluster, balanced);
    egp_cluster_free(&cluster);
    return status;
}

static void set_sum(mpfi_ptr side, double a, double b)
{
    mpfi_set_d(side, a);
    mpfi_add_d(side, side, b);
}

/* d_j + mu, without the cost of a fixed-point matrix. */
static eigp_status add_simple_value(egp_enclosures *enclosures, const harvest *work, int group, egp_disc mu)
{
    const egp_panel *panel = work->panel;
    egp_disc value =
        egp_balls_get(&panel->groups->basis->guess->values, (size_t)egp_panel_name(panel, group));
    egp_rectangle box;
    egp_rectangle_init(&box, SUM_BITS);
    set_sum(box.re, value.re, mu.re);
    if (!panel->is_real)
        set_sum(box.im, value.im, mu.im);
    egp_rectangle_widen(&box, egp_magnitude_of(mu.rad, 0));
    return egp_add_enclosure(enclosures, work->balanced->goal, &work->balanced->frame, &box, 1,
                             panel->methods[group]);
}

static eigp_status add_vectors(egp_enclosures *enclosures, const harvest *work, int group)
{
    egp_fixed subspace = {0};
    if (work->plain[group]) {
        egp_vectors_release(enclosures->items[0].vectors);
        enclosures->items[0].vectors = egp_vectors_share(work->plain[group]);
        return EIGP_OK;
    }
    eigp_status status = enclose_subspace(&subspace, work, group);
    if (status == EIGP_OK)
        status = enclosures->size == 1
                     ? egp_balanced_set_vectors(work->balanced, enclosures->items, &subspace)
                     : egp_balanced_lift(work->balanced, enclosures, &subspace);
    for (int i = 0; status == EIGP_WIDE && i < enclosures->size; i++) {
        egp_vectors_release(enclosures->items[i].vectors);
        enclosures->items[i].vectors = NULL;
    }
    egp_fixed_free(&subspace);
    return status < 0 ? status : EIGP_OK;
}

static eigp_status harvest_group(egp_outcome *outcome, const harvest *work, int group)
{
    const egp_panel *panel = work->panel;
    const egp_balls *e = &panel->groups->basis->e;
    int k = egp_layout_size(&panel->layout, group), name = egp_panel_name(panel, group);
    egp_enclosures enclosures = {0};
    egp_balls m;
    EGP_TRY(egp_balls_new(&m, k, k, egp_imaginary_if(!panel->is_real) | EGP_RADII));
    egp_layout_own_rows(&m, &panel->layout, group, &panel->solution);
    double radius = egp_balls_largest_radius(&m);
    outcome->log_accuracy = log2(radius) + (double)work->weight_exponent;
    outcome->is_noise_limited = radius <= 4 * e->rad[egp_at(e, name, name)];
    eigp_status status = k == 1 && !panel->refined
                             ? add_simple_value(&enclosures, work, group, egp_balls_get(&m, 0))
                             : solve_cluster(&enclosures, work, group, &m, outcome->log_accuracy);
    egp_balls_free(&m);
    if (status == EIGP_OK && work->balanced->problem->vector_bits > 0)
        status = add_vectors(&enclosures, work, group);
    if (status == EIGP_OK) {
        outcome->size = k;
        egp_goal_keep_sharper(work->balanced->goal, &outcome->enclosures, &enclosures,
                              work->balanced->problem->vector_bits);
    }
    egp_enclosures_free(&enclosures);
    return status;
}

eigp_status egp_panel_harvest(const egp_panel *panel, egp_outcome *outcomes)
{
    const egp_balanced *balanced = panel->groups->basis->balanced;
    double vector_bits = balanced->problem->vector_bits;
    int count = panel->layout.count;
    harvest work = {.panel = panel,
                    .balanced = balanced,
                    .weight_exponent = panel->refined ? panel->refined->weight_exponent : 0,
                    .plain = egp_allocate_zeroed((size_t)count, sizeof(egp_vectors *))};
    if (!work.plain)
        return EGP_NO_MEMORY();
    eigp_status status = vector_bits > 0 ? combine_corrections(&work) : EIGP_OK;
    if (status == EIGP_OK && vector_bits > 0)
        status = make_plain_vectors(&work);
    for (int g = 0; g < count; g++) {
        if (status >= 0 && panel->methods[g])
            status = harvest_group(&outcomes[egp_panel_name(panel, g)], &work, g);
        egp_vectors_release(work.plain[g]);
    }
    egp_free((void *)work.plain);
    egp_balls_free(&work.x);
    egp_balls_free(&work.correction);
    return status < 0 ? status : EIGP_OK;
}
