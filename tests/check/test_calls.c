/* Pencils, large matrices, misuse, and the manners of a library call. */
#include "base/memory.h"
#include "check/cases.h"
#include "check/options.h"

#include <fenv.h>
#include <lapacke.h>
#include <math.h>
#include <string.h>

static eigp_matrix *matrix_of(const solved *problem)
{
    eigp_matrix *matrix;
    REQUIRE(eigp_matrix_from_dense(EIGP_COL_MAJOR, EIGP_REAL, problem->n, problem->n, problem->a, problem->n,
                                   &matrix) == EIGP_OK);
    return matrix;
}

static eigp_report *judge_pencil(const solved *problem, const solved *mass)
{
    eigp_matrix *b = matrix_of(mass);
    eigp_check_options *options = options_for(EIGP_EXPECT_DEFAULT, -1, -1);
    REQUIRE(eigp_check_options_set_mass(options, b) == EIGP_OK);
    eigp_report *report = judge_pairs(problem, options);
    eigp_check_options_free(options);
    eigp_matrix_free(b);
    return report;
}

static void judges_a_definite_pencil(void)
{
    random_source source = random_start(7);
    solved problem = random_matrix(&source, 8, true);
    solved mass = with_spectrum(8, (const double[]){1e9, 2e9, 3e9, 4e9, 5e9, 6e9, 7e9, 9e9}), copy = mass;
    memcpy(problem.v, problem.a, sizeof problem.v);
    REQUIRE(LAPACKE_dsygvd(LAPACK_COL_MAJOR, 1, 'V', 'L', 8, problem.v, 8, copy.a, 8, problem.wr) == 0);
    eigp_report *report = judge_pencil(&problem, &mass);
    double loss = 1, angle = 1;
    eigp_report_claim_bounds(report, 7, EIGP_MEASURE_ORTHOGONALITY, NULL, &loss);
    eigp_report_claim_bounds(report, 7, EIGP_MEASURE_ANGLE, NULL, &angle);
    CU_ASSERT(loss < 1e-13 && angle < 1e-13);
    CU_ASSERT_EQUAL(verdict_of(report), EIGP_PASS);
    problem.wr[2] *= 1 + 1e-7;
    report = judge_pencil(&problem, &mass);
    CU_ASSERT(count_faulty(report) == 1 && eigp_report_claim_faults(report, 2) & EIGP_FAULT_TOO_FAR);
    CU_ASSERT(eigp_report_claim_condition(report, 2) >= 1 && eigp_report_claim_condition(report, 2) < 30);
    CU_ASSERT_EQUAL(verdict_of(report), EIGP_FAIL);
}

static void judges_general_and_singular_pencils(void)
{
    random_source source = random_start(8);
    for (int is_singular = 0; is_singular < 2; is_singular++) {
        solved problem = random_matrix(&source, 6, false), mass = random_matrix(&source, 6, false);
        if (is_singular)
            memset(mass.a, 0, 6 * sizeof(double));
        solved a = problem, b = mass;
        double beta[6];
        REQUIRE(LAPACKE_dggev(LAPACK_COL_MAJOR, 'N', 'V', 6, a.a, 6, b.a, 6, problem.wr, problem.wi, beta,
                              NULL, 1, problem.v, 6) == 0);
        int finite = 0;
        for (int j = 0; j < 6; j++) {
            problem.wr[j] /= beta[j];
            problem.wi[j] /= beta[j];
            finite = fabs(problem.wr[j]) < 1e6 ? j : finite;
        }
        CU_ASSERT_EQUAL(verdict_of(judge_pencil(&problem, &mass)), EIGP_PASS);
        problem.wr[finite] = INFINITY;
        eigp_report *report = judge_pencil(&problem, &mass);
        CU_ASSERT_EQUAL(eigp_report_missed(report), 1);
        CU_ASSERT_EQUAL(verdict_of(report), EIGP_FAIL);
    }
}

static void takes_any_vector_where_the_mass_is_zero(void)
{
    const solved problem = {2, .a = {2, 1, 0, 3}, .wr = {INFINITY, -INFINITY}, .v = {1, 0, 1, 1}},
                 mass = {.n = 2};
    CU_ASSERT_EQUAL(verdict_of(judge_pencil(&problem, &mass)), EIGP_PASS);
}

enum { PATH = 240 };

static double path_eigenvalue(int k)
{
    return 4 * pow(sin(M_PI * (k + 1) / (2 * (PATH + 1))), 2);
}

static eigp_matrix *path_matrix(void)
{
    int starts[PATH + 1] = {0}, indices[3 * PATH], size = 0;
    double entries[3 * PATH];
    for (int j = 0; j < PATH; starts[++j] = size)
        for (int i = j > 0 ? j - 1 : 0; i <= j + 1 && i < PATH; i++) {
            indices[size] = i;
            entries[size++] = i == j ? 2 : -1;
        }
    eigp_matrix *matrix;
    REQUIRE(eigp_matrix_from_sparse(EIGP_COL_MAJOR, EIGP_REAL, PATH, PATH, starts, indices, entries, 0,
                                    &matrix) == EIGP_OK);
    return matrix;
}

/* Claims three eigenpairs of the second difference, by their ranks, as if the matrix were large. */
static eigp_report *judge_path(eigp_expect expect, const int ranks[3])
{
    double w[3], v[3 * PATH];
    for (int j = 0; j < 3; j++) {
        w[j] = path_eigenvalue(ranks[j]);
        for (int i = 0; i < PATH; i++)
            v[j * PATH + i] = sin(M_PI * ((ranks[j] + 1) * (i + 1) % (2 * PATH + 2)) / (PATH + 1));
    }
    eigp_matrix *matrix = path_matrix();
    eigp_check_options *options = options_for(expect, -1, -1);
    eigp_report *report;
    REQUIRE(eigp_check_options_set_shift(options, path_eigenvalue(100) + 0.001, 0) == EIGP_OK);
    options->largest_whole_order = PATH - 1;
    REQUIRE(eigp_check_real(matrix, EIGP_COL_MAJOR, 3, w, NULL, v, PATH, options, &report) == EIGP_OK);
    eigp_check_options_free(options);
    eigp_matrix_free(matrix);
    return report;
}

static void proves_only_part_of_a_large_spectrum(void)
{
    static const struct {
        eigp_expect expect;
        int ranks[3];
        eigp_verdict verdict, last;
        int proved, missed;
        unsigned hints;
    } TABLE[] = {{EIGP_EXPECT_SMALLEST, {2, 0, 1}, EIGP_PASS, EIGP_PASS, 3, 0, 0},
                 {EIGP_EXPECT_LARGEST, {239, 238, 237}, EIGP_PASS, EIGP_PASS, 3, 0, 0},
                 {EIGP_EXPECT_SMALLEST, {1, 2, 3}, EIGP_FAIL, EIGP_PASS, 14, 1, 0},
                 {EIGP_EXPECT_SMALLEST, {0, 2, 2}, EIGP_FAIL, EIGP_FAIL, 14, 1, 0},
                 {EIGP_EXPECT_SMALLEST, {237, 238, 239}, EIGP_FAIL, EIGP_PASS, 17, 3, EIGP_HINT_OTHER_END},
                 {EIGP_EXPECT_SMALLEST, {0, 1, 100}, EIGP_FAIL, EIGP_UNDECIDED, 17, 1, 0},
                 {EIGP_EXPECT_SMALLEST_MAGNITUDE, {0, 1, 2}, EIGP_PASS, EIGP_PASS, 3, 0, 0},
                 {EIGP_EXPECT_LARGEST_MAGNITUDE, {237, 238, 239}, EIGP_PASS, EIGP_PASS, 8, 0, 0},
                 {EIGP_EXPECT_ANY, {0, 239, 1}, EIGP_PASS, EIGP_PASS, 8, 0, 0},
                 {EIGP_EXPECT_ANY, {98, 104, 100}, EIGP_PASS, EIGP_PASS, 7, 0, 0},
                 {EIGP_EXPECT_NEAREST, {99, 100, 101}, EIGP_PASS, EIGP_PASS, 3, 0, 0},
                 {EIGP_EXPECT_NEAREST, {99, 101, 102}, EIGP_FAIL, EIGP_PASS, 4, 1, 0},
                 {EIGP_EXPECT_NEAREST, {100, 101, 101}, EIGP_FAIL, EIGP_FAIL, 7, 1, 0},
                 {EIGP_EXPECT_LARGEST_MAGNITUDE, {239, 238, 100}, EIGP_FAIL, EIGP_UNDECIDED, 28, 1, 0}};
    for (size_t k = 0; k < sizeof TABLE / sizeof *TABLE; k++) {
        eigp_report *report = judge_path(TABLE[k].expect, TABLE[k].ranks);
        double angle = 1;
        eigp_report_claim_bounds(report, 0, EIGP_MEASURE_ANGLE, NULL, &angle);
        CU_ASSERT(angle < 1e-13);
        CU_ASSERT_EQUAL(eigp_report_eigenvalues(report), TABLE[k].proved);
        CU_ASSERT_EQUAL(eigp_report_missed(report), TABLE[k].missed);
        CU_ASSERT_EQUAL(eigp_report_hints(report), TABLE[k].hints);
        CU_ASSERT_EQUAL(eigp_report_claim_verdict(report, 2), TABLE[k].last);
        CU_ASSERT_EQUAL(verdict_of(report), TABLE[k].verdict);
    }
}

/* The path's eigenvalues are about 0.025 apart near these values. */
static void fails_a_value_in_an_empty_window(void)
{
    static const eigp_expect EXPECTS[] = {EIGP_EXPECT_ANY, EIGP_EXPECT_NEAREST};
    double between = (path_eigenvalue(100) + path_eigenvalue(101)) / 2;
    eigp_matrix *matrix = path_matrix();
    for (int k = 0; k < 2; k++) {
        eigp_check_options *options = options_for(EXPECTS[k], -1, -1);
        eigp_report *report;
        options->largest_whole_order = PATH - 1;
        REQUIRE(eigp_check_options_set_shift(options, between, 0) == EIGP_OK);
        REQUIRE(eigp_check_real(matrix, EIGP_COL_MAJOR, 1, &between, NULL, NULL, 0, options, &report) ==
                EIGP_OK);
        CU_ASSERT_EQUAL(eigp_report_claim_faults(report, 0), EIGP_FAULT_TOO_FAR);
        CU_ASSERT(eigp_report_eigenvalues(report) <= (EXPECTS[k] == EIGP_EXPECT_ANY ? 0 : PATH / 8));
        CU_ASSERT_EQUAL(verdict_of(report), EIGP_FAIL);
        eigp_check_options_free(options);
    }
    eigp_matrix_free(matrix);
}

static void count_notice(void *count, const char *message)
{
    *(int *)count += strstr(message, "dense solve") != NULL;
}

/* No portion is proved real, since every eigenvalue of this pencil is imaginary. */
static void announces_the_whole_spectrum(void)
{
    static double b[PATH * PATH];
    for (int i = 0; i < PATH; i++)
        b[i * PATH + (i ^ 1)] = 1;
    eigp_matrix *mass, *matrix;
    static double a[PATH * PATH];
    for (int i = 0; i < PATH; i++)
        a[i * PATH + i] = i % 2 ? -(i + 1) : i + 1;
    REQUIRE(eigp_matrix_from_dense(EIGP_COL_MAJOR, EIGP_REAL, PATH, PATH, a, PATH, &matrix) == EIGP_OK);
    REQUIRE(eigp_matrix_from_dense(EIGP_COL_MAJOR, EIGP_REAL, PATH, PATH, b, PATH, &mass) == EIGP_OK);
    eigp_check_options *options = options_for(EIGP_EXPECT_SMALLEST, -1, -1);
    eigp_report *report;
    int notices = 0;
    options->largest_whole_order = PATH - 1;
    REQUIRE(eigp_check_options_set_mass(options, mass) == EIGP_OK);
    REQUIRE(eigp_check_options_set_notice(options, count_notice, &notices) == EIGP_OK);
    REQUIRE(eigp_check_real(matrix, EIGP_COL_MAJOR, 1, &(double){7}, NULL, NULL, 0, options, &report) ==
            EIGP_OK);
    CU_ASSERT(notices > 0);
    CU_ASSERT_EQUAL(verdict_of(report), EIGP_FAIL);
    eigp_check_options_free(options);
    eigp_matrix_free(matrix);
    eigp_matrix_free(mass);
}

static void refuses_misuse(void)
{
    const double a[4] = {2, 1, 1, 2}, w[3] = {1, 3, 3};
    eigp_report *report;
    CU_ASSERT_EQUAL(eigp_dcheck(EIGP_COL_MAJOR, 2, a, 2, 3, w, NULL, NULL, 0, NULL, &report),
                    EIGP_ERROR_ARGUMENT);
    CU_ASSERT(!report && strstr(eigp_last_error(), "expected 1 to 2"));
    CU_ASSERT_EQUAL(eigp_dcheck(EIGP_COL_MAJOR, 2, a, 2, 0, w, NULL, NULL, 0, NULL, &report),
                    EIGP_ERROR_ARGUMENT);
    CU_ASSERT_EQUAL(eigp_dcheck(EIGP_COL_MAJOR, 2, a, 2, 2, w, NULL, a, 1, NULL, &report),
                    EIGP_ERROR_ARGUMENT);
    CU_ASSERT_EQUAL(eigp_dcheck(EIGP_COL_MAJOR, 2, a, 2, 2, NULL, NULL, a, 2, NULL, &report),
                    EIGP_ERROR_ARGUMENT);
    CU_ASSERT_EQUAL(eigp_dcheck(EIGP_COL_MAJOR, 2, a, 2, 2, w, NULL, NULL, 0, NULL, NULL),
                    EIGP_ERROR_ARGUMENT);
    eigp_check_options *options = options_for(EIGP_EXPECT_ALL, 0.25, -1);
    CU_ASSERT_EQUAL(eigp_check_options_set_tolerance(options, EIGP_RTOL, NAN), EIGP_ERROR_ARGUMENT);
    CU_ASSERT_EQUAL(eigp_check_options_set_tolerance(options, EIGP_ATOL, INFINITY), EIGP_ERROR_ARGUMENT);
    CU_ASSERT_EQUAL(eigp_check_options_set_tolerance(options, EIGP_VTOL, -1), EIGP_ERROR_ARGUMENT);
    CU_ASSERT_EQUAL(eigp_check_options_set_shift(options, 0, NAN), EIGP_ERROR_ARGUMENT);
    REQUIRE(eigp_dcheck(EIGP_COL_MAJOR, 2, a, 2, 2, w, NULL, NULL, 0, options, &report) == EIGP_OK);
    CU_ASSERT(eigp_report_tolerance(report, EIGP_RTOL) == 0.25);
    CU_ASSERT(eigp_report_tolerance(report, EIGP_ATOL) == 10 * 2 * 0x1p-53 * 3);
    CU_ASSERT_EQUAL(eigp_report_claim_verdict(report, 2), EIGP_UNDECIDED);
    CU_ASSERT_EQUAL(eigp_report_eigenvalue(report, 2, &(eigp_box){0}), EIGP_ERROR_ARGUMENT);
    eigp_report_free(report);
    eigp_check_options_free(options);
}

static int cancel_when_judging(void *rounding, const char *stage, double fraction)
{
    (void)fraction;
    *(int *)rounding = fegetround();
    return strcmp(stage, "judging") == 0;
}

static void keeps_the_callers_rounding_and_can_be_cancelled(void)
{
    solved problem = with_spectrum(4, (const double[]){1, 2, 3, 4});
    eigp_check_options *options = options_for(EIGP_EXPECT_ALL, -1, -1);
    eigp_report *report;
    int seen = 0;
    fesetround(FE_UPWARD);
    CU_ASSERT_EQUAL(verdict_of(judge_pairs(&problem, options)), EIGP_PASS);
    REQUIRE(eigp_check_options_set_progress(options, cancel_when_judging, &seen) == EIGP_OK);
    CU_ASSERT_EQUAL(
        eigp_dcheck(EIGP_COL_MAJOR, 4, problem.a, 4, 4, problem.wr, NULL, NULL, 0, options, &report),
        EIGP_CANCELLED);
    CU_ASSERT(!report && seen == FE_UPWARD && fegetround() == FE_UPWARD);
    fesetround(FE_TONEAREST);
    eigp_check_options_free(options);
}

static void survives_each_failed_allocation(void)
{
    eigp_check_options *options = options_for(EIGP_EXPECT_LARGEST_MAGNITUDE, -1, -1);
    for (int is_symmetric = 0; is_symmetric < 2; is_symmetric++) {
        solved p = with_spectrum(4, (const double[]){5, 3, 3, 1});
        p.a[1] += is_symmetric ? 0 : 1;
        p.wr[0] = 5.5;
        long live = egp_live_allocations();
        for (long allowed = 0, left = -1; left < 0; allowed++) {
            eigp_report *report;
            egp_fail_allocation_after(allowed);
            eigp_status status = eigp_dcheck(EIGP_COL_MAJOR, 4, p.a, 4, 3 + is_symmetric, p.wr, NULL, p.v, 4,
                                             options, &report);
            left = egp_fail_allocation_after(-1);
            CU_ASSERT(status == EIGP_OK ? verdict_of(report) == EIGP_FAIL
                                        : status == EIGP_ERROR_MEMORY && left < 0);
            CU_ASSERT_EQUAL(egp_live_allocations(), live);
        }
    }
    eigp_check_options_free(options);
}

int main(void)
{
    static const test_case CASES[] = {TEST_CASE(judges_a_definite_pencil),
                                      TEST_CASE(judges_general_and_singular_pencils),
                                      TEST_CASE(takes_any_vector_where_the_mass_is_zero),
                                      TEST_CASE(proves_only_part_of_a_large_spectrum),
                                      TEST_CASE(fails_a_value_in_an_empty_window),
                                      TEST_CASE(announces_the_whole_spectrum),
                                      TEST_CASE(refuses_misuse),
                                      TEST_CASE(keeps_the_callers_rounding_and_can_be_cancelled),
                                      TEST_CASE(survives_each_failed_allocation)};
    return RUN_CASES("check calls", CASES);
}
