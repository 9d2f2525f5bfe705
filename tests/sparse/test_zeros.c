/* Zero on the sparse path: exact where it is, and never where it is only near. */
#include "sparse/models.h"
#include "support/harness.h"

#include <stdbool.h>
#include <string.h>

enum { LENGTH = 120 };

/* Adds w |p x_i + q x_j|^2 for i > j, where p is real, q = re + i im, and w = 1 / divisor. */
static void add_spring(sketch *matrix, int i, int j, long long p, long long re, long long im, int divisor)
{
    long long numerators[] = {p * p, re * re + im * im, p * re, p * im};
    char texts[4][48];
    for (int k = 0; k < 4; k++)
        (void)snprintf(texts[k], sizeof texts[k], "%lld/%d", numerators[k], divisor);
    sketch_put(matrix, i, i, texts[0], "0");
    sketch_put(matrix, j, j, texts[1], "0");
    sketch_put(matrix, i, j, texts[2], texts[3]);
}

static void add_path(sketch *matrix, int first)
{
    for (int i = first + 1; i < first + LENGTH; i++)
        add_spring(matrix, i, i - 1, 1, -1, 0, 1 + i % 7);
}

static bool is_zero(const eigp_result *result, int i)
{
    char low[512], high[512];
    REQUIRE(eigp_result_eigenvalue_text(result, i, EIGP_RE_LO, low, sizeof low) == EIGP_OK);
    REQUIRE(eigp_result_eigenvalue_text(result, i, EIGP_RE_HI, high, sizeof high) == EIGP_OK);
    return strcmp(low, "0") == 0 && strcmp(high, "0") == 0;
}

static int count_zeros(const eigp_result *result)
{
    int count = 0;
    for (int i = 0; i < eigp_result_size(result); i++) {
        CU_ASSERT_EQUAL(is_zero(result, i), strcmp(eigp_result_method(result, i), "exact") == 0);
        count += is_zero(result, i) ? eigp_result_count(result, i) : 0;
    }
    return count;
}

/* With and without vectors, and with and without a mass. Frees the matrix and the options. */
static void expect_zeros(eigp_matrix *a, eigp_options *options, int count)
{
    eigp_matrix *mass = chain_matrix(eigp_matrix_rows(a), "0.4", "0.1", "0.05");
    for (int way = 0; way < 4; way++) {
        eigp_result *result;
        REQUIRE(eigp_options_set_vectors(options, way % 2) == EIGP_OK);
        REQUIRE(eigp_options_set_mass(options, way / 2 ? mass : NULL) == EIGP_OK);
        REQUIRE(verify_sparsely(a, options, &result) == EIGP_OK);
        CU_ASSERT_EQUAL(count_zeros(result), count);
        eigp_result_free(result);
    }
    eigp_options_free(options);
    eigp_matrix_free(mass);
    eigp_matrix_free(a);
}

static eigp_matrix *laplacian(int paths, int isolated)
{
    sketch matrix;
    sketch_start(&matrix, paths * LENGTH + isolated);
    for (int k = 0; k < paths; k++)
        add_path(&matrix, k * LENGTH);
    return sketch_finish(&matrix);
}

static void weighted_graphs(void)
{
    expect_zeros(laplacian(1, 0), select_smallest(2), 1);
    expect_zeros(laplacian(3, 2), select_smallest(1), 5);
    expect_zeros(laplacian(2, 0), select_between("0", "0"), 2);
    expect_zeros(laplacian(2, 0), select_between("1e-300", "0.002"), 0);
}

static void a_markov_generator(void)
{
    sketch matrix;
    sketch_start(&matrix, LENGTH);
    for (int i = 1; i < LENGTH; i++) {
        sketch_put(&matrix, i, i, "-1/3", "0");
        sketch_put(&matrix, i - 1, i - 1, "-1/3", "0");
        sketch_put(&matrix, i, i - 1, "1/3", "0");
    }
    expect_zeros(sketch_finish(&matrix), select_largest(2), 1);
}

/* Second differences vanish on a translation and a rotation. */
static void a_free_beam(void)
{
    static const int stencil[] = {1, -2, 1};
    sketch matrix;
    sketch_start(&matrix, LENGTH);
    for (int first = 0; first + 2 < LENGTH; first++)
        for (int i = 0; i < 3; i++)
            for (int j = 0; j <= i; j++)
                sketch_put_integer(&matrix, first + i, first + j, (1 + first % 3) * stencil[i] * stencil[j]);
    expect_zeros(sketch_finish(&matrix), select_smallest(3), 2);
}

static long long weight(int i)
{
    return 1000000000 + 7919LL * i * i;
}

/* The null vector is i^k / weight(k), whose fractions binary64 cannot single out. */
static void a_complex_vector_that_needs_refinement(void)
{
    sketch matrix;
    sketch_start(&matrix, LENGTH);
    for (int i = 1; i < LENGTH; i++)
        add_spring(&matrix, i, i - 1, weight(i), 0, -weight(i - 1), 3);
    expect_zeros(sketch_finish(&matrix), select_smallest(2), 1);
}

/* The odd chain's null vector has hundreds of digits, and the path's is constant. */
static void the_pattern_and_a_vector_add_up(void)
{
    sketch matrix;
    sketch_start(&matrix, 2 * LENGTH + 1);
    add_path(&matrix, 0);
    for (int i = LENGTH + 1; i <= 2 * LENGTH; i++) {
        char text[32];
        (void)snprintf(text, sizeof text, "%llde-9", weight(i));
        sketch_put(&matrix, i, i - 1, text, "0");
    }
    expect_zeros(sketch_finish(&matrix), select_between("-1e-6", "1e-6"), 2);
}

/* Adds `shift` to the diagonal of the first of some paths, which makes that its least eigenvalue. */
static eigp_status verify_shifted(const char *shift, int paths, eigp_result **result)
{
    sketch matrix;
    sketch_start(&matrix, paths * LENGTH);
    for (int k = 0; k < paths; k++)
        add_path(&matrix, k * LENGTH);
    for (int i = 0; i < LENGTH; i++)
        sketch_put(&matrix, i, i, shift, "0");
    eigp_matrix *a = sketch_finish(&matrix);
    eigp_options *options = select_smallest(paths);
    REQUIRE(eigp_options_set_vectors(options, 1) == EIGP_OK);
    eigp_status status = verify_sparsely(a, options, result);
    eigp_options_free(options);
    eigp_matrix_free(a);
    REQUIRE(*result);
    spectrum exact = spectrum_new(paths);
    for (int k = 0; k < paths; k++)
        mpfr_set_str(exact.values + k, k == 0 ? shift : "0", 10, MPFR_RNDN);
    check_ranks(*result, &exact, 1, paths);
    spectrum_free(&exact);
    return status;
}

static void near_misses_are_not_zero(void)
{
    static const char *const shifts[] = {"3e-17", "-1e-40", "1e-90"};
    for (int paths = 1; paths <= 2; paths++) {
        eigp_result *result;
        for (size_t k = 0; k < sizeof shifts / sizeof *shifts; k++) {
            CU_ASSERT_EQUAL(verify_shifted(shifts[k], paths, &result), EIGP_OK);
            CU_ASSERT_EQUAL(count_zeros(result), paths - 1);
            eigp_result_free(result);
        }
        CU_ASSERT_EQUAL(verify_shifted("1e-200", paths, &result), EIGP_WIDE);
        CU_ASSERT_EQUAL(count_zeros(result), 0);
        CU_ASSERT(strstr(eigp_result_note(result), "holds zero") != NULL);
        eigp_result_free(result);
    }
}

/* The penalties fix both ends, and move the other eigenvalues by a share of about 1e-30. */
static void penalties_leave_the_low_modes(void)
{
    sketch matrix;
    sketch_start(&matrix, LENGTH + 2);
    for (int i = 1; i < LENGTH + 2; i++)
        add_spring(&matrix, i, i - 1, 1, -1, 0, 1);
    sketch_put(&matrix, 0, 0, "1e30", "0");
    sketch_put(&matrix, LENGTH + 1, LENGTH + 1, "1e30", "0");
    eigp_matrix *a = sketch_finish(&matrix);
    spectrum exact = chain_spectrum(LENGTH, "2", "-1");
    expect_ranks(a, select_smallest(3), &exact, 1, 3);
    spectrum_free(&exact);
    eigp_matrix_free(a);
}

int main(void)
{
    static const test_case cases[] = {
        TEST_CASE(weighted_graphs),
        TEST_CASE(a_markov_generator),
        TEST_CASE(a_free_beam),
        TEST_CASE(a_complex_vector_that_needs_refinement),
        TEST_CASE(the_pattern_and_a_vector_add_up),
        TEST_CASE(near_misses_are_not_zero),
        TEST_CASE(penalties_leave_the_low_modes),
    };
    return RUN_CASES("sparse zeros", cases);
}
