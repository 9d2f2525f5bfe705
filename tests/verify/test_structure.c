/* What an answer takes from the way its problem is given, or from its zeros. */
#include "support/harness.h"

#include <eigenproof/eigenproof.h>

static eigp_options *new_options(void)
{
    eigp_options *options = NULL;
    REQUIRE(eigp_options_new(&options) == EIGP_OK);
    return options;
}

static eigp_box box_at(const eigp_result *result, int i)
{
    eigp_box box;
    REQUIRE(eigp_result_eigenvalue(result, i, &box) == EIGP_OK);
    return box;
}

/* Clement's matrix has the eigenvalues 1 - n, 3 - n, ..., with conditions up to about 2^(n/2). */
static void a_chain_is_balanced_without_sharpening(void)
{
    enum { N = 200 };
    static double a[N][N];
    eigp_options *options = new_options();
    eigp_result *result = NULL;
    for (int i = 1; i < N; i++) {
        a[i - 1][i] = i;
        a[i][i - 1] = N - i;
    }
    eigp_options_set_time_limit(options, 0);
    REQUIRE(eigp_dverify(EIGP_ROW_MAJOR, N, a[0], N, options, &result) == EIGP_OK &&
            eigp_result_size(result) == N);
    for (int i = 0; i < N; i++)
        CU_ASSERT(box_at(result, i).re_lo <= 2 * i + 1 - N && box_at(result, i).re_hi >= 2 * i + 1 - N);
    eigp_result_free(result);
    eigp_options_free(options);
}

/* The set holds diag(1 + i/128, 2). */
static void a_complex_array_of_real_numbers_has_complex_radii(void)
{
    const double a[] = {1, 0, 0, 0, 0, 0, 2, 0};
    eigp_options *options = new_options();
    eigp_result *result = NULL;
    eigp_options_set_radius(options, "0.0078125");
    REQUIRE(eigp_zverify(EIGP_COL_MAJOR, 2, a, 2, options, &result) == EIGP_OK);
    CU_ASSERT(box_at(result, 0).im_hi >= 0x1p-7 && box_at(result, 0).im_hi < 0x1p-6);
    CU_ASSERT(eigp_result_index(result, 0) == 0 && eigp_result_is_tight(result, 0));
    eigp_result_free(result);
    eigp_options_free(options);
}

/* The eigenvalues are 1, -2^130 and infinity. An interval that is answered as verified misses none. */
static void an_interval_does_not_overlook_what_lies_beyond(void)
{
    const double a[] = {1, 0, 0, 0, 1, 0, 0, 0, 1}, b[] = {1, 0, 0, 0, -0x1p-130, 0, 0, 0, 0};
    eigp_options *options = new_options();
    eigp_matrix *mass = NULL;
    eigp_result *result = NULL;
    REQUIRE(eigp_matrix_from_dense(EIGP_COL_MAJOR, EIGP_REAL, 3, 3, b, 3, &mass) == EIGP_OK);
    eigp_options_set_mass(options, mass);
    eigp_options_select_between(options, "-1e50", "0");
    eigp_status status = eigp_dverify(EIGP_COL_MAJOR, 3, a, 3, options, &result);
    CU_ASSERT(status == EIGP_WIDE || (status == EIGP_OK && eigp_result_size(result) == 1));
    eigp_result_free(result);
    eigp_options_select_between(options, "0", "2");
    REQUIRE(eigp_dverify(EIGP_COL_MAJOR, 3, a, 3, options, &result) == EIGP_OK &&
            eigp_result_size(result) == 1);
    CU_ASSERT(box_at(result, 0).re_lo <= 1 && box_at(result, 0).re_hi >= 1);
    eigp_result_free(result);
    eigp_matrix_free(mass);
    eigp_options_free(options);
}

int main(void)
{
    const test_case cases[] = {TEST_CASE(a_chain_is_balanced_without_sharpening),
                               TEST_CASE(a_complex_array_of_real_numbers_has_complex_radii),
                               TEST_CASE(an_interval_does_not_overlook_what_lies_beyond)};
    return RUN_CASES("structure", cases);
}
