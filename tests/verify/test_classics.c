/* Hessenberg matrices known to be hard, judged by their characteristic polynomials in exact arithmetic. */
#include "answers.h"

typedef double (*entry_rule)(int n, int i, int j);

static double frank(int n, int i, int j)
{
    return i > j + 1 ? 0 : n - (i > j ? i : j);
}

static double grcar(int n, int i, int j)
{
    (void)n;
    return i == j + 1 ? -1 : j >= i && j <= i + 3;
}

static double wilkinson(int n, int i, int j)
{
    return i == j ? abs(i - n / 2) : abs(i - j) == 1;
}

/* Similar to a symmetric matrix, but only by a scaling that grows like 31^(n/2). */
static double convection(int n, int i, int j)
{
    (void)n;
    return i == j ? 32 : i == j + 1 ? -31 : -(j == i + 1);
}

/* Hyman's recurrence: solves all rows of (A - z) x = 0 but the first from the last one up. The first row's
 * value is a constant times the characteristic polynomial; `slope` gets its derivative. Returns the changes
 * of sign on the way, which for a Jacobi matrix count the eigenvalues above z. */
static int evaluate(const rational_matrix *a, const rational *z, rational *value, rational *slope)
{
    int n = a->rows, changes = 0, sign = 1;
    rational_matrix x = rationals_new(n + 1, 2); /* moved down a row, and beside it its derivative */
    RATIONAL(factor);
    rational_set_doubles(rationals_at(&x, n, 0), 1, 0);
    for (int i = n - 1; i >= 0; i--) {
        rational_add(rationals_at(&x, i, 1), -1, rationals_at(&x, i + 1, 0));
        for (int side = 0; side < 2; side++) {
            rational *sum = rationals_at(&x, i, side);
            for (int j = i; j < n; j++)
                rational_add_product(sum, rationals_at(a, i, j), rationals_at(&x, j + 1, side));
            rational_set(&factor, z);
            rational_multiply(&factor, rationals_at(&x, i + 1, side));
            rational_add(sum, -1, &factor);
            rational_set_doubles(&factor, i ? -mpq_get_d(rationals_at(a, i, i - 1)->re) : -1, 0);
            rational_invert(&factor);
            rational_multiply(sum, &factor);
        }
        if (mpq_sgn(rationals_at(&x, i, 0)->re) == -sign) {
            sign = -sign;
            changes++;
        }
    }
    rational_set(value, rationals_at(&x, 0, 0));
    rational_set(slope, rationals_at(&x, 0, 1));
    rationals_free(&x);
    return changes;
}

static void round_to_grid(mpq_ptr value)
{
    mpq_mul_2exp(value, value, 400);
    mpz_tdiv_q(mpq_numref(value), mpq_numref(value), mpq_denref(value));
    mpz_set_ui(mpq_denref(value), 1);
    mpq_div_2exp(value, value, 400);
}

/* A root lies within n |p / p'| of any point. Newton's method finds a point whose disc is inside the box. */
static bool holds_a_root(const rational_matrix *a, const rectangle *box)
{
    RATIONAL(z);
    RATIONAL(step);
    RATIONAL(slope);
    rational_set(&z, &box->low);
    for (int round = 0; round < 6; round++) {
        evaluate(a, &z, &step, &slope);
        rational_invert(&slope);
        rational_multiply(&step, &slope);
        mpq_abs(slope.re, step.re);
        mpq_abs(slope.im, step.im);
        double radius = 2.0 * a->rows * (mpq_get_d(slope.re) + mpq_get_d(slope.im)) + 0x1p-400;
        bool is_inside = true;
        for (int side = -1; side <= 1; side += 2) {
            rational_set(&slope, &z);
            rational_add_doubles(&slope, side * radius, side * radius);
            is_inside = is_inside && rectangle_holds(box, &slope);
        }
        if (is_inside)
            return true;
        rational_add(&z, -1, &step);
        round_to_grid(z.re);
        round_to_grid(z.im);
    }
    return false;
}

static void check_rectangle(const rational_matrix *a, const eigp_result *result, int i)
{
    RECTANGLE(box);
    RECTANGLE(values);
    RATIONAL(slope);
    REQUIRE(rectangle_read(&box, result, i, -1, 0));
    if (mpq_sgn(box.low.im) || mpq_sgn(box.high.im)) {
        CU_ASSERT(eigp_result_count(result, i) == 1 && holds_a_root(a, &box));
        return;
    }
    int inside = evaluate(a, &box.low, &values.low, &slope) - evaluate(a, &box.high, &values.high, &slope);
    if (rationals_are_hermitian(a))
        CU_ASSERT_EQUAL(inside + rational_is_zero(&values.low), eigp_result_count(result, i))
    else
        CU_ASSERT(eigp_result_count(result, i) == 1 && mpq_sgn(values.low.re) * mpq_sgn(values.high.re) <= 0)
}

/* Disjoint rectangles that hold at least their counts, which add up to n, hold exactly those. */
static int check_classic(entry_rule rule, int n, int digits, int real)
{
    const question asked = {.digits = digits};
    rational_matrix a = rationals_new(n, n);
    eigp_result *result = NULL;
    int total = 0;
    for (int at = 0; at < n * n; at++)
        rational_set_doubles(a.entries + at, rule(n, at % n, at / n), 0);
    REQUIRE(solve(&a, NULL, question_options(&asked), &result) == EIGP_OK);
    CU_ASSERT_PTR_NULL(judge_layout(result, &asked));
    CU_ASSERT_EQUAL(count_real(result), real);
    int size = eigp_result_size(result);
    for (int i = 0; i < size; total += eigp_result_count(result, i++))
        check_rectangle(&a, result, i);
    CU_ASSERT_EQUAL(total, n);
    eigp_result_free(result);
    rationals_free(&a);
    return size;
}

static void franks_small_eigenvalues_are_proved_real(void)
{
    for (int n = 8; n <= 40; n += 4)
        check_classic(frank, n, 15, n);
    check_classic(frank, 21, 100, 21);
}

static void grcars_eigenvalues_are_separated(void)
{
    check_classic(grcar, 20, 50, 0);
    check_classic(grcar, 48, 15, 0);
}

static void convection_keeps_its_real_spectrum(void)
{
    check_classic(convection, 50, 15, 50);
}

static void wilkinsons_pairs_part_once_the_digits_tell_them_apart(void)
{
    CU_ASSERT_EQUAL(check_classic(wilkinson, 21, 15, 21), 21);
    check_classic(wilkinson, 41, 15, 41);
    CU_ASSERT_EQUAL(check_classic(wilkinson, 41, 50, 41), 41);
}

int main(void)
{
    const test_case cases[] = {TEST_CASE(franks_small_eigenvalues_are_proved_real),
                               TEST_CASE(grcars_eigenvalues_are_separated),
                               TEST_CASE(convection_keeps_its_real_spectrum),
                               TEST_CASE(wilkinsons_pairs_part_once_the_digits_tell_them_apart)};
    return RUN_CASES("classics", cases);
}
