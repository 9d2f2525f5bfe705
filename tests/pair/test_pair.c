#include "support/harness.h"
#include "support/random.h"

#include "../../tools/tables/published.h"
#include "base/memory.h"

#include <eigenproof/eigenproof.h>
#include <eigenproof/pair_mpfi.h>

#include <complex.h>
#include <fenv.h>
#include <math.h>
#include <string.h>

static const double example_a[] = {33, 16, 72, -24, -10, -57, -8, -4, -17};

static eigp_matrix *dense(eigp_field field, int n, const void *entries)
{
    eigp_matrix *matrix = NULL;
    REQUIRE(eigp_matrix_from_dense(EIGP_ROW_MAJOR, field, n, n, entries, n, &matrix) == EIGP_OK);
    return matrix;
}

static int holds_tightly(eigp_box box, double complex exact, double size)
{
    return box.re_lo <= creal(exact) && creal(exact) <= box.re_hi && box.im_lo <= cimag(exact) &&
           cimag(exact) <= box.im_hi && box.re_hi - box.re_lo <= 1e-15 * size &&
           box.im_hi - box.im_lo <= 1e-15 * size;
}

static void check_published(int example, int p, int s)
{
    static const double pairs[2][7] = {{-15, 12, 4, 1}, {1, 2, 3, 4, 4, 4, 12}};
    eigp_nl_result *result = solve_eigenvalue_example(example, p, s);
    int n = eigp_nl_result_size(result) - 1, slack = example == 1 && s != 2;
    CU_ASSERT_EQUAL(eigp_nl_result_claim(result), EIGP_NL_UNIQUE_ZERO);
    CU_ASSERT(labs(eigp_nl_result_count(result, EIGP_NL_STEPS) - sp_eigenvalue_steps[p]) <= slack);
    CU_ASSERT(labs(eigp_nl_result_count(result, EIGP_NL_VALUES) - 3) <= slack);
    CU_ASSERT(labs(eigp_nl_result_count(result, EIGP_NL_ELIMINATIONS) - 4) <= slack);
    CU_ASSERT_EQUAL(eigp_nl_result_count(result, EIGP_NL_SECOND_DERIVATIVES), 1);
    for (int i = 0; i <= n; i++) {
        long double exact = pairs[example][i] / (i < n ? sqrtl(example ? 62 : 385) : 1);
        CU_ASSERT(lower_end(result, i) <= exact && exact <= upper_end(result, i));
        CU_ASSERT(upper_end(result, i) - lower_end(result, i) <= 1e-11 * fabsl(exact));
    }
    eigp_nl_result_free(result);
}

static void the_published_examples_are_reproduced(void)
{
    for (int example = 0; example < 2; example++)
        for (int p = 0; p < COUNT(sp_eigenvalue_steps); p++)
            for (int s = 1; s <= 3; s++)
                check_published(example, p, s);
}

static void exact_decimals_are_proved_to_any_precision(void)
{
    const char *text = "%%MatrixMarket matrix coordinate real general\n2 2 3\n1 1 0.1\n1 2 0.3\n2 2 0.7\n";
    eigp_matrix *matrix = NULL;
    eigp_nl_result *result = NULL;
    REQUIRE(eigp_matrix_parse(text, strlen(text), "a", EIGP_ENTRIES_EXACT, &matrix) == EIGP_OK);
    const double guess[] = {50, 101, 0.71};
    mpfi_t x[3];
    for (int i = 0; i < 3; i++) {
        mpfi_init2(x[i], 1000);
        mpfi_set_d(x[i], guess[i]);
    }
    long live = egp_live_allocations();
    for (long successes = 0; !result; successes++) {
        egp_fail_allocation_after(successes);
        eigp_status status = eigp_pair_prove_mpfi(matrix, x[0], NULL, &result);
        REQUIRE(status == (egp_fail_allocation_after(-1) < 0 ? EIGP_ERROR_MEMORY : EIGP_OK));
        CU_ASSERT(result || egp_live_allocations() == live);
    }
    eigp_nl_result_box(result, 2, x[0]);
    mpfi_set_str(x[1], "0.7", 10);
    CU_ASSERT(mpfi_is_inside(x[1], x[0]));
    mpfi_diam_abs(&x[2]->left, x[0]);
    CU_ASSERT(mpfr_cmp_d(&x[2]->left, 1e-298) < 0);
    for (int i = 0; i < 3; i++)
        mpfi_clear(x[i]);
    eigp_nl_result_free(result);
    eigp_matrix_free(matrix);
}

enum { LARGEST = 120 };

/* Gaussian integers, times `size`, with the first column chosen so that A z = lambda z and z_0 = 1. */
static void check_planted(random_source *source, int n, double complex unit, double size)
{
    static double complex a[LARGEST * LARGEST];
    double complex z[LARGEST], guess[LARGEST], lambda = size * (40.5 + 7 * unit), value = lambda * (1 + 1e-9);
    eigp_box eigenvalue, vector[LARGEST];
    int pivot = -1;
    for (int j = 0; j < n; j++) {
        z[j] = j == 0 ? 1 : (random_between(source, -5, 5) + random_between(source, -5, 5) * unit) / 8;
        guess[j] = (z[j] + 1e-9 * random_signed(source)) * (-3 + unit);
    }
    for (int i = 0; i < n; i++) {
        double complex *row = a + (size_t)i * n;
        row[0] = lambda * z[i];
        for (int j = 1; j < n; j++) {
            row[j] = size * (random_between(source, -9, 9) + random_between(source, -9, 9) * unit);
            row[0] -= row[j] * z[j];
        }
    }
    eigp_matrix *matrix = dense(EIGP_COMPLEX, n, a);
    fesetround(FE_UPWARD);
    eigp_status status = eigp_pair_prove(matrix, EIGP_COMPLEX, &value, guess, &eigenvalue, vector, &pivot);
    fesetround(FE_TONEAREST);
    REQUIRE(status == EIGP_OK && pivot == 0);
    CU_ASSERT(holds_tightly(eigenvalue, lambda, cabs(lambda)));
    CU_ASSERT(unit != 0 || (eigenvalue.im_lo == 0 && eigenvalue.im_hi == 0));
    for (int j = 0; j < n; j++)
        CU_ASSERT(holds_tightly(vector[j], z[j], 1));
    eigp_matrix_free(matrix);
}

static void planted_pairs_are_enclosed_tightly(void)
{
    random_source source = random_start(4);
    const double sizes[] = {1, 0x1p1000, 0x1p-1000};
    for (int trial = 0; trial < 42; trial++)
        check_planted(&source, trial < 40 ? 1 + trial / 2 : LARGEST, trial % 2 ? I : 0, sizes[trial % 3]);
}

/* Rows that add up to 50 give the pair (1, ..., 1), 50. */
static void dense_matrices_keep_their_digits_in_mpfi(void)
{
    enum { MOST = 70 };
    static double a[MOST * MOST];
    random_source source = random_start(7);
    for (int n = 10; n <= MOST; n += 10) {
        mpfi_t guess[MOST + 1];
        eigp_nl_result *result = NULL;
        for (int i = 0; i < n; i++) {
            double *row = a + (size_t)i * n;
            row[i] = 50;
            for (int j = 0; j < n; j++)
                if (j != i) {
                    row[j] = random_between(&source, -99, 99);
                    row[i] -= row[j];
                }
        }
        for (int i = 0; i <= n; i++) {
            mpfi_init2(guess[i], 53);
            mpfi_set_d(guess[i], (i < n ? 1 : 50) + 1e-6 * random_signed(&source));
        }
        eigp_matrix *matrix = dense(EIGP_REAL, n, a);
        REQUIRE(eigp_pair_prove_mpfi(matrix, guess[0], NULL, &result) == EIGP_OK);
        CU_ASSERT(lower_end(result, n) <= 50 && 50 <= upper_end(result, n));
        CU_ASSERT(upper_end(result, n) - lower_end(result, n) < 1e-6);
        for (int i = 0; i <= n; i++)
            mpfi_clear(guess[i]);
        eigp_nl_result_free(result);
        eigp_matrix_free(matrix);
    }
}

static void a_real_matrix_may_have_a_complex_pair(void)
{
    eigp_matrix *matrix = dense(EIGP_REAL, 2, (double[]){1, -4, 1, 1});
    double complex value = 1.1 + 1.9 * I, guess[] = {2 * I, 1.1};
    eigp_box eigenvalue, vector[2];
    REQUIRE(eigp_pair_prove(matrix, EIGP_COMPLEX, &value, guess, &eigenvalue, vector, NULL) == EIGP_OK);
    CU_ASSERT(holds_tightly(eigenvalue, 1 + 2 * I, 2) && holds_tightly(vector[1], -0.5 * I, 1));
    eigp_matrix_free(matrix);
}

static void multiple_eigenvalues_are_never_called_simple(void)
{
    const double entries[][4] = {{2, 0, 0, 2}, {2, 1, 0, 2}, {3, 1, -1, 1}};
    for (int k = 0; k < 3; k++) {
        eigp_matrix *matrix = dense(EIGP_REAL, 2, entries[k]);
        eigp_box box;
        CU_ASSERT_EQUAL(eigp_pair_prove(matrix, EIGP_REAL, (double[]){2 + 1e-8},
                                        (double[]){1, k == 2 ? -0.999 : 1e-8}, &box, NULL, NULL),
                        EIGP_ERROR_UNPROVED);
        eigp_matrix_free(matrix);
    }
}

static void bad_input_and_lack_of_memory_are_clean_errors(void)
{
    eigp_matrix *matrix = dense(EIGP_REAL, 3, example_a);
    const double one = 1, not_a_number = NAN, guess[] = {-15, 12, 4}, zero[3] = {0};
    eigp_box box;
    CU_ASSERT_EQUAL(eigp_pair_prove(matrix, EIGP_REAL, &not_a_number, guess, &box, NULL, NULL),
                    EIGP_ERROR_ARGUMENT);
    CU_ASSERT_EQUAL(eigp_pair_prove(matrix, EIGP_REAL, &one, zero, &box, NULL, NULL), EIGP_ERROR_ARGUMENT);
    CU_ASSERT_EQUAL(eigp_pair_prove(NULL, EIGP_REAL, &one, guess, &box, NULL, NULL), EIGP_ERROR_ARGUMENT);
    long live = egp_live_allocations();
    eigp_status status = EIGP_ERROR_MEMORY;
    for (long successes = 0; status != EIGP_OK; successes++) {
        egp_fail_allocation_after(successes);
        status = eigp_pair_prove(matrix, EIGP_REAL, &one, guess, &box, NULL, NULL);
        REQUIRE(status == (egp_fail_allocation_after(-1) < 0 ? EIGP_ERROR_MEMORY : EIGP_OK));
        CU_ASSERT_EQUAL(egp_live_allocations(), live);
    }
    CU_ASSERT(holds_tightly(box, 1, 1));
    eigp_matrix_free(matrix);
}

int main(void)
{
    static const test_case cases[] = {
        TEST_CASE(the_published_examples_are_reproduced),
        TEST_CASE(exact_decimals_are_proved_to_any_precision),
        TEST_CASE(dense_matrices_keep_their_digits_in_mpfi),
        TEST_CASE(planted_pairs_are_enclosed_tightly),
        TEST_CASE(a_real_matrix_may_have_a_complex_pair),
        TEST_CASE(multiple_eigenvalues_are_never_called_simple),
        TEST_CASE(bad_input_and_lack_of_memory_are_clean_errors),
    };
    return RUN_CASES("pair", cases);
}
