/* The Kato-Temple bound against planted spectra. The guesses are poor, so that its term of second order
 * shows. */
#include "eigen/prove_temple.h"
#include "staged.h"

#include <string.h>

/* The truth is scaled as the balanced problem is, and the rectangle is not. */
static bool holds_rank(const staged *made, const egp_rectangle *box, int rank)
{
    const rational *values = made->truth.values.entries;
    RATIONAL(value);
    for (int j = 0; j < made->truth.n; j++) {
        int below = 0;
        for (int i = 0; i < made->truth.n; i++)
            below += mpq_cmp(values[i].re, values[j].re) < 0;
        rational_set(&value, values + j);
        rational_scale(&value, 2, made->balanced.frame.scale);
        if (below == rank)
            return mpfi_is_inside_q(value.re, box->re) > 0;
    }
    return false;
}

static void each_interval_holds_its_eigenvalue(void)
{
    random_source random = random_start(1);
    int proved = 0, sharp = 0;
    for (int round = 0; round < 2000; round++) {
        staged made;
        egp_enclosures found = {0};
        int n = random_between(&random, 2, 6), bits = random_between(&random, 3, round % 3 ? 20 : 70);
        spectrum_values values =
            (spectrum_values[]){VALUES_SEPARATE, VALUES_REPEATED, VALUES_CLOSE}[round % 5 % 3];
        staged_start(&made, &(spectrum_recipe){n, SHAPE_HERMITIAN, values, round % 2, 1, n, .base = 2}, 0,
                     &random);
        (void)staged_guess(&made, ldexp(1, -bits), 0, &random);
        for (int i = 0; round % 7 == 0 && i < n; i++) { /* no length is assumed */
            egp_disc entry = egp_balls_get(&made.guess.x, (size_t)i);
            egp_balls_set(&made.guess.x, (size_t)i, (egp_disc){entry.re / 8, entry.im / 8, 0});
        }
        eigp_status status = egp_prove_by_temple(&found, &made.balanced, &made.guess);
        CU_ASSERT(status >= 0 && found.size == (status == EIGP_OK ? n : 0));
        for (int j = 0; j < found.size; j++)
            CU_ASSERT(holds_rank(&made, &found.items[j].box, j));
        proved += status == EIGP_OK;
        sharp += status == EIGP_OK &&
                 egp_rectangle_log_width(&found.items->box) < (double)made.balanced.frame.scale - 80;
        egp_enclosures_free(&found);
        staged_free(&made);
    }
    CU_ASSERT(proved > 600 && sharp > 40);
}

static void only_one_exactly_hermitian_matrix_is_taken(void)
{
    static const spectrum_shape SHAPES[] = {SHAPE_GENERAL, SHAPE_DEFINITE_PENCIL, SHAPE_HERMITIAN};
    random_source random = random_start(2);
    for (int k = 0; k < 3; k++) {
        staged made;
        egp_enclosures found = {0};
        staged_start(&made, &(spectrum_recipe){4, SHAPES[k], .places = 1, .mixing = 4, .base = 2},
                     k == 2 ? 1e-9 : 0, &random);
        REQUIRE(staged_guess(&made, 0, 0, &random));
        CU_ASSERT_EQUAL(egp_prove_by_temple(&found, &made.balanced, &made.guess), EIGP_WIDE);
        staged_free(&made);
    }
}

/* 2 I less a path's adjacency has the eigenvalues 2 - 2 cos(k pi / (n + 1)). Closed with the other sign, it
 * has double ones, which need the basis. */
static void a_large_matrix_uses_it_where_it_is_tight(void)
{
    enum { N = 300 };
    static double a[N][N];
    MPFR_DECL_INIT(value, 200);
    for (int i = 0; i < N; i++)
        for (int j = 0; j < N; j++)
            a[i][j] = i == j ? 2 : -(abs(i - j) == 1);
    for (int is_closed = 0; is_closed < 2; is_closed++) {
        eigp_result *result = NULL;
        a[0][N - 1] = a[N - 1][0] = is_closed;
        REQUIRE(eigp_dverify(EIGP_COL_MAJOR, N, a[0], N, NULL, &result) == EIGP_OK);
        REQUIRE(eigp_result_size(result) == (is_closed ? N / 2 : N));
        for (int k = 0; k < eigp_result_size(result); k++) {
            eigp_box box;
            REQUIRE(eigp_result_eigenvalue(result, k, &box) == EIGP_OK);
            mpfr_const_pi(value, MPFR_RNDN);
            mpfr_mul_si(value, value, is_closed ? 2 * k + 1 : k + 1, MPFR_RNDN);
            mpfr_div_si(value, value, is_closed ? N : N + 1, MPFR_RNDN);
            mpfr_cos(value, value, MPFR_RNDN);
            mpfr_mul_si(value, value, -2, MPFR_RNDN);
            mpfr_add_si(value, value, 2, MPFR_RNDN);
            CU_ASSERT(mpfr_cmp_d(value, box.re_lo) >= 0 && mpfr_cmp_d(value, box.re_hi) <= 0);
            CU_ASSERT_EQUAL(strcmp(eigp_result_method(result, k), "kato-temple") != 0, is_closed);
        }
        eigp_result_free(result);
    }
}

int main(void)
{
    const test_case cases[] = {TEST_CASE(each_interval_holds_its_eigenvalue),
                               TEST_CASE(only_one_exactly_hermitian_matrix_is_taken),
                               TEST_CASE(a_large_matrix_uses_it_where_it_is_tight)};
    return RUN_CASES("temple", cases);
}
