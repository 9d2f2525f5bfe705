/* Fixed-point matrices against exact arithmetic, on samples from the edges of their errors. */
#include "mp/moduli.h"
#include "mp/product.h"
#include "support/discs.h"
#include "support/harness.h"

/* With `is_full`, every bit is set, so that every digit and every carry is at its largest. */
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
    REQUIRE(egp_fixed_new(&matrix, rows, columns, flags & 1, bits + 2) == EIGP_OK);
    for (size_t at = 0; at < egp_fixed_size(&matrix) * (size_t)egp_fixed_planes(&matrix); at++) {
        mpz_t integer;
        mpz_init(integer);
        integer_draw(integer, bits, flags & 2, random);
        egp_fixed_store(&matrix, at, integer);
        mpz_clear(integer);
    }
    egp_fixed_measure(&matrix);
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
        mpz_t view;
        mpq_set_z(sample.entries[at].re, egp_fixed_integer(view, matrix, at));
        if (matrix->is_complex)
            mpq_set_z(sample.entries[at].im, egp_fixed_integer(view, matrix, egp_fixed_size(matrix) + at));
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
        long unit = egp_fixed_top(&product) - random_between(&random, -10, 300);
        egp_fixed rough;
        REQUIRE(egp_fixed_multiply_to(&rough, &left, &right, product.bits ? unit : 0) == EIGP_OK);
        CU_ASSERT(fixed_holds(&rough, &exact));
        CU_ASSERT(!product.bits ||
                  egp_magnitude_top(rough.error) <= egp_longer(unit, egp_magnitude_top(product.error)) + 4);
        egp_fixed_free(&rough);
        rationals_free(&a);
        rationals_free(&b);
        rationals_free(&exact);
        egp_fixed_free(&left);
        egp_fixed_free(&right);
        egp_fixed_free(&product);
    }
}

/* Ways 0 and 1 are the direct and the long one, and the rest are the residue kernels. False past the last. */
static bool check_way(const egp_fixed *left, const egp_fixed *right, const rational_matrix *exact, int way)
{
    egp_fixed product;
    const egp_residue_kernel *kernel = way < 2 ? NULL : egp_residue_kernel_supported(way - 2);
    if (way >= 2 && !kernel)
        return false;
    REQUIRE(egp_fixed_new(&product, left->rows, right->columns, left->is_complex || right->is_complex,
                          left->bits + right->bits + egp_exponent(2.0 * left->columns - 1)) == EIGP_OK);
    product.exponent = left->exponent + right->exponent;
    REQUIRE((kernel
                 ? egp_multiply_by_residues(&product, left, right, kernel)
                 : (way ? egp_multiply_long : egp_multiply_directly)(&product, left, right, 1e6)) == EIGP_OK);
    CU_ASSERT(fixed_holds(&product, exact));
    egp_fixed_free(&product);
    return true;
}

static void every_way_to_multiply_is_exact(void)
{
    static const int SHAPES[][4] = {{2, 1, 2, 2700}, {3, 2, 2, 60},    {2, 8, 3, 400},  {1, 2051, 2, 150},
                                    {33, 9, 9, 100}, {131, 2, 3, 100}, {2, 3, 131, 100}};
    random_source random = random_start(2);
    for (int round = 0; round < 210; round++) {
        const int *shape = SHAPES[round % 7];
        egp_fixed left = fixed_draw(shape[0], shape[1], shape[3], &random);
        egp_fixed right = fixed_draw(shape[1], shape[2], shape[3], &random);
        rational_matrix a = fixed_sample(&left, 0), b = fixed_sample(&right, 0),
                        exact = rationals_product(&a, &b);
        for (int way = 0; left.bits && right.bits && check_way(&left, &right, &exact, way);)
            way++;
        rationals_free(&a);
        rationals_free(&b);
        rationals_free(&exact);
        egp_fixed_free(&left);
        egp_fixed_free(&right);
    }
}

/* Whatever the count admits, the primes suffice.  */
static void the_primes_suffice_and_their_sums_fit(void)
{
    for (int terms = 1; terms < 3000000; terms += 1 + terms / 4) {
        egp_moduli moduli;
        long bits = 6000;
        while (bits > 0 && isinf(egp_moduli_count(terms, bits)))
            bits--;
        if (bits == 0)
            continue;
        REQUIRE(egp_moduli_new(&moduli, terms, 1, 1, bits, 1) == EIGP_OK);
        double largest = (moduli.primes.values[0] + 1) / 2;
        CU_ASSERT(moduli.primes.count <= 500 && moduli.primes.values[moduli.primes.count - 1] > 2);
        CU_ASSERT(largest <= 4096 && terms * largest * largest < 0x1p31);
        egp_moduli_free(&moduli);
    }
}

static void heads_and_tails_keep_104_bits(void)
{
    random_source random = random_start(6);
    for (int round = 0; round < 2000; round++) {
        egp_fixed matrix = fixed_draw(1, 1, 300, &random);
        double head, tail;
        RATIONAL(sum);
        matrix.exponent = -random_between(&random, 0, 600);
        matrix.is_complex = false;
        rational_matrix exact = fixed_sample(&matrix, 0);
        egp_fixed_split(&head, &tail, &matrix, 0, matrix.exponent);
        rational_set_doubles(&sum, head, 0);
        rational_add_doubles(&sum, tail, 0);
        CU_ASSERT(rational_is_near(exact.entries, &sum, fabs(head), -104) && head + tail == head);
        rationals_free(&exact);
        egp_fixed_free(&matrix);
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
        REQUIRE(egp_fixed_scale(&sum, rows, columns) == EIGP_OK);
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
        long shift = exponent_draw(&random) - matrix.exponent - matrix.bits;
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
    mpz_t power;
    mpz_init(power);
    REQUIRE(egp_fixed_new(&matrix, N, N, false, 20L * N) == EIGP_OK);
    for (unsigned long at = 0; at < egp_fixed_size(&matrix); at++) {
        mpz_ui_pow_ui(power, 1000000 + at % N, at / N);
        egp_fixed_store(&matrix, at, power);
    }
    mpz_clear(power);
    egp_fixed_measure(&matrix);
    CU_ASSERT(check_inverse(&matrix, -300));
    for (int j = 0; j < N; j++)
        egp_fixed_store(&matrix, egp_fixed_at(&matrix, 0, 1, j),
                        egp_fixed_integer(power, &matrix, egp_fixed_at(&matrix, 0, 0, j)));
    CU_ASSERT_FALSE(check_inverse(&matrix, -300));
    egp_fixed_free(&matrix);
}

/* In binary64 two rows are equal, and a trial inverse can lose its rank for good. */
static void inverses_see_past_an_exactly_singular_rounding(void)
{
    for (unsigned long bits = 40; bits < 300; bits++) {
        egp_fixed matrix;
        int n = 2 + (int)(bits % 4);
        mpz_t entry;
        mpz_init(entry);
        mpz_setbit(entry, bits);
        REQUIRE(egp_fixed_new(&matrix, n, n, false, (long)bits + 1) == EIGP_OK);
        for (size_t at = 1; at < egp_fixed_size(&matrix); at++)
            if (at == 1 || at == (size_t)n || at % (size_t)(n + 1) == 0)
                egp_fixed_store(&matrix, at, entry);
        mpz_add_ui(entry, entry, 1);
        egp_fixed_store(&matrix, 0, entry);
        mpz_clear(entry);
        CU_ASSERT(check_inverse(&matrix, -100));
        egp_fixed_free(&matrix);
    }
}

int main(void)
{
    const test_case cases[] = {TEST_CASE(products_hold),
                               TEST_CASE(every_way_to_multiply_is_exact),
                               TEST_CASE(the_primes_suffice_and_their_sums_fit),
                               TEST_CASE(heads_and_tails_keep_104_bits),
                               TEST_CASE(sums_scalings_and_truncations_hold),
                               TEST_CASE(conversions_hold_both_ways),
                               TEST_CASE(inverses_hold),
                               TEST_CASE(inverses_see_past_an_exactly_singular_rounding),
                               TEST_CASE(inverses_reach_any_condition_but_singularity)};
    return RUN_CASES("fixed", cases);
}
