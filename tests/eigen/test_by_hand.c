/* Terms and checks that random problems seldom need, on systems that are built to need them. */
#include "eigen/prove_gershgorin.h"
#include "one_pair.h"
#include "support/discs.h"
#include "support/harness.h"

typedef struct {
    double values[4], e[8], sums[2];
    int block_of[2];
    egp_budget budget;
    egp_goal goal;
    egp_problem problem;
    egp_balanced balanced;
    egp_guess guess;
    egp_basis basis;
    egp_groups groups;
} diagonal;

/* D = diag(0, second), with E = 0. */
static void start_diagonal(diagonal *made, double second)
{
    *made = (diagonal){.values = {0, second}, .block_of = {-1, -1}, .problem.n = 2};
    made->budget = egp_budget_start(egp_options_or_defaults(NULL), 0);
    made->goal = egp_goal_start(egp_options_or_defaults(NULL), &made->budget);
    made->balanced =
        (egp_balanced){.problem = &made->problem, .goal = &made->goal, .n = 2, .is_pencil = true};
    made->guess = (egp_guess){
        .n = 2, .values = {2, 1, made->values, made->values + 2, NULL}, .block_of = made->block_of};
    made->basis = (egp_basis){.balanced = &made->balanced,
                              .guess = &made->guess,
                              .n = 2,
                              .e = {2, 2, made->e, NULL, made->e + 4},
                              .row_sums = made->sums};
    made->groups = (egp_groups){.basis = &made->basis, .block_sums = made->sums};
}

/* With the residual (0, r) the zero is w = -r, and it is near its column only for r < 1. */
static void a_zero_far_from_its_column_is_refused(void)
{
    diagonal made;
    start_diagonal(&made, 1);
    for (int trial = 0; trial < 4; trial++) {
        int member = 0;
        double r = trial % 2 ? 1.5 : 0.5, residual[4] = {0, r}, zero[4] = {0};
        egp_balls solution = {2, 1, zero, NULL, zero + 2};
        egp_system system = {&made.groups,
                             1,
                             &member,
                             {2, 1, residual, NULL, residual + 2},
                             .weight = {1, 0, 0},
                             .value_radius = 1,
                             .vector_radius = 1};
        eigp_status status =
            trial < 2 ? prove_one_pair(&solution, &system, 1) : egp_prove_by_krawczyk(&solution, &system);
        CU_ASSERT_EQUAL(status, r < 1 ? EIGP_OK : EIGP_WIDE);
        CU_ASSERT(r > 1 || (fabs(zero[1] + r) <= zero[3] && zero[3] < 1e-14));
    }
}

/* With E = 0 and the residual (mu, r), the zero is w = -r / (1 - mu). The residual leaves mu open, which a
 * step from a point near w sees only through the product |w| |mu|. */
static void an_open_value_moves_the_vector(void)
{
    diagonal made;
    start_diagonal(&made, 1);
    for (int p = 0; p <= 3; p++) {
        int member = 0;
        double r = 0.125, open = 0x1p-6, residual[4] = {0, r, open}, zero[4] = {0};
        egp_system system = {
            &made.groups, 1, &member, {2, 1, residual, NULL, residual + 2}, .weight = {1, 0, 0}};
        REQUIRE(prove_one_pair(&(egp_balls){2, 1, zero, NULL, zero + 2}, &system, p) == EIGP_OK);
        for (int side = -1; side <= 1; side += 2) {
            RATIONAL(w);
            rational_set_doubles(&w, (side * open - 1) / r, 0);
            rational_invert(&w);
            CU_ASSERT(disc_holds((egp_disc){zero[1], 0, zero[3]}, &w) && zero[3] < 2 * r * open);
        }
    }
}

/* With t = 0, D = diag(0, 1, ..., 1) and E zero outside its first row, w is minus the residual and mu is E w.
 * The first term of that sum swallows all the others. */
static void the_rounding_of_e_w_is_counted(void)
{
    enum { N = 400 };
    static double e[2][N * N], values[2][N], sums[2][N], residual[2][N], zero[2][N];
    int member = 0, block_of[N];
    diagonal made;
    RATIONAL(mu);
    start_diagonal(&made, 1);
    for (size_t i = 0; i < N; i++) {
        block_of[i] = -1;
        values[0][i] = i > 0;
        residual[0][i] = i > 0 ? -0x1p-20 : 0;
        e[0][i * N] = i == 0 ? 0 : i == 1 ? 1 : 0x1.fp-54;
        rational_add_doubles(&mu, e[0][i * N] * 0x1p-20, 0);
    }
    made.guess = (egp_guess){.n = N, .values = {N, 1, values[0], values[1], NULL}, .block_of = block_of};
    made.basis.n = N;
    made.basis.e = (egp_balls){N, N, e[0], NULL, e[1]};
    egp_balls_row_sums(&made.basis.e, made.basis.row_sums = sums[0]);
    made.groups.block_sums = sums[1];
    egp_system system = {
        &made.groups, 1, &member, {N, 1, residual[0], NULL, residual[1]}, .weight = {0, 0, 0}};
    REQUIRE(prove_one_pair(&(egp_balls){N, 1, zero[0], NULL, zero[1]}, &system, 2) == EIGP_OK);
    CU_ASSERT(disc_holds((egp_disc){zero[0][0], 0, zero[1][0]}, &mu) && zero[1][0] < 0x1p-60);
}

/* With D = diag(0, 1) and E = e (0 1; 0 0), the residual (0, r) has a zero with w = -r / (1 - mu) and mu = e
 * w. Here t = 0, so w = -r, and e is known only to within a radius. Pairs that close at the first image stand
 * between the others, whose columns in the shared products therefore move. */
static void pairs_in_step_each_count_the_radius_of_e(void)
{
    enum { PAIRS = 40 };
    diagonal made;
    int member = 0;
    double residuals[PAIRS][4] = {0}, zeros[PAIRS][4], e = 0x1p-6, radius = 0x1p-12;
    egp_sp_task tasks[PAIRS];
    start_diagonal(&made, 1);
    made.e[2] = e;
    made.e[6] = radius;
    egp_balls_row_sums(&made.basis.e, made.sums);
    made.groups.block_sums = (double[2]){0};
    for (int k = 0; k < PAIRS; k++) {
        double target = k % 3 ? 0 : INFINITY;
        residuals[k][1] = (k + 1) * 0x1p-10;
        tasks[k] = (egp_sp_task){{&made.groups,
                                  1,
                                  &member,
                                  {2, 1, residuals[k], NULL, residuals[k] + 2},
                                  .value_radius = target,
                                  .vector_radius = target},
                                 {2, 1, zeros[k], NULL, zeros[k] + 2},
                                 false};
    }
    REQUIRE(egp_prove_by_sp(tasks, PAIRS, 2) == EIGP_OK);
    for (int k = 0; k < PAIRS; k++) {
        double r = residuals[k][1];
        CU_ASSERT(tasks[k].is_proved && fabs(zeros[k][0] + e * r) + radius * r <= zeros[k][2]);
        CU_ASSERT(k % 3 ? zeros[k][2] < 1.01 * radius * r : zeros[k][2] > e * r);
    }
}

/* N = (0 1; 1 0) has the eigenvalues 1 and -1. */
static void gershgorin_counts_a_block(void)
{
    diagonal made;
    int members[] = {0, 1};
    double n[] = {0, 1, 1, 0};
    egp_block block = {2, members, {2, 2, n, NULL, NULL}};
    egp_enclosures enclosures = {0};
    start_diagonal(&made, 0);
    made.block_of[0] = made.block_of[1] = 0;
    made.guess.blocks = &block;
    made.guess.block_count = 1;
    REQUIRE(egp_gershgorin(&enclosures, &made.balanced, &made.basis) == EIGP_OK && enclosures.size == 1);
    eigp_box box = egp_rectangle_to_box(&enclosures.items[0].box);
    CU_ASSERT(enclosures.items[0].count == 2 && box.re_lo <= -1 && box.re_hi >= 1 && box.re_hi < 1.001);
    egp_enclosures_free(&enclosures);
}

static eigp_matrix *one_entry(const char *entry)
{
    char text[80];
    eigp_matrix *matrix = NULL;
    int size = snprintf(text, sizeof text, "%%%%MatrixMarket matrix array real general\n1 1\n%s\n", entry);
    REQUIRE(eigp_matrix_parse(text, (size_t)size, "entry", EIGP_ENTRIES_EXACT, &matrix) == EIGP_OK);
    return matrix;
}

/* 1 - 250 * 0.1 = -24, where only the subtracted entry is rounded. */
static void a_subtracted_multiple_brings_its_error(void)
{
    long none = 0;
    eigp_matrix *one = one_entry("1"), *tenth = one_entry("0.1");
    egp_entries entries = {.exact = one, .subtracted = tenth, .multiple = 250};
    for (long unit = -40; unit < -4; unit++) {
        egp_fixed matrix;
        egp_rectangle box;
        REQUIRE(egp_entries_fix(&matrix, &entries, &(egp_scaling){1, &none, &none, 0}, unit) == EIGP_OK);
        egp_rectangle_init_entry(&box, &matrix, 0);
        CU_ASSERT(mpfi_is_inside_si(-24, box.re) && egp_rectangle_log_width(&box) < (double)unit + 3);
        egp_rectangle_clear(&box);
        egp_fixed_free(&matrix);
    }
    eigp_matrix_free(one);
    eigp_matrix_free(tenth);
}

int main(void)
{
    const test_case cases[] = {TEST_CASE(a_zero_far_from_its_column_is_refused),
                               TEST_CASE(an_open_value_moves_the_vector),
                               TEST_CASE(the_rounding_of_e_w_is_counted),
                               TEST_CASE(pairs_in_step_each_count_the_radius_of_e),
                               TEST_CASE(gershgorin_counts_a_block),
                               TEST_CASE(a_subtracted_multiple_brings_its_error)};
    return RUN_CASES("eigen by hand", cases);
}
