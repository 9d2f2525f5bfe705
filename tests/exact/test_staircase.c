/* The exact layer alone: unlucky primes, empty matrices, and the steps of a deflation. */
#include "exact/approx_factor.h"
#include "exact/null_space.h"
#include "exact/symmetry.h"
#include "support/harness.h"
#include "support/random.h"

#include <math.h>

static egp_budget ample(void)
{
    return (egp_budget){.work_left = 1e10, .deadline = INFINITY};
}

static void fill(fmpq_mat_t matrix, const int *entries)
{
    for (slong at = 0; at < matrix->r * matrix->c; at++)
        fmpq_set_si(fmpq_mat_entry(matrix, at / matrix->c, at % matrix->c), entries[at], 1);
}

static void multiply_by_primes(fmpq_t entry, int count)
{
    for (ulong prime = 0; count > 0; count--)
        fmpq_mul_ui(entry, entry, prime = egp_exact_next_prime(prime));
}

/* Checks the basis by a plain product, and its size by FLINT's elimination. */
static void expect_null_space(const fmpq_mat_t matrix)
{
    egp_budget budget = ample();
    egp_null_space space;
    fmpq_mat_t basis, image, echelon;
    REQUIRE(egp_null_space_find(&space, matrix, 1, &budget) == EIGP_OK);
    fmpq_mat_init(basis, matrix->c, space.dimension);
    fmpq_mat_init(image, matrix->r, space.dimension);
    fmpq_mat_init(echelon, matrix->r, matrix->c);
    for (slong j = 0; j < space.dimension; j++) {
        fmpq_one(fmpq_mat_entry(basis, space.free[j], j));
        for (slong i = 0; i < space.rank; i++)
            fmpq_set(fmpq_mat_entry(basis, space.pivots[i], j), fmpq_mat_entry(space.x, i, j));
    }
    if (!fmpq_mat_is_empty(image))
        fmpq_mat_mul_direct(image, matrix, basis);
    CU_ASSERT(fmpq_mat_is_zero(image));
    CU_ASSERT_EQUAL(space.dimension,
                    matrix->c - (fmpq_mat_is_empty(matrix) ? 0 : fmpq_mat_rref(echelon, matrix)));
    fmpq_mat_clear(basis);
    fmpq_mat_clear(image);
    fmpq_mat_clear(echelon);
    egp_null_space_clear(&space);
}

/* Some are empty or zero, and many entries hold the first primes above or below the line. */
static void null_spaces_survive_unlucky_primes(void)
{
    random_source random = random_start(1);
    for (int round = 0; round < 1000; round++) {
        fmpq_mat_t matrix;
        fmpq_mat_init(matrix, round % 6, round / 6 % 7);
        for (slong at = 0; at < matrix->r * matrix->c; at++) {
            fmpq *entry = fmpq_mat_entry(matrix, at / matrix->c, at % matrix->c);
            fmpq_set_si(entry, (slong)random_between(&random, -2, 2) * random_between(&random, 0, 1), 1);
            multiply_by_primes(entry, random_between(&random, -2, 3));
            if (!fmpq_is_zero(entry) && random_between(&random, 0, 4) == 0)
                fmpq_inv(entry, entry);
        }
        expect_null_space(matrix);
        fmpq_mat_clear(matrix);
    }
}

/* The denominators' common multiple has thousands of bits, and must not set the cost. */
static void many_short_denominators_need_few_digits(void)
{
    enum { N = 60 };
    egp_budget budget = {.work_left = 2e7, .deadline = INFINITY};
    egp_null_space space;
    fmpq_mat_t matrix;
    fmpq_mat_init(matrix, N, 2L * N);
    ulong prime = egp_exact_next_prime(0);
    for (slong i = 0; i < N; i++) {
        fmpq_set_si(fmpq_mat_entry(matrix, i, i), (slong)(prime = egp_exact_next_prime(prime)), 1);
        fmpq_one(fmpq_mat_entry(matrix, i, N + i));
    }
    CU_ASSERT(egp_null_space_find(&space, matrix, 1, &budget) == EIGP_OK && space.dimension == N);
    egp_null_space_clear(&space);
    budget = (egp_budget){.work_left = 1e3, .deadline = INFINITY};
    CU_ASSERT_EQUAL(egp_null_space_find(&space, matrix, 1, &budget), EIGP_WIDE);
    fmpq_mat_clear(matrix);
}

static void a_determinant_of_the_first_primes_can_be_divided_by(void)
{
    egp_budget budget = ample();
    fmpq_mat_t left, quotient, product;
    fmpq_mat_init(left, 2, 2);
    fmpq_mat_init(quotient, 2, 2);
    fmpq_mat_init(product, 2, 2);
    fill(left, (int[]){1, 0, 1, 1});
    multiply_by_primes(fmpq_mat_entry(left, 0, 0), 3);
    fmpq_mat_one(quotient);
    CU_ASSERT_EQUAL(egp_rational_divide(quotient, left, 1, &budget), EIGP_OK);
    fmpq_mat_mul(product, left, quotient);
    CU_ASSERT(fmpq_mat_is_one(product));
    fill(left, (int[]){1, 2, 2, 4});
    CU_ASSERT_EQUAL(egp_rational_divide(quotient, left, 1, &budget), EIGP_WIDE);
    fmpq_mat_clear(left);
    fmpq_mat_clear(quotient);
    fmpq_mat_clear(product);
}

/* Long left null vectors make the steps change sides, and an odd number of changes would leave the conjugate.
 */
static void what_a_complex_pencil_leaves_is_not_conjugated(void)
{
    for (int index = 1; index <= 4; index++) {
        egp_budget budget = ample();
        egp_deflation problem;
        egp_stairs stairs = {0};
        fmpq_t one;
        fmpq_init(one);
        fmpq_one(one);
        egp_deflation_init(&problem, index + 1, 2, true, &budget);
        for (int i = 0; i < index; i++) {
            egp_rational_set_part(problem.a, 2, i, i, 0, one);
            egp_rational_set_part(problem.b, 2, i, i + 1, 0, one);
        }
        for (slong row = 0; row < 2L * index; row++) {
            fmpq *entry = fmpq_mat_entry(problem.b, row, 2L * index + row % 2);
            fmpq_one(entry);
            fmpq_mul_2exp(entry, entry, 400 + 400 * (ulong)(row / 2));
        }
        egp_rational_set_part(problem.a, 2, index, index, 1, one);
        egp_rational_set_part(problem.b, 2, index, index, 0, one);
        REQUIRE(egp_deflate_infinite(&problem, &stairs) == EIGP_OK &&
                egp_deflation_divide(&problem) == EIGP_OK);
        CU_ASSERT(stairs.count == index && stairs.steps == index && problem.a->r == 2);
        CU_ASSERT(fmpq_is_zero(fmpq_mat_entry(problem.a, 0, 0)) &&
                  fmpq_is_one(fmpq_mat_entry(problem.a, 1, 0)));
        fmpq_clear(one);
        egp_stairs_free(&stairs);
        egp_deflation_clear(&problem);
    }
}

/* The companion of (x^2 - 3)^2, beside x^2 - P with its double root modulo the first primes. */
static void the_special_factor_has_no_root_of_a_prime(void)
{
    egp_budget budget = ample();
    egp_deflation problem;
    egp_polynomial factor;
    egp_stairs stairs = {0};
    egp_deflation_init(&problem, 6, 1, false, &budget);
    egp_polynomial_init(&factor);
    fill(problem.a, (int[]){0, 6, 0, -9, 0, 0, 1, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0,
                            0, 0, 1, 0,  0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0});
    multiply_by_primes(fmpq_mat_entry(problem.a, 4, 5), 4);
    REQUIRE(egp_approx_special_factor(&factor, problem.a, 1, 0, &budget) == EIGP_OK);
    REQUIRE(fmpq_poly_degree(factor.re) == 2 && egp_deflate_roots(&problem, &stairs, &factor) == EIGP_OK);
    CU_ASSERT(stairs.steps == 2 && stairs.widths[0] == 2 && stairs.widths[1] == 2 && problem.a->r == 2);
    egp_stairs_free(&stairs);
    egp_polynomial_clear(&factor);
    egp_deflation_clear(&problem);
}

static void only_a_true_symmetry_is_found(void)
{
    const struct {
        int a[4], b[4];
        egp_axis_symmetry symmetry;
    } forms[] = {{{0, 2, -2, 0}, {0}, EGP_IMAGINARY_SPECTRUM},
                 {{1, 2, 3, -1}, {0}, EGP_MIRRORED_SPECTRUM},
                 {{1, 2, -2, 1}, {0}, EGP_NO_SYMMETRY},
                 {{0, 2, -2, 0}, {1, 3, 3, 1}, EGP_MIRRORED_SPECTRUM},
                 {{0, 2, 5, 0}, {1, 0, 0, 3}, EGP_MIRRORED_SPECTRUM},
                 {{0, 2, -2, 0}, {1, 1, 0, 1}, EGP_NO_SYMMETRY},
                 {{1, 2, 3, -1}, {1, 0, 0, 2}, EGP_NO_SYMMETRY}};
    for (size_t i = 0; i < sizeof forms / sizeof *forms; i++) {
        egp_deflation problem;
        egp_axis_symmetry symmetry;
        egp_deflation_init(&problem, 2, 1, forms[i].b[0] != 0, NULL);
        fill(problem.a, forms[i].a);
        fill(problem.b, forms[i].b);
        CU_ASSERT(egp_find_axis_symmetry(&symmetry, &problem) == EIGP_OK && symmetry == forms[i].symmetry);
        egp_deflation_clear(&problem);
    }
}

int main(void)
{
    const test_case cases[] = {TEST_CASE(null_spaces_survive_unlucky_primes),
                               TEST_CASE(many_short_denominators_need_few_digits),
                               TEST_CASE(a_determinant_of_the_first_primes_can_be_divided_by),
                               TEST_CASE(what_a_complex_pencil_leaves_is_not_conjugated),
                               TEST_CASE(the_special_factor_has_no_root_of_a_prime),
                               TEST_CASE(only_a_true_symmetry_is_found)};
    return RUN_CASES("staircase", cases);
}
