/* No bound rests on these guesses, so only a test of their own notices a poor one. */
#include "kernel/product.h"
#include "lapack/approx_balance.h"
#include "lapack/approx_schur.h"
#include "support/discs.h"
#include "support/harness.h"

/* Convection on a grid, in a flow that turns: the ratio across an edge is 4, times 2 or 1/2 in a pattern that
 * misleads any one path. */
static void convection_with_rotation_is_evened_out(void)
{
    enum { SIDE = 16, N = SIDE * SIDE };
    static double moduli[N][N];
    long rows[N] = {0}, columns[N] = {0};
    bool has_changed;
    for (int i = 0; i < N; i++) {
        moduli[i][i] = 8;
        if (i % SIDE > 0) {
            moduli[i - 1][i] = i / SIDE % 2 ? 4 : 1;
            moduli[i][i - 1] = 1 / moduli[i - 1][i];
        }
        if (i >= SIDE)
            moduli[i][i - SIDE] = moduli[i - SIDE][i] = 1;
    }
    REQUIRE(egp_approx_balance(rows, columns, &has_changed, &(egp_balls){N, N, moduli[0], NULL, NULL},
                               true) == EIGP_OK);
    for (int first = 0; first < N; first += SIDE)
        CU_ASSERT(labs(columns[first + SIDE - 1] - columns[first] - (SIDE - 1)) <= 3);
}

/* The sets are larger than a window, and spread over the whole form. */
static void a_reordered_schur_form_gives_an_invariant_subspace(void)
{
    enum { N = 150 };
    random_source random = random_start(1);
    for (int round = 0; round < 6; round++) {
        egp_balls a = balls_draw(N, N, egp_imaginary_if(round % 2), FILL_RANDOM, 0, &random), basis, small,
                  image;
        egp_schur schur;
        int selected[N], count = 0;
        double trace = 0;
        REQUIRE(egp_schur_new(&schur, &a, a.im) == EIGP_OK);
        for (int j = 0; j < N; j++) {
            selected[j] = j > 0 && !a.im && schur.values.im[j] < 0
                              ? selected[j - 1]
                              : random_between(&random, 0, round * round + 1) == 0;
            count += selected[j];
            trace += selected[j] * schur.values.re[j];
        }
        REQUIRE(count > 0 && egp_schur_subspace(&basis, &small, &schur, selected, count) == EIGP_OK);
        REQUIRE(egp_balls_copy(&image, &basis) == EIGP_OK);
        egp_product_centres(&image, 1, &a, false, &basis, 0);
        egp_product_centres(&image, -1, &basis, false, &small, 1);
        for (int j = 0; j < count; j++)
            trace -= small.re[egp_at(&small, j, j)];
        CU_ASSERT(egp_balls_largest(&image) < 1e-12 && fabs(trace) < 1e-10);
        CU_ASSERT(fabs(egp_norm2(basis.re, basis.im, egp_balls_size(&basis)) - sqrt(count)) < 1e-10);
        egp_balls *owned[] = {&a, &basis, &small, &image};
        for (int i = 0; i < 4; i++)
            egp_balls_free(owned[i]);
        egp_schur_free(&schur);
    }
}

int main(void)
{
    const test_case cases[] = {TEST_CASE(convection_with_rotation_is_evened_out),
                               TEST_CASE(a_reordered_schur_form_gives_an_invariant_subspace)};
    return RUN_CASES("approximations", cases);
}
