/* Systems f_i = sum_j a_ij y_j + cubic y_i^3 + cross y_i y_(i+1), with y = x - zero. */
#include "support/harness.h"
#include "support/random.h"

#include "base/memory.h"

#include <eigenproof/nonlinear.h>

#include <math.h>
#include <stdbool.h>

enum { MOST = 6, METHODS = EIGP_NL_ORDER_NEWTON + 1 };

typedef enum { NO_FAULT, RETURNS_ERROR, GIVES_NAN } fault;

typedef struct {
    int n;
    double a[MOST][MOST], zero[MOST], cubic, cross;
    fault fault;
    long calls_before_fault;
    mpfi_t box[MOST], y, term;
    eigp_nl_system *system;
    eigp_nl_options *options;
    eigp_nl_result *result;
} planted;

static int finish(planted *p, mpfi_ptr out)
{
    if (p->fault == NO_FAULT || p->calls_before_fault-- != 0)
        return 0;
    mpfr_set_nan(&out->right);
    return p->fault == RETURNS_ERROR;
}

/* out += factor y_j^power, or that times y_k for k >= 0. */
static void add(planted *p, mpfi_ptr out, mpfi_srcptr x, double factor, int j, int power, int k)
{
    mpfi_sub_d(p->y, x + j, p->zero[j]);
    mpfi_set_ui(p->term, 1);
    if (power >= 2)
        mpfi_sqr(p->term, p->y);
    if (power % 2)
        mpfi_mul(p->term, p->term, p->y);
    if (k >= 0) {
        mpfi_sub_d(p->y, x + k, p->zero[k]);
        mpfi_mul(p->term, p->term, p->y);
    }
    mpfi_mul_d(p->term, p->term, factor);
    mpfi_add(out, out, p->term);
}

static int value(void *context, int i, mpfi_srcptr x, mpfi_ptr out)
{
    planted *p = context;
    mpfi_set_ui(out, 0);
    for (int j = 0; j < p->n; j++)
        add(p, out, x, p->a[i][j], j, 1, -1);
    add(p, out, x, p->cubic, i, 3, -1);
    if (i + 1 < p->n)
        add(p, out, x, p->cross, i, 1, i + 1);
    return finish(p, out);
}

static int linear_part(void *context, int i, int j, mpfi_ptr out)
{
    mpfi_set_d(out, ((planted *)context)->a[i][j]);
    return finish(context, out);
}

static int derivative(void *context, int i, int j, mpfi_srcptr x, mpfi_ptr out)
{
    planted *p = context;
    mpfi_set_d(out, p->a[i][j]);
    if (i == j)
        add(p, out, x, 3 * p->cubic, i, 2, -1);
    if (i + 1 < p->n && (j == i || j == i + 1))
        add(p, out, x, p->cross, j == i ? i + 1 : i, 1, -1);
    return finish(p, out);
}

static int second(void *context, int i, int j, int k, mpfi_srcptr x, mpfi_ptr out)
{
    planted *p = context;
    mpfi_set_d(out, j == i && k == i + 1 ? p->cross : 0);
    if (j == i && k == i)
        add(p, out, x, 6 * p->cubic, i, 1, -1);
    return finish(p, out);
}

static void open_system(planted *p)
{
    for (int i = 0; i < MOST; i++)
        mpfi_init2(p->box[i], 53);
    mpfi_init2(p->y, 200);
    mpfi_init2(p->term, 200);
    REQUIRE(eigp_nl_system_new(p->n, value, derivative, p, &p->system) == EIGP_OK);
    REQUIRE(eigp_nl_options_new(&p->options) == EIGP_OK);
    eigp_nl_system_set_second_derivative(p->system, second, 0);
    eigp_nl_system_set_linear_part(p->system, linear_part);
}

static void close_system(planted *p)
{
    for (int i = 0; i < MOST; i++)
        mpfi_clear(p->box[i]);
    mpfi_clear(p->y);
    mpfi_clear(p->term);
    eigp_nl_system_free(p->system);
    eigp_nl_options_free(p->options);
    eigp_nl_result_free(p->result);
}

static bool is_point(int method)
{
    return method == EIGP_NL_RG || method == EIGP_NL_RE || method == EIGP_NL_NRG || method == EIGP_NL_NRE;
}

/* The derivative is diagonally dominant within 1 of the zero, so there is no other zero that near. */
static void plant(planted *p, random_source *source, int method)
{
    bool is_almost_linear = method >= EIGP_NL_RG && method <= EIGP_NL_REIDK;
    bool is_ordered = method == EIGP_NL_OPTIMAL || method == EIGP_NL_OPTIMAL_0 || method >= EIGP_NL_ORDER;
    *p = (planted){.n = random_between(source, 1, MOST), .cubic = 0.5, .cross = is_almost_linear ? 0 : 0.25};
    int lower = random_between(source, 1, MOST), upper = random_between(source, 1, MOST);
    open_system(p);
    for (int i = 0; i < p->n; i++) {
        for (int j = i > lower ? i - lower : 0; j < p->n && j <= i + upper; j++)
            p->a[i][j] = i == j       ? 12 + random_signed(source)
                         : is_ordered ? random_signed(source) / 4 - 0.75
                                      : random_signed(source);
        p->zero[i] = 3 * random_signed(source);
        mpfi_interv_d(p->box[i], p->zero[i] - 0.5 + random_signed(source) / 3,
                      p->zero[i] + 0.5 + random_signed(source) / 3);
    }
    eigp_nl_system_set_band(p->system, lower, upper);
    eigp_nl_options_set_method(p->options, (eigp_nl_method)method);
    eigp_nl_options_set_sp(p->options, random_between(source, 0, 3), random_between(source, 1, 3));
    eigp_nl_options_set_inverse(p->options, (eigp_nl_inverse)random_between(source, 0, 3));
    eigp_nl_options_set_preconditioner(p->options, (eigp_nl_preconditioner)random_between(source, 0, 1));
    eigp_nl_options_set_omega(p->options, 1 + 0.125 * random_between(source, -1, 1));
    int splitting = random_between(source, 0, 6);
    eigp_nl_options_set_splitting(p->options,
                                  splitting == 6 ? EIGP_NL_SPLIT_GAUSS_SEIDEL : (eigp_nl_splitting)splitting);
    eigp_nl_options_set_immediate_intersection(p->options, splitting == 6);
}

static eigp_status solve(planted *p)
{
    eigp_nl_result_free(p->result);
    return eigp_nl_solve(p->system, p->box[0], p->options, &p->result);
}

/* Whether the box, widened by `slack`, holds the zero, and is at most `width` wide. */
static bool holds_zero(const planted *p, double slack, double width)
{
    for (int i = 0; i < p->n; i++) {
        double low = NAN, high = NAN;
        eigp_nl_result_bounds(p->result, i, &low, &high);
        if (!(low - slack <= p->zero[i] && p->zero[i] <= high + slack && high - low <= width))
            return false;
    }
    return true;
}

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

int main(void)
{
    static const test_case cases[] = {
        TEST_CASE(planted_zeros_are_kept_and_proved),
        TEST_CASE(a_box_without_a_zero_is_never_said_to_have_one),
        TEST_CASE(a_faulty_callback_leaves_a_true_box),
        TEST_CASE(each_allocation_may_fail),
        TEST_CASE(three_zeros_are_never_called_one),
        TEST_CASE(bad_input_and_singular_zeros_prove_nothing),
        TEST_CASE(krawczyk_takes_over_where_elimination_fails),
    };
    return RUN_CASES("nonlinear planted", cases);
}
