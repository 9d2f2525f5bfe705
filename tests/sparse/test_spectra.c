/* The sparse path from end to end, against closed forms. */
#include "sparse/models.h"
#include "sparse/sparse.h"
#include "support/harness.h"

#include <string.h>

static eigp_options *with_digits(eigp_options *options, int digits)
{
    REQUIRE(eigp_options_set_digits(options, digits) == EIGP_OK);
    return options;
}

static eigp_options *with_mass(eigp_options *options, const eigp_matrix *mass)
{
    REQUIRE(eigp_options_set_mass(options, mass) == EIGP_OK);
    return options;
}

static eigp_options *with_vectors(eigp_options *options)
{
    REQUIRE(eigp_options_set_vectors(options, 1) == EIGP_OK);
    return options;
}

/* Ranks `first` to `last` are those in the interval, whose ends are no eigenvalues. */
static void expect_interval(const eigp_matrix *a, const eigp_matrix *mass, spectrum *exact, const char *low,
                            const char *high)
{
    int first = 1, last = 0;
    for (int k = 0; k < exact->size; k++) {
        first += mpfr_cmp_d(exact->values + k, strtod(low, NULL)) < 0;
        last += mpfr_cmp_d(exact->values + k, strtod(high, NULL)) < 0;
    }
    expect_ranks(a, with_mass(select_between(low, high), mass), exact, first, last);
}

static void both_ends_of_a_grid(void)
{
    eigp_matrix *a = grid_matrix(30, 4);
    spectrum exact = grid_spectrum(30, 4);
    expect_ranks(a, select_smallest(10), &exact, 1, 10);
    expect_ranks(a, select_smallest(2), &exact, 1, 3); /* the second is double */
    expect_ranks(a, select_largest(5), &exact, 895, 900);
    spectrum_free(&exact);
    eigp_matrix_free(a);
}

static void intervals_of_an_indefinite_matrix(void)
{
    static const char *const ends[][2] = {{"-0.11", "0.13"}, {"1.01", "1.2"},   {"-1e300", "-3.7"},
                                          {"3.7", "1e300"},  {"1e-9", "2e-9"},  {"5", "6"},
                                          {"-9", "-8"},      {"-3.96", "-3.95"}};
    eigp_matrix *a = grid_matrix(24, 0);
    spectrum exact = grid_spectrum(24, 0);
    for (size_t i = 0; i < sizeof ends / sizeof *ends; i++)
        expect_interval(a, NULL, &exact, ends[i][0], ends[i][1]);
    expect_ranks(a, select_smallest(4), &exact, 1, 4);
    spectrum_free(&exact);
    eigp_matrix_free(a);
}

/* The diagonal entry is an eigenvalue 20 times over, and makes the first pivot zero. */
static void ends_that_are_eigenvalues(void)
{
    for (int diagonal = 0; diagonal <= 4; diagonal += 4) {
        eigp_matrix *a = grid_matrix(20, diagonal);
        spectrum exact = grid_spectrum(20, diagonal);
        const char *centre = diagonal ? "4" : "0";
        expect_ranks(a, select_between(centre, centre), &exact, 191, 210);
        expect_ranks(a, select_between(centre, diagonal ? "4.01" : "0.01"), &exact, 191, 210);
        spectrum_free(&exact);
        eigp_matrix_free(a);
    }
}

/* Disjoint paths with weights of a tenth. */
static void zero_of_a_graph_laplacian(void)
{
    enum { LENGTH = 25 };
    for (int paths = 1; paths <= 64; paths *= 4) {
        sketch graph;
        spectrum exact = spectrum_new(paths * LENGTH);
        sketch_start(&graph, paths * LENGTH);
        for (int i = 0; i < paths * LENGTH; i++) {
            sketch_put(&graph, i, i, i % LENGTH == 0 || i % LENGTH == LENGTH - 1 ? "0.1" : "0.2", "0");
            if (i % LENGTH > 0)
                sketch_put(&graph, i, i - 1, "-0.1", "0");
            chain_value(exact.values + i, "0.2", "-0.1", i % LENGTH, LENGTH - 1);
        }
        eigp_matrix *a = sketch_finish(&graph);
        expect_ranks(a, select_smallest(1), &exact, 1, paths);
        expect_ranks(a, select_smallest(paths + 1), &exact, 1, 2 * paths);
        expect_ranks(a, select_between("0", "0.001"), &exact, 1, paths);
        spectrum_free(&exact);
        eigp_matrix_free(a);
    }
}

/* The square of the second difference, with a condition number of 1e13. */
static void lowest_modes_of_a_beam(void)
{
    enum { N = 3000 };
    sketch beam;
    spectrum exact = chain_spectrum(N, "2", "-1");
    sketch_start(&beam, N);
    for (int i = 0; i < N; i++) {
        sketch_put_integer(&beam, i, i, i == 0 || i == N - 1 ? 5 : 6);
        for (int k = 1; k <= 2 && k <= i; k++)
            sketch_put_integer(&beam, i, i - k, k == 1 ? -4 : 1);
        mpfr_sqr(exact.values + i, exact.values + i, MPFR_RNDN);
    }
    eigp_matrix *a = sketch_finish(&beam);
    expect_ranks(a, select_smallest(1), &exact, 1, 1);
    expect_ranks(a, with_vectors(select_smallest(5)), &exact, 1, 5);
    spectrum_free(&exact);
    eigp_matrix_free(a);
}

static void far_from_zero_and_beyond_binary64(void)
{
    static const char *const chains[][2] = {{"1e9", "-0.3"}, {"2e-400", "-1e-400"}, {"-3e400", "1.1e400"}};
    for (size_t i = 0; i < sizeof chains / sizeof *chains; i++) {
        eigp_matrix *a = chain_matrix(400, chains[i][0], chains[i][1], "0");
        spectrum exact = chain_spectrum(400, chains[i][0], chains[i][1]);
        expect_ranks(a, select_smallest(3), &exact, 1, 3);
        expect_ranks(a, select_largest(3), &exact, 398, 400);
        spectrum_free(&exact);
        eigp_matrix_free(a);
    }
}

/* Two chains whose eigenvalues differ in the 20th digit. */
static void nearly_equal_values_part_with_more_digits(void)
{
    enum { N = 100 };
    static const char *const centres[] = {"3", "3.0000000000000000001"};
    sketch twins;
    spectrum exact = spectrum_new(2 * N);
    sketch_start(&twins, 2 * N);
    for (int i = 0; i < 2 * N; i++) {
        sketch_put(&twins, i, i, centres[i % 2], "0");
        if (i >= 2)
            sketch_put_integer(&twins, i, i - 2, -1);
        chain_value(exact.values + i, centres[i % 2], "-1", i / 2 + 1, N);
    }
    eigp_matrix *a = sketch_finish(&twins);
    expect_ranks(a, select_smallest(4), &exact, 1, 4);
    expect_ranks(a, with_vectors(with_digits(select_smallest(3), 40)), &exact, 1, 3);
    spectrum_free(&exact);
    eigp_matrix_free(a);
}

static void many_digits_and_too_many(void)
{
    eigp_matrix *a = chain_matrix(200, "0.7", "-0.3", "0");
    spectrum exact = chain_spectrum(200, "0.7", "-0.3");
    expect_ranks(a, with_digits(select_smallest(3), 100), &exact, 1, 3);
    eigp_options *options = with_digits(select_smallest(3), 250);
    eigp_result *result;
    REQUIRE(verify_sparsely(a, options, &result) == EIGP_WIDE);
    CU_ASSERT_PTR_NOT_NULL(strstr(eigp_result_note(result), "binary64"));
    check_ranks(result, &exact, 1, 3);
    eigp_result_free(result);
    eigp_options_free(options);
    spectrum_free(&exact);
    eigp_matrix_free(a);
}

/* Entry j of a chain's k-th eigenvector is phase^j sin(j k pi / (n + 1)). */
static void check_chain_vector(const eigp_result *result, int k, int n, double phase_re, double phase_im)
{
    MPFR_DECL_INIT(angle, 256);
    MPFR_DECL_INIT(size, 256);
    MPFR_DECL_INIT(re, 256);
    MPFR_DECL_INIT(im, 256);
    int pivot;
    eigp_box *entries = calloc((size_t)n, sizeof *entries);
    REQUIRE(entries && eigp_result_pivots(result, k - 1, &pivot) == EIGP_OK &&
            eigp_result_vector(result, k - 1, 0, entries) == EIGP_OK);
    for (int j = 0; j < n; j++) {
        mpfr_set_si(re, (long)(j + 1) * k, MPFR_RNDN);
        mpfr_set_si(im, (long)(pivot + 1) * k, MPFR_RNDN);
        mpfr_sinu(re, re, 2UL * (n + 1), MPFR_RNDN);
        mpfr_sinu(im, im, 2UL * (n + 1), MPFR_RNDN);
        mpfr_div(size, re, im, MPFR_RNDN);
        mpfr_set_d(re, phase_re, MPFR_RNDN);
        mpfr_set_d(im, phase_im, MPFR_RNDN);
        mpfr_atan2(angle, im, re, MPFR_RNDN);
        mpfr_mul_si(angle, angle, j - pivot, MPFR_RNDN);
        mpfr_sin_cos(im, re, angle, MPFR_RNDN);
        mpfr_mul(re, re, size, MPFR_RNDN);
        mpfr_mul(im, im, size, MPFR_RNDN);
        CU_ASSERT(mpfr_cmp_d(re, entries[j].re_lo) >= 0 && mpfr_cmp_d(re, entries[j].re_hi) <= 0);
        CU_ASSERT(mpfr_cmp_d(im, entries[j].im_lo) >= 0 && mpfr_cmp_d(im, entries[j].im_hi) <= 0);
        CU_ASSERT(entries[j].re_hi - entries[j].re_lo < 2e-15);
    }
    free(entries);
}

static void expect_chain_vectors(const eigp_matrix *a, const eigp_matrix *mass, double phase_re,
                                 double phase_im)
{
    eigp_options *options = with_vectors(with_mass(select_smallest(3), mass));
    eigp_result *result;
    REQUIRE(verify_sparsely(a, options, &result) == EIGP_OK);
    for (int k = 1; k <= 3; k++)
        check_chain_vector(result, k, eigp_matrix_rows(a), phase_re, phase_im);
    eigp_result_free(result);
    eigp_options_free(options);
}

static void a_complex_chain_with_its_vectors(void)
{
    eigp_matrix *a = chain_matrix(300, "0.1", "-0.6", "-0.8");
    spectrum exact = chain_spectrum(300, "0.1", "-1");
    expect_ranks(a, select_smallest(4), &exact, 1, 4);
    expect_ranks(a, select_largest(1), &exact, 300, 300);
    expect_interval(a, NULL, &exact, "0.05", "0.2");
    expect_chain_vectors(a, NULL, 3, 4);
    spectrum_free(&exact);
    eigp_matrix_free(a);
}

/* The second mass matrix is nearly singular, so its rows say little about its least eigenvalue. */
static void pencils_with_their_vectors(void)
{
    enum { N = 300 };
    static const char *const masses[][2] = {{"4e-7", "1e-7"}, {"2", "1"}};
    eigp_matrix *a = chain_matrix(N, "2.2", "-1.1", "0");
    for (size_t i = 0; i < sizeof masses / sizeof *masses; i++) {
        eigp_matrix *b = chain_matrix(N, masses[i][0], masses[i][1], "0");
        spectrum exact = chain_spectrum(N, "2.2", "-1.1"),
                 mass = chain_spectrum(N, masses[i][0], masses[i][1]);
        for (int k = 0; k < N; k++)
            mpfr_div(exact.values + k, exact.values + k, mass.values + k, MPFR_RNDN);
        expect_ranks(a, with_mass(select_smallest(6), b), &exact, 1, 6);
        expect_ranks(a, with_mass(select_largest(6), b), &exact, N - 5, N);
        expect_interval(a, b, &exact, i ? "1" : "5e6", i ? "1.1" : "5.5e6");
        expect_chain_vectors(a, b, 1, 0);
        spectrum_free(&exact);
        spectrum_free(&mass);
        eigp_matrix_free(b);
    }
    eigp_matrix_free(a);
}

/* Three interleaved free paths, with masses from 1 to 1e6. A null vector is constant on each path, except
 * that an imaginary coupling turns it by a right angle at each step. */
static void basis_of_a_multiple_eigenvalue(void)
{
    enum { PATHS = 3, N = 40 * PATHS };
    static const char *const weights[] = {"1", "300", "0.7e1", "1e6"};
    static const double cosines[] = {1, 0, -1, 0};
    for (int is_complex = 0; is_complex < 2; is_complex++) {
        sketch graph, masses;
        sketch_start(&graph, N);
        sketch_start(&masses, N);
        for (int i = 0; i < N; i++) {
            sketch_put_integer(&graph, i, i, i < PATHS || i >= N - PATHS ? 1 : 2);
            sketch_put(&masses, i, i, weights[i % 4], "0");
            if (i >= PATHS)
                sketch_put(&graph, i, i - PATHS, is_complex ? "0" : "-1", is_complex ? "-1" : "0");
        }
        eigp_matrix *a = sketch_finish(&graph), *b = sketch_finish(&masses);
        eigp_options *options = with_vectors(with_mass(select_smallest(1), b));
        eigp_result *result;
        int pivots[PATHS];
        eigp_box entries[N];
        REQUIRE(verify_sparsely(a, options, &result) == EIGP_OK && eigp_result_count(result, 0) == PATHS);
        REQUIRE(eigp_result_pivots(result, 0, pivots) == EIGP_OK);
        for (int j = 0; j < PATHS; j++) {
            REQUIRE(eigp_result_vector(result, 0, j, entries) == EIGP_OK);
            for (int i = 0; i < N; i++) {
                int turns = is_complex * (i / PATHS - pivots[j] / PATHS + N),
                    is_on_path = i % PATHS == pivots[j] % PATHS;
                double re = is_on_path * cosines[turns % 4], im = is_on_path * cosines[(turns + 3) % 4];
                CU_ASSERT(entries[i].re_lo <= re && re <= entries[i].re_hi && entries[i].im_lo <= im &&
                          im <= entries[i].im_hi);
            }
        }
        eigp_result_free(result);
        eigp_options_free(options);
        eigp_matrix_free(a);
        eigp_matrix_free(b);
    }
}

int main(void)
{
    static const test_case cases[] = {
        TEST_CASE(both_ends_of_a_grid),
        TEST_CASE(intervals_of_an_indefinite_matrix),
        TEST_CASE(ends_that_are_eigenvalues),
        TEST_CASE(zero_of_a_graph_laplacian),
        TEST_CASE(lowest_modes_of_a_beam),
        TEST_CASE(far_from_zero_and_beyond_binary64),
        TEST_CASE(nearly_equal_values_part_with_more_digits),
        TEST_CASE(many_digits_and_too_many),
        TEST_CASE(a_complex_chain_with_its_vectors),
        TEST_CASE(pencils_with_their_vectors),
        TEST_CASE(basis_of_a_multiple_eigenvalue),
    };
    return RUN_CASES("sparse spectra", cases);
}
