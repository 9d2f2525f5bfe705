#include "support/harness.h"

#include "../../tools/tables/published.h"

#include <math.h>

static long steps(const problem *p)
{
    return eigp_nl_result_count(p->result, EIGP_NL_STEPS);
}

static int has_ends(const problem *p, int i, double low, double high, double margin)
{
    return fabs(lower_end(p->result, i) - low) <= margin && fabs(upper_end(p->result, i) - high) <= margin;
}

/* For a zero that is quoted to 12 decimals. */
static void check_zero(const problem *p, int i, double zero)
{
    CU_ASSERT_EQUAL(eigp_nl_result_claim(p->result), EIGP_NL_UNIQUE_ZERO);
    CU_ASSERT(lower_end(p->result, i) <= zero + 1e-12 && zero - 1e-12 <= upper_end(p->result, i));
    CU_ASSERT(has_ends(p, i, zero, zero, 1.01e-10));
}

static void scalar_sp_has_its_orders_and_counts(void)
{
    problem *quintic = problem_new(QUINTIC, 1, 53);
    for (int p = 0; p < COUNT(sp_orders); p++) {
        CU_ASSERT_DOUBLE_EQUAL(measure_order(p), sp_orders[p], 0.002);
        eigp_nl_options_set_sp(quintic->options, p, 3);
        problem_solve(quintic, EIGP_NL_SP, 1e-12, 100);
        CU_ASSERT_EQUAL(eigp_nl_result_count(quintic->result, EIGP_NL_COMPONENT_VALUES), p < 3 ? 6 : 7);
        check_zero(quintic, 0, 1.132997565885065);
    }
    problem_free(quintic);
}

static void mayers_tables(void)
{
    for (int r = 0; r < COUNT(mayer_rows); r++) {
        problem *p = problem_new(mayer_rows[r].kind, 0, 53);
        int shown = p->kind == GRID ? 12 : 63;
        eigp_nl_options_set_splitting(p->options, mayer_rows[r].splitting);
        CU_ASSERT_EQUAL(problem_solve(p, EIGP_NL_SPLITTING, 1e-10, 1), EIGP_WIDE);
        CU_ASSERT_EQUAL(eigp_nl_result_status(p->result), EIGP_NL_STEP_LIMIT);
        CU_ASSERT(has_ends(p, shown, mayer_rows[r].low, mayer_rows[r].high, 1e-9));
        CU_ASSERT_EQUAL(problem_solve(p, EIGP_NL_SPLITTING, 1e-10, 100), EIGP_OK);
        CU_ASSERT_EQUAL(steps(p), mayer_rows[r].steps);
        check_zero(p, shown, p->kind == GRID ? grid_zero : integral_zero);
        problem_free(p);
    }
}

static int keeps_hessenberg(void *context, int i, int j)
{
    (void)context;
    return j <= i + 1;
}

static int one_more_each_step(void *context, int k)
{
    (void)context;
    return k + 1;
}

static void a_callers_pattern_and_schedule_match_the_named_ones(void)
{
    problem *p = problem_new(GRID, 0, 53);
    eigp_nl_options_set_splitting_pattern(p->options, keeps_hessenberg, NULL);
    eigp_nl_options_set_schedule(p->options, one_more_each_step, NULL);
    problem_solve(p, EIGP_NL_SPLITTING, 1e-10, 100);
    CU_ASSERT_EQUAL(steps(p), 9);
    eigp_nl_options_set_sweeps(p->options, 2, 3);
    problem_solve(p, EIGP_NL_SPLITTING, 0, 2);
    CU_ASSERT_EQUAL(eigp_nl_result_count(p->result, EIGP_NL_ELIMINATIONS), 2 + 5);
    problem_free(p);
}

static void alefelds_tables(void)
{
    for (int r = 0; r < COUNT(alefeld_rows); r++)
        for (int star = 0; star < 2; star++) {
            problem *p = problem_new(alefeld_rows[r].kind, alefeld_rows[r].n, 53);
            eigp_nl_method method = star ? EIGP_NL_NREIDK_STAR : EIGP_NL_NREIDK;
            problem_solve(p, method, 0, 1000);
            CU_ASSERT(labs(steps(p) - alefeld_rows[r].at_53_bits[star]) * 10 <=
                      alefeld_rows[r].at_53_bits[star]);
            problem_solve(p, method, 1e-10, 1000);
            CU_ASSERT(labs(steps(p) - alefeld_rows[r].to_tolerance[star]) <= 1);
            check_zero(p, 2, alefeld_rows[r].third);
            problem_free(p);
        }
}

static void krawczyks_strips(void)
{
    for (int r = 0; r < COUNT(strip_rows); r++) {
        problem *p = problem_new(strip_rows[r].kind, 0, 53);
        eigp_nl_options_set_inverse(p->options, strip_rows[r].inverse);
        CU_ASSERT_EQUAL(problem_solve(p, strip_rows[r].method, 0, 1000), EIGP_OK);
        CU_ASSERT(has_ends(p, 0, strip_rows[r].low, strip_rows[r].high, 1e-9));
        problem_free(p);
    }
}

static void relaxation_and_order_intervals(void)
{
    problem *p = problem_new(BOUNDARY_2, 5, 53);
    for (int r = 0; r < COUNT(comparison_rows); r++) {
        eigp_nl_options_set_preconditioner(p->options, comparison_rows[r].p);
        problem_solve(p, comparison_rows[r].method, 1e-10, 1000);
        CU_ASSERT_EQUAL(steps(p), comparison_rows[r].steps);
        check_zero(p, 2, -0.113478165704);
    }
    eigp_nl_options_set_preconditioner(p->options, EIGP_NL_PRECONDITION_DIAGONAL);
    for (int limit = 2; limit <= 3; limit++) {
        problem_solve(p, EIGP_NL_ORDER, 0, limit);
        CU_ASSERT_EQUAL(eigp_nl_result_claim(p->result),
                        limit == 3 ? EIGP_NL_UNIQUE_ZERO : EIGP_NL_KEEPS_ZEROS);
    }
    problem_set_start(p, 0.5, 1);
    problem_solve(p, EIGP_NL_ORDER_NEWTON, 0, 1);
    CU_ASSERT_EQUAL(eigp_nl_result_claim(p->result), EIGP_NL_NO_ZERO);
    problem_free(p);
}

static void the_hypotheses_and_the_apriori_box(void)
{
    problem *p = problem_new(BOUNDARY_2, 5, 53);
    int is_m_matrix = 0;
    double radius = 0, omega = 0, exact = sqrt(3) / 2;
    CU_ASSERT_EQUAL(eigp_nl_check_hypotheses(p->system, NULL, NULL, &is_m_matrix, &radius, &omega), EIGP_OK);
    CU_ASSERT(is_m_matrix && exact <= radius && radius < exact + 1e-12);
    CU_ASSERT(omega <= 2 / (1 + exact) && omega > 2 / (1 + exact) - 1e-12);
    CU_ASSERT_EQUAL(eigp_nl_apriori_box(p->system, NULL, &p->result), EIGP_OK);
    CU_ASSERT(has_ends(p, 2, -0.125, 0.125, 1e-15) && eigp_nl_result_claim(p->result) == EIGP_NL_UNIQUE_ZERO);
    for (int is_beyond = 0; is_beyond < 2; is_beyond++)
        for (int is_newton = 0; is_newton < 2; is_newton++) {
            eigp_nl_options_set_omega(p->options, is_beyond ? 1.1 : 1.05);
            problem_solve(p, is_newton ? EIGP_NL_NREID : EIGP_NL_REID, 1e-10, 10000);
            CU_ASSERT_EQUAL(eigp_nl_result_status(p->result),
                            is_beyond ? EIGP_NL_HYPOTHESIS_FAILED : EIGP_NL_CONVERGED);
        }
    problem_free(p);
}

/* f = (3 x_1 - x_2 + 2 sin x_1, -x_1 + 3 x_2 + sin x_2) */
static int sine_value(void *context, int i, mpfi_srcptr x, mpfi_ptr out)
{
    (void)context;
    mpfi_sin(out, x + i);
    mpfi_mul_si(out, out, 2 - i);
    mpfi_sub(out, out, x + 1 - i);
    for (int k = 0; k < 3; k++)
        mpfi_add(out, out, x + i);
    return 0;
}

static int sine_derivative(void *context, int i, int j, mpfi_srcptr x, mpfi_ptr out)
{
    (void)context;
    mpfi_cos(out, x + i);
    mpfi_mul_si(out, out, i == j ? 2 - i : 0);
    mpfi_add_si(out, out, i == j ? 3 : -1);
    return 0;
}

static void nre_can_cycle_and_proves_nothing(void)
{
    problem *p = problem_new(BOUNDARY_2, 2, 53); /* only its size is kept */
    eigp_nl_system_free(p->system);
    REQUIRE(eigp_nl_system_new(2, sine_value, sine_derivative, NULL, &p->system) == EIGP_OK);
    problem_set_start(p, M_PI, M_PI);
    for (int limit = 1; limit <= 4; limit++) {
        double corner = limit % 2 ? -M_PI : M_PI;
        CU_ASSERT_EQUAL(problem_solve(p, EIGP_NL_NRE, 0, limit), EIGP_WIDE);
        CU_ASSERT_EQUAL(eigp_nl_result_claim(p->result), EIGP_NL_PROVES_NOTHING);
        CU_ASSERT(has_ends(p, 0, corner, corner, 1e-9) && has_ends(p, 1, corner, corner, 1e-9));
    }
    problem_free(p);
}

static void a_long_band_is_proved_from_a_guess(void)
{
    enum { N = 1999 };
    static const double guess[N];
    problem *p = problem_new(BOUNDARY_2, N, 53);
    CU_ASSERT_EQUAL(eigp_nl_prove(p->system, guess, NULL, &p->result), EIGP_OK);
    CU_ASSERT_EQUAL(eigp_nl_result_method(p->result), EIGP_NL_SP);
    CU_ASSERT(has_ends(p, N / 2, -0.11370365646, -0.11370365646, 1e-8)); /* u(1/2), up to O(h^2) */
    CU_ASSERT(upper_end(p->result, N / 2) - lower_end(p->result, N / 2) < 1e-16);
    problem_free(p);
}

int main(void)
{
    static const test_case cases[] = {
        TEST_CASE(scalar_sp_has_its_orders_and_counts),
        TEST_CASE(mayers_tables),
        TEST_CASE(a_callers_pattern_and_schedule_match_the_named_ones),
        TEST_CASE(alefelds_tables),
        TEST_CASE(krawczyks_strips),
        TEST_CASE(relaxation_and_order_intervals),
        TEST_CASE(the_hypotheses_and_the_apriori_box),
        TEST_CASE(nre_can_cycle_and_proves_nothing),
        TEST_CASE(a_long_band_is_proved_from_a_guess),
    };
    return RUN_CASES("nonlinear published", cases);
}
