/* The rounded problem, the residual and the change of basis, each against exact arithmetic. */
#include "staged.h"

static spectrum_recipe recipe_draw(random_source *random)
{
    static const spectrum_shape SHAPES[] = {SHAPE_GENERAL, SHAPE_HERMITIAN, SHAPE_DEFINITE_PENCIL,
                                            SHAPE_GENERAL_PENCIL};
    uint64_t bits = random_bits(random);
    int n = bits % 64 ? random_between(random, 1, 4) : 9;
    return (spectrum_recipe){
        n,          SHAPES[bits / 64 % 4],          bits & 256 ? VALUES_JORDAN : VALUES_SEPARATE,
        bits & 512, bits & 1024 ? 35 : 0,           2 * n,
        10,         .grading = bits & 2048 ? 10 : 0};
}

static void check_operand(const egp_operand *operand, const rational_matrix *exact)
{
    RATIONAL(centre);
    for (int at = 0; at < rationals_size(exact); at++) {
        egp_disc head = egp_balls_get(&operand->head, (size_t)at);
        egp_disc tail = operand->tail.re ? egp_balls_get(&operand->tail, (size_t)at) : (egp_disc){0, 0, 0};
        rational_set_doubles(&centre, head.re, head.im);
        rational_add_doubles(&centre, tail.re, tail.im);
        double radius = operand->relative_error * hypot(head.re, head.im) + operand->error;
        CU_ASSERT(radius < 0x1p-100 && rational_is_near(exact->entries + at, &centre, radius, 0));
    }
}

static void rounded_entries_keep_their_bound_at_any_scale(void)
{
    random_source random = random_start(1);
    for (int round = 0; round < 400; round++) {
        staged made;
        spectrum_recipe recipe = recipe_draw(&random);
        recipe.grading *= 30;
        recipe.scale = random_between(&random, -400, 400);
        staged_start(&made, &recipe, 0, &random);
        check_operand(&made.balanced.a.operand, &made.truth.a);
        check_operand(&made.balanced.b.operand, &made.truth.b);
        egp_fixed fixed;
        egp_balls rounded;
        REQUIRE(egp_entries_fix(&fixed, &made.problem.a.entries, &made.balanced.a.scaling, -30) == EIGP_OK);
        REQUIRE(egp_fixed_to_balls(&rounded, &fixed, 0) == EIGP_OK);
        CU_ASSERT(balls_hold(&rounded, &made.truth.a) && egp_balls_largest_radius(&rounded) < 0x1p-28);
        egp_fixed_free(&fixed);
        egp_balls_free(&rounded);
        staged_free(&made);
    }
}

static eigp_status holds_residual(void *exact, const egp_balls *residual, int first)
{
    return first == 0 && balls_hold(residual, exact) ? EIGP_OK : EIGP_WIDE;
}

static void check_residual(const staged *made)
{
    const egp_guess *guess = &made->guess;
    int n = guess->n;
    rational_matrix exact = rationals_product(&made->truth.a, &made->x);
    rational_matrix moved = rationals_product(&made->x, &made->guessed);
    subtract(&exact, &moved);
    for (int at = 0; !guess->x.im && at < n * n; at++) { /* packed as X is */
        if (guess->pairing[at / n] < 0)
            mpq_neg(exact.entries[at].re, exact.entries[at].im);
        mpq_set_ui(exact.entries[at].im, 0, 1);
    }
    CU_ASSERT_EQUAL(egp_residual_by_panels(&made->balanced, guess, NULL, holds_residual, &exact), EIGP_OK);
    rationals_free(&exact);
    rationals_free(&moved);
}

/* Into the basis and out of it, for a sample of some discs. */
static void check_coordinates(const staged *made, random_source *random)
{
    int n = made->guess.n, planes = egp_imaginary_if(made->basis.e.im) | EGP_RADII;
    egp_balls given = balls_draw(n, 1, planes, FILL_RANDOM, 0, random), found;
    given.rad[0] = random_bits(random) % 2 ? 0x1p-20 : 0;
    rational_matrix sample = balls_sample(&given, random),
                    exact = rationals_product(&made->to_basis, &sample);
    REQUIRE(egp_basis_coordinates(&found, &made->basis, &given) == EIGP_OK);
    CU_ASSERT(balls_hold(&found, &exact));
    egp_balls_free(&found);
    multiply_left(&made->x, &sample);
    REQUIRE(egp_basis_combine(&found, &made->basis, &given, !given.im) == EIGP_OK);
    CU_ASSERT(balls_hold(&found, &sample));
    egp_balls_free(&found);
    egp_balls_free(&given);
    rationals_free(&sample);
    rationals_free(&exact);
}

static void check_basis(const staged *made, random_source *random)
{
    rational_matrix e = rationals_copy(&made->similar);
    subtract(&e, &made->guessed);
    CU_ASSERT(balls_hold(&made->basis.e, &e));
    rationals_free(&e);
    check_coordinates(made, random);
    if (!made->balanced.is_pencil)
        check_residual(made);
}

static void the_change_of_basis_holds_for_good_and_poor_guesses(void)
{
    const double noises[] = {0, 0, 1e-12, 1e-5, 1e-2};
    random_source random = random_start(2);
    int proved = 0;
    for (int round = 0; round < 1500; round++) {
        staged made;
        spectrum_recipe recipe = recipe_draw(&random);
        staged_start(&made, &recipe, round % 7 ? 0 : 1e-9, &random);
        if (staged_guess(&made, noises[round % 5], noises[round / 5 % 5], &random)) {
            check_basis(&made, &random);
            proved++;
        }
        staged_free(&made);
    }
    CU_ASSERT(proved > 1000);
}

static void a_good_guess_gives_twice_the_working_precision(void)
{
    random_source random = random_start(3);
    for (int round = 0; round < 4; round++) {
        staged made;
        staged_start(
            &made, &(spectrum_recipe){10, SHAPE_HERMITIAN, .is_complex = round % 2, .mixing = 30, .base = 2},
            0, &random);
        REQUIRE(staged_guess(&made, 0, 0, &random));
        CU_ASSERT(egp_balls_largest_radius(&made.basis.e) < 0x1p-85);
        staged_free(&made);
    }
}

int main(void)
{
    const test_case cases[] = {TEST_CASE(rounded_entries_keep_their_bound_at_any_scale),
                               TEST_CASE(the_change_of_basis_holds_for_good_and_poor_guesses),
                               TEST_CASE(a_good_guess_gives_twice_the_working_precision)};
    return RUN_CASES("basis", cases);
}
