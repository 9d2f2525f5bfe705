/* Outward bounds, discs and magnitudes against exact arithmetic. */
#include "arith/magnitude.h"
#include "support/discs.h"
#include "support/harness.h"

enum { ROUNDS = 20000 };

static egp_disc disc_draw(random_source *random)
{
    int exponent = exponent_draw(random), kind = random_between(random, 0, 3);
    double re = ldexp(random_signed(random) / 3, exponent), im = ldexp(random_signed(random) / 3, exponent);
    double rad = ldexp(fabs(random_signed(random)), exponent - random_between(random, 0, kind == 1 ? 3 : 60));
    return (egp_disc){re, random_between(random, 0, 1) ? im : 0, kind >= 2 ? 0 : rad};
}

static void sums_and_products_hold_the_edges(void)
{
    random_source random = random_start(1);
    RATIONAL(x);
    RATIONAL(y);
    RATIONAL(exact);
    for (int round = 0; round < ROUNDS; round++) {
        egp_disc a = disc_draw(&random), b = disc_draw(&random);
        disc_sample(&x, a, true, &random);
        disc_sample(&y, b, true, &random);
        for (int sign = -1; sign <= 1; sign += 2) {
            rational_set(&exact, &x);
            rational_add(&exact, sign, &y);
            REQUIRE(disc_holds(sign > 0 ? egp_disc_add(a, b) : egp_disc_subtract(a, b), &exact));
        }
        rational_multiply(&x, &y);
        REQUIRE(disc_holds(egp_disc_multiply(a, b), &x));
        egp_disc wider = egp_disc_widen(a, b.rad);
        disc_sample(&x, a, false, &random);
        rational_add_doubles(&x, b.rad, 0);
        REQUIRE(disc_holds(wider, &x));
    }
}

static void inverses_and_moduli_hold_the_edges(void)
{
    random_source random = random_start(2);
    RATIONAL(x);
    RATIONAL(zero);
    for (int round = 0; round < ROUNDS; round++) {
        egp_disc a = disc_draw(&random);
        disc_sample(&x, a, round % 2, &random);
        REQUIRE(rational_is_near(&x, &zero, egp_disc_above(a), 0));
        REQUIRE(egp_disc_below(a) <= 0 || !rational_is_near(&x, &zero, egp_disc_below(a), 0));
        if (rational_is_zero(&x))
            continue;
        rational_invert(&x);
        REQUIRE(disc_holds(egp_disc_invert(a), &x));
    }
}

static void points_stay_within_a_few_units(void)
{
    egp_disc a = {0.7, -0.1, 0}, b = {0.3, 0.9, 0};
    CU_ASSERT(egp_disc_add(a, b).rad < 2 * EGP_UNIT);
    CU_ASSERT(egp_disc_multiply(a, b).rad < 4 * EGP_UNIT);
    CU_ASSERT(egp_disc_invert(b).rad < 10 * EGP_UNIT);
}

static void what_is_not_finite_claims_nothing(void)
{
    const egp_disc one = {1, 0, 0}, huge = {0x1p1023, 0, 0};
    const egp_disc spoiled[] = {{NAN, 0, 0}, {1, NAN, 0}, {1, 0, NAN}, {1, 0, INFINITY}, {INFINITY, 0, 0}};
    for (size_t i = 0; i < sizeof spoiled / sizeof *spoiled; i++) {
        CU_ASSERT_FALSE(egp_disc_add(one, spoiled[i]).rad < INFINITY);
        CU_ASSERT_FALSE(egp_disc_multiply((egp_disc){0, 0, 0}, spoiled[i]).rad < INFINITY);
        CU_ASSERT_FALSE(egp_disc_invert(spoiled[i]).rad < INFINITY);
        CU_ASSERT_FALSE(egp_disc_above(spoiled[i]) < INFINITY);
    }
    CU_ASSERT_FALSE(egp_disc_add(huge, huge).rad < INFINITY);
    CU_ASSERT_FALSE(egp_disc_multiply(huge, huge).rad < INFINITY);
    CU_ASSERT_FALSE(egp_disc_invert((egp_disc){1, 0, 1}).rad < INFINITY);
    CU_ASSERT(isnan(egp_max(NAN, 1)) && isnan(egp_max(1, NAN)));
}

/* Each addition of a term just under half a unit is lost whole, and one just over it counts double. */
static void outward_steps_cover_the_worst_sums(void)
{
    const double lost = 0x1.fffp-54, doubled = 0x1.001p-53;
    double low = 1, high = 1;
    for (int terms = 1; terms <= 100000; terms++) {
        low += lost;
        high += doubled;
        REQUIRE(egp_above_sum(low, terms) - 1 >= terms * lost);
        REQUIRE(terms > 24 || egp_above(low) - 1 >= terms * lost);
        REQUIRE(terms > 24 || egp_below(high) - 1 <= terms * doubled);
    }
    CU_ASSERT(egp_above(0x1p-600 * 0x1p-600) > 0);
    CU_ASSERT(egp_below(0x1.8p-538 * 0x1p-537) <= 0);
}

static void two_sum_and_scaling_are_exact(void)
{
    random_source random = random_start(3);
    RATIONAL(balance);
    for (int round = 0; round < ROUNDS; round++) {
        double a = disc_draw(&random).re, b = disc_draw(&random).re, sum, error = egp_two_sum(a, b, &sum);
        rational_set_doubles(&balance, a, 0);
        rational_add_doubles(&balance, b, 0);
        rational_add_doubles(&balance, -sum, 0);
        rational_add_doubles(&balance, -error, 0);
        REQUIRE(rational_is_zero(&balance));
        int exponent = random_between(&random, -2200, 2200);
        REQUIRE(egp_scale(a, exponent) == ldexp(a, exponent));
    }
    CU_ASSERT(egp_scale(1, LONG_MAX / 2) == INFINITY && egp_scale(1, LONG_MIN / 2) == 0);
}

/* Whether the magnitude is at least the value, and less than 2^-40 of it more. */
static bool is_just_above(egp_magnitude bound, const rational *value)
{
    RATIONAL(zero);
    return rational_is_near(value, &zero, bound.fraction, bound.exponent) &&
           !rational_is_near(value, &zero, bound.fraction * (1 - 0x1p-40), bound.exponent);
}

static void magnitudes_round_up_at_any_exponent(void)
{
    random_source random = random_start(4);
    RATIONAL(x);
    RATIONAL(y);
    for (int round = 0; round < ROUNDS / 10; round++) {
        long exponent = random_between(&random, -5000, 5000);
        long other = exponent + random_between(&random, -60, 60) * (round % 2 ? 1L : 40L);
        double first = 1.5 + random_signed(&random), second = 1.5 + random_signed(&random);
        egp_magnitude a = egp_magnitude_of(first, exponent), b = egp_magnitude_of(second, other);
        rational_set_doubles(&x, first, 0);
        rational_scale(&x, 2, exponent);
        rational_set_doubles(&y, second, 0);
        rational_scale(&y, 2, other);
        REQUIRE(disc_holds((egp_disc){0, 0, egp_magnitude_above(a, 0)}, &x));
        rational_add(&x, 1, &y);
        REQUIRE(is_just_above(egp_magnitude_add(a, b), &x));
        rational_add(&x, -1, &y);
        rational_multiply(&x, &y);
        REQUIRE(is_just_above(egp_magnitude_multiply(a, b), &x));
    }
}

int main(void)
{
    const test_case cases[] = {
        TEST_CASE(sums_and_products_hold_the_edges),   TEST_CASE(inverses_and_moduli_hold_the_edges),
        TEST_CASE(points_stay_within_a_few_units),     TEST_CASE(what_is_not_finite_claims_nothing),
        TEST_CASE(outward_steps_cover_the_worst_sums), TEST_CASE(two_sum_and_scaling_are_exact),
        TEST_CASE(magnitudes_round_up_at_any_exponent)};
    return RUN_CASES("disc", cases);
}
