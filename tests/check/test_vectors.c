/* Verdicts on vectors: LAPACK's own, and with faults planted in them. */
#include "check/cases.h"

#include <complex.h>
#include <lapacke.h>
#include <math.h>
#include <string.h>

static const double SPECTRUM[8] = {-7, -2, 0, 1, 3, 3, 5, 8};

static double *column(solved *problem, int j)
{
    return &problem->v[(size_t)j * (size_t)problem->n];
}

static void assert_sound(eigp_report *report, bool is_hermitian)
{
    for (int j = 0; j < eigp_report_claims(report); j++) {
        double backward = 1, angle = 1, loss = 0;
        eigp_report_claim_bounds(report, j, EIGP_MEASURE_BACKWARD_ERROR, NULL, &backward);
        eigp_report_claim_bounds(report, j, EIGP_MEASURE_ANGLE, NULL, &angle);
        CU_ASSERT_EQUAL(eigp_report_claim_bounds(report, j, EIGP_MEASURE_ORTHOGONALITY, NULL, &loss),
                        is_hermitian);
        CU_ASSERT(backward < 1e-14 && angle < 1e-11 && loss < 1e-11);
    }
    CU_ASSERT_EQUAL(verdict_of(report), EIGP_PASS);
}

static void passes_the_real_drivers(void)
{
    random_source source = random_start(3);
    for (int n = 1; n <= LARGEST_ORDER; n += 13) {
        solved problem = random_matrix(&source, n, true), copy = problem;
        solve_symmetric(&problem);
        assert_sound(judge_pairs(&problem, NULL), true);
        lapack_int found, support[2 * LARGEST_ORDER];
        REQUIRE(LAPACKE_dsyevr(LAPACK_COL_MAJOR, 'V', 'A', 'L', n, copy.a, n, 0, 0, 0, 0, 0, &found,
                               problem.wr, problem.v, n, support) == 0);
        assert_sound(judge_pairs(&problem, NULL), true);
        problem = random_matrix(&source, n, false);
        solve_general(&problem);
        assert_sound(judge_pairs(&problem, NULL), n == 1);
    }
}

static void passes_the_complex_drivers_in_both_layouts(void)
{
    enum { N = 20 };
    random_source source = random_start(4);
    for (int trial = 0; trial < 4; trial++) {
        int layout = trial % 2 ? EIGP_ROW_MAJOR : EIGP_COL_MAJOR;
        bool is_hermitian = trial >= 2;
        double complex a[N * N], copy[N * N], w[N], v[N * N];
        for (int at = 0; at < N * N; at++) {
            int i = at % N, j = at / N;
            a[at] = random_signed(&source) + (is_hermitian && i == j ? 0 : I * random_signed(&source));
            copy[at] = a[at] = is_hermitian && i < j ? conj(a[i * N + j]) : a[at];
        }
        REQUIRE(LAPACKE_zgeev(layout, 'N', 'V', N, copy, N, w, NULL, N, v, N) == 0);
        for (int at = 0; at < N * N; at++) /* any scaling and phase */
            v[at] *= 1e-200 * cexp(I * (layout == EIGP_ROW_MAJOR ? at % N : at / N));
        eigp_report *report;
        REQUIRE(eigp_zcheck(layout, N, a, N, N, w, v, N, NULL, &report) == EIGP_OK);
        assert_sound(report, is_hermitian);
        for (int at = 0; at < N * N; at++)
            copy[at] = conj(v[at % N * N + at / N]);
        REQUIRE(eigp_zcheck(layout, N, a, N, N, w, copy, N, NULL, &report) == EIGP_OK);
        CU_ASSERT_EQUAL(eigp_report_hints(report), EIGP_HINT_ADJOINT);
        CU_ASSERT_EQUAL(verdict_of(report), EIGP_FAIL);
    }
}

static long double one_norm(const solved *problem)
{
    long double norm = 0;
    for (int j = 0; j < problem->n; j++) {
        long double sum = 0;
        for (int i = 0; i < problem->n; i++)
            sum += fabs(problem->a[j * problem->n + i]);
        norm = fmaxl(norm, sum);
    }
    return norm;
}

/* Vector 4, of the double eigenvalue 3, and vector 6, of 5, each lean by t towards vector 0, of -7. */
static void brackets_known_figures(void)
{
    for (int bits = 0; bits <= 48; bits += 8) {
        long double t = ldexpl(1, -bits), sine = t / sqrtl(1 + t * t);
        solved problem = with_spectrum(8, SPECTRUM);
        for (int i = 0; i < 8; i++) {
            column(&problem, 4)[i] += (double)t * column(&problem, 0)[i];
            column(&problem, 6)[i] = 0x1p500 * (column(&problem, 6)[i] + (double)t * column(&problem, 0)[i]);
        }
        eigp_report *report = judge_pairs(&problem, NULL);
        double narrow = (double)sine * 1e-12 + 1e-27;
        CU_ASSERT(brackets(report, 4, EIGP_MEASURE_BACKWARD_ERROR, 10 * sine / one_norm(&problem), narrow));
        CU_ASSERT(brackets(report, 6, EIGP_MEASURE_BACKWARD_ERROR, 12 * sine / one_norm(&problem), narrow));
        CU_ASSERT(brackets(report, 4, EIGP_MEASURE_ANGLE, atanl(t), narrow + 1e-13));
        CU_ASSERT(brackets(report, 6, EIGP_MEASURE_ANGLE, atanl(t), narrow + 2e-14));
        CU_ASSERT(brackets(report, 4, EIGP_MEASURE_ORTHOGONALITY, sine, narrow + 1e-14));
        CU_ASSERT(eigp_report_claim_dimension(report, 4) == 2 && eigp_report_claim_dimension(report, 6) == 1);
        CU_ASSERT_EQUAL(count_faulty(report), bits <= 32 ? 2 : 0);
        eigp_report_free(report);
    }
}

static void catches_vectors_of_other_values(void)
{
    solved problem = with_spectrum(8, SPECTRUM);
    exact_vector(8, 1, column(&problem, 0));
    exact_vector(8, 0, column(&problem, 1));
    memset(column(&problem, 2), 0, 8 * sizeof(double));
    column(&problem, 3)[5] = NAN;
    eigp_report *report = judge_pairs(&problem, NULL);
    CU_ASSERT_EQUAL(eigp_report_claim_faults(report, 0), EIGP_FAULT_WRONG_VECTOR);
    CU_ASSERT_EQUAL(eigp_report_claim_faults(report, 1), EIGP_FAULT_WRONG_VECTOR);
    CU_ASSERT(brackets(report, 0, EIGP_MEASURE_ANGLE, acosl(0), 1e-6));
    CU_ASSERT_EQUAL(eigp_report_claim_faults(report, 2), EIGP_FAULT_NO_VECTOR);
    CU_ASSERT_EQUAL(eigp_report_claim_faults(report, 3), EIGP_FAULT_NO_VECTOR);
    CU_ASSERT(count_faulty(report) == 4 && eigp_report_hints(report) == 0);
    CU_ASSERT_EQUAL(verdict_of(report), EIGP_FAIL);
}

static void catches_skew_vectors_of_a_double_eigenvalue(void)
{
    solved problem = with_spectrum(8, SPECTRUM);
    for (int i = 0; i < 8; i++)
        column(&problem, 5)[i] += 0.75 * column(&problem, 4)[i];
    eigp_report *report = judge_pairs(&problem, NULL);
    CU_ASSERT(count_faulty(report) == 1 && eigp_report_claim_faults(report, 5) == EIGP_FAULT_NOT_ORTHOGONAL);
    CU_ASSERT(brackets(report, 5, EIGP_MEASURE_ORTHOGONALITY, 0.6L, 1e-12));
    CU_ASSERT(brackets(report, 5, EIGP_MEASURE_ANGLE, 0, 1e-13));
    CU_ASSERT_PTR_NOT_NULL(strstr(eigp_report_claim_reason(report, 5), "claim 5"));
    CU_ASSERT_EQUAL(verdict_of(report), EIGP_FAIL);
    eigp_check_options *options = options_for(EIGP_EXPECT_ALL, -1, -1);
    REQUIRE(eigp_check_options_set_tolerance(options, EIGP_OTOL, INFINITY) == EIGP_OK);
    CU_ASSERT_EQUAL(verdict_of(judge_pairs(&problem, options)), EIGP_PASS);
    problem = with_spectrum(8, SPECTRUM); /* a tolerance below the plain product's error */
    REQUIRE(eigp_check_options_set_tolerance(options, EIGP_OTOL, 1e-25) == EIGP_OK);
    CU_ASSERT_EQUAL(verdict_of(judge_pairs(&problem, options)), EIGP_PASS);
    eigp_check_options_free(options);
}

static void says_when_the_transpose_would_pass(void)
{
    random_source source = random_start(5);
    for (int is_symmetric = 0; is_symmetric < 2; is_symmetric++) {
        solved problem = random_matrix(&source, 9, is_symmetric);
        (is_symmetric ? solve_symmetric : solve_general)(&problem);
        solved turned = problem;
        for (int at = 0; at < 81; at++)
            turned.v[at] = problem.v[at % 9 * 9 + at / 9];
        eigp_report *report = judge_pairs(&turned, NULL);
        CU_ASSERT_EQUAL(eigp_report_hints(report), EIGP_HINT_TRANSPOSED);
        CU_ASSERT_PTR_NOT_NULL(strstr(eigp_report_note(report), "transposed"));
        CU_ASSERT_EQUAL(verdict_of(report), EIGP_FAIL);
    }
}

/* The top eigenvalues of Wilkinson's matrix agree to 14 digits, so their vectors are only good as a pair. */
static void measures_close_eigenvalues_together(void)
{
    solved problem = {.n = 21};
    for (int i = 0; i < 21; i++) {
        problem.a[i * 21 + i] = abs(i - 10);
        if (i > 0)
            problem.a[i * 21 + i - 1] = problem.a[(i - 1) * 21 + i] = 1;
    }
    solve_symmetric(&problem);
    eigp_report *report = judge_pairs(&problem, NULL);
    double angle = 1;
    eigp_report_claim_bounds(report, 20, EIGP_MEASURE_ANGLE, NULL, &angle);
    CU_ASSERT(eigp_report_claim_dimension(report, 20) == 2 && angle < 1e-13);
    CU_ASSERT_EQUAL(eigp_report_claim_dimension(report, 0), 1);
    CU_ASSERT_NOT_EQUAL(eigp_report_claim_eigenvalue(report, 19), eigp_report_claim_eigenvalue(report, 20));
    CU_ASSERT_EQUAL(verdict_of(report), EIGP_PASS);
}

static void is_blind_to_the_matrix_scale(void)
{
    for (int exponent = -1000; exponent <= 1000; exponent += 500) {
        double values[8];
        for (int k = 0; k < 8; k++)
            values[k] = ldexp(SPECTRUM[k], exponent);
        solved problem = with_spectrum(8, values);
        assert_sound(judge_pairs(&problem, NULL), true);
        column(&problem, 7)[0] += 1e-6;
        CU_ASSERT_EQUAL(verdict_of(judge_pairs(&problem, NULL)), EIGP_FAIL);
    }
    solved zero = with_spectrum(4, (const double[]){0, 0, 0, 0});
    assert_sound(judge_pairs(&zero, NULL), true);
}

static void suits_single_precision(void)
{
    enum { N = 30 };
    random_source source = random_start(6);
    solved problem = random_matrix(&source, N, true);
    float v[N * N], w[N];
    for (int at = 0; at < N * N; at++)
        v[at] = (float)problem.a[at];
    REQUIRE(LAPACKE_ssyevd(LAPACK_COL_MAJOR, 'V', 'L', N, v, N, w) == 0);
    for (int at = 0; at < N * N; at++) {
        problem.v[at] = v[at];
        problem.wr[at % N] = w[at % N];
    }
    CU_ASSERT_EQUAL(verdict_of(judge_pairs(&problem, NULL)), EIGP_FAIL);
    eigp_check_options *options = options_for(EIGP_EXPECT_DEFAULT, -1, -1);
    REQUIRE(eigp_check_options_set_precision(options, EIGP_PRECISION_SINGLE) == EIGP_OK);
    CU_ASSERT_EQUAL(verdict_of(judge_pairs(&problem, options)), EIGP_PASS);
    problem.wr[0] *= 1.001;
    CU_ASSERT_EQUAL(verdict_of(judge_pairs(&problem, options)), EIGP_FAIL);
    eigp_check_options_free(options);
}

int main(void)
{
    static const test_case CASES[] = {TEST_CASE(passes_the_real_drivers),
                                      TEST_CASE(passes_the_complex_drivers_in_both_layouts),
                                      TEST_CASE(brackets_known_figures),
                                      TEST_CASE(catches_vectors_of_other_values),
                                      TEST_CASE(catches_skew_vectors_of_a_double_eigenvalue),
                                      TEST_CASE(says_when_the_transpose_would_pass),
                                      TEST_CASE(measures_close_eigenvalues_together),
                                      TEST_CASE(is_blind_to_the_matrix_scale),
                                      TEST_CASE(suits_single_precision)};
    return RUN_CASES("check vectors", CASES);
}
