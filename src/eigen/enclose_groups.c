/* From a batch's proved corrections to rectangles and vectors. */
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
    const egp_batch *batch;
    const egp_stage *stage;
    long weight_exponent;
    egp_balls x, correction; /* the columns of X, unless refined; and X W */
    double *scales;
    egp_vectors **plain; /* for each group, where it has binary64 bounds */
} harvest;

static eigp_status combine_corrections(harvest *work)
{
    const egp_batch *batch = work->batch;
    egp_balls w;
    if (!batch->refined)
        EGP_TRY(egp_basis_columns(&work->x, batch->groups->basis, batch->layout.members, batch->columns,
                                  batch->is_real));
    EGP_TRY(egp_balls_copy(&w, &batch->solution));
    egp_layout_clear_own_rows(&batch->layout, &w);
    eigp_status status = egp_basis_combine(&work->correction, batch->groups->basis, &w, batch->is_real);
    egp_balls_free(&w);
    return status;
}

static bool bound_simple_groups(void *context, int begin, int end)
{
    const harvest *work = context;
    const egp_layout *layout = &work->batch->layout;
    for (int g = begin; g < end; g++) {
        egp_balls x = egp_balls_view(&work->x, layout->first[g], 1),
                  correction = egp_balls_view(&work->correction, layout->first[g], 1);
        if (work->batch->methods[g] && egp_layout_size(layout, g) == 1 &&
            egp_plain_vector(&work->plain[g], &x, &correction, work->scales) < 0)
            return false;
    }
    return true;
}

static eigp_status make_plain_vectors(harvest *work)
{
    const egp_stage *stage = work->stage;
    if (stage->problem->vector_bits > PLAIN_VECTOR_BITS || stage->problem->depth > 0 || work->batch->refined)
        return EIGP_OK;
    work->scales = egp_allocate((size_t)stage->n, sizeof *work->scales);
    bool has_memory =
        work->scales &&
        (!egp_plain_scales(work->scales, stage->exponents + stage->n, stage->n) ||
         egp_parallel_for(work->batch->layout.count, 10.0 * stage->n, bound_simple_groups, work));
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
    const egp_batch *batch = work->batch;
    int first = batch->layout.first[group], k = egp_layout_size(&batch->layout, group);
    egp_balls correction = egp_balls_view(&work->correction, first, k);
    eigp_status status;
    if (batch->refined) {
        status = egp_fixed_pick(subspace, batch->refined->z, NULL, work->stage->n, first, k);
    } else {
        egp_balls x = egp_balls_view(&work->x, first, k);
        status = egp_fixed_from_balls(subspace, &x, 0, COLUMN_BITS);
    }
    return status == EIGP_OK ? add_correction(subspace, work, &correction) : status;
}

static eigp_status pick_lambda(egp_fixed *matrix, const egp_batch *batch, int group)
{
    int first = batch->layout.first[group], k = egp_layout_size(&batch->layout, group);
    if (!batch->refined)
        return egp_batch_guessed_matrix(matrix, batch->groups->basis->guess, batch->layout.members + first, k,
                                        batch->is_real);
    int *rows = egp_allocate((size_t)k, sizeof *rows);
    for (int a = 0; rows && a < k; a++)
        rows[a] = first + a;
    eigp_status status =
        rows ? egp_fixed_pick(matrix, batch->refined->lambda, rows, k, first, k) : EGP_NO_MEMORY();
    egp_free(rows);
    return status;
}

/* Lambda + t M. A real group has a real zero (Lemma conjugate-pairs), so its M has no imaginary plane. */
static eigp_status enclose_cluster(egp_cluster *cluster, const harvest *work, int group, egp_balls m)
{
    eigp_status status = pick_lambda(&cluster->matrix, work->batch, group);
    if (status == EIGP_OK && work->stage->is_uncertain) {
        status = egp_fixed_from_balls(&cluster->radii, &(egp_balls){m.rows, m.columns, m.rad, NULL, NULL},
                                      work->weight_exponent, SUM_BITS);
        m.rad = NULL;
    }
    return status == EIGP_OK ? add_correction(&cluster->matrix, work, &m) : status;
}

static eigp_status solve_cluster(egp_parts *parts, const harvest *work, int group, const egp_balls *m,
                                 double log_accuracy)
{
    const egp_stage *stage = work->stage;
    double vector_bits = stage->problem->vector_bits;
    /* The vectors lose bits on their way out, so each retry asks them for more. */
    egp_cluster cluster = {
        .method = work->batch->methods[group],
        .vector_bits = vector_bits == 0 ? 0 : vector_bits + fmax(16, (-log_accuracy - vector_bits) / 4),
        .is_nearly_hermitian =
            stage->problem->is_hermitian && work->batch->groups->basis->guess->is_y_adjoint};
    cluster.is_provisional = !work->batch->refined && !stage->is_uncertain &&
                             (double)stage->noise < fmin(log_accuracy, 0) - PROVISIONAL_BITS &&
                             egp_groups_has_block(work->batch->groups, egp_batch_name(work->batch, group));
    eigp_status status = enclose_cluster(&cluster, work, group, *m);
    if (status == EIGP_OK)
        status = egp_cluster_solve(parts, &cluster, stage);
    egp_cluster_free(&cluster);
    return status;
}

static void set_sum(mpfi_ptr side, double a, double b)
{
    mpfi_set_d(side, a);
    mpfi_add_d(side, side, b);
}

/* d_j + mu, without the cost of a fixed-point matrix. */
static eigp_status add_simple_value(egp_parts *parts, const harvest *work, int group, egp_disc mu)
{
    const egp_batch *batch = work->batch;
    egp_disc value =
        egp_balls_get(&batch->groups->basis->guess->values, (size_t)egp_batch_name(batch, group));
    egp_rectangle box;
    egp_rectangle_init(&box, SUM_BITS);
    set_sum(box.re, value.re, mu.re);
    if (!batch->is_real)
        set_sum(box.im, value.im, mu.im);
    egp_rectangle_widen(&box, egp_magnitude_of(mu.rad, 0));
    return egp_add_part(parts, work->stage->goal, &work->stage->frame, &box, 1, batch->methods[group]);
}

static eigp_status add_vectors(egp_parts *parts, const harvest *work, int group)
{
    egp_fixed subspace = {0};
    if (work->plain[group]) {
        egp_vectors_release(parts->items[0].vectors);
        parts->items[0].vectors = egp_vectors_share(work->plain[group]);
        return EIGP_OK;
    }
    eigp_status status = enclose_subspace(&subspace, work, group);
    if (status == EIGP_OK)
        status = parts->size == 1 ? egp_stage_set_vectors(work->stage, parts->items, &subspace)
                                  : egp_stage_lift(work->stage, parts, &subspace);
    for (int i = 0; status == EIGP_WIDE && i < parts->size; i++) {
        egp_vectors_release(parts->items[i].vectors);
        parts->items[i].vectors = NULL;
    }
    egp_fixed_free(&subspace);
    return status < 0 ? status : EIGP_OK;
}

static eigp_status harvest_group(egp_outcome *outcome, const harvest *work, int group)
{
    const egp_batch *batch = work->batch;
    const egp_balls *e = &batch->groups->basis->e;
    int k = egp_layout_size(&batch->layout, group), name = egp_batch_name(batch, group);
    egp_parts parts = {0};
    egp_balls m;
    EGP_TRY(egp_balls_new(&m, k, k, egp_imaginary_if(!batch->is_real) | EGP_RADII));
    egp_layout_own_rows(&m, &batch->layout, group, &batch->solution);
    double radius = egp_balls_largest_radius(&m);
    outcome->log_accuracy = log2(radius) + (double)work->weight_exponent;
    outcome->is_noise_limited = radius <= 4 * e->rad[egp_at(e, name, name)];
    eigp_status status = k == 1 && !batch->refined
                             ? add_simple_value(&parts, work, group, egp_balls_get(&m, 0))
                             : solve_cluster(&parts, work, group, &m, outcome->log_accuracy);
    egp_balls_free(&m);
    if (status == EIGP_OK && work->stage->problem->vector_bits > 0)
        status = add_vectors(&parts, work, group);
    if (status == EIGP_OK) {
        outcome->size = k;
        egp_goal_keep_sharper(work->stage->goal, &outcome->parts, &parts, work->stage->problem->vector_bits);
    }
    egp_parts_free(&parts);
    return status;
}

eigp_status egp_batch_harvest(const egp_batch *batch, egp_outcome *outcomes)
{
    const egp_stage *stage = batch->groups->basis->stage;
    double vector_bits = stage->problem->vector_bits;
    int count = batch->layout.count;
    harvest work = {.batch = batch,
                    .stage = stage,
                    .weight_exponent = batch->refined ? batch->refined->weight_exponent : 0,
                    .plain = egp_allocate_zeroed((size_t)count, sizeof(egp_vectors *))};
    if (!work.plain)
        return EGP_NO_MEMORY();
    eigp_status status = vector_bits > 0 ? combine_corrections(&work) : EIGP_OK;
    if (status == EIGP_OK && vector_bits > 0)
        status = make_plain_vectors(&work);
    for (int g = 0; g < count; g++) {
        if (status >= 0 && batch->methods[g])
            status = harvest_group(&outcomes[egp_batch_name(batch, g)], &work, g);
        egp_vectors_release(work.plain[g]);
    }
    egp_free((void *)work.plain);
    egp_balls_free(&work.x);
    egp_balls_free(&work.correction);
    return status < 0 ? status : EIGP_OK;
}
