#include "eigen/prove_sp_pair.h"

static double moved(const egp_sp_pair *self, int i)
{
    return self->system->moved.re ? self->system->moved.re[i] : 0;
}

/* Encloses Lambda - d_j + t mu. */
static egp_disc shift_by(const egp_sp_pair *self, egp_disc mu)
{
    return egp_disc_widen(egp_disc_multiply(self->system->weight, mu),
                          self->system->shift.re ? self->system->shift.re[0] : 0);
}

/* The sizes of the first-order corrections, and of the part that the residual's radius gives. */
EGP_VECTORISED static void estimate_corrections(double *restrict sizes, double *restrict floors,
                                                const egp_sp_pair *self, double mu)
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
static void choose_start_box(egp_sp_pair *self)
{
    const egp_balls *residual = &self->system->residual;
    double mu = egp_disc_above(egp_balls_get(residual, (size_t)self->j));
    estimate_corrections(self->box.re, self->box.rad, self, mu);
    self->vector_floor = egp_largest(self->box.rad, (size_t)self->n);
    self->value_floor = residual->rad[self->j];
    self->vector_radius = egp_above((residual->im ? 8 : 4) * egp_largest(self->box.re, (size_t)self->n));
    self->box.rad[self->j] = egp_above(2 * (mu + self->basis->row_sums[self->j] * self->vector_radius));
}

static bool can_gain(const egp_sp_pair *self)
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

/* What the loops over the rows read. They have no branch, so that they vectorise, and they leave row j to
 * their callers. Each is compiled once for real planes and once for complex ones. */
typedef struct {
    int n;
    const double *values_re, *values_im, *row_sums, *block_sums, *moves;
    double own_re, own_im;
    egp_balls residual, point;
} rows;

#define ROW_LOOP __attribute__((always_inline)) static inline

static rows rows_of(const egp_sp_pair *self)
{
    const egp_system *system = self->system;
    const egp_balls *values = &self->basis->guess->values;
    return (rows){self->n,
                  values->re,
                  values->im,
                  self->basis->row_sums,
                  system->groups->block_sums,
                  system->moved.re ? system->moved.re : self->zeros,
                  values->re[self->j],
                  values->im[self->j],
                  system->residual,
                  self->point};
}

ROW_LOOP egp_disc gap_at(const rows *in, int i)
{
    return egp_disc_difference(in->values_re[i], in->values_im[i], in->own_re, in->own_im);
}

ROW_LOOP egp_disc point_at(const rows *in, int i, bool is_complex)
{
    return (egp_disc){in->point.re[i], is_complex ? in->point.im[i] : 0, 0};
}

ROW_LOOP egp_disc disc_at(const egp_balls *column, int i, bool is_complex)
{
    return (egp_disc){column->re[i], is_complex ? column->im[i] : 0, column->rad[i]};
}

ROW_LOOP void put(const egp_balls *column, int i, egp_disc value, bool is_complex)
{
    column->re[i] = value.re;
    if (is_complex)
        column->im[i] = value.im;
    column->rad[i] = value.rad;
}

ROW_LOOP void map_start_rows(egp_balls box, rows in, egp_disc shift, double reach, double mu_reach,
                             bool is_complex)
{
    EGP_INDEPENDENT
    for (int i = 0; i < in.n; i++)
        put(&box, i,
            step_of(disc_at(&in.residual, i, is_complex),
                    (in.row_sums[i] + in.block_sums[i]) * reach + in.moves[i] * mu_reach, shift,
                    gap_at(&in, i)),
            is_complex);
}

EGP_VECTORISED static void map_start_box(const egp_sp_pair *self, egp_disc shift, double mu_reach)
{
    if (self->box.im)
        map_start_rows(self->box, rows_of(self), shift, self->vector_radius, mu_reach, true);
    else
        map_start_rows(self->box, rows_of(self), shift, self->vector_radius, mu_reach, false);
}

/* Every image must lie in the start box. */
void egp_sp_pair_first_step(egp_sp_pair *self)
{
    size_t j = (size_t)self->j;
    choose_start_box(self);
    if (!(self->vector_radius < 0x1p200))
        return;
    double mu_radius = self->box.rad[j];
    egp_disc mu =
        egp_disc_widen(egp_balls_get(&self->system->residual, j),
                       self->basis->row_sums[j] * self->vector_radius + moved(self, self->j) * mu_radius);
    map_start_box(self, shift_by(self, mu), egp_disc_above(mu));
    egp_balls_set(&self->box, j, (egp_disc){0, 0, 0});
    self->is_proved = egp_disc_above(mu) <= mu_radius && egp_balls_largest(&self->box) <= self->vector_radius;
    self->vector_radius = egp_balls_largest_radius(&self->box);
    egp_balls_set(&self->box, j, mu);
    self->is_open = self->is_proved && can_gain(self);
}

void egp_sp_pair_take_point(egp_sp_pair *self, const egp_balls *sizes)
{
    egp_balls_assign(&self->point, &self->box);
    self->point_mu = egp_balls_get(&self->point, (size_t)self->j);
    egp_balls_set(&self->point, (size_t)self->j, (egp_disc){0, 0, 0});
    const double *im = self->point.im ? self->point.im : self->zeros;
    for (int i = 0; i < self->n; i++)
        sizes->re[i] = egp_above(egp_size(self->point.re[i], im[i]));
}

/* Lemma blas-product bounds the rounding of E w by the row sums. N w goes into the radius whole. */
ROW_LOOP void evaluate_rows(egp_balls value, rows in, egp_disc shift, double largest, double mu_size,
                            bool is_complex)
{
    double error = egp_product_error(in.n, is_complex);
    EGP_INDEPENDENT
    for (int i = 0; i < in.n; i++) {
        egp_disc own =
            egp_disc_multiply(egp_disc_subtract(gap_at(&in, i), shift), point_at(&in, i, is_complex));
        egp_disc sum = egp_disc_add(egp_disc_add(disc_at(&in.residual, i, is_complex), own),
                                    disc_at(&value, i, is_complex));
        put(&value, i,
            egp_disc_widen(sum,
                           (error * in.row_sums[i] + in.block_sums[i]) * largest + in.moves[i] * mu_size),
            is_complex);
    }
}

EGP_VECTORISED static void evaluate_all(const egp_sp_pair *self, egp_disc shift, double largest,
                                        double mu_size)
{
    if (self->box.im)
        evaluate_rows(self->value, rows_of(self), shift, largest, mu_size, true);
    else
        evaluate_rows(self->value, rows_of(self), shift, largest, mu_size, false);
}

/* The loop is right for row j too, where w is zero, but for that row's term -mu. The step adds mu back, so
 * the row is left without it. */
void egp_sp_pair_evaluate(const egp_sp_pair *self, const egp_balls *sizes)
{
    evaluate_all(self, shift_by(self, self->point_mu), egp_largest(sizes->re, (size_t)self->n),
                 egp_disc_above(self->point_mu));
}

/* The box and its image both hold the zero, and the smaller stands for their intersection. */
ROW_LOOP egp_disc smaller_of(egp_disc box, egp_disc image)
{
    bool is_smaller = image.rad < box.rad;
    return (egp_disc){is_smaller ? image.re : box.re, is_smaller ? image.im : box.im,
                      is_smaller ? image.rad : box.rad};
}

ROW_LOOP double reach_of_rows(egp_balls box, rows in, bool is_complex)
{
    int64_t largest = 0;
    for (int i = 0; i < in.n; i++)
        largest = egp_larger_bits(largest, egp_disc_above(egp_disc_subtract(disc_at(&box, i, is_complex),
                                                                            point_at(&in, i, is_complex))));
    return egp_from_bits(largest);
}

EGP_VECTORISED static double reach_from_point(const egp_sp_pair *self)
{
    return self->box.im ? reach_of_rows(self->box, rows_of(self), true)
                        : reach_of_rows(self->box, rows_of(self), false);
}

typedef struct {
    egp_disc shift;
    double reach, mu_reach, weight;
} slope;

ROW_LOOP void map_rows(egp_balls box, egp_balls value, rows in, slope by, bool is_complex)
{
    EGP_INDEPENDENT
    for (int i = 0; i < in.n; i++) {
        egp_disc x = point_at(&in, i, is_complex);
        double coupling = (in.row_sums[i] + in.block_sums[i]) * by.reach +
                          (by.weight * egp_size(x.re, x.im) + in.moves[i]) * by.mu_reach;
        egp_disc image =
            egp_disc_add(x, step_of(disc_at(&value, i, is_complex), coupling, by.shift, gap_at(&in, i)));
        put(&box, i, smaller_of(disc_at(&box, i, is_complex), image), is_complex);
    }
}

EGP_VECTORISED static void map_box(const egp_sp_pair *self, slope by)
{
    if (self->box.im)
        map_rows(self->box, self->value, rows_of(self), by, true);
    else
        map_rows(self->box, self->value, rows_of(self), by, false);
}

static double mu_reach(const egp_sp_pair *self, egp_disc mu)
{
    return egp_disc_above(egp_disc_subtract(mu, self->point_mu));
}

void egp_sp_pair_later_step(egp_sp_pair *self)
{
    size_t j = (size_t)self->j;
    egp_disc mu = egp_balls_get(&self->box, j);
    egp_balls_set(&self->box, j, (egp_disc){0, 0, 0}); /* no image is smaller, so the loops leave it so */
    double reach = reach_from_point(self);
    mu = smaller_of(
        mu, egp_disc_widen(egp_balls_get(&self->value, j),
                           self->basis->row_sums[j] * reach + moved(self, self->j) * mu_reach(self, mu)));
    map_box(self,
            (slope){shift_by(self, mu), reach, mu_reach(self, mu), egp_disc_above(self->system->weight)});
    self->vector_radius = egp_balls_largest_radius(&self->box);
    egp_balls_set(&self->box, j, mu);
    self->is_open = can_gain(self);
}

bool egp_sp_pair_is_near_its_column(const egp_sp_pair *self)
{
    egp_disc mu = egp_balls_get(&self->box, (size_t)self->j);
    egp_balls_set(&self->box, (size_t)self->j, (egp_disc){0, 0, 0});
    double distance = egp_disc_above(self->system->weight) * egp_balls_column_sum(&self->box, 0);
    egp_balls_set(&self->box, (size_t)self->j, mu);
    return egp_above(distance +
                     (self->system->moved.re ? egp_balls_column_sum(&self->system->moved, 0) : 0)) < 1;
}
