/* Krawczyk's operator with inflation for a group of any size, preconditioned by the exact inverse of the
 * block-diagonal part of the Jacobian (Lemma krawczyk-block). Boxes are centred on zero. */
#include "base/error.h"
#include "eigen/system.h"

enum { MOST_INFLATIONS = 12, MOST_CONTRACTIONS = 6 };
static const double INFLATION = 1.0625;

typedef struct {
    const egp_system *system;
    const egp_basis *basis;
    const egp_balls *solution; /* the image of zero, where that is found by division */
    egp_balls e_moduli;        /* empty while row sums stand for |E| */
    egp_balls gains, start, box, w, rest, term, m, factor;
} iteration;

static bool has_block(const iteration *self, int row, int column)
{
    const int *block_of = self->basis->guess->block_of;
    return block_of[row] >= 0 || block_of[self->system->members[column]] >= 0;
}

/* Where a block takes part, the residual goes into `start`, and is bounded with the rest. */
static void map_zero(const iteration *self)
{
    const egp_system *system = self->system;
    const egp_guess *guess = self->basis->guess;
    for (int c = 0; c < system->size; c++)
        for (int i = 0, own = 0; i < self->basis->n; i++) {
            size_t at = egp_at(&self->box, i, c);
            egp_disc entry = egp_balls_get(&system->residual, at);
            const egp_block *block = egp_guess_block(guess, i);
            self->start.re[at] = 0;
            if (own < system->size && system->members[own] == i) {
                own++;
                self->gains.re[at] = 1;
            } else if (has_block(self, i, c)) {
                self->gains.re[at] = block && block->members[0] != i
                                         ? self->gains.re[egp_at(&self->box, block->members[0], c)]
                                         : egp_groups_gain(system->groups, i, system->members[c]);
                self->start.re[at] = egp_disc_above(entry);
                entry = (egp_disc){0, 0, 0};
            } else {
                egp_disc inverse = egp_disc_invert(egp_gap(guess, system->members[c], i));
                self->gains.re[at] = egp_disc_above(inverse);
                entry = egp_disc_multiply(entry, inverse);
            }
            egp_balls_set(self->solution, at, entry);
        }
}

static void add_product(const iteration *self, const egp_balls *left, const egp_balls *right)
{
    egp_product_above(&self->term, left, false, right);
    for (size_t at = 0; at < egp_balls_size(&self->rest); at++)
        self->rest.re[at] = egp_above(self->rest.re[at] + self->term.re[at]);
}

/* Splits the box into the bounds on W and on M. */
static void split_box(const iteration *self)
{
    const egp_system *system = self->system;
    double weight = egp_disc_above(system->weight);
    memcpy(self->w.re, self->box.re, egp_balls_size(&self->box) * sizeof(double));
    for (int c = 0; c < system->size; c++)
        for (int a = 0; a < system->size; a++) {
            size_t at = egp_at(&self->m, a, c), own = egp_at(&self->w, system->members[a], c);
            self->m.re[at] = self->box.re[own];
            self->factor.re[at] =
                egp_above(weight * self->m.re[at] + (system->shift.re ? system->shift.re[at] : 0));
            self->w.re[own] = EGP_TINY;
        }
}

/* Lemma sylvester bounds a block's entries together, by their largest. */
static void level_blocks(const iteration *self)
{
    const egp_system *system = self->system;
    const egp_guess *guess = self->basis->guess;
    const egp_balls *rest = &self->rest;
    for (int pass = 0; pass < 2; pass++) /* gather in the first row and column of each block; then spread */
        for (int c = 0; c < system->size; c++) {
            const egp_block *across = egp_guess_block(guess, system->members[c]);
            int first_column = across ? 0 : c;
            while (across && system->members[first_column] != across->members[0])
                first_column++;
            for (int i = 0, own = 0; i < rest->rows; i++) {
                const egp_block *down = egp_guess_block(guess, i);
                if (own < system->size && system->members[own] == i) {
                    own++;
                    continue;
                }
                double *entry = &rest->re[egp_at(rest, i, c)],
                       *first = &rest->re[egp_at(rest, down ? down->members[0] : i, first_column)];
                *entry = *first = egp_max(*entry, *first);
            }
        }
}

/* Bounds in `rest` how far the box's image reaches beyond the image of zero. */
static void bound_rest(const iteration *self)
{
    split_box(self);
    for (int c = 0; c < self->w.columns; c++) {
        egp_balls column = egp_balls_view(&self->w, c, 1);
        double largest = self->e_moduli.re ? 0 : egp_balls_largest(&column);
        for (int i = 0; i < self->w.rows; i++)
            self->rest.re[egp_at(&self->w, i, c)] =
                egp_above(self->start.re[egp_at(&self->w, i, c)] + self->basis->row_sums[i] * largest);
    }
    if (self->e_moduli.re)
        add_product(self, &self->e_moduli, &self->w);
    add_product(self, &self->w, &self->factor);
    if (self->system->moved.re)
        add_product(self, &self->system->moved, &self->m);
    if (self->basis->guess->block_count > 0)
        level_blocks(self);
    for (size_t at = 0; at < egp_balls_size(&self->rest); at++)
        self->rest.re[at] = egp_above(self->rest.re[at] * self->gains.re[at]);
}

/* Makes the box `inflation` times its image. Returns the largest ratio of image to box before that. */
static double take_image(const iteration *self, double inflation)
{
    double ratio = 0;
    for (size_t at = 0; at < egp_balls_size(&self->box); at++) {
        double image = egp_above(egp_disc_above(egp_balls_get(self->solution, at)) + self->rest.re[at]);
        ratio = egp_max(ratio, image < 0x1p200 ? image / self->box.re[at] : INFINITY);
        self->box.re[at] = inflation * image;
    }
    return ratio;
}

/* Lemma independence. */
static bool is_near_its_columns(const iteration *self)
{
    const egp_system *system = self->system;
    split_box(self);
    for (int c = 0; c < system->size; c++) {
        double distance = egp_disc_above(system->weight) * egp_balls_column_sum(&self->w, c);
        if (!(egp_above(distance + (system->moved.re ? egp_balls_column_sum(&system->moved, c) : 0)) < 1))
            return false;
    }
    return true;
}

static bool inflate_and_contract(const iteration *self)
{
    for (size_t at = 0; at < egp_balls_size(&self->box); at++)
        self->box.re[at] = EGP_TINY;
    memset(self->rest.re, 0, egp_balls_size(&self->rest) * sizeof(double));
    double ratio = take_image(self, INFLATION);
    for (int round = 0; !(ratio < 1) || round == 0; round++) {
        if (round == MOST_INFLATIONS || !isfinite(ratio))
            return false;
        bound_rest(self);
        ratio = take_image(self, INFLATION); /* a quotient that rounds below 1 is below 1 */
    }
    for (int round = 0; self->e_moduli.re && round < MOST_CONTRACTIONS; round++) {
        take_image(self, 1);
        bound_rest(self);
    }
    take_image(self, 1);
    return is_near_its_columns(self);
}

eigp_status egp_prove_by_krawczyk(const egp_balls *solution, const egp_system *system)
{
    int n = solution->rows, k = system->size;
    iteration self = {.system = system, .basis = system->groups->basis, .solution = solution};
    egp_balls space, *wide[] = {&self.gains, &self.start, &self.box, &self.w,
                                &self.rest,  &self.term,  &self.m,   &self.factor};
    EGP_TRY(egp_balls_new(&space, n, 8 * k, EGP_POINTS));
    for (int i = 0; i < 8; i++)
        *wide[i] = egp_balls_view(&space, i * k, k);
    self.m.rows = self.factor.rows = k;
    self.e_moduli = system->groups->e_moduli;
    map_zero(&self);
    bool is_proved = inflate_and_contract(&self);
    for (size_t at = 0; is_proved && at < egp_balls_size(solution); at++)
        solution->rad[at] = egp_above(solution->rad[at] + self.rest.re[at]);
    egp_balls_free(&space);
    return is_proved ? EIGP_OK : EIGP_WIDE;
}
