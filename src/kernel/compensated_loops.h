/* The loops of a kernel, written once. The including file defines TARGET, TILE_ROWS, TILE_COLUMNS, the type
 * `lanes` of TILE_ROWS doubles, and fused(), multiply_add(), broadcast(), load() and store() for it. The
 * registers hold STRIP_LANES of them for each column of a plain tile. */

#include "arith/bound.h"
#include "kernel/compensated.h"

_Static_assert(TILE_ROWS *TILE_COLUMNS <= EGP_TILE_MAX, "a tile must fit its callers' buffers");

/* Lemma compensated-tile: every high part stays in [4, 8), so that differences of two are exact. */
TARGET static void tile(int terms, const double *rows, const double *columns, double *high_out,
                        double *low_out)
{
    lanes high[TILE_COLUMNS], low[TILE_COLUMNS];
    for (int j = 0; j < TILE_COLUMNS; j++) {
        high[j] = broadcast(6);
        low[j] = broadcast(0);
    }
    for (int done = 0; done < terms; done += EGP_TILE_RUN) {
        int run = terms - done < EGP_TILE_RUN ? terms - done : EGP_TILE_RUN;
        for (int k = 0; k < run; k++, rows += TILE_ROWS, columns += TILE_COLUMNS) {
            lanes a = load(rows);
#pragma GCC unroll 12
            for (int j = 0; j < TILE_COLUMNS; j++) {
                lanes x = broadcast(columns[j]), sum = fused(a, x, high[j]);
                low[j] += fused(a, x, high[j] - sum);
                high[j] = sum;
            }
        }
#pragma GCC unroll 12
        for (int j = 0; j < TILE_COLUMNS; j++) {
            lanes sum = high[j] + low[j];
            low[j] += high[j] - sum;
            high[j] = sum;
        }
    }
    for (size_t j = 0; j < TILE_COLUMNS; j++) {
        store(high_out + j * TILE_ROWS, high[j] - broadcast(6));
        store(low_out + j * TILE_ROWS, low[j]);
    }
}

/* Lemma compensated-sum. */
TARGET static inline void add_term(double *high, double *low, double *slack, double a, double x)
{
    double product = a * x;
    double lost = egp_two_sum(*high, product, high) + fma(a, x, -product);
    *low += lost;
    *slack += fabs(lost) + fabs(*low);
}

TARGET static void add_multiple(int count, egp_sums sums, double factor, const double *x)
{
    double *restrict high = sums.high, *restrict low = sums.low, *restrict slack = sums.slack;
    for (int i = 0; i < count; i++)
        add_term(&high[i], &low[i], &slack[i], factor, x[i]);
}

TARGET static void add_sparse(int rows, egp_sums sums, double sign, const egp_sparse_rows *a, const double *x)
{
    for (int i = 0; i < rows; i++) {
        double high = sums.high[i], low = sums.low[i], slack = sums.slack[i];
        for (size_t entry = a->row_start[i]; entry < a->row_start[i + 1]; entry++)
            add_term(&high, &low, &slack, sign * a->value[entry], x[a->column[entry]]);
        sums.high[i] = high;
        sums.low[i] = low;
        sums.slack[i] = slack;
    }
}

TARGET static void plain_tile(int terms, const double *strip, const double *columns, size_t step,
                              double *product, size_t product_step, bool is_added)
{
    for (size_t top = 0; top < EGP_STRIP_ROWS; top += (size_t)STRIP_LANES * TILE_ROWS) {
        lanes sums[EGP_STRIP_COLUMNS][STRIP_LANES];
#pragma GCC unroll 6
        for (size_t j = 0; j < EGP_STRIP_COLUMNS; j++)
#pragma GCC unroll 4
            for (size_t i = 0; i < STRIP_LANES; i++) {
                sums[j][i] = broadcast(0);
                __builtin_prefetch(product + j * product_step + top + i * TILE_ROWS, 1);
            }
        for (size_t k = 0; k < (size_t)terms; k++) {
            /* The next tile's columns, each in turn, are too short for the processor to foresee. */
            __builtin_prefetch(columns + (EGP_STRIP_COLUMNS + k % 8) * step + k);
#pragma GCC unroll 6
            for (size_t j = 0; j < EGP_STRIP_COLUMNS; j++)
#pragma GCC unroll 4
                for (size_t i = 0; i < STRIP_LANES; i++)
                    sums[j][i] = multiply_add(load(strip + k * EGP_STRIP_ROWS + top + i * TILE_ROWS),
                                              broadcast(columns[j * step + k]), sums[j][i]);
        }
#pragma GCC unroll 6
        for (size_t j = 0; j < EGP_STRIP_COLUMNS; j++)
#pragma GCC unroll 4
            for (size_t i = 0; i < STRIP_LANES; i++) {
                double *to = product + j * product_step + top + i * TILE_ROWS;
                if (is_added)
                    sums[j][i] += load(to);
                store(to, sums[j][i]);
            }
    }
}
