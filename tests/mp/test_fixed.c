/* Fixed-point matrices against exact arithmetic, on samples from the edges of their errors. */
#include "mp/sliced.h"
#include "support/discs.h"
#include "support/harness.h"

#include <fenv.h>

/* With `is_full`, every bit is set, so that every slice and every carry is at its largest. */
static void integer_draw(mpz_ptr integer, int bits, bool is_full, random_source *random)
{
    for (int bit = 0; bit < bits; bit++)
        if (is_full || random_bits(random) & 1)
            mpz_setbit(integer, (mp_bitcnt_t)bit);
    if (!is_full)
        mpz_mul_si(integer, integer, random_between(random, -1, 3));
}

static egp_fixed fixed_draw(int rows, int columns, int most_bits, random_source *random)
{
    egp_fixed matrix;
    unsigned flags = (unsigned)random_bits(random);
    int bits = random_between(random, 1, most_bits);
    REQUIRE(egp_fixed_new(&matrix, rows, columns, flags & 1) == EIGP_OK);
    for (size_t at = 0; at < egp_fixed_size(&matrix); at++) {
        integer_draw(matrix.re + at, bits, flags & 2, random);
        if (matrix.im)
            integer_draw(matrix.im + at, bits, flags & 2, random);
    }
    matrix.exponent = random_between(random, -1500, 1500) / (flags & 4 ? 1 : 50);
    if (flags & 8)
        matrix.error = egp_magnitude_of(1, matrix.exponent + random_between(random, -20, bits));
    return matrix;
}

/* The centres, all moved by `side` times the error. */
static rational_matrix fixed_sample(const egp_fixed *matrix, int side)
{
    rational_matrix sample = rationals_new(matrix->rows, matrix->columns);
    RATIONAL(offset);
    rational_set_doubles(&offset, side * matrix->error.fraction, 0);
    rational_scale(&offset, 2, matrix->error.exponent);
    for (size_t at = 0; at < egp_fixed_size(matrix); at++) {
        mpq_set_z(sample.entries[at].re, matrix->re + at);
        if (matrix->im)
            mpq_set_z(sample.entries[at].im, matrix->im + at);
        rational_scale(sample.entries + at, 2, matrix->exponent);
        rational_add(sample.entries + at, 1, &offset);
    }
    return sample;
}

static bool fixed_holds(const egp_fixed *matrix, const rational_matrix *points)
{
    rational_matrix centres = fixed_sample(matrix, 0);
    bool holds = centres.rows == points->rows && centres.columns == points->columns;
    for (int at = 0; holds && at < rationals_size(points); at++)
        holds = rational_is_near(points->entries + at, centres.entries + at, matrix->error.fraction,
                                 matrix->error.exponent);
    rationals_free(&centres);
    return holds;
}

static void products_hold(void)
{
    random_source random = random_start(1);
    for (int round = 0; round < 300; round++) {
        int most = round % 30 ? 5 : 30, inner = random_between(&random, 1, most);
        egp_fixed left = fixed_draw(random_between(&random, 1, most), inner, 200, &random), product;
        egp_fixed right = fixed_draw(inner, random_between(&random, 1, most), 200, &random);
        rational_matrix a = fixed_sample(&left, 1), b = fixed_sample(&right, 1);
        rational_matrix exact = rationals_product(&a, &b);
        REQUIRE(egp_fixed_multiply(&product, &left, &right) == EIGP_OK);
        CU_ASSERT(fixed_holds(&product, &exact));
        CU_ASSERT(left.error.fraction > 0 || right.error.fraction > 0 || product.error.fraction == 0);
        rationals_free(&a);
        rationals_free(&b);
        rationals_free(&exact);
        egp_fixed_free(&left);
        egp_fixed_free(&right);
        egp_fixed_free(&product);
    }
}

static void check_sliced(const egp_fixed *left, const egp_fixed *right, int sign, int direction)
{
    egp_fixed product;
    REQUIRE(egp_fixed_new(&product, left->rows, right->columns, false) == EIGP_OK);
    egp_integer_product job = {left->rows, left->columns, right->columns,       product.re,           sign,
                               left->re,   right->re,     egp_fixed_bits(left), egp_fixed_bits(right)};
    fesetround(direction);
    eigp_status status = job.left_bits && job.right_bits ? egp_sliced_multiply(&job) : EIGP_OK;
    fesetround(FE_TONEAREST);
    REQUIRE(status == EIGP_OK);
    for (int j = 0; j < job.columns; j++)
        for (int i = 0; i < job.rows; i++)
            for (int k = 0; k < job.inner; k++)
                (sign > 0 ? mpz_submul : mpz_addmul)(product.re + egp_fixed_at(&product, i, j),
                                                     left->re + egp_fixed_at(left, i, k),
                                                     right->re + egp_fixed_at(right, k, j));
    CU_ASSERT_EQUAL(egp_fixed_bits(&product), 0);
    egp_fixed_free(&product);
}

static void sliced_products_are_exact(void)
{
    static const int SHAPES[][4] = {{2, 1, 2, 3000}, {3, 2, 2, 60},    {2, 8, 3, 400},  {1, 513, 2, 150},
                                    {2, 32, 2, 100}, {323, 2, 3, 100}, {2, 3, 325, 100}};
    random_source random = random_start(2);
    for (int round = 0; round < 420; round++) {
        const int *shape = SHAPES[round % 7];
        egp_fixed left = fixed_draw(shape[0], shape[1], shape[3], &random);
        egp_fixed right = fixed_draw(shape[1], shape[2], shape[3], &random);
        check_sliced(&left, &right, round % 2 ? 1 : -1, round % 3 ? FE_TONEAREST : FE_UPWARD);
        egp_fixed_free(&left);
        egp_fixed_free(&right);
    }
}

static void sums_scalings_and_truncations_hold(void)
{
    random_source random = random_start(3);
    for (int round = 0; round < 1000; round++) {
        int sign = round % 2 ? 1 : -1;
        long rows[] = {random_between(&random, -70, 70), 0},
             columns[] = {5, random_between(&random, -70, 70)};
        egp_fixed sum = fixed_draw(2, 2, 150, &random), addend = fixed_draw(2, 1, 150, &random);
        rational_matrix exact = fixed_sample(&sum, 1), term = fixed_sample(&addend, sign);
        REQUIRE(egp_fixed_add(&sum, sign, &addend, 1) == EIGP_OK);
        for (int i = 0; i < 2; i++)
            rational_add(rationals_at(&exact, i, 1), sign, term.entries + i);
        CU_ASSERT(fixed_holds(&sum, &exact));
        egp_fixed_scale(&sum, rows, columns);
        egp_fixed_scale_all(&sum, 3);
        for (int at = 0; at < 4; at++)
            rational_scale(exact.entries + at, 2, rows[at % 2] + columns[at / 2] + 3);
        CU_ASSERT(fixed_holds(&sum, &exact));
        egp_fixed_truncate(&sum, sum.exponent + random_between(&random, -10, 200));
        CU_ASSERT(fixed_holds(&sum, &exact));
        rationals_free(&exact);
        rationals_free(&term);
        egp_fixed_free(&sum);
        egp_fixed_free(&addend);
    }
}

static void conversions_hold_both_ways(void)
{
    random_source random = random_start(4);
    for (int round = 0; round < 1000; round++) {
        egp_fixed matrix = fixed_draw(2, 3, 150, &random), back;
        egp_balls balls;
        rational_matrix exact = fixed_sample(&matrix, 1);
        long shift = exponent_draw(&random) - matrix.exponent - egp_fixed_bits(&matrix);
        for (int at = 0; at < rationals_size(&exact); at++)
            rational_scale(exact.entries + at, 2, shift);
        REQUIRE(egp_fixed_to_balls(&balls, &matrix, shift) == EIGP_OK);
        CU_ASSERT(balls_hold(&balls, &exact));
        rationals_free(&exact);
        balls.rad = round % 2 ? balls.rad : NULL;
        exact = balls_sample(&balls, &random);
        REQUIRE(egp_fixed_from_balls(&back, &balls, 7, random_between(&random, 1, 200)) == EIGP_OK);
        egp_fixed_scale_all(&back, -7);
        CU_ASSERT(fixed_holds(&back, &exact));
        egp_fixed_free(&back);
        balls.re[round % 6] = round % 4 ? NAN : INFINITY;
        CU_ASSERT_EQUAL(egp_fixed_from_balls(&back, &balls, 0, 60), EIGP_WIDE);
        rationals_free(&exact);
        egp_balls_free(&balls);
        egp_fixed_free(&matrix);
    }
}

/* Returns whether an inverse was proved. */
static bool check_inverse(const egp_fixed *matrix, long unit)
{
    egp_fixed inverse;
    eigp_status status = egp_fixed_invert(&inverse, matrix, unit, 30);
    REQUIRE(status >= 0);
    for (int side = -1; status == EIGP_OK && side <= 1; side += 2) {
        rational_matrix sample = fixed_sample(matrix, side), exact = rationals_inverse(&sample);
        CU_ASSERT(exact.entries && fixed_holds(&inverse, &exact));
        rationals_free(&sample);
        rationals_free(&exact);
    }
    CU_ASSERT(status != EIGP_OK || matrix->error.fraction > 0 ||
              egp_magnitude_top(inverse.error) <= unit + 4);
    egp_fixed_free(&inverse);
    return status == EIGP_OK;
}

static void inverses_hold(void)
{
    random_source random = random_start(5);
    int proved = 0;
    for (int round = 0; round < 300; round++) {
        int n = random_between(&random, 1, 4);
        egp_fixed matrix = fixed_draw(n, n, 100, &random);
        proved += check_inverse(&matrix, -matrix.exponent - random_between(&random, 0, 400));
        egp_fixed_free(&matrix);
    }
    CU_ASSERT(proved > 150);
}

/* Vandermonde's matrix on neighbours of 10^6, and the same with a row repeated. */
static void inverses_reach_any_condition_but_singularity(void)
{
    enum { N = 6 };
    egp_fixed matrix;
    REQUIRE(egp_fixed_new(&matrix, N, N, false) == EIGP_OK);
    for (unsigned long at = 0; at < egp_fixed_size(&matrix); at++)
        mpz_ui_pow_ui(matrix.re + at, 1000000 + at % N, at / N);
    CU_ASSERT(check_inverse(&matrix, -300));
    for (int j = 0; j < N; j++)
        mpz_set(matrix.re + egp_fixed_at(&matrix, 1, j), matrix.re + egp_fixed_at(&matrix, 0, j));
    CU_ASSERT_FALSE(check_inverse(&matrix, -300));
    egp_fixed_free(&matrix);
}

/* In binary64 two rows are equal, and a trial inverse can lose its rank for good. */
static void inverses_see_past_an_exactly_singular_rounding(void)
{
    for (unsigned long bits = 40; bits < 300; bits++) {
        egp_fixed matrix;
        int n = 2 + (int)(bits % 4);
        REQUIRE(egp_fixed_identity(&matrix, n) == EIGP_OK);
        mpz_set_ui(matrix.re + 1, 1);
        mpz_set_ui(matrix.re + n, 1);
        for (size_t at = 0; at < egp_fixed_size(&matrix); at++)
            mpz_mul_2exp(matrix.re + at, matrix.re + at, bits);
        mpz_add_ui(matrix.re, matrix.re, 1);
        CU_ASSERT(check_inverse(&matrix, -100));
        egp_fixed_free(&matrix);
    }
}

int main(void)
{
    const test_case cases[] = {TEST_CASE(products_hold),
                               TEST_CASE(sliced_products_are_exact),
                               TEST_CASE(sums_scalings_and_truncations_hold),
                               TEST_CASE(conversions_hold_both_ways),
                               TEST_CASE(inverses_hold),
                               TEST_CASE(inverses_see_past_an_exactly_singular_rounding),
                               TEST_CASE(inverses_reach_any_condition_but_singularity)};
    return RUN_CASES("fixed", cases);
}
