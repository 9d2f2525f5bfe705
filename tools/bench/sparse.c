/* Times the proof of a grid's ten smallest eigenvalues against the unverified solve. */
#include "measure.h"
#include "support.h"
#include "unverified.h"

#include <stdio.h>

enum { DEFAULT_SIDE = 300, LEAST_SIDE = 12, MOST_SIDE = 7000 };

typedef struct {
    const bench_settings *settings;
    grid matrix;
    double approximations[WANTED];
    eigp_result *result;
} trial;

static eigp_status run_unverified(void *context)
{
    trial *run = context;
    solve_unverified(&run->matrix, run->approximations);
    return EIGP_OK;
}

/* Starts from the same arrays as the unverified solve does. */
static eigp_status run_verified(void *context)
{
    trial *run = context;
    const grid *matrix = &run->matrix;
    eigp_matrix *a;
    eigp_options *options = make_options(run->settings, false);
    eigp_result_free(run->result);
    require(eigp_matrix_from_sparse(EIGP_COL_MAJOR, EIGP_REAL, matrix->order, matrix->order, matrix->starts,
                                    matrix->rows, matrix->values, 0, &a));
    require(eigp_options_select_smallest(options, WANTED));
    eigp_status status = eigp_verify(a, options, &run->result);
    eigp_options_free(options);
    eigp_matrix_free(a);
    return status;
}

static bool measure_grid(const bench_settings *settings, int side)
{
    trial run = {settings, .matrix = grid_new(side)};
    comparison best = compare(settings->repeats, run_unverified, run_verified, &run);
    require(best.ours.status);
    double width;
    bool holds = grid_check(&run.matrix, run.result, &width);
    printf("%5d %9d %12.3f %9.1e %10.3f %6.2f %9.0f %9.1e  %s, %s\n", side, run.matrix.order,
           best.theirs.seconds, grid_error(&run.matrix, run.approximations), best.ours.seconds,
           best.ours.seconds / best.theirs.seconds, best.ours.peak_bytes / 0x1p20, width,
           status_text(best.ours.status), holds ? "holds the closed form" : "CONTRADICTS the closed form");
    eigp_result_free(run.result);
    grid_free(&run.matrix);
    return holds && best.ours.status == EIGP_OK;
}

static int read_side(const char *text)
{
    int side = whole_number(text, "a side", MOST_SIDE);
    if (side < LEAST_SIDE)
        give_up("a side must be at least %d", LEAST_SIDE);
    return side;
}

bool bench_sparse(const bench_settings *settings)
{
    for (int i = 0; i < settings->operand_count; i++)
        read_side(settings->operands[i]); /* before any long run */
    printf("%5s %9s %12s %9s %10s %6s %9s %9s  %s\n", "m", "n", "unverified s", "error", "proved s", "ratio",
           "peak MiB", "width", "status");
    bool is_good = settings->operand_count > 0 || measure_grid(settings, DEFAULT_SIDE);
    for (int i = 0; i < settings->operand_count; i++)
        is_good &= measure_grid(settings, read_side(settings->operands[i]));
    return is_good;
}
