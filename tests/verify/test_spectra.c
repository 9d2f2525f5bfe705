/* Planted spectra of every kind are proved tight, with no option to tune. */
#include "answers.h"

#include <string.h>

static const question WITH_VECTORS = {.has_vectors = true};

static int count_distinct(const planted_spectrum *truth)
{
    int distinct = 0;
    for (int j = 0, k; j < truth->finite; j++, distinct += k == j - 1)
        for (k = 0; !rational_equal(truth->values.entries + k, truth->values.entries + j);)
            k++;
    return distinct;
}

static void simple_eigenpairs_are_separated_and_real_ones_proved_real(void)
{
    random_source random = random_start(1);
    for (int round = 0; round < 24; round++) {
        bool is_complex = round % 2, is_hermitian = round % 4 >= 2;
        int n = round < 4 ? 40 : round / 2 - 1, real = 0;
        planted_spectrum truth = spectrum_plain(n, is_hermitian ? SHAPE_HERMITIAN : SHAPE_GENERAL,
                                                VALUES_SEPARATE, is_complex, &random);
        eigp_result *result =
            prove_tight(&truth, &(question){.has_vectors = true, .is_unit = round % 3 == 0});
        for (int j = 0; j < n; j++)
            real += mpq_sgn(truth.values.entries[j].im) == 0;
        CU_ASSERT_EQUAL(eigp_result_size(result), count_distinct(&truth));
        if (is_hermitian || !is_complex) {
            CU_ASSERT_EQUAL(count_real(result), real);
            CU_ASSERT_EQUAL(eigp_result_index(result, 0), real == n);
        }
        eigp_result_free(result);
        spectrum_free(&truth);
    }
}

static void multiple_and_defective_eigenvalues_get_counts_and_subspaces(void)
{
    random_source random = random_start(2);
    for (int round = 0; round < 36; round++) {
        planted_spectrum truth = spectrum_plain(
            3 + round / 3, round % 3, round / 2 % 2 ? VALUES_JORDAN : VALUES_REPEATED, round % 2, &random);
        int distinct = count_distinct(&truth);
        CU_ASSERT_EQUAL(count_tight(truth, &WITH_VECTORS), distinct);
    }
}

static void many_clusters_are_each_tight(void)
{
    random_source random = random_start(3);
    planted_spectrum truth = spectrum_plain(120, SHAPE_HERMITIAN, VALUES_REPEATED, false, &random);
    int distinct = count_distinct(&truth);
    CU_ASSERT_EQUAL(count_tight(truth, &(question){0}), distinct);
    truth = spectrum_plain(40, SHAPE_GENERAL, VALUES_JORDAN, false, &random);
    distinct = count_distinct(&truth);
    CU_ASSERT_EQUAL(count_tight(truth, &(question){0}), distinct);
}

static void enough_digits_separate_close_eigenvalues(void)
{
    random_source random = random_start(4);
    for (int round = 0; round < 12; round++) {
        planted_spectrum truth = spectrum_plain(6, round % 3, VALUES_CLOSE, round % 2, &random);
        int distinct = count_distinct(&truth);
        eigp_result_free(prove_tight(&truth, &WITH_VECTORS));
        CU_ASSERT_EQUAL(count_tight(truth, &(question){.digits = 60, .has_vectors = true}), distinct);
    }
}

static void any_number_of_digits_is_reached(void)
{
    const int digits[] = {1, 5, 16, 17, 31, 100, 1000, 10000};
    random_source random = random_start(5);
    for (int i = 0; i < 8; i++) {
        spectrum_recipe recipe = {4, SHAPE_GENERAL, i % 2 ? VALUES_SEPARATE : VALUES_JORDAN, i % 3 == 0, 20,
                                  8, .base = 10};
        count_tight(spectrum_plant(&recipe, &random),
                    &(question){digits[i], .has_vectors = true, .is_unit = i % 2});
    }
}

static void exact_structure_is_used(void)
{
    CU_ASSERT_EQUAL(count_tight(spectrum_known(1, "0.1", "0.1"), &(question){0}), 1);
    CU_ASSERT_EQUAL(count_tight(spectrum_known(2, "0 0; 0 0", "0 0"), &(question){0}), 1);
    CU_ASSERT_EQUAL(count_tight(spectrum_known(2, "1 1; -1 -1", "0 0"), &(question){0}), 1);
    planted_spectrum triangle = spectrum_known(3, "0.1 1e200 7; 0 0.1 1e200; 0 0 1e-200", "0.1 0.1 1e-200");
    CU_ASSERT_EQUAL(count_tight(triangle, &(question){0}), 2);
}

/* Refinement finds these eigenvalues exactly, as very short numbers, before their vectors are tight. */
static void exact_eigenvalues_do_not_hold_their_vectors_back(void)
{
    random_source random = random_start(8);
    for (int digits = 20; digits < 60; digits++)
        count_tight(spectrum_plant(&(spectrum_recipe){4, .mixing = 2, .base = 2}, &random),
                    &(question){digits, .has_vectors = true});
}

static void scale_and_grading_do_not_matter(void)
{
    const int scales[] = {-4000, -400, -320, -300, -150, 0, 150, 300, 308, 400, 4000};
    random_source random = random_start(6);
    for (int round = 0; round < 44; round++) {
        spectrum_recipe recipe = {5,
                                  round % 4,
                                  round % 3 ? VALUES_SEPARATE : VALUES_JORDAN,
                                  round % 5 == 0,
                                  2,
                                  10,
                                  10,
                                  .grading = round % 2 * 100,
                                  .scale = scales[round % 11]};
        count_tight(spectrum_plant(&recipe, &random), &(question){.has_vectors = round % 3 == 1});
    }
    for (spectrum_shape shape = SHAPE_GENERAL; shape <= SHAPE_DEFINITE_PENCIL; shape++)
        count_tight(spectrum_plain(6, shape, VALUES_GRADED, false, &random), &(question){0});
}

static void graded_subspaces_find_their_pivots(void)
{
    random_source random = random_start(9);
    for (int round = 0; round < 20; round++) {
        spectrum_recipe recipe = {9,          SHAPE_GENERAL, VALUES_REPEATED, .mixing = 12,
                                  .base = 10, .grading = 200};
        count_tight(spectrum_plant(&recipe, &random), &WITH_VECTORS);
    }
}

static void pencils_are_tight_and_count_their_infinite_eigenvalues(void)
{
    random_source random = random_start(7);
    for (spectrum_shape shape = SHAPE_DEFINITE_PENCIL; shape < SHAPE_COUNT; shape++)
        for (int round = 0; round < 6; round++) {
            planted_spectrum truth = spectrum_plain(4 + round, shape, round % 3, round % 2, &random);
            eigp_result *result = prove_tight(&truth, &WITH_VECTORS);
            CU_ASSERT_EQUAL(eigp_result_beyond_count(result), truth.n - truth.finite);
            CU_ASSERT(shape != SHAPE_DEFINITE_PENCIL || count_real(result) == truth.n);
            eigp_result_free(result);
            spectrum_free(&truth);
        }
}

/* With a zero eigenvalue too, neither matrix is regular, and only a shifted one can be inverted. */
static void graded_pencils_with_a_singular_mass_are_regular(void)
{
    random_source random = random_start(10);
    for (int round = 0; round < 200; round++) {
        spectrum_recipe recipe = {4, round % 2 ? SHAPE_LUMPED_PENCIL : SHAPE_SINGULAR_MASS, .mixing = 8,
                                  .base = 10, .grading = 100};
        count_tight(spectrum_plant(&recipe, &random), &(question){0});
    }
}

static void an_ill_conditioned_definite_mass_gives_a_real_spectrum(void)
{
    planted_spectrum truth = spectrum_known(3, "2 2 0; 2 2.00000000000000000002 0; 0 0 5", "2 2 5");
    truth.b = rationals_parse(3, "1 1 0; 1 1.00000000000000000001 0; 0 0 1");
    CU_ASSERT_EQUAL(count_tight(truth, &(question){.smallest = 1}), 1);
}

/* Symmetry alone does not make the eigenvalues real: these are i and -i. */
static void a_symmetric_pencil_with_an_indefinite_mass_may_be_complex(void)
{
    planted_spectrum truth = spectrum_known(2, "0 1; 1 0", "0 0");
    truth.b = rationals_parse(2, "1 0; 0 -1");
    rational_set_doubles(truth.values.entries, 0, 1);
    rational_set_doubles(truth.values.entries + 1, 0, -1);
    CU_ASSERT_EQUAL(count_tight(truth, &(question){0}), 2);
}

static void expect_refusal(rational_matrix a, rational_matrix b, eigp_status status, const char *word)
{
    eigp_result *result = NULL;
    CU_ASSERT_EQUAL(solve(&a, &b, question_options(&(question){0}), &result), status);
    CU_ASSERT_PTR_NOT_NULL(strstr(eigp_last_error(), word));
    eigp_result_free(result);
    rationals_free(&a);
    rationals_free(&b);
}

static void singular_pencils_and_unequal_sizes_are_refused(void)
{
    const char *singular[][2] = {{"0 0 0; 0 0 0; 0 0 0", "0 0 0; 0 0 0; 0 0 0"},
                                 {"1 0 0; 0 2 0; 0 0 0", "1 0 0; 0 1 0; 0 0 0"},
                                 {"0.1 0.2 0.3; 0.4 0.5 0.9; 0.7 0.9 1.6", "1 0 1; 0.3 1 1.3; 0 2 2"},
                                 {"0 1 0; 0 0 0; 0 0 1", "1 0 0; 0 0 1; 0 0 0"}}; /* no common null vector */
    for (int i = 0; i < 4; i++)
        expect_refusal(rationals_parse(3, singular[i][0]), rationals_parse(3, singular[i][1]),
                       EIGP_ERROR_UNPROVED, "proved singular");
    expect_refusal(rationals_identity(2), rationals_identity(3), EIGP_ERROR_ARGUMENT, "3");
    expect_refusal(rationals_new(2, 3), (rational_matrix){0}, EIGP_ERROR_ARGUMENT, "square");
}

int main(void)
{
    const test_case cases[] = {TEST_CASE(simple_eigenpairs_are_separated_and_real_ones_proved_real),
                               TEST_CASE(multiple_and_defective_eigenvalues_get_counts_and_subspaces),
                               TEST_CASE(many_clusters_are_each_tight),
                               TEST_CASE(enough_digits_separate_close_eigenvalues),
                               TEST_CASE(any_number_of_digits_is_reached),
                               TEST_CASE(exact_structure_is_used),
                               TEST_CASE(exact_eigenvalues_do_not_hold_their_vectors_back),
                               TEST_CASE(scale_and_grading_do_not_matter),
                               TEST_CASE(graded_subspaces_find_their_pivots),
                               TEST_CASE(graded_pencils_with_a_singular_mass_are_regular),
                               TEST_CASE(an_ill_conditioned_definite_mass_gives_a_real_spectrum),
                               TEST_CASE(pencils_are_tight_and_count_their_infinite_eigenvalues),
                               TEST_CASE(a_symmetric_pencil_with_an_indefinite_mass_may_be_complex),
                               TEST_CASE(singular_pencils_and_unequal_sizes_are_refused)};
    return RUN_CASES("spectra", cases);
}
