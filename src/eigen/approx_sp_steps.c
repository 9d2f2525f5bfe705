#include "eigen/approx_sp_steps.h"

#include "base/error.h"

#include "base/parallel.h"
#include "mp/approx_inverse.h"
#include "nonlinear/sp_scheme.h"

/* Bits of the guess, and bits that small gaps and a poor basis may cost. */
enum { GUESS_BITS = 64, GUARD_BITS = 96, INVERSE_ROUNDS = 3 };

/* What a correction in binary64 gains, and the products of half the length that all steps come to. */
enum { CORRECTION_BITS = 45, STEP_PRODUCTS = 12 };

/* The first steps are all guard bits, and gain no more than so many corrections. */
enum { FEWEST_CORRECTIONS = 16 };

/* A larger group is seldom one multiple eigenvalue. */
enum { LARGEST_GROUP = 8 };

/* In the basis Z the Jacobians of all pairs are diagonal, so Y, near the inverse of B Z, is their one
 * elimination. It is renewed once a step. Sizes are exponents of two. */
typedef struct {
    const egp_groups *groups;
    const egp_fixed *a, *b;
    egp_points *points;
    egp_fixed y, value; /* the value is Y (A Z - B Z Lambda), until a linear step uses it */
    egp_fixed w;
    egp_fixed unpack, pack; /* with conjugate pairs Z and Y are real, and these are P and its inverse (Lemma
                               conjugate-pairs) */
    long accuracy, level, aim; /* wanted in the end, of this step, and of the next points */
    long error, gain;          /* expected of the points, and of a linear step */
    long size;                 /* of the last W, which is the error that the points had */
    bool is_slow;
    eigp_status status;
} stepper;

bool egp_approx_favours_sp_steps(const egp_groups *groups, int columns, long bits)
{
    const egp_basis *basis = groups->basis;
    int n = basis->n;
    for (int name = 0; name < n; name++)
        if (groups->sizes[name] > LARGEST_GROUP)
            return false;
    double correction = 3e4 + egp_fixed_product_cost(n, n, columns, bits, GUESS_BITS) +
                        n * columns * (400 + 0.3 * (double)bits);
    double steps = STEP_PRODUCTS * (basis->guess->x.im ? 4 : 1) *
                   egp_fixed_product_cost(n, n, n, bits / 2 + GUARD_BITS, bits / 2 + GUARD_BITS);
    return basis->guess->block_count == 0 && bits > (long)FEWEST_CORRECTIONS * CORRECTION_BITS &&
           1e6 + steps + egp_fixed_product_cost(n, n, columns, bits, bits) <
               correction * (double)bits / CORRECTION_BITS;
}

/* result = left matrix right, or its real part; a copy where there are no pairs */
static eigp_status change_columns(egp_fixed *result, const egp_fixed *left, const egp_fixed *matrix,
                                  const egp_fixed *right, bool is_real)
{
    egp_fixed half;
    if (!left->limbs)
        return egp_fixed_copy(result, matrix);
    EGP_TRY(egp_fixed_multiply(&half, matrix, right));
    eigp_status status = egp_fixed_multiply(result, left, &half);
    result->is_complex &= !is_real;
    egp_fixed_free(&half);
    return status;
}

static eigp_status multiply_by_b(egp_fixed *bz, const stepper *self, long unit)
{
    return self->b ? egp_approx_multiply(bz, self->b, &self->points->z, unit)
                   : egp_fixed_copy(bz, &self->points->z);
}

static eigp_status evaluate(stepper *self)
{
    const egp_points *points = self->points;
    egp_fixed bz = {0}, residual = {0}, scaled = {0}, packed = {0};
    long unit = self->aim - GUARD_BITS;
    eigp_status status = multiply_by_b(&bz, self, unit);
    if (status == EIGP_OK)
        status = egp_approx_multiply(&residual, self->a, &points->z, unit);
    if (status == EIGP_OK)
        status = change_columns(&packed, &self->unpack, &points->lambda, &self->pack, true);
    if (status == EIGP_OK)
        status = egp_approx_multiply(&scaled, &bz, &packed, unit);
    egp_fixed_free(&packed);
    if (status == EIGP_OK)
        status = egp_fixed_add(&residual, -1, &scaled, 0);
    if (status == EIGP_OK)
        status = egp_approx_multiply(&packed, &self->y, &residual, unit);
    if (status == EIGP_OK)
        status = change_columns(&self->value, &self->pack, &packed, &self->unpack, false);
    egp_fixed_free(&packed);
    egp_fixed_free(&bz);
    egp_fixed_free(&residual);
    egp_fixed_free(&scaled);
    return status;
}

static bool move_point(void *context)
{
    stepper *self = context;
    const egp_balanced *balanced = self->groups->basis->balanced;
    int n = balanced->n;
    self->aim = egp_longer(self->error + self->gain, self->level);
    double cost = 3 * egp_fixed_product_cost(n, n, n, GUARD_BITS - self->aim, GUARD_BITS - self->error) *
                  (self->y.is_complex ? 4 : 1);
    if (self->error <= self->level)
        return true;
    if (!egp_budget_allows(balanced->goal->budget, cost, 4.0 * n * n * (double)(GUARD_BITS - self->aim)))
        return false;
    self->status =
        egp_budget_report(balanced->goal->budget, "sharpen", (double)self->error / (double)self->accuracy);
    if (self->status == EIGP_OK)
        self->status = evaluate(self);
    return self->status == EIGP_OK;
}

static mpz_srcptr part_of(mpz_ptr view, const egp_fixed *matrix, int plane, int row, int column)
{
    size_t at = egp_fixed_at(matrix, plane < egp_fixed_planes(matrix) ? plane : 0, row, column);
    return mpz_roinit_n(view, egp_fixed_limbs(matrix, at),
                        plane < egp_fixed_planes(matrix) ? matrix->sizes[at] : 0);
}

/* w_ij = value_ij / (lambda_j - lambda_i), from no more bits of the gap than the quotient has. */
static bool divide_columns(void *context, int begin, int end)
{
    const stepper *self = context;
    const egp_fixed *lambda = &self->points->lambda, *value = &self->value;
    const int *names = self->groups->parents;
    long dropped = egp_longer(-value->bits - GUARD_BITS - lambda->exponent, 0),
         shift = -lambda->exponent - dropped;
    mpz_t gap[2], square, quotient, view, other;
    mpz_inits(gap[0], gap[1], square, quotient, NULL);
    for (int j = begin; j < end; j++)
        for (int i = 0; i < value->rows; i++) {
            mpz_set_ui(square, 0);
            for (int plane = 0; names[i] != names[j] && plane < 2; plane++) {
                mpz_sub(gap[plane], part_of(view, lambda, plane, j, j), part_of(other, lambda, plane, i, i));
                mpz_tdiv_q_2exp(gap[plane], gap[plane], (mp_bitcnt_t)dropped);
                mpz_addmul(square, gap[plane], gap[plane]);
            }
            for (int plane = 0; mpz_sgn(square) && plane < egp_fixed_planes(value); plane++) {
                mpz_mul(quotient, part_of(view, value, plane, i, j), gap[0]);
                (plane ? mpz_submul : mpz_addmul)(quotient, part_of(view, value, 1 - plane, i, j), gap[1]);
                (shift > 0 ? mpz_mul_2exp : mpz_tdiv_q_2exp)(quotient, quotient, (mp_bitcnt_t)labs(shift));
                mpz_tdiv_q(quotient, quotient, square);
                if ((long)mpz_sizeinbase(quotient, 2) <= self->w.bits)
                    egp_fixed_store(&self->w, egp_fixed_at(&self->w, plane, i, j), quotient);
            }
        }
    mpz_clears(gap[0], gap[1], square, quotient, NULL);
    return true;
}

/* Lambda += the groups' own blocks of the value */
static eigp_status correct_values(const stepper *self)
{
    const int *names = self->groups->parents;
    egp_fixed m;
    EGP_TRY(egp_fixed_copy(&m, &self->value));
    for (int plane = 0; plane < egp_fixed_planes(&m); plane++)
        for (int j = 0; j < m.columns; j++)
            for (int i = 0; i < m.rows; i++)
                m.sizes[egp_fixed_at(&m, plane, i, j)] *= names[i] == names[j];
    egp_fixed_measure(&m);
    eigp_status status = egp_fixed_add(&self->points->lambda, 1, &m, 0);
    egp_fixed_free(&m);
    return status;
}

/* Z += Z W. The gaps already hold the new values, which is the slope's second-order term. */
static eigp_status correct_vectors(stepper *self)
{
    const egp_fixed *value = &self->value;
    egp_fixed step = {0};
    int n = value->rows;
    EGP_TRY(egp_fixed_new(&self->w, n, n, value->is_complex, value->bits + GUARD_BITS));
    self->w.exponent = value->exponent;
    egp_parallel_for(n, 12 * n * egp_fixed_product_cost(1, 1, 1, value->bits, value->bits), divide_columns,
                     self);
    egp_fixed_measure(&self->w);
    self->size = egp_longer(egp_fixed_top(&self->w), self->aim);
    egp_fixed packed = {0};
    eigp_status status = change_columns(&packed, &self->unpack, &self->w, &self->pack, true);
    if (status == EIGP_OK)
        status = egp_approx_multiply(&step, &self->points->z, &packed, self->aim - GUARD_BITS);
    egp_fixed_free(&packed);
    if (status == EIGP_OK)
        status = egp_fixed_add(&self->points->z, 1, &step, 0);
    egp_fixed_free(&step);
    egp_fixed_free(&self->w);
    return status;
}

/* The scheme eliminates twice where a box shrinks in between. For a point, once is enough. */
static bool linear_step(void *context, bool is_first)
{
    stepper *self = context;
    (void)is_first;
    if (!self->value.limbs)
        return true;
    self->status = correct_values(self);
    if (self->status == EIGP_OK)
        self->status = correct_vectors(self);
    egp_fixed_free(&self->value);
    /* A group of close eigenvalues couples its columns, and then the order is 1. */
    self->is_slow = self->size > 3 * self->error / 4 + GUESS_BITS;
    self->gain = egp_longer(self->gain, self->size); /* Y is now behind Z by the step */
    self->error = egp_longer(self->size + self->gain, self->aim);
    return self->status == EIGP_OK && self->size < 0 && !self->is_slow;
}

/* Renews Y as far as the next step needs. The levels are counted back from the last, so that none overshoots.
 */
static eigp_status eliminate(stepper *self)
{
    egp_fixed bz;
    long defect = self->gain, steps = self->groups->basis->balanced->goal->options->sp_steps + 1;
    self->level = self->accuracy;
    for (long lower;
         (lower = self->level / (steps + 1) - GUESS_BITS) < self->error - GUESS_BITS && lower > self->level;)
        self->level = lower;
    long wanted = egp_longer(self->error, (self->level - self->error) / steps - GUESS_BITS);
    eigp_status status = multiply_by_b(&bz, self, wanted - 2L * GUARD_BITS);
    if (status == EIGP_OK && !self->y.limbs)
        status = egp_approx_precondition(&self->y, &defect, &bz, INVERSE_ROUNDS);
    if (status == EIGP_OK)
        status = egp_approx_polish(&self->y, egp_shorter(defect, -3), &bz, wanted);
    self->gain = wanted;
    egp_fixed_free(&bz);
    return status;
}

static bool end_step(void *context)
{
    stepper *self = context;
    return self->error > self->accuracy && (self->status = eliminate(self)) == EIGP_OK;
}

/* The given diagonal matrix, or else P or its inverse. */
static eigp_status fix_sparse(egp_fixed *matrix, const egp_guess *guess, const egp_balls *diagonal,
                              bool is_inverse)
{
    egp_balls dense;
    EGP_TRY(egp_balls_new(&dense, guess->n, guess->n,
                          egp_imaginary_if(guess->x.im || guess->has_pairs) | EGP_ZEROED));
    for (int j = 0; j < guess->n; j++) {
        int pairing = diagonal ? 0 : guess->pairing[j], first = j - (pairing < 0);
        if (pairing == 0) {
            egp_balls_set(&dense, egp_at(&dense, j, j),
                          diagonal ? egp_balls_get(diagonal, (size_t)j) : (egp_disc){1, 0, 0});
        } else if (is_inverse) {
            dense.re[egp_at(&dense, j, first)] = 0.5;
            dense.im[egp_at(&dense, j, first + 1)] = -0.5 * pairing;
        } else {
            dense.re[egp_at(&dense, first, j)] = 1;
            dense.im[egp_at(&dense, first + 1, j)] = pairing;
        }
    }
    eigp_status status = egp_fixed_from_balls(matrix, &dense, 0, GUESS_BITS);
    matrix->error = (egp_magnitude){0};
    egp_fixed_truncate(matrix, EGP_NO_EXPONENT);
    egp_balls_free(&dense);
    return status;
}

static eigp_status start(stepper *self)
{
    const egp_guess *guess = self->groups->basis->guess;
    if (guess->has_pairs) {
        EGP_TRY(fix_sparse(&self->unpack, guess, NULL, false));
        EGP_TRY(fix_sparse(&self->pack, guess, NULL, true));
    }
    EGP_TRY(fix_sparse(&self->points->lambda, guess, &guess->values, false));
    eigp_status status = egp_fixed_from_balls(&self->points->z, &guess->x, 0, GUESS_BITS);
    self->points->z.error = (egp_magnitude){0};
    return status == EIGP_OK ? eliminate(self) : status;
}

eigp_status egp_approx_sp_steps(egp_points *points, const egp_groups *groups, const egp_fixed *a,
                                const egp_fixed *b, long accuracy)
{
    static const egp_sp_operations OPERATIONS = {move_point, NULL, linear_step, end_step};
    stepper self = {groups, a, b, points, .accuracy = accuracy, .error = -CORRECTION_BITS};
    self.status = start(&self);
    if (self.status == EIGP_OK)
        egp_sp_iterate(&OPERATIONS, &self, groups->basis->balanced->goal->options->sp_steps, INT_MAX);
    egp_fixed_free(&self.y);
    if (self.status == EIGP_OK && self.unpack.limbs &&
        (self.status = egp_fixed_multiply(&self.y, &points->z, &self.unpack)) == EIGP_OK)
        egp_fixed_replace(&points->z, &self.y);
    egp_fixed_free(&self.unpack);
    egp_fixed_free(&self.pack);
    egp_fixed_free(&self.value);
    if (self.status != EIGP_OK || self.size >= 0)
        egp_points_free(points);
    return self.status < 0 ? self.status : EIGP_OK;
}

static eigp_status pick(egp_fixed *copy, const egp_fixed *matrix, const int *rows, const int *columns,
                        int count, bool is_real)
{
    mpz_t view;
    EGP_TRY(egp_fixed_new(copy, rows ? count : matrix->rows, count, !is_real, matrix->bits));
    copy->exponent = matrix->exponent;
    for (int plane = 0; plane < egp_fixed_planes(copy); plane++)
        for (int j = 0; j < count; j++)
            for (int i = 0; i < copy->rows; i++)
                egp_fixed_store(copy, egp_fixed_at(copy, plane, i, j),
                                part_of(view, matrix, plane, rows ? rows[i] : i, columns[j]));
    egp_fixed_measure(copy);
    return EIGP_OK;
}

eigp_status egp_points_pick(egp_fixed *z, egp_fixed *lambda, const egp_points *points, const int *members,
                            int count, bool is_real)
{
    EGP_TRY(pick(z, &points->z, NULL, members, count, is_real));
    return pick(lambda, &points->lambda, members, members, count, is_real);
}

void egp_points_free(egp_points *points)
{
    egp_fixed_free(&points->z);
    egp_fixed_free(&points->lambda);
}
