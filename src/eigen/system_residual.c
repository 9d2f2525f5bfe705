/* The residual of a guess, in twice the working precision (Lemma residual). */
#include "base/error.h"
#include "base/parallel.h"
#include "eigen/system_basis.h"

typedef struct {
    const egp_accurate *sum;
    const egp_guess *guess;
    const egp_kernel *kernel;
    const egp_accurate *bx;
    int first;
} residual_job;

/* A real plane of a column of the packed basis, or of a matrix packed like it. */
static const double *plane_of(const egp_balls *matrix, int column, int plane)
{
    return (plane ? matrix->im : matrix->re) + egp_at(matrix, 0, column);
}

/* sum[:, j] -= factor (B X)[:, l], on one plane of each. */
static void subtract_multiple(const residual_job *job, int j, int plane, double factor, int l,
                              int source_plane)
{
    int n = job->guess->n;
    egp_sums sums = egp_accurate_column(job->sum, plane, j - job->first);
    if (factor == 0)
        return;
    job->kernel->add_multiple(n, sums, -factor,
                              plane_of(job->bx ? &job->bx->high : &job->guess->x, l, source_plane));
    if (!job->bx)
        return;
    job->kernel->add_multiple(n, sums, -factor, plane_of(&job->bx->low, l, source_plane));
    double *radii = job->sum->high.rad + egp_at(&job->sum->high, 0, j - job->first);
    const double *errors = plane_of(&job->bx->slack, l, 0);
    for (int i = 0; i < n; i++)
        radii[i] += fabs(factor) * errors[i];
}

/* One entry (l, j) of D or N. In a packed pair, column j - 1 holds the real part of the conjugate. */
static void subtract_entry(const residual_job *job, int l, int j, egp_disc entry)
{
    subtract_multiple(job, j, 0, entry.re, l, 0);
    if (job->guess->x.im) {
        subtract_multiple(job, j, 0, -entry.im, l, 1);
        subtract_multiple(job, j, 1, entry.re, l, 1);
        subtract_multiple(job, j, 1, entry.im, l, 0);
    } else {
        subtract_multiple(job, j, 0, -entry.im, egp_guess_partner(job->guess, l), 0);
    }
}

static bool subtract_columns(void *context, int begin, int end)
{
    const residual_job *job = context;
    for (int j = job->first + begin; j < job->first + end; j++) {
        const egp_block *block = egp_guess_block(job->guess, j);
        int position = block ? egp_block_position(block, j) : 0;
        subtract_entry(job, j, j, egp_balls_get(&job->guess->values, (size_t)j));
        for (int a = 0; block && a < block->size; a++)
            subtract_entry(job, block->members[a], j,
                           egp_balls_get(&block->n, egp_at(&block->n, a, position)));
    }
    return true;
}

eigp_status egp_add_spread(const egp_balls *image, const egp_balanced_side *side, const egp_balls *columns)
{
    egp_balls moduli, product;
    if (!side->spread.re)
        return EIGP_OK;
    EGP_TRY(egp_balls_moduli(&moduli, columns));
    eigp_status status = egp_balls_new(&product, columns->rows, columns->columns, EGP_POINTS);
    if (status == EIGP_OK)
        egp_product_above(&product, &side->spread, false, &moduli);
    for (size_t at = 0; status == EIGP_OK && at < egp_balls_size(image); at++)
        image->rad[at] = egp_above(image->rad[at] + product.re[at]);
    egp_balls_free(&moduli);
    egp_balls_free(&product);
    return status;
}

static eigp_status enclose_panel(egp_accurate *sum, const egp_balanced *balanced, const egp_guess *guess,
                                 const egp_multiplier *a, const egp_accurate *bx, int first)
{
    egp_balls columns = egp_balls_view(&guess->x, first, sum->high.columns);
    EGP_TRY(egp_multiplier_apply(sum, a, &columns));
    EGP_TRY(egp_add_spread(&sum->high, &balanced->a, &columns));
    egp_parallel_for(columns.columns, 3.0 * guess->n, subtract_columns,
                     &(residual_job){sum, guess, a->kernel, bx, first});
    sum->terms += 8.0 * (guess->n + 1);
    egp_accurate_finish(sum);
    return EIGP_OK;
}

/* About a quarter of the columns, so that the sum's four planes take one matrix; in whole tiles. */
static int panel_width(int n)
{
    enum { GRAIN = 36 };
    int width = (n / 4 / GRAIN + 1) * GRAIN;
    return n < width ? n : width < EGP_PANEL_COLUMNS ? width : EGP_PANEL_COLUMNS;
}

eigp_status egp_residual_by_panels(const egp_balanced *balanced, const egp_guess *guess,
                                   const egp_accurate *bx, egp_residual_sink sink, void *context)
{
    int n = guess->n, width = panel_width(n);
    egp_multiplier a;
    egp_accurate sum = {0};
    EGP_TRY(egp_multiplier_new(&a, &balanced->a.operand, egp_kernel_chosen()));
    eigp_status status = egp_accurate_new(&sum, n, width, guess->x.im);
    for (int first = 0; status == EIGP_OK && first < n; first += width) {
        if (first > 0)
            egp_accurate_reset(&sum, n - first < width ? n - first : width);
        status = enclose_panel(&sum, balanced, guess, &a, bx, first);
        if (status == EIGP_OK)
            status = sink(context, &sum.high, first);
        if (status == EIGP_OK && balanced->problem->depth == 0)
            status =
                egp_budget_report(balanced->goal->budget, "residual", (double)(first + sum.high.columns) / n);
    }
    egp_accurate_free(&sum);
    egp_multiplier_free(&a);
    return status;
}
