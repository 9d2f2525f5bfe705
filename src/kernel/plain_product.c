#include "kernel/plain_product.h"

#include "arith/bound.h"
#include "base/parallel.h"

#include <string.h>

/* A strip of the left factor stays in the first cache, while a panel of the right one passes by. */
enum { ROWS = EGP_STRIP_ROWS, WIDTH = EGP_STRIP_COLUMNS, DEPTH = 128, PANEL = 84 * WIDTH };

typedef struct {
    _Alignas(64) double entries[DEPTH][ROWS]; /* with the sign, and zeros below the last row */
    int top, rows, first, depth;
} strip;

typedef struct {
    egp_real_product job;
    const egp_kernel *kernel;
    int strips;
} schedule;

static int smaller(int a, int b)
{
    return a < b ? a : b;
}

EGP_VECTORISED static void fill_strip(strip *restrict part, const egp_real_product *job)
{
    size_t down = job->is_transposed ? (size_t)job->inner : 1;
    size_t across = job->is_transposed ? 1 : (size_t)job->rows;
    size_t depth = (size_t)part->depth, rows = (size_t)part->rows;
    const double *corner = job->left + (size_t)part->top * down + (size_t)part->first * across,
                 sign = job->sign;
    if (rows < ROWS)
        memset(part->entries, 0, depth * sizeof *part->entries);
    for (size_t l = 0; down == 1 && l < depth; l++)
        for (size_t i = 0; i < rows; i++)
            part->entries[l][i] = sign * corner[i + l * across];
    for (size_t i = 0; down > 1 && i < rows; i++)
        for (size_t l = 0; l < depth; l++)
            part->entries[l][i] = sign * corner[i * down + l];
}

static void add_tile(const schedule *plan, const strip *part, int column)
{
    const egp_real_product *job = &plan->job;
    size_t inner = (size_t)job->inner, height = (size_t)job->rows;
    size_t columns = (size_t)smaller(WIDTH, job->columns - column);
    const double *right = job->right + (size_t)column * inner + part->first;
    double *product = job->product + (size_t)column * height + part->top;
    bool is_added = job->is_added || part->first > 0;
    if (part->rows == ROWS && columns == WIDTH) {
        plan->kernel->plain_tile(part->depth, *part->entries, right, inner, product, height, is_added);
        return;
    }
    double padded[WIDTH][DEPTH], tile[WIDTH][ROWS];
    for (size_t j = 0; columns < WIDTH && j < WIDTH; j++)
        memcpy(padded[j], right + (j < columns ? j : 0) * inner, (size_t)part->depth * sizeof(double));
    plan->kernel->plain_tile(part->depth, *part->entries, columns < WIDTH ? *padded : right,
                             columns < WIDTH ? DEPTH : inner, *tile, ROWS, false);
    for (size_t j = 0; j < columns; j++, product += height)
        for (int i = 0; i < part->rows; i++)
            product[i] = is_added ? product[i] + tile[j][i] : tile[j][i];
}

/* An item is one strip of one panel. A few at a time share the panel's rows in the second cache. */
static bool add_items(void *context, int begin, int end)
{
    enum { TOGETHER = 2 };
    const schedule *plan = context;
    const egp_real_product *job = &plan->job;
    strip part;
    for (; begin < end; begin += TOGETHER)
        for (part.first = 0; part.first < job->inner; part.first += DEPTH)
            for (int item = begin; item < smaller(begin + TOGETHER, end); item++) {
                part.top = item % plan->strips * ROWS;
                part.rows = smaller(ROWS, job->rows - part.top);
                part.depth = smaller(DEPTH, job->inner - part.first);
                int column = item / plan->strips * PANEL;
                int last = smaller(column + PANEL,
                                   job->is_lower ? smaller(job->columns, part.top + ROWS) : job->columns);
                if (column < last)
                    fill_strip(&part, job);
                for (; column < last; column += WIDTH)
                    add_tile(plan, &part, column);
            }
    return true;
}

void egp_plain_product(egp_real_product job, const egp_kernel *kernel)
{
    schedule plan = {job, kernel, (job.rows + ROWS - 1) / ROWS};
    if (job.inner == 0 && !job.is_added)
        memset(job.product, 0, (size_t)job.rows * (size_t)job.columns * sizeof(double));
    egp_parallel_for(plan.strips * ((job.columns + PANEL - 1) / PANEL),
                     0.03 * ROWS * job.inner * smaller(PANEL, job.columns), add_items, &plan);
}
