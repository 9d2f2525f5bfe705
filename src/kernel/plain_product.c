#include "kernel/plain_product.h"

#include "arith/bound.h"
#include "base/parallel.h"

#include <string.h>

/* A tile of sums stays in registers, and a strip of the left factor in the first cache. */
enum { LANES = 4, TILE_ROWS = 2 * LANES, TILE_COLUMNS = 4, STRIP_ROWS = 4 * TILE_ROWS, DEPTH = 96 };

typedef double lanes __attribute__((vector_size(LANES * sizeof(double))));

typedef struct {
    int top, rows, first, depth;
    double entries[DEPTH][STRIP_ROWS]; /* with the sign, and zeros below the last row */
} strip;

static int smaller(int a, int b)
{
    return a < b ? a : b;
}

static void fill_strip(strip *part, const egp_real_product *job)
{
    size_t down = job->is_transposed ? (size_t)job->inner : 1;
    size_t across = job->is_transposed ? 1 : (size_t)job->rows;
    const double *corner = job->left + (size_t)part->top * down + (size_t)part->first * across;
    for (size_t l = 0; l < (size_t)part->depth; l++)
        for (size_t i = 0; i < STRIP_ROWS; i++)
            part->entries[l][i] = i < (size_t)part->rows ? job->sign * corner[i * down + l * across] : 0;
}

EGP_VECTORISED static void add_tile(const egp_real_product *job, const strip *part, int row, int column)
{
    int rows = smaller(TILE_ROWS, part->rows - row), columns = smaller(TILE_COLUMNS, job->columns - column);
    const double *right[TILE_COLUMNS];
    for (int j = 0; j < TILE_COLUMNS; j++)
        right[j] = job->right + (size_t)(column + smaller(j, columns - 1)) * (size_t)job->inner + part->first;
    lanes sums[TILE_COLUMNS][2] = {0};
    for (int l = 0; l < part->depth; l++) {
        lanes upper, lower;
        memcpy(&upper, &part->entries[l][row], sizeof upper);
        memcpy(&lower, &part->entries[l][row + LANES], sizeof lower);
        for (int j = 0; j < TILE_COLUMNS; j++) {
            sums[j][0] += upper * right[j][l];
            sums[j][1] += lower * right[j][l];
        }
    }
    double tile[TILE_COLUMNS][TILE_ROWS];
    memcpy(tile, sums, sizeof tile);
    for (int j = 0; j < columns; j++) {
        double *to = job->product + (size_t)(column + j) * (size_t)job->rows + part->top + row;
        for (int i = 0; i < rows; i++)
            to[i] += tile[j][i];
    }
}

static bool add_strips(void *context, int begin, int end)
{
    const egp_real_product *job = context;
    strip part;
    for (part.first = 0; part.first < job->inner; part.first += DEPTH)
        for (int k = begin; k < end; k++) {
            part.top = k * STRIP_ROWS;
            part.rows = smaller(STRIP_ROWS, job->rows - part.top);
            part.depth = smaller(DEPTH, job->inner - part.first);
            fill_strip(&part, job);
            for (int column = 0; column < job->columns; column += TILE_COLUMNS)
                for (int row = 0; row < part.rows; row += TILE_ROWS)
                    add_tile(job, &part, row, column);
        }
    return true;
}

void egp_plain_product(egp_real_product job)
{
    if (!job.is_added)
        memset(job.product, 0, (size_t)job.rows * (size_t)job.columns * sizeof(double));
    egp_parallel_for((job.rows + STRIP_ROWS - 1) / STRIP_ROWS, 0.15 * STRIP_ROWS * job.inner * job.columns,
                     add_strips, &job);
}
