/* The vectors of triangular and block triangular matrices, against exact subspaces. */
#include "answers.h"

#include <string.h>

static const question QUESTIONS[] = {{.has_vectors = true},
                                     {.has_vectors = true, .is_unit = true},
                                     {.has_vectors = true, .digits = 3},
                                     {.has_vectors = true, .digits = 24},
                                     {.has_vectors = true, .digits = 90, .is_unit = true}};
enum { QUESTION_COUNT = sizeof QUESTIONS / sizeof *QUESTIONS };

/* For an upper triangular matrix with a distinct diagonal, which it takes over. */
static planted_spectrum solve_exactly(rational_matrix a)
{
    int n = a.rows;
    planted_spectrum truth = {n, n, a, .values = rationals_new(n, 1), .basis = rationals_identity(n)};
    RATIONAL(gap);
    for (int j = 0; j < n; j++) {
        rational_set(truth.values.entries + j, rationals_at(&a, j, j));
        for (int i = j - 1; i >= 0; i--) {
            rational *entry = rationals_at(&truth.basis, i, j);
            for (int l = i + 1; l <= j; l++)
                rational_add_product(entry, rationals_at(&a, i, l), rationals_at(&truth.basis, l, j));
            rational_set(&gap, rationals_at(&a, j, j));
            rational_add(&gap, -1, rationals_at(&a, i, i));
            rational_invert(&gap);
            rational_multiply(entry, &gap);
        }
    }
    return truth;
}

static void set_random(rational *z, bool is_complex, random_source *random)
{
    int re = random_between(random, -9, 9);
    rational_set_doubles(z, re, is_complex ? random_between(random, -9, 9) : 0);
}

/* The diagonal is 1 + j 10^-closeness, in a scattered order, and each step above it gains 10^grading. */
static rational_matrix random_triangle(int n, bool is_complex, int closeness, int grading,
                                       random_source *random)
{
    rational_matrix a = rationals_new(n, n);
    for (int j = 0; j < n; j++) {
        rational_set_doubles(rationals_at(&a, j, j), j * 37 % 101, is_complex ? j % 3 : 0);
        rational_scale(rationals_at(&a, j, j), 10, -closeness);
        rational_add_doubles(rationals_at(&a, j, j), 1, 0);
        for (int i = 0; i < j; i++) {
            set_random(rationals_at(&a, i, j), is_complex, random);
            rational_scale(rationals_at(&a, i, j), 10, (long)grading * (j - i));
        }
    }
    return a;
}

static void graded_triangles_have_tight_vectors(void)
{
    random_source random = random_start(1);
    const int gradings[] = {0, 3, -40, 100, 400, 10000, -10000};
    for (int round = 0; round < 14; round++) {
        int n = round < 10 ? 9 : 4;
        rational_matrix a = random_triangle(n, round % 2, 0, gradings[round / 2], &random);
        CU_ASSERT_EQUAL(count_tight(solve_exactly(a), &QUESTIONS[round % QUESTION_COUNT]), n);
    }
}

static void ill_conditioned_triangles_have_tight_vectors(void)
{
    random_source random = random_start(2);
    for (int round = 0; round < 6; round++) {
        int n = round < 2 ? 60 : 12;
        rational_matrix a = random_triangle(n, round % 2, 2 + round / 2 * 12, 0, &random);
        CU_ASSERT_EQUAL(count_tight(solve_exactly(a), &QUESTIONS[round % QUESTION_COUNT]), n);
    }
}

/* The vector of 3 is (1e100 - 1e100 + 1, 1, 1, 1): rounding the terms loses its first entry. */
static void cancellation_raises_the_precision(void)
{
    rational_matrix a = rationals_parse(4, "2 1e100 -1e100 1; 0 1 0 2; 0 0 0 3; 0 0 0 3;");
    CU_ASSERT_EQUAL(count_tight(solve_exactly(a), QUESTIONS), 4);
}

static void append(rational_matrix *whole, const rational_matrix *block, int row, int column)
{
    for (int j = 0; j < block->columns; j++)
        for (int i = 0; i < block->rows; i++)
            rational_set(rationals_at(whole, row + i, column + j), rationals_at(block, i, j));
}

static planted_spectrum spectrum_empty(int n)
{
    return (planted_spectrum){n, n, rationals_new(n, n), .values = rationals_new(n, 1),
                              .basis = rationals_new(n, n)};
}

static void append_block(planted_spectrum *whole, const planted_spectrum *block, int first)
{
    append(&whole->a, &block->a, first, first);
    append(&whole->basis, &block->basis, first, first);
    append(&whole->values, &block->values, first, 0);
}

/* A similarity that adds multiples of row j to row i. With i in an earlier block, the blocks stay. */
static void couple(planted_spectrum *truth, int i, int j, const rational *factor)
{
    RATIONAL(negative);
    rational_add(&negative, -1, factor);
    for (int l = 0; l < truth->n; l++) {
        rational_add_product(rationals_at(&truth->a, i, l), factor, rationals_at(&truth->a, j, l));
        rational_add_product(rationals_at(&truth->basis, i, l), factor, rationals_at(&truth->basis, j, l));
    }
    for (int l = 0; l < truth->n; l++)
        rational_add_product(rationals_at(&truth->a, l, j), &negative, rationals_at(&truth->a, l, i));
}

/* Couples the block at `first` to all earlier rows. */
static void couple_block(planted_spectrum *truth, int first, int size, bool is_complex, random_source *random)
{
    RATIONAL(factor);
    for (int j = first; j < first + size; j++)
        for (int i = 0; i < first; i++) {
            set_random(&factor, is_complex, random);
            couple(truth, i, j, &factor);
        }
}

/* Renames row i as 7 i mod n, for an n that 7 does not divide. */
static planted_spectrum scatter(planted_spectrum truth)
{
    int n = truth.n;
    planted_spectrum moved = spectrum_empty(n);
    append(&moved.values, &truth.values, 0, 0);
    for (int j = 0; j < n; j++)
        for (int i = 0; i < n; i++) {
            rational_set(rationals_at(&moved.a, 7 * i % n, 7 * j % n), rationals_at(&truth.a, i, j));
            rational_set(rationals_at(&moved.basis, 7 * i % n, j), rationals_at(&truth.basis, i, j));
        }
    spectrum_free(&truth);
    return moved;
}

static planted_spectrum plant_blocks(spectrum_shape shape, spectrum_values values, bool is_complex,
                                     bool is_coupled, random_source *random)
{
    const int sizes[] = {2, 1, 9, 1, 3, 4};
    planted_spectrum truth = spectrum_empty(20);
    for (int b = 0, first = 0; first < truth.n; first += sizes[b++]) {
        planted_spectrum block = spectrum_plain(sizes[b], shape, values, is_complex, random);
        append_block(&truth, &block, first);
        spectrum_free(&block);
        if (is_coupled)
            couple_block(&truth, first, sizes[b], is_complex, random);
    }
    return scatter(truth);
}

static void coupled_blocks_of_every_kind_have_tight_subspaces(void)
{
    random_source random = random_start(3);
    for (int round = 0; round < 4 * VALUES_COUNT; round++)
        count_tight(plant_blocks(SHAPE_GENERAL, round / 4, round % 2, true, &random),
                    &QUESTIONS[round % QUESTION_COUNT]);
}

static void uncoupled_blocks_keep_their_vectors(void)
{
    random_source random = random_start(4);
    for (int round = 0; round < 4 * VALUES_COUNT; round++)
        count_tight(plant_blocks(round % 4 < 2 ? SHAPE_GENERAL : SHAPE_HERMITIAN, round / 4, round % 2, false,
                                 &random),
                    &QUESTIONS[round % QUESTION_COUNT]);
}

/* Three copies of a block, each 10^-closeness beyond the last unless that is 0. The identity between equal
 * copies lengthens their Jordan chains, and leaves the subspaces as they are. */
static planted_spectrum plant_copies(spectrum_values values, bool is_complex, int closeness, bool is_chained,
                                     random_source *random)
{
    enum { SIZE = 4 };
    planted_spectrum block = spectrum_plain(SIZE, SHAPE_GENERAL, values, is_complex, random);
    planted_spectrum truth = spectrum_empty(3 * SIZE);
    RATIONAL(step);
    rational_set_doubles(&step, closeness > 0, 0);
    rational_scale(&step, 10, -closeness);
    for (int first = 0; first < truth.n; first += SIZE) {
        append_block(&truth, &block, first);
        for (int i = 0; i < SIZE; i++) {
            rational_add(rationals_at(&block.a, i, i), 1, &step);
            rational_add(block.values.entries + i, 1, &step);
            if (is_chained && first > 0)
                rational_set_doubles(rationals_at(&truth.a, first - SIZE + i, first + i), 1, 0);
        }
    }
    for (int first = 0; first < truth.n; first += SIZE)
        couple_block(&truth, first, SIZE, is_complex, random);
    spectrum_free(&block);
    return scatter(truth);
}

static void equal_eigenvalues_in_several_blocks_share_a_subspace(void)
{
    random_source random = random_start(5);
    for (int round = 0; round < 12; round++)
        CU_ASSERT(count_tight(plant_copies(round / 4, round % 2, 0, round % 4 < 2, &random),
                              &QUESTIONS[round % QUESTION_COUNT]) <= 4);
}

static void close_eigenvalues_in_several_blocks_are_tight(void)
{
    random_source random = random_start(6);
    for (int round = 0; round < 18; round++)
        count_tight(plant_copies(round % 3, round % 2, 4 + 3 * round, false, &random),
                    &QUESTIONS[round % QUESTION_COUNT]);
}

/* In diag(B, 5) with the last column filled, B's vectors end in an exact zero. */
static void rows_that_a_vector_does_not_reach_are_exactly_zero(void)
{
    rational_matrix a = rationals_parse(3, "1 2 1; 3 1 1; 0 0 5;");
    eigp_result *result = NULL;
    RECTANGLE(box);
    REQUIRE(solve(&a, NULL, question_options(&(question){.has_vectors = true, .digits = 5}), &result) ==
            EIGP_OK);
    for (int i = 0; i < 2; i++)
        CU_ASSERT(rectangle_read(&box, result, i, 0, 2) && rational_is_zero(&box.low) &&
                  rational_is_zero(&box.high));
    eigp_result_free(result);
    rationals_free(&a);
}

static void no_time_leaves_true_first_bounds(void)
{
    random_source random = random_start(7);
    const question asked = {.has_vectors = true, .digits = 60, .is_hurried = true};
    planted_spectrum truth = solve_exactly(random_triangle(8, false, 0, 0, &random));
    eigp_result *result = NULL;
    CU_ASSERT(solve(&truth.a, NULL, question_options(&asked), &result) == EIGP_WIDE);
    expect_true(result, &asked, &truth);
    CU_ASSERT(vectors_are_tight(result, 15) && strstr(eigp_result_note(result), "time limit"));
    eigp_result_free(result);
    spectrum_free(&truth);
}

/* With no time for the powers of the defective block, its series stops after one term. */
static void a_series_that_is_cut_short_covers_its_remainder(void)
{
    random_source random = random_start(8);
    const question asked = {.has_vectors = true, .is_hurried = true};
    planted_spectrum truth = spectrum_known(3, "1.001 0.001 0; -0.001 0.999 0; 0 0 5;", "1 1 5 ");
    eigp_result *result = NULL;
    truth.basis = rationals_identity(3);
    couple_block(&truth, 2, 1, false, &random);
    solve(&truth.a, NULL, question_options(&asked), &result);
    expect_true(result, &asked, &truth);
    CU_ASSERT(vectors_are_tight(result, 1));
    eigp_result_free(result);
    spectrum_free(&truth);
}

int main(void)
{
    const test_case cases[] = {TEST_CASE(graded_triangles_have_tight_vectors),
                               TEST_CASE(ill_conditioned_triangles_have_tight_vectors),
                               TEST_CASE(cancellation_raises_the_precision),
                               TEST_CASE(coupled_blocks_of_every_kind_have_tight_subspaces),
                               TEST_CASE(uncoupled_blocks_keep_their_vectors),
                               TEST_CASE(equal_eigenvalues_in_several_blocks_share_a_subspace),
                               TEST_CASE(close_eigenvalues_in_several_blocks_are_tight),
                               TEST_CASE(rows_that_a_vector_does_not_reach_are_exactly_zero),
                               TEST_CASE(no_time_leaves_true_first_bounds),
                               TEST_CASE(a_series_that_is_cut_short_covers_its_remainder)};
    return RUN_CASES("reducible", cases);
}
