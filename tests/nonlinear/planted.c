#include "planted.h"

#include "support/harness.h"

#include <math.h>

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

int value(void *context, int i, mpfi_srcptr x, mpfi_ptr out)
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

int derivative(void *context, int i, int j, mpfi_srcptr x, mpfi_ptr out)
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

void open_system(planted *p)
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

void close_system(planted *p)
{
    for (int i = 0; i < MOST; i++)
        mpfi_clear(p->box[i]);
    mpfi_clear(p->y);
    mpfi_clear(p->term);
    eigp_nl_system_free(p->system);
    eigp_nl_options_free(p->options);
    eigp_nl_result_free(p->result);
}

bool is_point(int method)
{
    return method == EIGP_NL_RG || method == EIGP_NL_RE || method == EIGP_NL_NRG || method == EIGP_NL_NRE;
}

void plant(planted *p, random_source *source, int method)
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

eigp_status solve(planted *p)
{
    eigp_nl_result_free(p->result);
    return eigp_nl_solve(p->system, p->box[0], p->options, &p->result);
}

bool holds_zero(const planted *p, double slack, double width)
{
    for (int i = 0; i < p->n; i++) {
        double low = NAN, high = NAN;
        eigp_nl_result_bounds(p->result, i, &low, &high);
        if (!(low - slack <= p->zero[i] && p->zero[i] <= high + slack && high - low <= width))
            return false;
    }
    return true;
}
