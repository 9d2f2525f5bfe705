/* The proved counts, against elimination in rational arithmetic. */
#include "sparse/count.h"
#include "sparse/models.h"
#include "support/harness.h"
#include "support/random.h"

enum { N = 14 };

typedef struct {
    int tenths[2][N][N]; /* of A and B */
    eigp_matrix *matrices[2];
    egp_sparse_pencil pencil;
    egp_factorer *factorer;
} problem;

static eigp_matrix *draw_matrix(int tenths[N][N], int least_diagonal, random_source *source)
{
    sketch matrix;
    sketch_start(&matrix, N);
    for (int i = 0; i < N; i++)
        for (int j = 0; j <= i; j++) {
            char text[32];
            int value = random_between(source, 0, 2) ? 0 : random_between(source, -9, 9);
            tenths[i][j] = tenths[j][i] = i == j ? value + least_diagonal : value;
            (void)snprintf(text, sizeof text, "%de-1", tenths[i][j]);
            sketch_put(&matrix, i, j, text, "0");
        }
    return sketch_finish(&matrix);
}

static void problem_new(problem *drawn, random_source *source)
{
    drawn->matrices[0] = draw_matrix(drawn->tenths[0], 0, source);
    drawn->matrices[1] = draw_matrix(drawn->tenths[1], 45, source);
    REQUIRE(egp_sparse_pencil_new(&drawn->pencil, drawn->matrices[0], drawn->matrices[1], 1) == EIGP_OK);
    REQUIRE(egp_factorer_new(&drawn->factorer, &drawn->pencil, 1e9) == EIGP_OK);
    REQUIRE(egp_sparse_prove_mass(&drawn->pencil, drawn->factorer) == EIGP_OK);
}

static void problem_free(problem *drawn)
{
    egp_factorer_free(drawn->factorer);
    egp_sparse_pencil_free(&drawn->pencil);
    eigp_matrix_free(drawn->matrices[0]);
    eigp_matrix_free(drawn->matrices[1]);
}

/* The negative pivots of A - shift B, for a shift of the scaled pencil. */
static int exact_count(const problem *drawn, double shift)
{
    mpq_t m[N][N], term;
    int count = 0;
    mpq_init(term);
    for (int at = 0; at < N * N; at++) {
        mpq_ptr entry = m[at / N][at % N];
        mpq_init(entry);
        mpq_set_d(entry, ldexp(shift, (int)drawn->pencil.exponent));
        mpq_set_si(term, drawn->tenths[1][at / N][at % N], 1);
        mpq_mul(entry, entry, term);
        mpq_set_si(term, drawn->tenths[0][at / N][at % N], 1);
        mpq_sub(entry, term, entry);
    }
    for (int k = 0; k < N; k++) {
        REQUIRE(mpq_sgn(m[k][k]) != 0);
        count += mpq_sgn(m[k][k]) < 0;
        for (int i = k + 1; i < N; i++)
            for (int j = k + 1; j < N; j++) {
                mpq_mul(term, m[i][k], m[k][j]);
                mpq_div(term, term, m[k][k]);
                mpq_sub(m[i][j], m[i][j], term);
            }
    }
    for (int at = 0; at < N * N; at++)
        mpq_clear(m[at / N][at % N]);
    mpq_clear(term);
    return count;
}

/* Returns whether both sides were proved, and agree. */
static bool check_cuts(const problem *drawn, double shift, double room, int exact)
{
    egp_cut lower = {.at = shift, .room = room}, upper = lower;
    REQUIRE(egp_cut_prove(&lower, EGP_AT_LEAST, &drawn->pencil, drawn->factorer) >= 0);
    REQUIRE(egp_cut_prove(&upper, EGP_AT_MOST, &drawn->pencil, drawn->factorer) >= 0);
    CU_ASSERT(!lower.is_proved || lower.count <= exact);
    CU_ASSERT(!upper.is_proved || upper.count >= exact);
    return lower.is_proved && upper.is_proved && lower.count == upper.count;
}

static void counts_between_eigenvalues_are_exact(void)
{
    random_source source = random_start(81);
    for (int trial = 0; trial < 100; trial++) {
        problem drawn;
        problem_new(&drawn, &source);
        double shift = 2 * random_signed(&source);
        CU_ASSERT(check_cuts(&drawn, shift, 1e-8, exact_count(&drawn, shift)));
        problem_free(&drawn);
    }
}

/* Bisection ends on the doubles next to an eigenvalue, where the plain count is often wrong. */
static void counts_beside_an_eigenvalue_are_true(void)
{
    random_source source = random_start(82);
    int wrong_guesses = 0;
    for (int trial = 0; trial < 20; trial++) {
        problem drawn;
        problem_new(&drawn, &source);
        double low = -17.1, high = 19.3;
        for (int step = 0; step < 62; step++) {
            double middle = (low + high) / 2;
            int guess, exact = exact_count(&drawn, middle);
            check_cuts(&drawn, middle, 0, exact);
            wrong_guesses +=
                egp_factorer_guess_count(drawn.factorer, middle, &guess) == EIGP_OK && guess != exact;
            *(exact > trial % 3 ? &high : &low) = middle;
        }
        problem_free(&drawn);
    }
    CU_ASSERT(wrong_guesses > 0);
}

static void a_spoiled_factor_proves_nothing(void)
{
    random_source source = random_start(83);
    problem drawn;
    double margins[N], needed[N], values[N * N];
    int count;
    problem_new(&drawn, &source);
    for (int i = 0; i < N; i++)
        margins[i] = 1e-9;
    egp_shifted matrix = {&drawn.pencil, 0.137, EGP_AT_MOST, margins};
    egp_ldl factor, spoiled;
    REQUIRE(egp_factorer_ldl(drawn.factorer, &matrix, &factor) == EIGP_OK);
    CU_ASSERT_EQUAL(egp_inertia_prove(&matrix, &factor, &count, needed), EIGP_OK);
    size_t stored = (size_t)(factor.start[N - 1] + factor.length[N - 1]);
    spoiled = factor;
    spoiled.value = values;
    for (size_t e = 0; e < 2 * stored; e++) {
        memcpy(values, factor.value, stored * sizeof *values);
        values[e / 2] += e % 2 ? NAN : 1e-4;
        CU_ASSERT_EQUAL(egp_inertia_prove(&matrix, &spoiled, &count, needed), EIGP_WIDE);
    }
    spoiled = factor;
    spoiled.permutation = (egp_index[N]){0};
    CU_ASSERT_EQUAL(egp_inertia_prove(&matrix, &spoiled, &count, needed), EIGP_WIDE);
    problem_free(&drawn);
}

int main(void)
{
    static const test_case cases[] = {
        TEST_CASE(counts_between_eigenvalues_are_exact),
        TEST_CASE(counts_beside_an_eigenvalue_are_true),
        TEST_CASE(a_spoiled_factor_proves_nothing),
    };
    return RUN_CASES("sparse inertia", cases);
}
