#include "support/harness.h"

#include "base/parallel.h"
#include "kernel/plain_product.h"

/* Small integers without a short period, so that every sum is exact. */
static double *integers(int count, int seed)
{
    double *values = calloc((size_t)count, sizeof *values);
    REQUIRE(values);
    for (long k = 0; k < count; k++)
        values[k] = (double)((k + seed) * (k + seed) % 1009 - 504);
    return values;
}

static bool is_exact(int rows, int columns, int inner, double sign, bool is_transposed, bool is_added)
{
    double *left = integers(rows * inner, 1), *right = integers(inner * columns, 20);
    double *product = integers(rows * columns, 300), *before = integers(rows * columns, 300);
    egp_plain_product(
        (egp_real_product){rows, columns, inner, sign, left, right, is_transposed, is_added, product});
    bool is_equal = true;
    for (int j = 0; j < columns; j++)
        for (int i = 0; i < rows; i++) {
            double sum = is_added ? before[i + j * rows] : 0;
            for (int l = 0; l < inner; l++)
                sum += sign * left[is_transposed ? l + i * inner : i + l * rows] * right[l + j * inner];
            is_equal &= product[i + j * rows] == sum;
        }
    free(left);
    free(right);
    free(product);
    free(before);
    return is_equal;
}

static void integer_products_are_exact_at_the_edge_of_every_block(void)
{
    static const int SIZES[] = {1, 3, 4, 9, 32, 33, 96, 197};
    enum { COUNT = sizeof SIZES / sizeof SIZES[0] };
    int threads = egp_parallel_set_threads(3);
    for (int shape = 0; shape < COUNT * COUNT * COUNT; shape++)
        for (int form = 0; form < 4; form++)
            CU_ASSERT(is_exact(SIZES[shape % COUNT], SIZES[shape / COUNT % COUNT],
                               SIZES[shape / COUNT / COUNT], shape % 3 ? 1 : -1, form & 1, form & 2));
    egp_parallel_set_threads(threads);
}

int main(void)
{
    static const test_case cases[] = {TEST_CASE(integer_products_are_exact_at_the_edge_of_every_block)};
    return RUN_CASES("plain product", cases);
}
