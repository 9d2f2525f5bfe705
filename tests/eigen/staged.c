#include "staged.h"

void multiply_left(const rational_matrix *left, rational_matrix *a)
{
    rational_matrix product = rationals_product(left, a);
    rationals_free(a);
    *a = product;
}

void multiply_right(rational_matrix *a, const rational_matrix *right)
{
    rational_matrix product = rationals_product(a, right);
    rationals_free(a);
    *a = product;
}

void subtract(const rational_matrix *a, const rational_matrix *b)
{
    for (int at = 0; at < rationals_size(a); at++)
        rational_add(a->entries + at, -1, b->entries + at);
}

static void scale_truth(const planted_spectrum *truth, const egp_balanced *balanced)
{
    for (int j = 0; j < truth->n; j++) {
        rational_scale(truth->values.entries + j, 2, -balanced->frame.scale);
        for (int i = 0; i < truth->n; i++) {
            rational_scale(rationals_at(&truth->a, i, j), 2, egp_scaling_at(&balanced->a.scaling, i, j));
            if (truth->b.entries)
                rational_scale(rationals_at(&truth->b, i, j), 2, egp_scaling_at(&balanced->b.scaling, i, j));
            rational_scale(rationals_at(&truth->basis, i, j), 2, -balanced->a.scaling.columns[i]);
        }
    }
}

void staged_start(staged *made, const spectrum_recipe *recipe, double radius, random_source *random)
{
    *made = (staged){.truth = spectrum_plant(recipe, random), .options = question_options(&(question){0})};
    made->a = matrix_from_rationals(&made->truth.a);
    made->b = matrix_from_rationals(&made->truth.b);
    made->budget = egp_budget_start(made->options, 0);
    made->goal = egp_goal_start(made->options, &made->budget);
    made->problem = (egp_problem){.n = recipe->n,
                                  .a = {.entries.exact = made->a, .radius = egp_magnitude_of(radius, 0)},
                                  .b.entries.exact = made->b,
                                  .is_hermitian = shape_is_hermitian(recipe->shape)};
    REQUIRE(egp_balanced_new(&made->balanced, &made->problem, &made->goal) == EIGP_OK);
    for (int at = 0; at < rationals_size(&made->truth.a); at++)
        rational_add_doubles(made->truth.a.entries + at, random_bits(random) % 2 ? radius : -radius, 0);
    scale_truth(&made->truth, &made->balanced);
}

static void add_noise(const egp_balls *matrix, double noise, random_source *random)
{
    for (size_t at = 0; at < egp_balls_size(matrix); at++) {
        matrix->re[at] += noise * random_signed(random);
        if (matrix->im)
            matrix->im[at] += noise * random_signed(random);
    }
}

/* Conjugate values must stay conjugate, and a block's values equal. */
static void shift_values(const egp_guess *guess, double noise, random_source *random)
{
    double shift = 0;
    for (int j = 0; j < guess->n; j++) {
        if (j == 0 || (guess->pairing[j] >= 0 && guess->block_count == 0))
            shift = noise * random_signed(random);
        guess->values.re[j] += shift;
    }
}

static void unpack_guess(staged *made)
{
    const egp_guess *guess = &made->guess;
    made->x = balls_centres(&guess->x);
    made->guessed = rationals_new(guess->n, guess->n);
    for (int j = 0; j < guess->n; j++) {
        const egp_block *block = egp_guess_block(guess, j);
        rational_set_doubles(rationals_at(&made->guessed, j, j), guess->values.re[j], guess->values.im[j]);
        for (int a = 0; block && a < block->size; a++) {
            egp_disc entry = egp_balls_get(&block->n, egp_at(&block->n, a, egp_block_position(block, j)));
            rational_add_doubles(rationals_at(&made->guessed, block->members[a], j), entry.re, entry.im);
        }
        for (int i = 0; guess->pairing[j] > 0 && i < guess->n; i++) {
            double re = guess->x.re[egp_at(&guess->x, i, j)], im = guess->x.re[egp_at(&guess->x, i, j + 1)];
            rational_set_doubles(rationals_at(&made->x, i, j), re, im);
            rational_set_doubles(rationals_at(&made->x, i, j + 1), re, -im);
        }
    }
}

bool staged_guess(staged *made, double noise, double inverse_noise, random_source *random)
{
    const egp_balanced *balanced = &made->balanced;
    const egp_balls *a = &balanced->a.operand.head,
                    *b = balanced->is_pencil ? &balanced->b.operand.head : NULL;
    if ((made->problem.is_hermitian ? egp_guess_hermitian : egp_guess_general)(&made->guess, a, b) != EIGP_OK)
        return false;
    add_noise(&made->guess.x, noise, random);
    add_noise(&made->guess.y, inverse_noise, random);
    shift_values(&made->guess, noise, random);
    if (egp_basis_new(&made->basis, balanced, &made->guess) != EIGP_OK)
        return false;
    unpack_guess(made);
    rational_matrix bx = b ? rationals_product(&made->truth.b, &made->x) : rationals_copy(&made->x);
    made->to_basis = rationals_inverse(&bx);
    rationals_free(&bx);
    REQUIRE(made->to_basis.entries);
    made->similar = rationals_product(&made->truth.a, &made->x);
    multiply_left(&made->to_basis, &made->similar);
    return true;
}

void staged_free(staged *made)
{
    rationals_free(&made->x);
    rationals_free(&made->guessed);
    rationals_free(&made->to_basis);
    rationals_free(&made->similar);
    egp_basis_free(&made->basis);
    egp_guess_free(&made->guess);
    egp_balanced_free(&made->balanced);
    eigp_options_free(made->options);
    eigp_matrix_free(made->a);
    eigp_matrix_free(made->b);
    spectrum_free(&made->truth);
}
