/* A poor guess costs time, never truth or sharpness. */
#include "answers.h"

#include <lapacke.h>
#include <math.h>
#include <string.h>

enum { N = 6 };

typedef enum {
    INTACT,
    PERTURBED_SLIGHTLY,
    PERTURBED,
    UNRELATED,
    REPEATED_PAIR,
    REPEATED_VECTOR,
    PERMUTED_VALUES,
    ZERO_VECTOR,
    ALL_ZERO,
    NAN_VALUE,
    NAN_VECTOR,
    INFINITE_VECTOR,
    HUGE_VALUE,
    TINY_VECTORS,
    UNPAIRED_IMAGINARY_PART,
    SPOILINGS
} spoiling;

/* `values` is wr and then wi for a real matrix. `step` is how many doubles an entry takes. */
typedef struct {
    size_t step;
    double values[2 * N], vectors[2 * N * N];
} guess;

static guess approximate(const rational_matrix *a, bool is_complex)
{
    guess made = {.step = is_complex ? 2 : 1};
    void *entries = doubles_of(a, is_complex), *values = made.values, *vectors = made.vectors;
    int info = is_complex
                   ? LAPACKE_zgeev(LAPACK_COL_MAJOR, 'N', 'V', N, entries, N, values, NULL, 1, vectors, N)
                   : LAPACKE_dgeev(LAPACK_COL_MAJOR, 'N', 'V', N, entries, N, values, made.values + N, NULL,
                                   1, vectors, N);
    free(entries);
    REQUIRE(info == 0);
    return made;
}

static void perturb(guess *spoiled, double kept, double noise, random_source *random)
{
    for (size_t at = 0; at < spoiled->step * N * N; at++)
        spoiled->vectors[at] = kept * spoiled->vectors[at] + noise * random_signed(random);
    for (size_t at = 0; at < spoiled->step * N; at++)
        spoiled->values[at] = kept * spoiled->values[at] + noise * random_signed(random);
}

static void spoil(guess *spoiled, spoiling kind, random_source *random)
{
    static const double NOISE[SPOILINGS] = {
        [PERTURBED_SLIGHTLY] = 1e-11, [PERTURBED] = 1e-3, [UNRELATED] = 1};
    size_t step = spoiled->step, column = step * N * sizeof(double), last = step * (N - 1);
    double first = spoiled->values[0];
    perturb(spoiled, kind == UNRELATED || kind == ALL_ZERO ? 0 : 1, NOISE[kind], random);
    if (kind == REPEATED_PAIR || kind == REPEATED_VECTOR)
        memcpy(spoiled->vectors, spoiled->vectors + last * N, column);
    if (kind == REPEATED_PAIR || kind == PERMUTED_VALUES)
        memcpy(spoiled->values, spoiled->values + last, step * sizeof(double));
    if (kind == PERMUTED_VALUES)
        spoiled->values[last] = first;
    if (kind == ZERO_VECTOR)
        memset(spoiled->vectors, 0, column);
    if (kind == NAN_VALUE || kind == HUGE_VALUE)
        spoiled->values[last] = kind == NAN_VALUE ? NAN : 1e308;
    if (kind == NAN_VECTOR || kind == INFINITE_VECTOR)
        spoiled->vectors[N + 1] = kind == NAN_VECTOR ? NAN : INFINITY;
    for (size_t at = 0; kind == TINY_VECTORS && at < step * N * N; at++)
        spoiled->vectors[at] *= 1e-310;
    if (kind == UNPAIRED_IMAGINARY_PART)
        spoiled->values[2 * N - 1] = 1;
}

static void check_spoilings(const planted_spectrum *truth, bool is_complex, random_source *random)
{
    const question asked = {.has_vectors = true};
    eigp_options *options = question_options(&asked);
    double *a = doubles_of(&truth->a, is_complex);
    for (spoiling kind = INTACT; kind < SPOILINGS; kind++) {
        guess spoiled = approximate(&truth->a, is_complex);
        eigp_result *result = NULL;
        spoil(&spoiled, kind, random);
        if (is_complex)
            eigp_zverify_guess(EIGP_COL_MAJOR, N, a, N, spoiled.values, spoiled.vectors, N, options, &result);
        else
            eigp_dverify_guess(EIGP_COL_MAJOR, N, a, N, spoiled.values, spoiled.values + N, spoiled.vectors,
                               N, options, &result);
        expect_tight(result, &asked, truth);
        eigp_result_free(result);
    }
    eigp_options_free(options);
    free(a);
}

static void general_matrices_survive_every_spoiling(void)
{
    random_source random = random_start(1);
    for (int round = 0; round < 24; round++) {
        planted_spectrum truth = spectrum_plain(N, round / 12, round % 2, round % 3 == 0, &random);
        check_spoilings(&truth, round % 3 == 0, &random);
        spectrum_free(&truth);
    }
}

/* Q D Q' for the reflection Q = I - v v' / 2 in four of the unknowns, which is exact in binary64. */
static planted_spectrum hermitian_draw(bool is_complex, random_source *random)
{
    planted_spectrum truth = {N, N, .values = rationals_new(N, 1), .basis = rationals_identity(N)};
    rational_matrix scaled = rationals_new(N, N);
    for (int at = 0; at < 16; at++) {
        int i = at % 4, j = at / 4, turn = is_complex ? (i == 0) - (j == 0) : 0;
        rational_add_doubles(rationals_at(&truth.basis, i, j), turn ? 0 : -0.5, -0.5 * turn);
    }
    for (int j = 0; j < N; j++) {
        rational_set_doubles(truth.values.entries + j, random_between(random, -5, 5), 0);
        for (int i = 0; i < N; i++)
            rational_add_product(rationals_at(&scaled, i, j), rationals_at(&truth.basis, i, j),
                                 truth.values.entries + j);
    }
    truth.a = rationals_product(&scaled, &truth.basis);
    rationals_free(&scaled);
    return truth;
}

static void hermitian_matrices_survive_every_spoiling(void)
{
    random_source random = random_start(2);
    for (int round = 0; round < 12; round++) {
        planted_spectrum truth = hermitian_draw(round % 2, &random);
        REQUIRE(rationals_are_hermitian(&truth.a));
        check_spoilings(&truth, round % 2, &random);
        spectrum_free(&truth);
    }
}

/* The guess says that the eigenvalues 1 +- 2^-40 i are real, and that 1 +- 2^-40 are not. */
static void a_guess_cannot_decide_what_is_real(void)
{
    for (int is_real = 0; is_real < 2; is_real++) {
        const double a[] = {1, is_real ? 0x1p-80 : -0x1p-80, 1, 1}, gap = 0x1p-40;
        const double re[] = {is_real ? 1 : 1 + gap, is_real ? 1 : 1 - gap}, im[] = {gap, -gap};
        const double vectors[] = {1, is_real ? 0 : gap, is_real ? 0 : 1, is_real ? gap : -gap};
        planted_spectrum truth = spectrum_known(2, "1 1; 0 1", "1 1");
        eigp_result *result = NULL;
        for (int j = 0; j < 2; j++)
            rational_add_doubles(truth.values.entries + j, is_real ? im[j] : 0, is_real ? 0 : im[j]);
        eigp_dverify_guess(EIGP_COL_MAJOR, 2, a, 2, re, is_real ? im : NULL, vectors, 2, NULL, &result);
        expect_tight(result, &(question){0}, &truth);
        CU_ASSERT_EQUAL(count_real(result), is_real ? 2 : 0);
        eigp_result_free(result);
        spectrum_free(&truth);
    }
}

int main(void)
{
    const test_case cases[] = {TEST_CASE(general_matrices_survive_every_spoiling),
                               TEST_CASE(hermitian_matrices_survive_every_spoiling),
                               TEST_CASE(a_guess_cannot_decide_what_is_real)};
    return RUN_CASES("guesses", cases);
}
