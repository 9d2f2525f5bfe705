/* What an answer takes from the way its problem is given, or from its zeros. */
#include "support/harness.h"

#include <eigenproof/eigenproof.h>

#include <math.h>
#include <string.h>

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

/* With A = I and a diagonal mass, asks for the smallest or the largest. The caller frees the result. */
static eigp_result *select_end(double second_mass, double third_mass, int is_largest)
{
    const double a[] = {1, 0, 0, 0, 1, 0, 0, 0, 1}, b[] = {1, 0, 0, 0, second_mass, 0, 0, 0, third_mass};
    eigp_options *options = new_options();
    eigp_matrix *mass = NULL;
    eigp_result *result = NULL;
    REQUIRE(eigp_matrix_from_dense(EIGP_COL_MAJOR, EIGP_REAL, 3, 3, b, 3, &mass) == EIGP_OK);
    eigp_options_set_mass(options, mass);
    (is_largest ? eigp_options_select_largest : eigp_options_select_smallest)(options, 1);
    REQUIRE(eigp_dverify(EIGP_COL_MAJOR, 3, a, 3, options, &result) >= 0 && eigp_result_size(result) == 1);
    eigp_matrix_free(mass);
    eigp_options_free(options);
    return result;
}

/* The eigenvalues are 1, +-2^k and infinity. Either the second is found, or the note says why not. */
static void an_end_is_not_verified_while_it_may_be_outranked(void)
{
    for (int k = 2; k < 1000; k *= 3)
        for (int is_largest = 0; is_largest < 2; is_largest++) {
            double end = ldexp(is_largest ? 1 : -1, k);
            eigp_result *result = select_end(1 / end, 0, is_largest);
            eigp_box box = box_at(result, 0);
            CU_ASSERT(eigp_result_status(result) == EIGP_OK
                          ? box.re_lo <= end && end <= box.re_hi
                          : k > 20 && strstr(eigp_result_note(result), "outrank"));
            eigp_result_free(result);
        }
}

static void massless_rows_outrank_nothing(void)
{
    for (int is_largest = 0; is_largest < 2; is_largest++) {
        eigp_result *result = select_end(0, 0, is_largest);
        CU_ASSERT(eigp_result_status(result) == EIGP_OK && eigp_result_beyond_count(result) == 2);
        CU_ASSERT(box_at(result, 0).re_lo <= 1 && box_at(result, 0).re_hi >= 1);
        eigp_result_free(result);
    }
}

/* Under the small radius, the double eigenvalue's rectangle is as narrow as the digits ask. */
static void a_note_blames_radii_only_where_they_matter(void)
{
    const double a[] = {1, 0, 0, 1};
    for (int is_large = 0; is_large < 2; is_large++) {
        eigp_options *options = new_options();
        eigp_result *result = NULL;
        eigp_options_set_radius(options, is_large ? "1e-3" : "1e-40");
        REQUIRE(eigp_dverify(EIGP_COL_MAJOR, 2, a, 2, options, &result) == EIGP_WIDE);
        CU_ASSERT_EQUAL(strstr(eigp_result_note(result), "radii") != NULL, is_large);
        eigp_result_free(result);
        eigp_options_free(options);
    }
}

int main(void)
{
    const test_case cases[] = {TEST_CASE(a_chain_is_balanced_without_sharpening),
                               TEST_CASE(a_complex_array_of_real_numbers_has_complex_radii),
                               TEST_CASE(an_interval_does_not_overlook_what_lies_beyond),
                               TEST_CASE(an_end_is_not_verified_while_it_may_be_outranked),
                               TEST_CASE(massless_rows_outrank_nothing),
                               TEST_CASE(a_note_blames_radii_only_where_they_matter)};
    return RUN_CASES("structure", cases);
}
