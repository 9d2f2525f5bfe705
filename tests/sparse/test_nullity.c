/* Lemma nullity, on its own and for matrices of no symmetry. */
#include "base/memory.h"
#include "nullspace/nullity.h"
#include "support/harness.h"

#include <string.h>

enum { ORDER = 9 };

/* The most columns by which any set outnumbers its rows. */
static int greatest_surplus(const unsigned *rows_of)
{
    int greatest = 0;
    for (unsigned set = 0; set < 1u << ORDER; set++) {
        unsigned rows = 0;
        for (int j = 0; j < ORDER; j++)
            rows |= set >> j & 1 ? rows_of[j] : 0;
        int surplus = __builtin_popcount(set) - __builtin_popcount(rows);
        greatest = surplus > greatest ? surplus : greatest;
    }
    return greatest;
}

static void the_pattern_gives_the_structural_rank(void)
{
    uint32_t random = 1;
    for (unsigned trial = 0; trial < 500; trial++) {
        double entries[ORDER * ORDER];
        unsigned rows_of[ORDER] = {0};
        for (int k = 0; k < ORDER * ORDER; k++) {
            random = random * 1664525 + 1013904223;
            bool is_there = random >> 28 <= trial % 6;
            entries[k] = is_there;
            rows_of[k / ORDER] |= (unsigned)is_there << k % ORDER;
        }
        eigp_matrix *a;
        egp_nullity nullity;
        REQUIRE(eigp_matrix_from_dense(EIGP_COL_MAJOR, EIGP_REAL, ORDER, ORDER, entries, ORDER, &a) ==
                EIGP_OK);
        REQUIRE(egp_nullity_new(&nullity, a) == EIGP_OK);
        CU_ASSERT_EQUAL(nullity.proved, greatest_surplus(rows_of));
        egp_nullity_free(&nullity);
        eigp_matrix_free(a);
    }
}

/* For a matrix of order 3, from one real vector with its pivot in row 0; -1 if memory ran out. */
static int proved_from(const eigp_matrix *a, const double guess[3])
{
    egp_nullity nullity;
    egp_vectors *basis = NULL;
    eigp_status status = egp_nullity_new(&nullity, a);
    if (status == EIGP_OK && (status = egp_vectors_new_bounds(&basis, 3, false)) == EIGP_OK) {
        basis->pivots[0] = 0;
        for (int k = 0; k < 6; k++)
            basis->bounds[k] = guess[k / 2] + (k % 2 ? 1e-9 : -1e-9);
        status = egp_nullity_raise(&nullity, basis);
    }
    int proved = status == EIGP_OK ? nullity.proved : -1;
    egp_vectors_release(basis);
    egp_nullity_free(&nullity);
    return proved;
}

static eigp_matrix *parse(const char *text)
{
    eigp_matrix *a;
    REQUIRE(eigp_matrix_parse(text, strlen(text), "input", EIGP_ENTRIES_EXACT, &a) == EIGP_OK);
    return a;
}

static void only_true_null_vectors_count(void)
{
    static const double right[] = {1, -2.0 / 7, 355.0 / 113}, wrong[] = {1, 0.5, 3}, zero[] = {0, 0, 0};
    eigp_matrix *singular = parse("2 7 0\n355 0 -113\n357 7 -113\n");
    eigp_matrix *near = parse("2 7 0\n355 0 -113\n357 7+1e-200i -113\n");
    CU_ASSERT_EQUAL(proved_from(singular, right), 1);
    CU_ASSERT_EQUAL(proved_from(singular, wrong), 0);
    CU_ASSERT_EQUAL(proved_from(singular, zero), 0);
    CU_ASSERT_EQUAL(proved_from(near, right), 0);
    eigp_matrix_free(singular);
    eigp_matrix_free(near);
}

static void a_vector_is_not_counted_twice(void)
{
    eigp_matrix *a = parse("1 1 0\n0 0 1\n0 0 1\n");
    CU_ASSERT_EQUAL(proved_from(a, (const double[]){1, -1, 0}), 1);
    eigp_matrix_free(a);
}

static void every_allocation_may_fail(void)
{
    eigp_matrix *a = parse("1 -1 0\n0 1 -1\n-1 0 1\n");
    long live = egp_live_allocations();
    for (long successes = 0, left = -1; left < 0; successes++) {
        egp_fail_allocation_after(successes);
        int proved = proved_from(a, (const double[]){1, 1, 1});
        left = egp_fail_allocation_after(-1);
        CU_ASSERT_EQUAL(proved, left < 0 ? -1 : 1);
        REQUIRE(egp_live_allocations() == live);
    }
    eigp_matrix_free(a);
}

int main(void)
{
    static const test_case cases[] = {
        TEST_CASE(the_pattern_gives_the_structural_rank),
        TEST_CASE(only_true_null_vectors_count),
        TEST_CASE(a_vector_is_not_counted_twice),
        TEST_CASE(every_allocation_may_fail),
    };
    return RUN_CASES("nullity", cases);
}
