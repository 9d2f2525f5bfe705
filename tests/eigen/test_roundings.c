/* Single roundings, which the spare radii around them hide from any whole problem, against exact values. */
#include "eigen/enclose_plain_rounding.h"
#include "eigen/system_groups.h"
#include "support/discs.h"
#include "support/harness.h"

enum { ROUNDS = 40000 };

static double draw(random_source *random, int most_halvings)
{
    return ldexp(random_signed(random) / 3, -random_between(random, 0, most_halvings));
}

static void a_gap_holds_the_exact_difference(void)
{
    random_source random = random_start(1);
    for (int round = 0; round < ROUNDS / 10; round++) {
        double re[] = {draw(&random, 0), draw(&random, 60)}, im[] = {draw(&random, 60), draw(&random, 0)};
        egp_disc gap = egp_gap(&(egp_guess){.n = 2, .values = {2, 1, re, im, NULL}}, 0, 1);
        RATIONAL(exact);
        rational_set_doubles(&exact, re[0], im[0]);
        rational_add_doubles(&exact, -re[1], -im[1]);
        CU_ASSERT(disc_holds(gap, &exact) && gap.rad < 0x1p-52);
    }
}

static void subtract_product(rational *sum, double a, double b)
{
    RATIONAL(left);
    RATIONAL(right);
    rational_set_doubles(&left, -a, 0);
    rational_set_doubles(&right, b, 0);
    rational_add_product(sum, &left, &right);
}

/* Where all cancels, the sum of the lost parts is what rounds; elsewhere the two subtractions do. */
static void a_remainder_holds_its_exact_value(void)
{
    random_source random = random_start(2);
    for (int round = 0; round < ROUNDS; round++) {
        double a = draw(&random, 0), b = draw(&random, 0), c = draw(&random, 0), d = draw(&random, 8),
               error = 0;
        double x = round % 2 ? a * b + c * d : draw(&random, 8);
        double remainder = egp_remainder(x, a, b, c, d, &error);
        RATIONAL(exact);
        rational_set_doubles(&exact, x, 0);
        subtract_product(&exact, a, b);
        subtract_product(&exact, c, d);
        CU_ASSERT(disc_holds((egp_disc){remainder, 0, egp_above(error)}, &exact));
        CU_ASSERT(error < (round % 2 ? 0x1p-104 : 0x1p-52));
    }
}

/* A head of zero leaves the rounding of the tail bare, and a large one that of the last sum. */
static void outward_bounds_hold_both_ends(void)
{
    random_source random = random_start(3);
    for (int round = 0; round < ROUNDS; round++) {
        double head = round % 2 ? draw(&random, 0) : 0, tail = draw(&random, 60), bounds[2];
        double radius = fabs(tail * draw(&random, 70));
        egp_round_outward(bounds, head, tail, radius, 4);
        for (int end = 0; end < 2; end++) {
            int side = end ? 1 : -1;
            RATIONAL(excess);
            rational_set_doubles(&excess, bounds[end] / 4, 0);
            rational_add_doubles(&excess, -head, 0);
            rational_add_doubles(&excess, -tail, 0);
            rational_add_doubles(&excess, -side * radius, 0);
            CU_ASSERT(side * mpq_sgn(excess.re) >= 0);
            CU_ASSERT(fabs(mpq_get_d(excess.re)) < 0x1p-48 * (fabs(head) + fabs(tail) + 2 * radius));
        }
    }
}

int main(void)
{
    const test_case cases[] = {TEST_CASE(a_gap_holds_the_exact_difference),
                               TEST_CASE(a_remainder_holds_its_exact_value),
                               TEST_CASE(outward_bounds_hold_both_ends)};
    return RUN_CASES("roundings", cases);
}
