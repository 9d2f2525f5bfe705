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

static bool is_exact(const egp_kernel *kernel, int rows, int columns, int inner, int form)
{
    bool is_transposed = form & 1, is_added = form & 2, is_lower = form & 4;
    double sign = form & 8 ? -1 : 1;
    double *left = integers(rows * inner, 1), *right = integers(inner * columns, 20);
    double *product = integers(rows * columns, 300), *before = integers(rows * columns, 300);
    egp_plain_product((egp_real_product){rows, columns, inner, sign, left, right, is_transposed, is_added,
                                         product, is_lower},
                      kernel);
    bool is_equal = true;
    for (int j = 0; j < columns; j++)
        for (int i = is_lower ? j : 0; i < rows; i++) {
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
    static const int ROWS[] = {1, 3, 32, 33, 101}, COLUMNS[] = {1, 5, 6, 37, 511},
                     INNER[] = {1, 9, 128, 129, 260};
    enum { COUNT = sizeof ROWS / sizeof ROWS[0] };
    int threads = egp_parallel_set_threads(3);
    const egp_kernel *kernel;
    for (int rank = 0; (kernel = egp_kernel_supported(rank)); rank++) {
        for (int shape = 0; shape < COUNT * COUNT * COUNT; shape++)
            for (int form = 0; form < 4; form++)
                CU_ASSERT(is_exact(kernel, ROWS[shape % COUNT], COLUMNS[shape / COUNT % COUNT],
                                   INNER[shape / COUNT / COUNT], form + 4 * ((shape + form) % 3)));
        CU_ASSERT(is_exact(kernel, 550, 550, 3, 5));
    }
    egp_parallel_set_threads(threads);
}

int main(void)
{
    static const test_case cases[] = {TEST_CASE(integer_products_are_exact_at_the_edge_of_every_block)};
    return RUN_CASES("plain product", cases);
}
