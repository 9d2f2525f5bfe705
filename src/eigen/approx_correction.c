#include "eigen/approx_correction.h"

#include "base/error.h"
#include "base/memory.h"
#include "kernel/product.h"

/* A block's nilpotent part takes as many sweeps to die out as it has columns. */
enum { MOST_SWEEPS = 16, MOST_SWEEPS_WITH_BLOCKS = 130 };

void egp_layout_own_rows(const egp_balls *square, const egp_layout *layout, int group,
                         const egp_balls *matrix)
{
    int first = layout->first[group];
    for (int c = 0; c < square->columns; c++)
        for (int a = 0; a < square->rows; a++)
            egp_balls_set(square, egp_at(square, a, c),
                          egp_balls_get(matrix, egp_at(matrix, layout->members[first + a], first + c)));
}

void egp_layout_clear_own_rows(const egp_layout *layout, const egp_balls *matrix)
{
    for (int g = 0; g < layout->count; g++)
        for (int c = layout->first[g]; c < layout->first[g + 1]; c++)
            for (int a = layout->first[g]; a < layout->first[g + 1]; a++)
                egp_balls_set(matrix, egp_at(matrix, layout->members[a], c), (egp_disc){0, 0, 0});
}

typedef struct {
    const egp_corrector *corrector;
    const egp_balls *solution;
    double weight;
    egp_balls w, drift, force, squares;
    int *outer_rows; /* where one group has most rows: the others, in which alone W is not zero */
    egp_balls outer_e, outer_space;
} sweeping;

static void add_entry(const egp_balls *matrix, size_t at, egp_disc factor, egp_disc value)
{
    matrix->re[at] += factor.re * value.re - factor.im * value.im;
    if (matrix->im)
        matrix->im[at] += factor.re * value.im + factor.im * value.re;
}

/* force += N W */
static void apply_blocks(const sweeping *work)
{
    const egp_guess *guess = work->corrector->guess;
    for (int c = 0; c < work->w.columns; c++)
        for (const egp_block *block = guess->blocks; block != guess->blocks + guess->block_count; block++)
            for (int b = 0; b < block->size; b++) {
                egp_disc value = egp_balls_get(&work->w, egp_at(&work->w, block->members[b], c));
                for (int a = 0; (value.re != 0 || value.im != 0) && a < block->size; a++)
                    add_entry(&work->force, egp_at(&work->w, block->members[a], c),
                              egp_balls_get(&block->n, egp_at(&block->n, a, b)), value);
            }
}

static egp_balls gather_outer_rows(const sweeping *work, int slot, const egp_balls *matrix)
{
    egp_balls rows = egp_balls_view(&work->outer_space, slot * matrix->columns, matrix->columns);
    for (int j = 0; j < rows.columns; j++)
        for (int i = 0; i < rows.rows; i++)
            egp_balls_set(&rows, egp_at(&rows, i, j),
                          egp_balls_get(matrix, egp_at(matrix, work->outer_rows[i], j)));
    return rows;
}

/* force -= left right, for a left factor that is zero in its groups' own rows */
static void subtract_product(const sweeping *work, const egp_balls *force, const egp_balls *left,
                             const egp_balls *right)
{
    if (!work->outer_rows) {
        egp_product_centres(force, -1, left, false, right, 1);
        return;
    }
    egp_balls rows = gather_outer_rows(work, 0, left), sum = gather_outer_rows(work, 1, force);
    egp_product_centres(&sum, -1, &rows, false, right, 1);
    for (int j = 0; j < sum.columns; j++)
        for (int i = 0; i < sum.rows; i++)
            egp_balls_set(force, egp_at(force, work->outer_rows[i], j),
                          egp_balls_get(&sum, egp_at(&sum, i, j)));
}

/* force -= drift M + W (N + the corrections so far + weight M), in one group's columns */
static void apply_group(const sweeping *work, int group)
{
    const egp_corrector *corrector = work->corrector;
    const int *members = corrector->layout->members + corrector->layout->first[group];
    int first = corrector->layout->first[group], k = egp_layout_size(corrector->layout, group);
    egp_balls m = {k, k, work->squares.re, work->squares.im, NULL}, shift = egp_balls_view(&m, k, k);
    egp_balls force = egp_balls_view(&work->force, first, k), w = egp_balls_view(&work->w, first, k);
    egp_balls drift = egp_balls_view(&work->drift, first, k);
    egp_layout_own_rows(&m, corrector->layout, group, work->solution);
    egp_layout_own_rows(&shift, corrector->layout, group, &corrector->moved);
    for (int c = 0; c < k; c++) {
        const egp_block *block = egp_guess_block(corrector->guess, members[c]);
        int column = block ? egp_block_position(block, members[c]) : 0;
        for (int a = 0, row = 0; a < k; a++) {
            add_entry(&shift, egp_at(&m, a, c), (egp_disc){work->weight, 0, 0},
                      egp_balls_get(&m, egp_at(&m, a, c)));
            if (block && egp_guess_block(corrector->guess, members[a]) == block)
                add_entry(&shift, egp_at(&m, a, c), (egp_disc){1, 0, 0},
                          egp_balls_get(&block->n, egp_at(&block->n, row++, column)));
        }
    }
    subtract_product(work, &force, &drift, &m);
    subtract_product(work, &force, &w, &shift);
}

/* Solves with the diagonal, and returns the largest change over the largest entry. */
static double divide(const sweeping *work)
{
    const egp_layout *layout = work->corrector->layout;
    const egp_balls *values = &work->corrector->guess->values, *solution = work->solution;
    double change = 0, size = EGP_TINY;
    for (int g = 0; g < layout->count; g++)
        for (int c = layout->first[g]; c < layout->first[g + 1]; c++)
            for (int i = 0, own = layout->first[g]; i < solution->rows; i++) {
                size_t at = egp_at(solution, i, c);
                egp_disc next = egp_balls_get(&work->force, at), before = egp_balls_get(solution, at);
                if (own < layout->first[g + 1] && layout->members[own] == i) {
                    own++;
                } else {
                    double re = values->re[layout->members[c]] - values->re[i],
                           im = values->im[layout->members[c]] - values->im[i];
                    double factor = 1 / (re * re + im * im);
                    next = (egp_disc){(next.re * re + next.im * im) * factor,
                                      (next.im * re - next.re * im) * factor, 0};
                }
                egp_balls_set(solution, at, next);
                change = egp_max(change, egp_size(next.re - before.re, next.im - before.im));
                size = egp_max(size, egp_size(next.re, next.im));
            }
    return change / size;
}

static void sweep_until_settled(const sweeping *work, const egp_balls *residual)
{
    const egp_corrector *corrector = work->corrector;
    bool has_blocks = corrector->guess->block_count > 0;
    egp_balls_assign(work->solution, residual);
    egp_balls_assign(&work->force, residual);
    divide(work);
    double before = 1;
    for (int sweep = 0; sweep < (has_blocks ? MOST_SWEEPS_WITH_BLOCKS : MOST_SWEEPS); sweep++) {
        egp_balls_assign(&work->w, work->solution);
        egp_layout_clear_own_rows(corrector->layout, &work->w);
        egp_balls_assign(&work->force, residual);
        egp_balls w = work->outer_rows ? gather_outer_rows(work, 0, &work->w) : work->w;
        egp_product_centres(&work->force, 1, work->outer_rows ? &work->outer_e : corrector->e, false, &w, 1);
        if (has_blocks)
            apply_blocks(work);
        for (int g = 0; g < corrector->layout->count; g++)
            apply_group(work, g);
        double change = divide(work);
        if (!(change > 0x1p-44) || (change < 0x1p-20 && change >= before) ||
            (!has_blocks && change * change < 0x1p-46 * before))
            break;
        before = change;
    }
}

static eigp_status find_outer_rows(sweeping *work)
{
    const egp_layout *layout = work->corrector->layout;
    const egp_balls *e = work->corrector->e;
    int n = e->rows, columns = work->solution->columns, planes = egp_imaginary_if(e->im);
    if (layout->count > 1 || 2 * columns < n || columns == n)
        return EIGP_OK;
    if (!(work->outer_rows = egp_allocate((size_t)(n - columns), sizeof(int))))
        return EGP_NO_MEMORY();
    EGP_TRY(egp_balls_new(&work->outer_e, n, n - columns, planes));
    for (int i = 0, own = 0; i < n; i++) {
        if (own < columns && layout->members[own] == i) {
            own++;
            continue;
        }
        egp_balls to = egp_balls_view(&work->outer_e, i - own, 1), from = egp_balls_view(e, i, 1);
        egp_balls_assign(&to, &from);
        work->outer_rows[i - own] = i;
    }
    return egp_balls_new(&work->outer_space, n - columns, 2 * columns, planes);
}

eigp_status egp_approx_correct(const egp_balls *solution, const egp_corrector *corrector,
                               const egp_balls *residual, double weight)
{
    int n = solution->rows, columns = solution->columns, planes = egp_imaginary_if(solution->im);
    sweeping work = {.corrector = corrector, .solution = solution, .weight = weight};
    egp_balls space;
    EGP_TRY(egp_balls_new(&space, n, 5 * columns, planes));
    work.w = egp_balls_view(&space, 0, columns);
    work.drift = egp_balls_view(&space, columns, columns);
    work.force = egp_balls_view(&space, 2 * columns, columns);
    work.squares = egp_balls_view(&space, 3 * columns, 2 * columns);
    egp_balls_assign(&work.drift, &corrector->moved);
    egp_layout_clear_own_rows(corrector->layout, &work.drift);
    eigp_status status = find_outer_rows(&work);
    if (status == EIGP_OK)
        sweep_until_settled(&work, residual);
    for (size_t at = 0; status == EIGP_OK && weight > 0x1p-200 && at < egp_balls_size(solution); at++)
        add_entry(&corrector->moved, at, (egp_disc){weight, 0, 0}, egp_balls_get(solution, at));
    egp_balls_free(&space);
    egp_balls_free(&work.outer_e);
    egp_balls_free(&work.outer_space);
    egp_free(work.outer_rows);
    return status;
}
