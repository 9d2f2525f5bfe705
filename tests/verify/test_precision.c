/* The ways beyond binary64: the later steps of S_p, and quotients. */
#include "answers.h"

#include <string.h>

static int count_steps(void *context, const char *stage, double fraction)
{
    (void)fraction;
    *(int *)context += strcmp(stage, "sharpen") == 0;
    return 0;
}

static int steps_to_prove(const planted_spectrum *truth, const question *asked)
{
    int steps = 0;
    eigp_result *result = NULL;
    eigp_options *options = question_options(asked);
    REQUIRE(eigp_options_set_progress(options, count_steps, &steps) == EIGP_OK);
    REQUIRE(solve(&truth->a, truth->b.entries ? &truth->b : NULL, options, &result) == EIGP_OK);
    expect_tight(result, asked, truth);
    eigp_result_free(result);
    return steps;
}

/* A correction in binary64 gains at most 16 digits, so it would need 250 steps. */
static void thousands_of_digits_take_few_steps(void)
{
    static const spectrum_shape SHAPES[] = {SHAPE_GENERAL, SHAPE_HERMITIAN, SHAPE_GENERAL_PENCIL};
    random_source random = random_start(1);
    for (int round = 0; round < 12; round++) {
        spectrum_recipe recipe = {
            round < 9 ? 5 : 8, SHAPES[round % 3], round < 9 ? VALUES_SEPARATE : VALUES_REPEATED,
            round % 2,         .places = 17,      .mixing = 30,
            .base = 10};
        planted_spectrum truth = spectrum_plant(&recipe, &random);
        int first = steps_to_prove(&truth, &(question){4000, .has_vectors = round % 4 == 0});
        int second = steps_to_prove(&truth, &(question){4000, .has_vectors = round % 4 == 0, .sp_steps = 6});
        CU_ASSERT(first < 60 && second < 60 && (round >= 9 || first < second));
        spectrum_free(&truth);
    }
}

/* Their groups couple the columns, so the steps of high order must hand over. */
static void close_eigenvalues_reach_thousands_of_digits(void)
{
    random_source random = random_start(2);
    for (int round = 0; round < 6; round++)
        CU_ASSERT(count_tight(spectrum_plain(6, round % 3 ? SHAPE_GENERAL : SHAPE_HERMITIAN, VALUES_CLOSE,
                                             round % 2, &random),
                              &(question){1500, .has_vectors = true}) > 0);
}

/* X D X^-1 for a unimodular X, with D falling 12 decades a row after a conjugate pair. Its basis is not
 * kept, so vectors cannot be judged. */
static planted_spectrum steeply_graded(int n, bool is_complex, random_source *random)
{
    planted_spectrum truth = spectrum_plain(n, SHAPE_GENERAL, VALUES_SEPARATE, is_complex, random);
    rational_matrix mixer = rationals_new(n, n), diagonal = rationals_new(n, n),
                    upper = rationals_identity(n);
    for (int j = 0; j < n; j++) {
        rational_set_doubles(truth.values.entries + j,
                             j < 2   ? 3
                             : j % 2 ? -7
                                     : 5,
                             j < 2 ? 1 - 2 * j : is_complex);
        rational_scale(truth.values.entries + j, 10, j < 2 ? 0 : -12 * j);
        rational_set(rationals_at(&diagonal, j, j), truth.values.entries + j);
        for (int i = j; i < n; i++) {
            rational_set_doubles(rationals_at(&mixer, i, j), 1, 0);
            rational_set_doubles(rationals_at(&upper, j, i), i == j ? 1 : random_between(random, -1, 1), 0);
        }
    }
    for (int at = 0; at < 4; at++)
        rational_set_doubles(rationals_at(&diagonal, at % 2, at / 2), at == 1 ? -1 : at == 2 ? 1 : 3, 0);
    rational_matrix basis = rationals_product(&mixer, &upper), inverse = rationals_inverse(&basis),
                    image = rationals_product(&basis, &diagonal);
    rationals_free(&truth.a);
    truth.a = rationals_product(&image, &inverse);
    rational_matrix *spent[] = {&mixer, &diagonal, &upper, &basis, &inverse, &image};
    for (int i = 0; i < 6; i++)
        rationals_free(spent[i]);
    return truth;
}

static void steeply_graded_spectra_are_tight_to_the_last(void)
{
    random_source random = random_start(3);
    for (int round = 0; round < 8; round++)
        CU_ASSERT_EQUAL(count_tight(steeply_graded(12 + round, round % 2, &random),
                                    &(question){.digits = round < 4 ? 15 : 40}),
                        12 + round);
}

int main(void)
{
    const test_case cases[] = {TEST_CASE(thousands_of_digits_take_few_steps),
                               TEST_CASE(close_eigenvalues_reach_thousands_of_digits),
                               TEST_CASE(steeply_graded_spectra_are_tight_to_the_last)};
    return RUN_CASES("precision", cases);
}
