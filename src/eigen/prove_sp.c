/* S_p for one eigenpair in the approximate eigenbasis, with a diagonal splitting (Lemma sp-pair). */
#include "base/error.h"
#include "base/memory.h"
#include "eigen/system.h"
#include "nonlinear/sp_scheme.h"

enum { MOST_STEPS = 4 };

/* Row j holds mu, and the others w. The point and f(point) are made only if the first image is too wide. */
typedef struct {
    const egp_system *system;
    const egp_basis *basis;
    int n, j;
    egp_balls box, space, point, value;
    int evaluations;
    bool is_proved, is_out_of_memory;
    double value_floor, vector_floor; /* the part of the radii that the residual's own error gives */
    double vector_radius, radius_before;
} pair;

static double moved(const pair *self, int i)
{
    return self->system->moved.re ? self->system->moved.re[i] : 0;
}

/* Encloses Lambda - d_j + t mu. */
static egp_disc shift_by(const pair *self, egp_disc mu)
{
    return egp_disc_widen(egp_disc_multiply(self->system->weight, mu),
                          self->system->shift.re ? self->system->shift.re[0] : 0);
}

/* The sizes of the first-order corrections, and of the part that the residual's radius gives. */
EGP_VECTORISED static void estimate_corrections(double *restrict sizes, double *restrict floors,
                                                const pair *self, double mu)
{
    const egp_balls residual = self->system->residual, values = self->basis->guess->values;
    const double *other_part = residual.im ? residual.im : residual.re;
    const double *moves = self->system->moved.re ? self->system->moved.re : residual.rad;
    const double own_re = values.re[self->j], own_im = values.im[self->j],
                 weight = self->system->moved.re ? 2 * mu : 0;
    const double other_weight = residual.im ? 1 : 0;
    for (int i = 0, n = self->n; i < n; i++) {
        double gain = 1 / (egp_size(values.re[i] - own_re, values.im[i] - own_im) + EGP_TINY);
        sizes[i] =
            (egp_size(residual.re[i], other_weight * other_part[i]) + residual.rad[i] + weight * moves[i]) *
            gain;
        floors[i] = residual.rad[i] * gain;
    }
    sizes[self->j] = floors[self->j] = 0;
}

/* Any box will do, since the existence test decides. This one is centred on zero, with a few times the
 * first-order correction as the radius of every w_i, and its own for mu. */
static void choose_start_box(pair *self)
{
    const egp_balls *residual = &self->system->residual;
    double mu = egp_disc_above(egp_balls_get(residual, (size_t)self->j));
    estimate_corrections(self->box.re, self->box.rad, self, mu);
    self->vector_floor = egp_largest(self->box.rad, (size_t)self->n);
    self->value_floor = residual->rad[self->j];
    self->vector_radius = egp_above((residual->im ? 8 : 4) * egp_largest(self->box.re, (size_t)self->n));
    self->box.rad[self->j] = egp_above(2 * (mu + self->basis->row_sums[self->j] * self->vector_radius));
}

/* value = E w, with each term's rounding and radius counted entry by entry. */
static void multiply_by_e(const pair *self)
{
    const egp_balls *e = &self->basis->e, value = self->value;
    double error = egp_product_error(self->n, e->im), largest = 0;
    size_t bytes = (size_t)self->n * sizeof(double);
    memset(value.re, 0, bytes);
    memset(value.rad, 0, bytes);
    if (value.im)
        memset(value.im, 0, bytes);
    for (int l = 0; l < self->n; l++) {
        egp_disc w = l == self->j ? (egp_disc){0, 0, 0} : egp_balls_get(&self->point, (size_t)l);
        size_t at = egp_at(e, 0, l);
        double size = egp_size(w.re, w.im);
        largest = egp_max(largest, size);
        for (int i = 0; i < self->n; i++) {
            value.re[i] += e->re[at + (size_t)i] * w.re;
            value.rad[i] += e->rad[at + (size_t)i] * size;
        }
        for (int i = 0; value.im && e->im && i < self->n; i++) {
            value.re[i] -= e->im[at + (size_t)i] * w.im;
            value.im[i] += e->re[at + (size_t)i] * w.im + e->im[at + (size_t)i] * w.re;
        }
    }
    for (int i = 0; i < self->n; i++)
        value.rad[i] = egp_above_sum(
            value.rad[i] + (error * self->basis->row_sums[i] + self->system->groups->block_sums[i]) * largest,
            self->n + 1);
}

static bool move_point(void *context)
{
    pair *self = context;
    if (self->evaluations++ == 0)
        return true; /* the start box is centred on zero, where f is the residual */
    if (!self->space.re &&
        egp_balls_new(&self->space, self->n, 2, egp_imaginary_if(self->box.im) | EGP_RADII) < 0) {
        self->is_out_of_memory = true;
        return false;
    }
    egp_balls space = self->space;
    self->point = (egp_balls){self->n, 1, space.re, space.im, NULL};
    self->value = (egp_balls){self->n, 1, space.re + self->n, space.im ? space.im + self->n : NULL,
                              space.rad + self->n};
    for (size_t i = 0; i < (size_t)self->n; i++)
        egp_balls_set(&self->point, i, egp_balls_get(&self->box, i));
    multiply_by_e(self);
    egp_disc mu = egp_balls_get(&self->point, (size_t)self->j), shift = shift_by(self, mu);
    for (int i = 0; i < self->n; i++) {
        egp_disc diagonal = egp_disc_subtract(egp_gap(self->basis->guess, i, self->j), shift);
        egp_disc own = i == self->j ? egp_disc_negate(mu)
                                    : egp_disc_multiply(diagonal, egp_balls_get(&self->point, (size_t)i));
        egp_disc sum = egp_disc_add(egp_balls_get(&self->system->residual, (size_t)i), own);
        sum = egp_disc_add(sum, egp_balls_get(&self->value, (size_t)i));
        egp_balls_set(&self->value, (size_t)i, egp_disc_widen(sum, moved(self, i) * egp_disc_above(mu)));
    }
    return true;
}

static inline egp_disc point_at(const pair *self, int i)
{
    return egp_balls_get(&self->point, (size_t)i);
}

/* The box and its image both hold the zero, and the smaller stands for their intersection. */
static inline void take_image(const pair *self, int i, egp_disc image)
{
    if (image.rad < self->box.rad[i])
        egp_balls_set(&self->box, (size_t)i, image);
}

static double reach_from_point(const pair *self, int i)
{
    return egp_disc_above(egp_disc_subtract(egp_balls_get(&self->box, (size_t)i), point_at(self, i)));
}

static bool can_gain(const pair *self)
{
    const egp_system *system = self->system;
    double slack = self->basis->balanced->is_uncertain ? 1.25 : 4;
    return self->box.rad[self->j] > fmax(system->value_radius, slack * self->value_floor) ||
           self->vector_radius > fmax(system->vector_radius, slack * self->vector_floor);
}

/* The image of w_i, less the point. `shift` encloses Lambda - d_j + t mu. */
static inline egp_disc step_of(egp_disc value, double coupling, egp_disc shift, egp_disc gap)
{
    return egp_disc_multiply(egp_disc_widen(value, coupling), egp_disc_invert(egp_disc_subtract(shift, gap)));
}

/* The first images of w, from the point zero. Most pairs need no more, so this loop has no branch. */
EGP_VECTORISED static void map_start_box(double *restrict re, double *restrict im, double *restrict rad,
                                         const pair *self, const double *zeros, egp_disc shift,
                                         double mu_reach)
{
    const egp_system *system = self->system;
    const egp_balls residual = system->residual, values = self->basis->guess->values;
    const double *residual_im = residual.im ? residual.im : zeros,
                 *moves = system->moved.re ? system->moved.re : zeros;
    const double *row_sums = self->basis->row_sums, *block_sums = system->groups->block_sums;
    const double own_re = values.re[self->j], own_im = values.im[self->j], reach = self->vector_radius;
    for (int i = 0, n = self->n; i < n; i++) {
        egp_disc step = step_of((egp_disc){residual.re[i], residual_im[i], residual.rad[i]},
                                (row_sums[i] + block_sums[i]) * reach + moves[i] * mu_reach, shift,
                                egp_disc_difference(values.re[i], values.im[i], own_re, own_im));
        re[i] = step.re;
        im[i] = step.im;
        rad[i] = step.rad;
    }
}

/* The existence test: every image must lie in the start box. */
static bool first_step(pair *self)
{
    size_t n = (size_t)self->n, j = (size_t)self->j;
    double mu_radius = self->box.rad[j];
    egp_disc mu =
        egp_disc_widen(egp_balls_get(&self->value, j),
                       self->basis->row_sums[j] * self->vector_radius + moved(self, self->j) * mu_radius);
    double *scratch = egp_allocate_zeroed(n, 2 * sizeof *scratch);
    self->is_out_of_memory = !scratch;
    if (!scratch)
        return false;
    map_start_box(self->box.re, self->box.im ? self->box.im : scratch + n, self->box.rad, self, scratch,
                  shift_by(self, mu), egp_disc_above(mu));
    egp_free(scratch);
    egp_balls_set(&self->box, j, (egp_disc){0, 0, 0});
    self->is_proved = egp_disc_above(mu) <= mu_radius && egp_balls_largest(&self->box) <= self->vector_radius;
    self->vector_radius = egp_balls_largest_radius(&self->box);
    egp_balls_set(&self->box, j, mu);
    return self->is_proved && can_gain(self);
}

static bool linear_step(void *context, bool is_first)
{
    pair *self = context;
    if (is_first)
        return first_step(self);
    const double *row_sums = self->basis->row_sums, *block_sums = self->system->groups->block_sums;
    int j = self->j;
    double reach = 0, radius = 0;
    for (int i = 0; i < self->n; i++)
        reach = i == j ? reach : egp_max(reach, reach_from_point(self, i));
    egp_disc mu = egp_disc_add(point_at(self, j), egp_balls_get(&self->value, (size_t)j));
    take_image(self, j, egp_disc_widen(mu, row_sums[j] * reach + moved(self, j) * reach_from_point(self, j)));
    egp_disc shift = shift_by(self, egp_balls_get(&self->box, (size_t)j));
    double mu_reach = reach_from_point(self, j), weight = egp_disc_above(self->system->weight);
    for (int i = 0; i < self->n; i++) {
        if (i == j)
            continue;
        egp_disc x = point_at(self, i);
        double coupling = (row_sums[i] + block_sums[i]) * reach +
                          (weight * egp_size(x.re, x.im) + moved(self, i)) * mu_reach;
        take_image(self, i,
                   egp_disc_add(x, step_of(egp_balls_get(&self->value, (size_t)i), coupling, shift,
                                           egp_gap(self->basis->guess, i, j))));
        radius = egp_max(radius, self->box.rad[i]);
    }
    self->vector_radius = radius;
    return can_gain(self);
}

static bool end_step(void *context)
{
    pair *self = context;
    double radius = self->vector_radius + self->box.rad[self->j], before = self->radius_before;
    self->radius_before = radius;
    return radius < before / 2;
}

/* Lemma independence. */
static bool is_near_its_column(const pair *self)
{
    egp_disc mu = egp_balls_get(&self->box, (size_t)self->j);
    egp_balls_set(&self->box, (size_t)self->j, (egp_disc){0, 0, 0});
    double distance = egp_disc_above(self->system->weight) * egp_balls_column_sum(&self->box, 0);
    egp_balls_set(&self->box, (size_t)self->j, mu);
    return egp_above(distance +
                     (self->system->moved.re ? egp_balls_column_sum(&self->system->moved, 0) : 0)) < 1;
}

eigp_status egp_prove_by_sp(const egp_balls *solution, const egp_system *system, int p)
{
    static const egp_sp_operations OPERATIONS = {move_point, NULL, linear_step, end_step};
    pair self = {.system = system,
                 .basis = system->groups->basis,
                 .n = solution->rows,
                 .j = system->members[0],
                 .box = *solution,
                 .value = system->residual,
                 .radius_before = INFINITY};
    choose_start_box(&self);
    if (self.vector_radius < 0x1p200)
        egp_sp_iterate(&OPERATIONS, &self, p, MOST_STEPS);
    egp_balls_free(&self.space);
    if (self.is_out_of_memory)
        return EGP_NO_MEMORY();
    return self.is_proved && is_near_its_column(&self) ? EIGP_OK : EIGP_WIDE;
}
