/* Zero, infinite, multiple and on-axis eigenvalues, and their near misses. The judge checks blocks, bases,
 * infinite counts and ranks, and takes no rectangle around zero for tight but the point. */
#include "answers.h"
#include "support/structure.h"

#include <string.h>

static const question DEFAULTS = {0}, VECTORS = {.has_vectors = true}, JORDAN = {.has_jordan = true},
                      BOTH = {.has_vectors = true, .has_jordan = true};

/* A Jordan block. A list has the infinite ones, without `re`, last, and ends with a size of 0. */
typedef struct {
    int size;
    const char *re, *im;
} chain;

static planted_spectrum jordan_form(const chain *chains, bool is_pencil)
{
    int n = 0;
    for (const chain *own = chains; own->size; own++)
        n += own->size;
    planted_spectrum made = {n,
                             0,
                             .a = rationals_new(n, n),
                             .values = rationals_new(n, 1),
                             .basis = rationals_identity(n),
                             .depths = calloc((size_t)n + 1, sizeof(int))};
    REQUIRE(made.depths);
    if (is_pencil)
        made.b = rationals_new(n, n);
    for (int j = 0; chains->size; chains++)
        for (int depth = 0; depth < chains->size; depth++, j++) {
            const rational_matrix *own = chains->re ? &made.a : &made.b,
                                  *other = chains->re ? &made.b : &made.a;
            rational *value = made.values.entries + j;
            REQUIRE(!chains->re || decimal_parse(value->re, chains->re));
            REQUIRE(!chains->im || decimal_parse(value->im, chains->im));
            rational_set(rationals_at(own, j, j), value);
            if (depth > 0)
                rational_set_doubles(rationals_at(own, j - 1, j), 1, 0);
            if (is_pencil)
                rational_set_doubles(rationals_at(other, j, j), 1, 0);
            made.depths[j] = depth;
            made.finite += chains->re != NULL;
        }
    return made;
}

static planted_spectrum hide(planted_spectrum form, spectrum_shape shape, bool is_complex)
{
    random_source random = {(uint64_t)form.n + 100 * (uint64_t)shape};
    spectrum_hide(
        &form, &(spectrum_recipe){form.n, shape, .is_complex = is_complex, .mixing = 4 * form.n, .base = 2},
        &random);
    return form;
}

static planted_spectrum hidden(const chain *chains, spectrum_shape shape, bool is_complex)
{
    return hide(jordan_form(chains, shape >= SHAPE_DEFINITE_PENCIL), shape, is_complex);
}

/* Frees the problem, and returns how many rectangles there were. */
static int count_exact(planted_spectrum truth, const question *asked)
{
    eigp_result *result = prove_tight(&truth, asked);
    int size = eigp_result_size(result);
    CU_ASSERT(axes_are_proved(result, asked, &truth));
    CU_ASSERT_EQUAL(eigp_result_infinite_count(result), truth.n - truth.finite);
    eigp_result_free(result);
    spectrum_free(&truth);
    return size;
}

/* In each shape that can be defective, real and complex. */
static void expect_sizes(const chain *chains, const question *asked, int size)
{
    const spectrum_shape shapes[] = {SHAPE_GENERAL, SHAPE_REDUCIBLE, SHAPE_GENERAL_PENCIL};
    for (int round = 0; round < 6; round++)
        CU_ASSERT_EQUAL(count_exact(hidden(chains, shapes[round / 2], round % 2), asked), size);
}

/* `values` ends with a zero for each infinite eigenvalue. */
static planted_spectrum pencil(int n, const char *a, const char *b, const char *values, int finite)
{
    planted_spectrum truth = spectrum_known(n, a, values);
    truth.b = rationals_parse(n, b);
    truth.finite = finite;
    return truth;
}

static planted_spectrum with_imaginary_parts(planted_spectrum truth, const double parts[4])
{
    for (int j = 0; j < truth.finite && j < 4; j++)
        rational_add_doubles(truth.values.entries + j, 0, parts[j]);
    return truth;
}

static void a_huge_eigenvalue_does_not_excuse_the_small_ones(void)
{
    CU_ASSERT_EQUAL(
        count_exact(pencil(3, "5 1 0; 1 5 0; 0 0 2", "3 -1 0; -1 3 0; 0 0 1e-307", "1 3 2e307", 3),
                    &DEFAULTS),
        3);
    /* Penalties beside the modes that are wanted. */
    const chain modes[] = {{1, .re = "3"},
                           {1, .re = "7"},
                           {1, .re = "7"},
                           {1, .re = "11"},
                           {1, .re = "1e30"},
                           {1, .re = "2e30"},
                           {0}};
    CU_ASSERT_EQUAL(count_exact(hidden(modes, SHAPE_DEFINITE_PENCIL, false), &(question){.smallest = 3}), 2);
}

static void regular_pencils_are_answered_whatever_their_condition(void)
{
    const chain huge[] = {{1, .re = "0.25"}, {1, .re = "3e95"}, {0}},
                light[] = {{1, .re = "2"}, {1, .re = "5e17"}, {.size = 1}, {0}};
    CU_ASSERT_EQUAL(count_exact(hidden(huge, SHAPE_DEFINITE_PENCIL, false), &(question){.largest = 1}), 1);
    CU_ASSERT_EQUAL(count_exact(hidden(light, SHAPE_LUMPED_PENCIL, false), &(question){1, .largest = 1}), 1);
    CU_ASSERT_EQUAL(
        count_exact(hide(pencil(2, "4 0; 0 7e-120", "1 0; 0 1e-120", "4 7", 2), SHAPE_DEFINITE_PENCIL, false),
                    &DEFAULTS),
        2);
    CU_ASSERT_EQUAL(
        count_exact(hide(pencil(2, "1 0; 0 1", "2 0; 0 1e-95", "0.5 1e95", 2), SHAPE_DEFINITE_PENCIL, false),
                    &(question){.largest = 1}),
        1);
    random_source random = random_start(1);
    planted_spectrum graded =
        jordan_form((chain[]){{1, .re = "-6"}, {.size = 7}, {.size = 4}, {.size = 2}, {0}}, true);
    spectrum_hide(&graded,
                  &(spectrum_recipe){14, SHAPE_SINGULAR_MASS, .mixing = 14, .base = 10, .grading = 60},
                  &random);
    CU_ASSERT_EQUAL(count_exact(graded, &DEFAULTS), 1);
}

static void a_saddle_point_has_real_ranked_eigenvalues(void)
{
    planted_spectrum truth =
        pencil(4, "5 0 0 1; 0 5 0 -2; 0 0 5 3; 1 -2 3 0", "1 0 0 0; 0 1 0 0; 0 0 1 0; 0 0 0 0", "5 5 0 0", 2);
    eigp_result *result = prove_tight(&truth, &(question){.smallest = 1});
    CU_ASSERT(count_real(result) == 2 && eigp_result_index(result, 0) == 1);
    CU_ASSERT_EQUAL(eigp_result_infinite_count(result), 2);
    eigp_result_free(result);
    spectrum_free(&truth);
}

static void infinite_eigenvalues_of_any_index_are_counted(void)
{
    const chain descriptor[] = {
        {1, .re = "-2"}, {1, .re = "0.5"}, {1, .re = "9"}, {.size = 4}, {.size = 2}, {.size = 1}, {0}};
    const chain both_singular[] = {{2, .re = "0"}, {1, .re = "0"}, {2, .re = "3"},
                                   {.size = 3},    {.size = 1},    {0}},
                none[] = {{.size = 3}, {.size = 2}, {0}};
    const chain complex_values[] = {{2, "1", "2"}, {1, "0", "5"}, {.size = 2}, {0}};
    for (int round = 0; round < 4; round++) {
        const question *asked = round / 2 ? &BOTH : &JORDAN;
        CU_ASSERT_EQUAL(count_exact(hidden(descriptor, SHAPE_SINGULAR_MASS, round % 2), asked), 3);
        CU_ASSERT_EQUAL(count_exact(hidden(both_singular, SHAPE_SINGULAR_MASS, round % 2), asked), 2);
        CU_ASSERT_EQUAL(count_exact(hidden(none, SHAPE_SINGULAR_MASS, round % 2), asked), 0);
        CU_ASSERT_EQUAL(count_exact(hidden(complex_values, SHAPE_SINGULAR_MASS, round % 2), asked), 2);
    }
    CU_ASSERT_EQUAL(count_exact(hidden(descriptor, SHAPE_SINGULAR_MASS, false), &(question){.largest = 2}),
                    2);
    CU_ASSERT_EQUAL(count_exact(pencil(2, "1 2; 3 4", "0 0; 0 0", "0 0", 0), &DEFAULTS), 0);
    CU_ASSERT_EQUAL(count_exact(pencil(2, "0 0; 0 0", "1 2; 3 4", "0 0", 2), &JORDAN), 1);
}

/* The reversed pencil has the double eigenvalue 2 - i, which is found without error. */
static void the_reciprocal_of_an_exact_eigenvalue_gets_all_its_digits(void)
{
    const chain chains[] = {{1, "0.4", "0.2"}, {1, "0.4", "0.2"}, {1, .re = "-0.2"},
                            {1, .re = "-0.2"}, {.size = 2},       {0}};
    CU_ASSERT_EQUAL(count_exact(hidden(chains, SHAPE_SINGULAR_MASS, true), &(question){.digits = 100}), 2);
    CU_ASSERT_EQUAL(count_exact(hidden(chains + 2, SHAPE_SINGULAR_MASS, false), &(question){.digits = 100}),
                    1);
}

/* The last has no null vector that A and B share. */
static void singular_pencils_are_proved_singular(void)
{
    const char *pairs[][2] = {{"0 0 0; 0 0 0; 0 0 0", "0 0 0; 0 0 0; 0 0 0"},
                              {"1 0 0; 0 2 0; 0 0 0", "1 0 0; 0 1 0; 0 0 0"},
                              {"0 1 0; 0 0 0; 0 0 1", "1 0 0; 0 0 1; 0 0 0"}};
    for (int round = 0; round < 12; round++) {
        planted_spectrum truth = hide(pencil(3, pairs[round / 4][0], pairs[round / 4][1], "0 0 0", 0),
                                      SHAPE_SINGULAR_MASS, round % 2);
        eigp_result *result = NULL;
        CU_ASSERT_EQUAL(solve(&truth.a, &truth.b, question_options(round & 2 ? &BOTH : &DEFAULTS), &result),
                        EIGP_ERROR_UNPROVED);
        CU_ASSERT(strstr(eigp_last_error(), "proved singular") != NULL);
        spectrum_free(&truth);
    }
}

static void zero_is_exact_with_its_blocks(void)
{
    CU_ASSERT_EQUAL(count_exact(spectrum_known(3, "4 -2 10; -2 1 -5; 10 -5 25", "0 0 30"), &DEFAULTS), 2);
    expect_sizes(
        (chain[]){{3, .re = "0"}, {3, .re = "0"}, {2, .re = "0"}, {1, .re = "0"}, {1, .re = "4"}, {0}}, &BOTH,
        2);
    expect_sizes((chain[]){{5, .re = "0"}, {0}}, &BOTH, 1);
}

static void a_large_nilpotent_part_has_its_basis(void)
{
    expect_sizes(
        (chain[]){{24, .re = "0"}, {9, .re = "0"}, {1, .re = "-1"}, {1, .re = "2"}, {2, .re = "3"}, {0}},
        &VECTORS, 4);
}

static void rational_eigenvalues_have_their_blocks(void)
{
    expect_sizes(
        (chain[]){{3, .re = "0.1"}, {1, .re = "0.1"}, {2, .re = "-7"}, {2, .re = "-7"}, {1, .re = "5"}, {0}},
        &BOTH, 3);
    expect_sizes((chain[]){{2, "1", "3"}, {1, "1", "3"}, {3, "1", "-3"}, {2, "0", "2"}, {2, .re = "4"}, {0}},
                 &BOTH, 4);
    const chain repeated[] = {{1, .re = "0"},
                              {1, .re = "0"},
                              {1, .re = "2.5"},
                              {1, .re = "2.5"},
                              {1, .re = "2.5"},
                              {1, .re = "-1"},
                              {0}};
    for (int round = 0; round < 4; round++)
        CU_ASSERT_EQUAL(
            count_exact(hidden(repeated, round / 2 ? SHAPE_DEFINITE_PENCIL : SHAPE_HERMITIAN, round % 2),
                        &BOTH),
            3);
}

static void irrational_eigenvalues_have_their_blocks(void)
{
    random_source random = random_start(2);
    for (int round = 0; round < 4 * SHAPE_COUNT; round++) {
        spectrum_recipe recipe = {
            10, round / 4, VALUES_JORDAN, round % 2, .mixing = 30, .base = 2, .structure = STRUCTURE_SURD};
        count_exact(spectrum_plant(&recipe, &random), &BOTH);
    }
    /* The companion of (x^2 - 2)^3. */
    planted_spectrum truth = spectrum_known(
        6, "0 6 0 -12 0 8; 1 0 0 0 0 0; 0 1 0 0 0 0; 0 0 1 0 0 0; 0 0 0 1 0 0; 0 0 0 0 1 0", "0 0 0 0 0 0");
    truth.surd_values = rationals_new(6, 1);
    for (int j = 0; j < 6; j++)
        rational_set_doubles(truth.surd_values.entries + j, j % 2 ? 1 : -1, 0);
    eigp_result *result = prove_tight(&truth, &JORDAN);
    CU_ASSERT_EQUAL(count_real(result), 6);
    CU_ASSERT(eigp_result_block_size(result, 0, 0) == 3 && eigp_result_block_size(result, 1, 0) == 3);
    eigp_result_free(result);
    spectrum_free(&truth);
}

static void a_defective_pair_differs_from_its_twin(void)
{
    const char *matrices[] = {"0 3 0 0; -3 0 0 0; 0 0 0 3; 0 0 -3 0", "0 3 1 0; -3 0 0 1; 0 0 0 3; 0 0 -3 0"};
    for (int size = 1; size <= 2; size++) {
        planted_spectrum truth = hide(
            with_imaginary_parts(spectrum_known(4, matrices[size - 1], "0 0 0 0"), (double[]){3, -3, 3, -3}),
            SHAPE_GENERAL, false);
        eigp_result *result = prove_tight(&truth, &JORDAN);
        CU_ASSERT(axes_are_proved(result, &JORDAN, &truth));
        CU_ASSERT(eigp_result_block_size(result, 0, 0) == size &&
                  eigp_result_block_size(result, 1, 0) == size);
        eigp_result_free(result);
        spectrum_free(&truth);
    }
}

static void eigenvalues_on_each_axis_are_proved_there(void)
{
    const double pair[4] = {2, -2, 0}, pairs[] = {1, -1, 3, -3};
    const planted_spectrum problems[] = {
        with_imaginary_parts(spectrum_known(3, "-3 -4 -12; 1 0 0; 0 1 0", "0 0 -3"), pair),
        with_imaginary_parts(pencil(3, "1 -1 1; 4 0 0; 1 0 1", "1 0 0; 0 1 0; 0 0 0", "0 0 0", 2), pair),
        with_imaginary_parts(spectrum_known(4, "0 0 1 0; 0 0 0 1; -5 4 0 0; 4 -5 0 0", "0 0 0 0"), pairs),
        with_imaginary_parts(spectrum_known(3, "0 1 2; -1 0 2; -2 -2 0", "0 0 0"), (double[4]){3, -3, 0})};
    for (int i = 0; i < 4; i++)
        CU_ASSERT_EQUAL(count_exact(problems[i], &DEFAULTS), problems[i].finite);
    expect_sizes((chain[]){{1, "0", "0.7"}, {1, .re = "0.3"}, {1, "1", "1"}, {1, "0", "-2"}, {0}}, &VECTORS,
                 4);
}

static void a_triangular_matrix_has_its_vectors_at_once(void)
{
    planted_spectrum truth = spectrum_known(3, "1 1e9000 0; 0 0 1e9000; 0 0 2", "1 0 2");
    truth.basis = rationals_parse(3, "1 -1e9000 5e17999; 0 1 5e8999; 0 0 1");
    CU_ASSERT_EQUAL(count_exact(truth, &VECTORS), 3);
}

static void expect_from_text(const char *text, const planted_spectrum *truth, const question *asked)
{
    eigp_matrix *a = NULL;
    eigp_result *result = NULL;
    eigp_options *options = question_options(asked);
    REQUIRE(eigp_matrix_parse(text, strlen(text), "fractions", EIGP_ENTRIES_EXACT, &a) == EIGP_OK);
    eigp_verify(a, options, &result);
    expect_tight(result, asked, truth);
    CU_ASSERT(axes_are_proved(result, asked, truth));
    eigp_result_free(result);
    eigp_options_free(options);
    eigp_matrix_free(a);
}

static void a_chain_of_fractions_has_its_stationary_vector(void)
{
    planted_spectrum truth = spectrum_known(3, "0 0 0; 0 0 0; 0 0 0", "1 0 0");
    mpq_set_ui(truth.values.entries[1].re, 2, 3);
    truth.basis = rationals_parse(3, "1 1 1; 1 0 -2; 1 -1 1");
    expect_from_text("2/3 1/3 0\n1/3 1/3 1/3\n0 1/3 2/3\n", &truth, &VECTORS);
    spectrum_free(&truth);
}

static void near_misses_are_verified_as_what_they_are(void)
{
    expect_sizes((chain[]){{1, .re = "1e-200"}, {1, .re = "1"}, {1, .re = "2"}, {0}}, &VECTORS, 3);
    expect_sizes((chain[]){{1, .re = "1e-200"}, {2, .re = "0"}, {1, .re = "2"}, {0}}, &BOTH, 3);
    expect_sizes((chain[]){{1, "1e-40", "1"}, {1, "0", "-1"}, {1, "2", "1e-40"}, {0}}, &JORDAN, 3);
    const chain far[] = {{1, .re = "1e200"}, {1, .re = "1e-200"}, {1, .re = "0"}, {.size = 2}, {0}};
    CU_ASSERT_EQUAL(count_exact(hidden(far, SHAPE_SINGULAR_MASS, false), &DEFAULTS), 3);
    CU_ASSERT_EQUAL(
        count_exact(hide(with_imaginary_parts(spectrum_known(2, "1e-40 1; -1 1e-40", "1e-40 1e-40"),
                                              (double[4]){1, -1}),
                         SHAPE_GENERAL, false),
                    &DEFAULTS),
        2);
    for (spectrum_shape shape = 0; shape < SHAPE_COUNT; shape++) {
        planted_spectrum form =
            jordan_form((chain[]){{1, .re = "1e-200"}, {1, .re = "0"}, {1, .re = "0"}, {1, .re = "4"}, {0}},
                        shape >= SHAPE_DEFINITE_PENCIL);
        for (int j = 0; j < 3; j++) {
            rational_add_doubles(form.values.entries + j, 1, 0);
            rational_add_doubles(rationals_at(&form.a, j, j), 1, 0);
        }
        CU_ASSERT_EQUAL(count_exact(hide(form, shape, false), &JORDAN), 3);
    }
}

/* Modulo those primes the mass is singular, an eigenvalue is zero, or two are equal. */
static void multiples_of_the_primes_in_use_mislead_nothing(void)
{
    for (int round = 0; round < 3 * 4 * 2; round++) {
        int kind = round / 8;
        planted_spectrum form = jordan_form(
            (chain[]){{1, .re = "1"}, {1, .re = "5"}, {2, .re = "3"}, {2, .re = "0"}, {0}}, kind == 0);
        multiply_by_primes(form.a.entries, 1 + round / 2 % 4);
        if (kind == 0)
            rational_set(form.b.entries, form.a.entries);
        if (kind == 2)
            rational_add_doubles(form.a.entries, 5, 0);
        if (kind != 0)
            rational_set(form.values.entries, form.a.entries);
        CU_ASSERT_EQUAL(
            count_exact(hide(form, kind == 0 ? SHAPE_GENERAL_PENCIL : SHAPE_GENERAL, round % 2), &BOTH), 4);
    }
}

/* The matrix 3 I + [1, 1/P; -P, -1] has one block. */
static void a_denominator_of_the_primes_in_use_misleads_nothing(void)
{
    for (int count = 1; count <= 4; count++) {
        char text[256];
        planted_spectrum truth = jordan_form((chain[]){{2, .re = "3"}, {0}}, false);
        RATIONAL(product);
        rational_set_doubles(&product, 1, 0);
        multiply_by_primes(&product, count);
        gmp_snprintf(text, sizeof text, "4 1/%Qd\n-%Qd 2\n", product.re, product.re);
        expect_from_text(text, &truth, &JORDAN);
        spectrum_free(&truth);
    }
}

static void no_failed_allocation_is_ignored(void)
{
    const chain finite[] = {{2, .re = "0"}, {2, .re = "3"}, {2, .re = "-1"}, {0}},
                descriptor[] = {{1, .re = "0"}, {2, .re = "3"}, {.size = 2}, {0}};
    for (int round = 0; round < 4; round++) {
        planted_spectrum truth = round / 2 ? hidden(descriptor, SHAPE_SINGULAR_MASS, round % 2)
                                           : hidden(finite, SHAPE_GENERAL, round % 2);
        fail_each_allocation(&truth, round % 2 ? &JORDAN : &BOTH);
        spectrum_free(&truth);
    }
}

/* Each claim is checked against a truth that differs only there. */
static void the_judge_objects_to_false_structure(void)
{
    planted_spectrum truth =
        hidden((chain[]){{2, .re = "1"}, {1, .re = "1"}, {1, .re = "0"}, {.size = 1}, {0}},
               SHAPE_SINGULAR_MASS, false);
    eigp_result *result = prove_tight(&truth, &JORDAN);
    truth.depths[1] = 0;
    CU_ASSERT(judge_result(result, &JORDAN, &truth) != NULL);
    truth.depths[1] = 1;
    truth.finite = 5;
    rational_set_doubles(truth.values.entries + 4, 1, 0);
    rational_scale(truth.values.entries + 4, 10, 5000);
    CU_ASSERT(judge_result(result, &JORDAN, &truth) != NULL);
    truth.finite = 4;
    truth.surd_values = rationals_new(5, 1);
    rational_set_doubles(truth.surd_values.entries + 3, 1e-300, 0);
    CU_ASSERT(judge_result(result, &JORDAN, &truth) != NULL);
    eigp_result_free(result);
    spectrum_free(&truth);
}

int main(void)
{
    const test_case cases[] = {TEST_CASE(a_huge_eigenvalue_does_not_excuse_the_small_ones),
                               TEST_CASE(regular_pencils_are_answered_whatever_their_condition),
                               TEST_CASE(a_saddle_point_has_real_ranked_eigenvalues),
                               TEST_CASE(infinite_eigenvalues_of_any_index_are_counted),
                               TEST_CASE(the_reciprocal_of_an_exact_eigenvalue_gets_all_its_digits),
                               TEST_CASE(singular_pencils_are_proved_singular),
                               TEST_CASE(zero_is_exact_with_its_blocks),
                               TEST_CASE(a_large_nilpotent_part_has_its_basis),
                               TEST_CASE(rational_eigenvalues_have_their_blocks),
                               TEST_CASE(irrational_eigenvalues_have_their_blocks),
                               TEST_CASE(a_defective_pair_differs_from_its_twin),
                               TEST_CASE(eigenvalues_on_each_axis_are_proved_there),
                               TEST_CASE(a_triangular_matrix_has_its_vectors_at_once),
                               TEST_CASE(a_chain_of_fractions_has_its_stationary_vector),
                               TEST_CASE(near_misses_are_verified_as_what_they_are),
                               TEST_CASE(multiples_of_the_primes_in_use_mislead_nothing),
                               TEST_CASE(a_denominator_of_the_primes_in_use_misleads_nothing),
                               TEST_CASE(no_failed_allocation_is_ignored),
                               TEST_CASE(the_judge_objects_to_false_structure)};
    return RUN_CASES("exact", cases);
}
