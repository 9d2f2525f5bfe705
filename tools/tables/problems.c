#include "problems.h"

#include <eigenproof/pair_mpfi.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { SIDE = 5, NODES = 64 };

eigp_status must(eigp_status status)
{
    if (status < 0) {
        fprintf(stderr, "eigenproof-tables: %s\n", eigp_last_error());
        exit(2);
    }
    return status;
}

/* The derivative of the given order of (x + shift)^power; `out` holds x + shift. */
static void differentiate_power(mpfi_ptr out, int power, int order)
{
    mpfi_t base;
    mpfi_init2(base, mpfi_get_prec(out));
    mpfi_set(base, out);
    mpfi_set_ui(out, 1);
    for (int k = 0; k < order; k++)
        mpfi_mul_si(out, out, power - k);
    if ((power - order) % 2 == 1)
        mpfi_mul(out, out, base);
    mpfi_sqr(base, base);
    for (int k = 0; k < (power - order) / 2; k++)
        mpfi_mul(out, out, base);
    mpfi_clear(base);
}

/* All but two examples are Ax + b(x). This is a derivative of b_i. */
static void diagonal_part(const problem *p, int i, mpfi_srcptr x, int order, mpfi_ptr out)
{
    long intervals = p->kind == GRID ? SIDE + 1 : p->n + 1;
    if (p->kind == QUINTIC || p->kind == CUBIC_STRIP) {
        mpfi_set(out, x);
        differentiate_power(out, p->kind == QUINTIC ? 5 : 3, order);
        if (order == 0)
            mpfi_sub_ui(out, out, 3);
        return;
    }
    if (p->kind == BOUNDARY_1) {
        mpfi_set_si(out, 2 * intervals - (i + 1));
        mpfi_div_si(out, out, 2 * intervals);
        mpfi_add(out, out, x);
        differentiate_power(out, 3, order);
        mpfi_mul_ui(out, out, 2);
    } else {
        mpfi_exp(out, x);
    }
    mpfi_div_si(out, out, intervals * intervals);
}

static int coefficient(const problem *p, int i, int j)
{
    static const int diagonals[] = {
        [QUINTIC] = 1, [CUBIC_STRIP] = 3, [GRID] = 4, [BOUNDARY_1] = 2, [BOUNDARY_2] = 2};
    if (i == j)
        return diagonals[p->kind];
    return p->kind == GRID ? -(abs(i / SIDE - j / SIDE) + abs(i % SIDE - j % SIDE) == 1) : -(abs(i - j) == 1);
}

static int linear_part(void *context, int i, int j, mpfi_ptr out)
{
    mpfi_set_si(out, coefficient(context, i, j));
    return 0;
}

/* The weight of x_j in row i of the integral equation, with its factor 1/4; nodes count from 1. */
static void weight(int i, int j, mpfi_ptr out)
{
    mpfi_set_si(out, i);
    mpfi_div_si(out, out, 4L * (i + j) * (j % NODES == 0 ? 2 * NODES : NODES));
}

/* 1 - sum_j weight x_j, with node i counted `own` times. */
static void integral_factor(int i, mpfi_srcptr x, int own, mpfi_ptr out, mpfi_ptr term)
{
    mpfi_set_ui(out, 1);
    for (int j = 0; j <= NODES; j++) {
        weight(i + 1, j, term);
        if (j > 0)
            mpfi_mul(term, term, x + j - 1);
        mpfi_mul_si(term, term, j == i + 1 ? own : 1);
        mpfi_sub(out, out, term);
    }
}

static void strip_value(mpfi_srcptr x, mpfi_ptr out, mpfi_ptr term)
{
    mpfi_mul_ui(out, x, 4);
    mpfi_add_ui(out, out, 6);
    mpfi_mul_ui(term, x, mpfi_is_nonneg(x) ? 4 : 2);
    mpfi_sub_ui(term, term, 6);
    mpfi_put(out, term);
}

static int value(void *context, int i, mpfi_srcptr x, mpfi_ptr out)
{
    const problem *p = context;
    mpfi_t term;
    mpfi_init2(term, mpfi_get_prec(out));
    if (p->kind == STRIP) {
        strip_value(x, out, term);
    } else if (p->kind == INTEGRAL) {
        integral_factor(i, x, 1, out, term);
        mpfi_mul(out, out, x + i);
        mpfi_sub_ui(out, out, 1);
    } else {
        int reach = p->kind == GRID ? SIDE : 1;
        mpfi_set_str(out, p->kind == CUBIC_STRIP ? "[-0.1,0.1]" : "0", 10);
        for (int j = i > reach ? i - reach : 0; j <= i + reach && j < p->n; j++) {
            mpfi_mul_si(term, x + j, coefficient(p, i, j));
            mpfi_add(out, out, term);
        }
        diagonal_part(p, i, x + i, 0, term);
        mpfi_add(out, out, term);
    }
    mpfi_clear(term);
    return 0;
}

static int derivative(void *context, int i, int j, mpfi_srcptr x, mpfi_ptr out)
{
    const problem *p = context;
    if (p->kind == STRIP) {
        mpfi_interv_si(out, 2, 4);
    } else if (p->kind != INTEGRAL) {
        mpfi_set_ui(out, 0);
        if (i == j)
            diagonal_part(p, i, x + i, 1, out);
        mpfi_add_si(out, out, coefficient(p, i, j));
    } else if (i != j) {
        weight(i + 1, j + 1, out);
        mpfi_mul(out, out, x + i);
        mpfi_neg(out, out);
    } else {
        mpfi_t term;
        mpfi_init2(term, mpfi_get_prec(out));
        integral_factor(i, x, 2, out, term);
        mpfi_clear(term);
    }
    return 0;
}

static int second_derivative(void *context, int i, int j, int k, mpfi_srcptr x, mpfi_ptr out)
{
    mpfi_set_ui(out, 0);
    if (i == j && i == k)
        diagonal_part(context, i, x + i, 2, out);
    return 0;
}

void problem_set_start(problem *p, double low, double high)
{
    for (int i = 0; i < p->n; i++)
        mpfi_interv_d(p->start + i, low, high);
}

problem *problem_new(problem_kind kind, int n, long precision)
{
    static const struct {
        int n, reach;
        double low, high;
    } shapes[] = {{1, 0, 1, 2},         {1, 0, -3, 5}, {2, 1, 0.7, 1.4}, {SIDE * SIDE, SIDE, -1, 0},
                  {NODES, NODES, 1, 2}, {0, 1, 0, 0},  {0, 1, 0, 0}};
    n = shapes[kind].n ? shapes[kind].n : n;
    problem *p = calloc(1, sizeof *p + (size_t)n * sizeof(mpfi_t));
    if (!p) {
        perror("eigenproof-tables");
        exit(2);
    }
    *p = (problem){kind, n, .start = (mpfi_ptr)(p + 1)};
    for (int i = 0; i < n; i++)
        mpfi_init2(p->start + i, precision);
    double gamma = kind == BOUNDARY_1 ? pow(1 - 0.5 / (n + 1), 3) / 4 : 0.125; /* max |b_i(0)| / (8 h^2) */
    problem_set_start(p, shapes[kind].n ? shapes[kind].low : -gamma,
                      shapes[kind].n ? shapes[kind].high : gamma);
    must(eigp_nl_options_new(&p->options));
    must(eigp_nl_system_new(n, value, derivative, p, &p->system));
    must(eigp_nl_system_set_band(p->system, shapes[kind].reach, shapes[kind].reach));
    if (kind != STRIP && kind != INTEGRAL) {
        must(eigp_nl_system_set_second_derivative(p->system, second_derivative, 0));
        must(eigp_nl_system_set_linear_part(p->system, linear_part));
    }
    return p;
}

void problem_free(problem *p)
{
    for (int i = 0; i < p->n; i++)
        mpfi_clear(p->start + i);
    eigp_nl_result_free(p->result);
    eigp_nl_options_free(p->options);
    eigp_nl_system_free(p->system);
    free(p);
}

eigp_status problem_solve(problem *p, eigp_nl_method method, double tolerance, int step_limit)
{
    eigp_nl_result_free(p->result);
    must(eigp_nl_options_set_method(p->options, method));
    must(eigp_nl_options_set_tolerance(p->options, tolerance, 0));
    must(eigp_nl_options_set_step_limit(p->options, step_limit));
    return must(eigp_nl_solve(p->system, p->start, p->options, &p->result));
}

eigp_nl_result *solve_eigenvalue_example(int example, int p, int s)
{
    static const double entries[2][36] = {{33, 16, 72, -24, -10, -57, -8, -4, -17},
                                          {-2, 1,  0,  27,  -18, -6,  -8, 4,  0,  54,  -36, -12,
                                           -8, -5, 6,  81,  -54, -18, -8, -5, -6, 117, -72, -24,
                                           -8, -5, -6, 129, -78, -30, -8, -5, -6, 129, -60, -48}};
    static const double lows[2][7] = {{-0.765, 0.611, 0.203, 0.991},
                                      {0.127, 0.254, 0.381, 0.508, 0.508, 0.508, 11.991}};
    int n = example ? 6 : 3;
    eigp_matrix *matrix = NULL;
    eigp_nl_options *options = NULL;
    eigp_nl_result *result = NULL;
    mpfi_t box[7];
    for (int i = 0; i <= n; i++) {
        mpfi_init2(box[i], 53);
        mpfi_interv_d(box[i], lows[example][i], i < n ? lows[example][i] + 0.001 : example ? 12.01 : 1.001);
    }
    must(eigp_matrix_from_dense(EIGP_ROW_MAJOR, EIGP_REAL, n, n, entries[example], n, &matrix));
    must(eigp_nl_options_new(&options));
    must(eigp_nl_options_set_sp(options, p, s));
    must(eigp_nl_options_set_tolerance(options, 0, 1e-11));
    must(eigp_pair_solve_mpfi(matrix, box[0], options, &result));
    for (int i = 0; i <= n; i++)
        mpfi_clear(box[i]);
    eigp_nl_options_free(options);
    eigp_matrix_free(matrix);
    return result;
}

/* Keeps the binary digits of the last three boxes. */
static int record_digits(void *context, const eigp_nl_result *iterate)
{
    double *digits = context;
    long precision = eigp_nl_result_precision(iterate), exponent = 0;
    mpfi_t box;
    mpfi_init2(box, precision);
    must(eigp_nl_result_box(iterate, 0, box));
    mpfr_sub(&box->left, &box->right, &box->left, MPFR_RNDU);
    double fraction = mpfr_get_d_2exp(&exponent, &box->left, MPFR_RNDN),
           now = -log2(fraction) - (double)exponent;
    mpfi_clear(box);
    if (now > 0.95 * (double)precision)
        return 1;
    digits[0] = digits[1];
    digits[1] = digits[2];
    digits[2] = now;
    return 0;
}

double measure_order(int p)
{
    double digits[3] = {0};
    problem *quintic = problem_new(QUINTIC, 1, 200000);
    must(eigp_nl_options_set_sp(quintic->options, p, 1));
    must(eigp_nl_options_set_observer(quintic->options, record_digits, digits));
    problem_solve(quintic, EIGP_NL_SP, 0, 100);
    problem_free(quintic);
    return (digits[2] - digits[1]) / (digits[1] - digits[0]);
}

double lower_end(const eigp_nl_result *result, int i)
{
    double low = 0, high = 0;
    must(eigp_nl_result_bounds(result, i, &low, &high));
    return low;
}

double upper_end(const eigp_nl_result *result, int i)
{
    double low = 0, high = 0;
    must(eigp_nl_result_bounds(result, i, &low, &high));
    return high;
}
