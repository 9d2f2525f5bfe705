#include "planted.h"

#include "base/memory.h"
#include "support/harness.h"

#include <math.h>

static void planted_zeros_are_kept_and_proved(void)
{
    random_source source = random_start(1);
    for (int trial = 0; trial < 20 * METHODS; trial++) {
        planted p;
        int method = trial % METHODS;
        plant(&p, &source, method);
        CU_ASSERT_EQUAL(solve(&p), EIGP_OK);
        CU_ASSERT_EQUAL(eigp_nl_result_claim(p.result),
                        is_point(method) ? EIGP_NL_PROVES_NOTHING : EIGP_NL_UNIQUE_ZERO);
        CU_ASSERT(holds_zero(&p, is_point(method) ? 1e-13 : 0, 1e-13));
        eigp_nl_options_set_precision(p.options, random_between(&source, 2, 12)); /* where rounding matters */
        eigp_nl_options_set_step_limit(p.options, 20);
        CU_ASSERT(solve(&p) >= 0 && eigp_nl_result_claim(p.result) != EIGP_NL_NO_ZERO);
        CU_ASSERT(is_point(method) || holds_zero(&p, 0, INFINITY));
        close_system(&p);
    }
}

static void a_box_without_a_zero_is_never_said_to_have_one(void)
{
    random_source source = random_start(2);
    for (int trial = 0; trial < 10 * METHODS; trial++) {
        planted p;
        int method = trial % METHODS;
        plant(&p, &source, method);
        int i = random_between(&source, 0, p.n - 1);
        mpfi_interv_d(p.box[i], p.zero[i] + ldexp(1, -random_between(&source, 2, 30)), p.zero[i] + 0.5);
        CU_ASSERT(solve(&p) >= 0);
        if (method == EIGP_NL_RGI || method == EIGP_NL_REI) { /* these leave the start box */
            CU_ASSERT(eigp_nl_result_claim(p.result) == EIGP_NL_KEEPS_ZEROS || holds_zero(&p, 0, 1e-13));
        } else {
            CU_ASSERT_EQUAL(eigp_nl_result_claim(p.result),
                            is_point(method) ? EIGP_NL_PROVES_NOTHING : EIGP_NL_NO_ZERO);
        }
        close_system(&p);
    }
}

static void a_faulty_callback_leaves_a_true_box(void)
{
    random_source source = random_start(3);
    for (int trial = 0; trial < 10 * METHODS; trial++) {
        planted p;
        plant(&p, &source, trial % METHODS);
        p.fault = trial / METHODS % 2 ? RETURNS_ERROR : GIVES_NAN;
        p.calls_before_fault = random_between(&source, 0, 2 * p.n * p.n);
        CU_ASSERT_EQUAL(solve(&p), EIGP_WIDE);
        CU_ASSERT_EQUAL(eigp_nl_result_status(p.result),
                        p.fault == GIVES_NAN ? EIGP_NL_NOT_FINITE : EIGP_NL_CALLBACK_FAILED);
        CU_ASSERT(is_point(trial % METHODS) || holds_zero(&p, 0, 2));
        close_system(&p);
    }
}

static void each_allocation_may_fail(void)
{
    random_source source = random_start(5);
    for (int method = 0; method < METHODS; method++) {
        planted p;
        plant(&p, &source, method);
        eigp_nl_options_set_step_limit(p.options, 1);
        long live = egp_live_allocations();
        for (long successes = 0; !p.result; successes++) {
            egp_fail_allocation_after(successes);
            eigp_status status =
                method == EIGP_NL_AUTO ? eigp_nl_prove(p.system, p.zero, NULL, &p.result) : solve(&p);
            REQUIRE(egp_fail_allocation_after(-1) < 0 ? status == EIGP_ERROR_MEMORY : status >= 0);
            CU_ASSERT(p.result || egp_live_allocations() == live);
        }
        close_system(&p);
    }
}

static void expect(planted *p, eigp_nl_method method, eigp_nl_status status, eigp_nl_claim claim)
{
    eigp_nl_options_set_method(p->options, method);
    CU_ASSERT(solve(p) >= 0 && holds_zero(p, 0, INFINITY));
    CU_ASSERT_EQUAL(eigp_nl_result_status(p->result), status);
    CU_ASSERT_EQUAL(eigp_nl_result_claim(p->result), claim);
}

static int cancel(void *context, const eigp_nl_result *iterate)
{
    (void)context;
    return eigp_nl_result_count(iterate, EIGP_NL_STEPS) == 2;
}

static void three_zeros_are_never_called_one(void)
{
    planted p = {.n = 1, .a = {{-1}}, .cubic = 1};
    open_system(&p);
    mpfi_interv_si(p.box[0], -2, 2);
    expect(&p, EIGP_NL_SP, EIGP_NL_ZERO_PIVOT, EIGP_NL_KEEPS_ZEROS);
    expect(&p, EIGP_NL_NREIDK, EIGP_NL_ZERO_PIVOT, EIGP_NL_KEEPS_ZEROS);
    expect(&p, EIGP_NL_KRAWCZYK, EIGP_NL_HYPOTHESIS_FAILED, EIGP_NL_KEEPS_ZEROS);
    expect(&p, EIGP_NL_REIDK, EIGP_NL_HYPOTHESIS_FAILED, EIGP_NL_KEEPS_ZEROS);
    expect(&p, EIGP_NL_ORDER, EIGP_NL_STAGNATED, EIGP_NL_SOME_ZERO);
    CU_ASSERT(holds_zero(&p, -1, 2 + 1e-13));
    eigp_nl_options_set_observer(p.options, cancel, NULL);
    expect(&p, EIGP_NL_ORDER, EIGP_NL_CANCELLED, EIGP_NL_SOME_ZERO);
    p.a[0][0] = 1;
    p.cubic = -1; /* b decreases, against the promise */
    expect(&p, EIGP_NL_REIDK, EIGP_NL_HYPOTHESIS_FAILED, EIGP_NL_KEEPS_ZEROS);
    close_system(&p);
}

static void bad_input_and_singular_zeros_prove_nothing(void)
{
    planted p = {.n = 1, .cubic = 1};
    open_system(&p);
    CU_ASSERT_EQUAL(solve(&p), EIGP_ERROR_ARGUMENT); /* the box is NaN */
    CU_ASSERT_EQUAL(eigp_nl_options_set_sp(p.options, 1, 4), EIGP_ERROR_ARGUMENT);
    CU_ASSERT_EQUAL(eigp_nl_system_set_second_pattern(p.system, 1, (int[]){0, 0, 1}), EIGP_ERROR_ARGUMENT);
    CU_ASSERT_EQUAL(eigp_nl_prove(p.system, (double[]){0.1}, NULL, &p.result), EIGP_WIDE);
    CU_ASSERT_EQUAL(eigp_nl_result_claim(p.result), EIGP_NL_PROVES_NOTHING);
    close_system(&p);
}

/* At a low precision, rounding alone widens the elimination of a dense matrix until a pivot holds zero. */
static void krawczyk_takes_over_where_elimination_fails(void)
{
    random_source source = {.state = 6};
    int rescued = 0;
    for (int trial = 0; trial < 200; trial++) {
        planted p = {.n = MOST, .cubic = 0.5, .cross = 0.25};
        open_system(&p);
        for (int i = 0; i < MOST; i++) {
            for (int j = 0; j < MOST; j++)
                p.a[i][j] = random_signed(&source);
            p.zero[i] = 3 * random_signed(&source);
        }
        eigp_nl_options_set_precision(p.options, 8);
        if (eigp_nl_prove(p.system, p.zero, p.options, &p.result) == EIGP_OK) {
            CU_ASSERT(holds_zero(&p, 0, 2));
            rescued += eigp_nl_result_method(p.result) == EIGP_NL_KRAWCZYK;
        }
        close_system(&p);
    }
    CU_ASSERT(rescued > 0);
}

static int upper_bound_only(void *context, int i, int j, mpfi_srcptr x, mpfi_ptr out)
{
    int code = derivative(context, i, j, x, out);
    mpfr_set_inf(&out->left, -1);
    return code;
}

static int scaled_identity(void *scale, int i, int j, mpfi_ptr out)
{
    mpfi_set_d(out, i == j ? *(double *)scale : 0);
    return 0;
}

static void order_intervals_take_a_one_sided_bound_and_the_callers_p(void)
{
    planted p = {.n = 2, .a = {{4, -1}, {-1, 4}}, .zero = {0.25, -0.5}, .cubic = 1};
    open_system(&p);
    eigp_nl_system_free(p.system);
    REQUIRE(eigp_nl_system_new(2, value, upper_bound_only, &p, &p.system) == EIGP_OK);
    mpfi_interv_si(p.box[0], -1, 1);
    mpfi_interv_si(p.box[1], -1, 1);
    expect(&p, EIGP_NL_ORDER_NEWTON, EIGP_NL_STAGNATED, EIGP_NL_SOME_ZERO);
    expect(&p, EIGP_NL_NEWTON, EIGP_NL_NOT_FINITE, EIGP_NL_KEEPS_ZEROS);
    double scale = 0.0625;
    eigp_nl_options_set_preconditioner_matrix(p.options, scaled_identity, &scale);
    expect(&p, EIGP_NL_ORDER, EIGP_NL_STAGNATED, EIGP_NL_SOME_ZERO);
    CU_ASSERT(holds_zero(&p, 0, 1e-14));
    const double unfit[] = {0.5, 0, -0.0625}; /* PA > I, singular, negative */
    for (int k = 0; k < 3; k++) {
        scale = unfit[k];
        expect(&p, EIGP_NL_ORDER, EIGP_NL_HYPOTHESIS_FAILED, EIGP_NL_KEEPS_ZEROS);
    }
    close_system(&p);
}

static void the_apriori_box_replaces_a_start_box(void)
{
    random_source source = random_start(8);
    planted p;
    plant(&p, &source, EIGP_NL_REIDK);
    eigp_nl_options_set_omega(p.options, 1);
    CU_ASSERT_EQUAL(eigp_nl_solve(p.system, NULL, p.options, &p.result), EIGP_OK);
    CU_ASSERT(eigp_nl_result_claim(p.result) == EIGP_NL_UNIQUE_ZERO && holds_zero(&p, 0, 1e-15));
    close_system(&p);
}

/* A term that counted twice, or not at all, would lose the zero. */
static void a_pattern_of_second_derivatives_changes_no_iterate(void)
{
    planted p = {.n = 2, .a = {{4, 1}, {-1, 4}}, .zero = {0.3, -0.4}, .cubic = 0.25, .cross = 1};
    const int triples[] = {0, 1, 0, 1, 1, 1, 0, 0, 1, 0, 0, 0, 1, 1, 1};
    double low[2], high[2];
    open_system(&p);
    mpfi_interv_si(p.box[0], -1, 1);
    mpfi_interv_si(p.box[1], -1, 1);
    eigp_nl_options_set_step_limit(p.options, 1);
    for (int k = 0; k < 2; k++) {
        expect(&p, EIGP_NL_SP, EIGP_NL_STEP_LIMIT, EIGP_NL_UNIQUE_ZERO);
        eigp_nl_result_bounds(p.result, 0, low + k, high + k);
        CU_ASSERT_EQUAL(eigp_nl_system_set_second_pattern(p.system, 5, triples), EIGP_OK);
    }
    CU_ASSERT(low[0] == low[1] && high[0] == high[1]);
    close_system(&p);
}

static void a_narrow_exponent_range_gets_outward_bounds(void)
{
    planted p = {.n = 1, .a = {{1}}, .zero = {1e-40}, .cubic = 1};
    open_system(&p);
    mpfr_exp_t emin = mpfr_get_emin();
    mpfr_set_emin(-60);
    CU_ASSERT_EQUAL(eigp_nl_prove(p.system, (double[]){0.1}, NULL, &p.result), EIGP_OK);
    eigp_nl_result_box(p.result, 0, p.box[0]);
    CU_ASSERT_EQUAL(mpfr_get_emin(), -60);
    mpfr_set_emin(emin);
    CU_ASSERT(holds_zero(&p, 0, 1e-55));
    CU_ASSERT(mpfr_zero_p(&p.box[0]->left) && mpfr_cmp_d(&p.box[0]->right, 0x1p-61) == 0);
    close_system(&p);
}

int main(void)
{
    static const test_case cases[] = {
        TEST_CASE(planted_zeros_are_kept_and_proved),
        TEST_CASE(a_box_without_a_zero_is_never_said_to_have_one),
        TEST_CASE(a_faulty_callback_leaves_a_true_box),
        TEST_CASE(each_allocation_may_fail),
        TEST_CASE(order_intervals_take_a_one_sided_bound_and_the_callers_p),
        TEST_CASE(the_apriori_box_replaces_a_start_box),
        TEST_CASE(a_pattern_of_second_derivatives_changes_no_iterate),
        TEST_CASE(a_narrow_exponent_range_gets_outward_bounds),
        TEST_CASE(three_zeros_are_never_called_one),
        TEST_CASE(bad_input_and_singular_zeros_prove_nothing),
        TEST_CASE(krawczyk_takes_over_where_elimination_fails),
    };
    return RUN_CASES("nonlinear planted", cases);
}
