/* Floating discs hold the exact results of their operations, and are no wider than those need. */
#include "eigen/split_numbers.h"
#include "support/harness.h"
#include "support/random.h"
#include "support/rational.h"

enum { RUN = 5, TERMS = 6, ROUNDS = 2400, EXTRA_BITS = 40 };

typedef struct {
    egp_numbers kind;
    random_source *random;
    int spread;    /* of the exponents */
    int sharpness; /* the bits of a disc that are known, or 0 for points */
} setting;

static void read_centre(rational *z, const egp_fixed *matrix, long unit)
{
    rational_set_doubles(z, 0, 0);
    mpz_t view;
    mpq_set_z(z->re, egp_fixed_integer(view, matrix, 0));
    if (matrix->is_complex)
        mpq_set_z(z->im, egp_fixed_integer(view, matrix, 1));
    rational_scale(z, 2, unit);
}

/* Sets a random disc. `truth` is its centre, or a point on its edge. Returns the exponent of its size. */
static long draw(egp_place to, rational *truth, const setting *with)
{
    egp_fixed disc;
    long top = random_between(with->random, -with->spread, with->spread);
    REQUIRE(egp_fixed_new(&disc, 1, 1, with->kind.is_complex, 400) == EIGP_OK);
    mpz_t integer;
    mpz_init(integer);
    int words = random_between(with->random, 0, 12);
    for (int part = 0; part < egp_fixed_planes(&disc); part++) {
        mpz_set_si(integer, part && random_between(with->random, 0, 2) == 0 ? 0
                            : random_between(with->random, 0, 1)            ? 2
                                                                            : -3);
        for (int word = 0; word < words && mpz_sgn(integer); word++) {
            mpz_mul_2exp(integer, integer, 32);
            mpz_add_ui(integer, integer, (uint32_t)random_bits(with->random));
        }
        egp_fixed_store(&disc, (size_t)part, integer);
    }
    mpz_clear(integer);
    egp_fixed_measure(&disc);
    disc.exponent = top - 32L * words - 1;
    read_centre(truth, &disc, disc.exponent);
    if (with->sharpness > 0) {
        RATIONAL(offset);
        disc.error = egp_magnitude_of(1, top - with->sharpness);
        rational_set_doubles(&offset, 1, 0);
        rational_scale(&offset, 2, top - with->sharpness);
        rational_add(truth, random_between(with->random, 0, 1) ? 1 : -1, &offset);
    }
    to.numbers->arithmetic->set(to, &disc, 0, 0);
    egp_fixed_free(&disc);
    return top;
}

/* `top` is the exponent of the largest term. */
static void expect_holds(egp_place place, const rational *truth, long top, const setting *with)
{
    const egp_arithmetic *arithmetic = with->kind.arithmetic;
    long unit = top - with->kind.precision - EXTRA_BITS;
    long known =
        with->sharpness > 0 ? egp_shorter(with->sharpness, with->kind.precision) : with->kind.precision;
    egp_fixed read;
    egp_magnitude size;
    RATIONAL(centre);
    REQUIRE(arithmetic->bound(&size, place));
    CU_ASSERT(rational_is_near(truth, &centre, size.fraction, size.exponent));
    REQUIRE(egp_fixed_new(&read, 1, 1, true, with->kind.precision + 2L * EXTRA_BITS + 64) == EIGP_OK);
    egp_magnitude error = arithmetic->get(&read, 0, place, unit);
    read_centre(&centre, &read, unit);
    CU_ASSERT(rational_is_near(truth, &centre, error.fraction, error.exponent + unit));
    CU_ASSERT(egp_magnitude_top(error) + unit <= top - known + (known < EGP_PAIR_BITS ? 12 : 36));
    egp_fixed_free(&read);
}

static setting setting_of(int round, random_source *random)
{
    const long precisions[] = {EGP_PAIR_BITS, EGP_QUAD_BITS, random_between(random, EGP_QUAD_BITS + 1, 300)};
    bool is_short = round % 3 < 2;
    return (setting){{.arithmetic = is_short ? &egp_short_arithmetic : &egp_long_arithmetic,
                      .precision = precisions[round % 3],
                      .is_complex = round / 2 % 2},
                     random,
                     round / 4 % 2 ? 1 : (is_short ? 60 : 400),
                     round / 8 % 2 ? random_between(random, 8, 350) : 0};
}

static void sums_of_products_hold_the_truth(void)
{
    random_source random = random_start(1);
    for (int round = 0; round < ROUNDS; round++) {
        setting with = setting_of(round, &random);
        egp_numbers sums, terms;
        rational_matrix truth = rationals_new(RUN, 1);
        long tops[RUN];
        RATIONAL(factor);
        RATIONAL(entry);
        REQUIRE(egp_numbers_new(&sums, &with.kind, RUN + 1) == EIGP_OK);
        REQUIRE(egp_numbers_new(&terms, &with.kind, RUN + 2) == EIGP_OK);
        for (int term = 0; term < TERMS; term++) {
            int sign = term % 3 ? 1 : -1;
            long factor_top = draw((egp_place){&terms, RUN + 1}, &factor, &with);
            for (int i = 0; i < RUN; i++) {
                long top = factor_top + draw((egp_place){&terms, (size_t)i}, &entry, &with);
                tops[i] = term == 0 ? top : egp_longer(tops[i], top);
                rational_multiply(&entry, &factor);
                rational_add(truth.entries + i, sign, &entry);
            }
            with.kind.arithmetic->add_multiple((egp_place){&sums, 0}, sign, (egp_place){&terms, 0}, RUN + 1,
                                               (egp_place){&terms, RUN + 1});
        }
        for (int i = 0; i < RUN; i++)
            expect_holds((egp_place){&sums, (size_t)i}, truth.entries + i, tops[i], &with);
        CU_ASSERT(with.kind.arithmetic->is_zero((egp_place){&sums, RUN}));
        egp_numbers_free(&sums);
        egp_numbers_free(&terms);
        rationals_free(&truth);
    }
}

static void inverses_hold_the_truth_and_refuse_zero(void)
{
    random_source random = random_start(2);
    for (int round = 0; round < ROUNDS; round++) {
        setting with = setting_of(round, &random);
        egp_numbers numbers;
        egp_place place = {&numbers, 0};
        RATIONAL(truth);
        REQUIRE(egp_numbers_new(&numbers, &with.kind, 1) == EIGP_OK);
        CU_ASSERT(!with.kind.arithmetic->invert(place));
        long top = draw(place, &truth, &with);
        REQUIRE(with.kind.arithmetic->invert(place));
        rational_invert(&truth);
        expect_holds(place, &truth, -top, &with);

        egp_fixed disc;
        REQUIRE(egp_fixed_identity(&disc, 1) == EIGP_OK);
        disc.error = egp_magnitude_of(1, 0);
        with.kind.arithmetic->set(place, &disc, 0, top);
        CU_ASSERT(!with.kind.arithmetic->invert(place));
        egp_fixed_free(&disc);
        egp_numbers_free(&numbers);
    }
}

int main(void)
{
    const test_case cases[] = {TEST_CASE(sums_of_products_hold_the_truth),
                               TEST_CASE(inverses_hold_the_truth_and_refuse_zero)};
    return RUN_CASES("numbers", cases);
}
