/* The default tolerances, on matrices whose norm says little about the eigenvalues that are judged. */
#include "check/cases.h"

#include <math.h>
#include <string.h>

/* A chain of 7 springs, with one more node that a penalty holds. Its low pairs are in `wr` and `v`, to within
 * 1 / penalty. */
static solved held_chain(void)
{
    solved problem = {.n = 8};
    for (int i = 0; i < 8; i++) {
        problem.a[i * 8 + i] = i < 7 ? 2 : 1e30;
        if (i > 0)
            problem.a[i * 8 + i - 1] = problem.a[(i - 1) * 8 + i] = -1;
    }
    for (int j = 0; j < 7; j++) {
        problem.wr[j] = 2 - 2 * cos(M_PI * (j + 1) / 8);
        for (int i = 0; i < 7; i++)
            problem.v[j * 8 + i] = sin(M_PI * (j + 1) * (i + 1) / 8);
    }
    problem.wr[7] = 1e30;
    return problem;
}

static void a_penalty_excuses_no_value(void)
{
    static const eigp_expect EXPECTS[] = {EIGP_EXPECT_SMALLEST, EIGP_EXPECT_SMALLEST_MAGNITUDE,
                                          EIGP_EXPECT_NEAREST, EIGP_EXPECT_ANY};
    solved problem = held_chain();
    const double off[] = {problem.wr[0], problem.wr[1] + 0.01};
    for (int k = 0; k < 4; k++) {
        eigp_check_options *options = options_for(EXPECTS[k], -1, -1);
        CU_ASSERT_EQUAL(verdict_of(judge_values(&problem, 2, problem.wr, NULL, options)), EIGP_PASS);
        eigp_report *report = judge_values(&problem, 2, off, NULL, options);
        CU_ASSERT_DOUBLE_EQUAL(eigp_report_tolerance(report, EIGP_ATOL), problem.wr[2] / 1000, 1e-12);
        CU_ASSERT_PTR_NOT_NULL(strstr(eigp_report_note(report), "capped"));
        CU_ASSERT_EQUAL(verdict_of(report), EIGP_FAIL);
        CU_ASSERT_EQUAL(verdict_of(judge_values(&problem, 2, problem.wr + 1, NULL, options)),
                        EXPECTS[k] == EIGP_EXPECT_ANY ? EIGP_PASS : EIGP_FAIL);
        REQUIRE(eigp_check_options_set_tolerance(options, EIGP_ATOL, 0.02) == EIGP_OK);
        CU_ASSERT_EQUAL(verdict_of(judge_values(&problem, 2, off, NULL, options)), EIGP_PASS);
        eigp_check_options_free(options);
    }
}

static void a_penalty_excuses_no_vector(void)
{
    solved problem = held_chain();
    for (int is_swapped = 0; is_swapped < 2; is_swapped++) {
        const double w[] = {problem.wr[is_swapped], problem.wr[1 - is_swapped]};
        eigp_report *report;
        REQUIRE(eigp_dcheck(EIGP_COL_MAJOR, 8, problem.a, 8, 2, w, NULL, problem.v, 8, NULL, &report) ==
                EIGP_OK);
        CU_ASSERT_EQUAL(eigp_report_claim_faults(report, 0), is_swapped ? EIGP_FAULT_WRONG_VECTOR : 0);
        CU_ASSERT_EQUAL(verdict_of(report), is_swapped ? EIGP_FAIL : EIGP_PASS);
    }
}

static void counts_passes_without_digits(void)
{
    solved problem = held_chain();
    problem.wr[0] = 0;
    problem.wr[6] = 50;
    eigp_report *report = judge_values(&problem, 8, problem.wr, NULL, NULL);
    CU_ASSERT_EQUAL(eigp_report_without_digits(report), 2);
    CU_ASSERT_EQUAL(verdict_of(report), EIGP_PASS);
    problem = with_spectrum(4, (const double[]){0, 1, 2, 3}); /* zero has no digits to get right */
    report = judge_values(&problem, 4, (const double[]){1e-16, 1, 2, 3}, NULL, NULL);
    CU_ASSERT(eigp_report_without_digits(report) == 0 && !*eigp_report_note(report));
    CU_ASSERT_EQUAL(verdict_of(report), EIGP_PASS);
}

/* The companion matrix of (x^2 - 2^60)(x^2 - 2^20). */
static void follows_the_balanced_norm(void)
{
    solved problem = {4, .a = {0, 1, 0, 0, 0x1p60 + 0x1p20, 0, 1, 0, 0, 0, 0, 1, -0x1p80, 0, 0, 0}};
    CU_ASSERT_EQUAL(
        verdict_of(judge_values(&problem, 4, (const double[]){-0x1p30, 0, 0, 0x1p30}, NULL, NULL)),
        EIGP_FAIL);
    solve_general(&problem);
    CU_ASSERT_EQUAL(verdict_of(judge_pairs(&problem, NULL)), EIGP_PASS);
}

static void fails_parallel_vectors_of_a_nearly_symmetric_matrix(void)
{
    solved problem = with_spectrum(4, (const double[]){1, 1, 3, 6});
    problem.a[1] += 0x1p-51;
    for (int i = 0; i < 4; i++)
        problem.v[4 + i] += problem.v[i];
    CU_ASSERT_EQUAL(verdict_of(judge_pairs(&problem, NULL)), EIGP_PASS);
    eigp_check_options *options = options_for(EIGP_EXPECT_ALL, -1, -1);
    REQUIRE(eigp_check_options_set_tolerance(options, EIGP_OTOL, 0.1) == EIGP_OK);
    CU_ASSERT_EQUAL(verdict_of(judge_pairs(&problem, options)), EIGP_FAIL);
    eigp_check_options_free(options);
    for (int i = 0; i < 4; i++)
        problem.v[4 + i] = -3 * problem.v[i];
    eigp_report *report = judge_pairs(&problem, NULL);
    CU_ASSERT(count_faulty(report) == 1 && eigp_report_claim_faults(report, 1) == EIGP_FAULT_NOT_ORTHOGONAL);
    CU_ASSERT_EQUAL(verdict_of(report), EIGP_FAIL);
}

static void lets_a_defective_eigenvalue_repeat_its_vector(void)
{
    const solved problem = {3, .a = {2, 0, 0, 1, 2, 0, 0, 0, 1e20}, .wr = {2, 2, 1e20},
                            .v = {1, 0, 0, 1, 0, 0, 0, 0, 1}};
    eigp_report *report = judge_pairs(&problem, NULL);
    CU_ASSERT(isinf(eigp_report_tolerance(report, EIGP_OTOL)));
    CU_ASSERT_EQUAL(verdict_of(report), EIGP_PASS);
}

static void applies_a_given_otol_to_an_indefinite_mass(void)
{
    const solved problem = {2, .a = {3, 0, 0, -3}, .wr = {3, 3}, .v = {1, 0, 1, 2}};
    eigp_matrix *mass;
    eigp_check_options *options = options_for(EIGP_EXPECT_ALL, -1, -1);
    REQUIRE(eigp_matrix_from_dense(EIGP_COL_MAJOR, EIGP_REAL, 2, 2, (const double[]){1, 0, 0, -1}, 2,
                                   &mass) == EIGP_OK);
    REQUIRE(eigp_check_options_set_mass(options, mass) == EIGP_OK);
    CU_ASSERT_EQUAL(verdict_of(judge_pairs(&problem, options)), EIGP_PASS);
    REQUIRE(eigp_check_options_set_tolerance(options, EIGP_OTOL, 0.1) == EIGP_OK);
    eigp_report *report = judge_pairs(&problem, options);
    CU_ASSERT(brackets(report, 1, EIGP_MEASURE_ORTHOGONALITY, 1 / sqrtl(3), 1e-12));
    CU_ASSERT_EQUAL(verdict_of(report), EIGP_FAIL);
    eigp_check_options_free(options);
    eigp_matrix_free(mass);
}

int main(void)
{
    static const test_case CASES[] = {TEST_CASE(a_penalty_excuses_no_value),
                                      TEST_CASE(a_penalty_excuses_no_vector),
                                      TEST_CASE(counts_passes_without_digits),
                                      TEST_CASE(follows_the_balanced_norm),
                                      TEST_CASE(fails_parallel_vectors_of_a_nearly_symmetric_matrix),
                                      TEST_CASE(lets_a_defective_eigenvalue_repeat_its_vector),
                                      TEST_CASE(applies_a_given_otol_to_an_indefinite_mass)};
    return RUN_CASES("check tolerances", CASES);
}
