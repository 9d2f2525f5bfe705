#include "eigen/approx_correction.h"

#include "base/error.h"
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
    egp_product_centres(&force, -1, &drift, false, &m, 1);
    egp_product_centres(&force, -1, &w, false, &shift, 1);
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
        egp_product_centres(&work->force, 1, corrector->e, false, &work->w, 1);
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
    sweep_until_settled(&work, residual);
    for (size_t at = 0; weight > 0x1p-200 && at < egp_balls_size(solution); at++)
        add_entry(&corrector->moved, at, (egp_disc){weight, 0, 0}, egp_balls_get(solution, at));
    egp_balls_free(&space);
    return EIGP_OK;
}
