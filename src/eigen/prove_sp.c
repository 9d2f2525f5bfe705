/* S_p for many eigenpairs in step, so that those still open share their products with E. */
#include "base/error.h"
#include "base/memory.h"
#include "base/parallel.h"
#include "eigen/prove_sp_pair.h"
#include "nonlinear/sp_scheme.h"

enum { MOST_STEPS = 4 };

typedef struct {
    const egp_basis *basis;
    egp_sp_pair **open;
    int open_count, evaluations;
    egp_balls points, sizes, values; /* a column for each open pair */
    eigp_status status;
} batch;

static void for_open_pairs(batch *self, double cost_of_row, egp_range_task task)
{
    egp_parallel_for(self->open_count, cost_of_row * self->basis->n, task, self);
}

static bool keep_open_pairs(batch *self)
{
    int kept = 0;
    for (int k = 0; k < self->open_count; k++)
        if (self->open[k]->is_open)
            self->open[kept++] = self->open[k];
    return (self->open_count = kept) > 0;
}

static bool take_points(void *context, int begin, int end)
{
    const batch *self = context;
    for (int k = begin; k < end; k++) {
        egp_balls sizes = egp_balls_view(&self->sizes, k, 1);
        self->open[k]->point = egp_balls_view(&self->points, k, 1);
        self->open[k]->value = egp_balls_view(&self->values, k, 1);
        egp_sp_pair_take_point(self->open[k], &sizes);
    }
    return true;
}

static bool evaluate(void *context, int begin, int end)
{
    const batch *self = context;
    for (int k = begin; k < end; k++) {
        egp_balls sizes = egp_balls_view(&self->sizes, k, 1);
        egp_sp_pair_evaluate(self->open[k], &sizes);
    }
    return true;
}

static eigp_status make_space(batch *self)
{
    int n = self->basis->n, planes = egp_imaginary_if(self->open[0]->box.im);
    EGP_TRY(egp_balls_new(&self->points, n, self->open_count, planes));
    EGP_TRY(egp_balls_new(&self->sizes, n, self->open_count, EGP_POINTS));
    return egp_balls_new(&self->values, n, self->open_count, planes | EGP_RADII);
}

static bool move_points(void *context)
{
    batch *self = context;
    const egp_balls *e = &self->basis->e;
    if (self->evaluations++ == 0)
        return true; /* the start box is centred on zero, where f is the residual */
    if (!self->values.re && (self->status = make_space(self)) < 0)
        return false;
    int n = e->rows, count = self->open_count;
    self->points.columns = self->sizes.columns = self->values.columns = count;
    for_open_pairs(self, 1, take_points);
    egp_product_centres(&self->values, 1, e, false, &self->points, 0);
    egp_product_above(&(egp_balls){n, count, self->values.rad, NULL, NULL},
                      &(egp_balls){n, n, e->rad, NULL, NULL}, false, &self->sizes);
    for_open_pairs(self, 3, evaluate);
    return true;
}

static bool take_first_steps(void *context, int begin, int end)
{
    for (int k = begin; k < end; k++)
        egp_sp_pair_first_step(((const batch *)context)->open[k]);
    return true;
}

static bool take_later_steps(void *context, int begin, int end)
{
    for (int k = begin; k < end; k++)
        egp_sp_pair_later_step(((const batch *)context)->open[k]);
    return true;
}

static bool linear_step(void *context, bool is_first)
{
    for_open_pairs(context, 5, is_first ? take_first_steps : take_later_steps);
    return keep_open_pairs(context);
}

static bool end_step(void *context)
{
    batch *self = context;
    for (int k = 0; k < self->open_count; k++) {
        egp_sp_pair *pair = self->open[k];
        double radius = pair->vector_radius + pair->box.rad[pair->j];
        pair->is_open = radius < pair->radius_before / 2;
        pair->radius_before = radius;
    }
    return keep_open_pairs(self);
}

eigp_status egp_prove_by_sp(egp_sp_task *tasks, int count, int p)
{
    static const egp_sp_operations OPERATIONS = {move_points, NULL, linear_step, end_step};
    if (count == 0)
        return EIGP_OK;
    const egp_basis *basis = tasks->system.groups->basis;
    egp_sp_pair *pairs = egp_allocate((size_t)count, sizeof *pairs);
    double *zeros = egp_allocate_zeroed((size_t)basis->n, sizeof *zeros);
    batch self = {basis, egp_allocate((size_t)count, sizeof(egp_sp_pair *)), count, .status = EIGP_OK};
    if (pairs && zeros && self.open) {
        for (int k = 0; k < count; k++) {
            pairs[k] = (egp_sp_pair){&tasks[k].system,           basis, basis->n,
                                     tasks[k].system.members[0], zeros, tasks[k].solution,
                                     .radius_before = INFINITY};
            self.open[k] = &pairs[k];
        }
        egp_sp_iterate(&OPERATIONS, &self, p, MOST_STEPS);
        for (int k = 0; k < count; k++)
            tasks[k].is_proved = pairs[k].is_proved && egp_sp_pair_is_near_its_column(&pairs[k]);
    } else {
        self.status = EGP_NO_MEMORY();
    }
    egp_balls_free(&self.points);
    egp_balls_free(&self.sizes);
    egp_balls_free(&self.values);
    egp_free((void *)self.open);
    egp_free(zeros);
    egp_free(pairs);
    return self.status;
}
