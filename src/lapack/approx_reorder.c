/* Moves chosen values to the top of a Schur form. LAPACK applies each swap of two neighbours to whole rows
 * and columns. Here it works in a small window, and the window's swaps reach the rest in one product. */
#include "base/error.h"
#include "base/memory.h"
#include "lapack/approx_arrays.h"
#include "lapack/approx_schur.h"

#include <cblas.h>

/* A window is about twice as wide as the values that travel together. */
enum { MOST_TRAVELLERS = 32, SPARE_WIDTH = 8, WIDEST = 2 * MOST_TRAVELLERS + SPARE_WIDTH + 4 };

typedef struct {
    int n, used; /* t matters only in its first `used` columns */
    size_t parts;
    double *t, *q, *turn, *space;
    lapack_logical *selected;
} form;

static double *entry(const form *work, double *matrix, int row, int column)
{
    return matrix + ((size_t)column * (size_t)work->n + (size_t)row) * work->parts;
}

static bool splits_a_pair(const form *work, int row)
{
    return work->parts == 1 && row > 0 && row < work->n && *entry(work, work->t, row, row - 1) != 0;
}

/* block = turn^H block, or block turn. */
static void turn_block(const form *work, double *block, int rows, int columns, bool is_from_left)
{
    static const double ONE[] = {1, 0}, ZERO[] = {0, 0};
    int width = is_from_left ? rows : columns;
    const double *left = is_from_left ? work->turn : block, *right = is_from_left ? block : work->turn;
    int left_step = is_from_left ? width : work->n, right_step = is_from_left ? work->n : width;
    if (rows == 0 || columns == 0)
        return;
    if (work->parts == 2)
        cblas_zgemm(CblasColMajor, is_from_left ? CblasConjTrans : CblasNoTrans, CblasNoTrans, rows, columns,
                    width, ONE, left, left_step, right, right_step, ZERO, work->space, rows);
    else
        cblas_dgemm(CblasColMajor, is_from_left ? CblasTrans : CblasNoTrans, CblasNoTrans, rows, columns,
                    width, 1, left, left_step, right, right_step, 0, work->space, rows);
    size_t height = (size_t)rows * work->parts;
    for (int j = 0; j < columns; j++)
        memcpy(entry(work, block, 0, j), work->space + (size_t)j * height, height * sizeof(double));
}

/* Returns how many values now stand at the window's top, or -1 if LAPACK would not swap two. */
static int sort_window(const form *work, int top, int bottom)
{
    int width = bottom - top;
    lapack_int found = 0, integer;
    double unused[2], *corner = entry(work, work->t, top, top), *values = work->space,
                      *space = values + 2 * (size_t)width;
    memset(work->turn, 0, (size_t)width * (size_t)width * work->parts * sizeof(double));
    for (size_t i = 0; i < (size_t)width; i++)
        work->turn[i * ((size_t)width + 1) * work->parts] = 1;
    if ((work->parts == 2
             ? LAPACKE_ztrsen_work(LAPACK_COL_MAJOR, 'N', 'V', work->selected + top, width, (void *)corner,
                                   work->n, (void *)work->turn, width, (void *)values, &found, unused,
                                   unused + 1, (void *)space, width)
             : LAPACKE_dtrsen_work(LAPACK_COL_MAJOR, 'N', 'V', work->selected + top, width, corner, work->n,
                                   work->turn, width, values, values + width, &found, unused, unused + 1,
                                   space, width, &integer, 1)) != 0)
        return -1;
    for (int i = 0; i < width; i++)
        work->selected[top + i] = i < found;
    turn_block(work, entry(work, work->t, 0, top), top, width, false);
    turn_block(work, entry(work, work->t, top, bottom), width, work->used - bottom, true);
    turn_block(work, entry(work, work->q, 0, top), work->n, width, false);
    return found;
}

/* Brings the next few values up to the `done` that are in place. Returns how many, or -1. */
static int lift_some(const form *work, int done)
{
    int bottom = done, travellers = 0;
    while (bottom < work->used && (travellers < MOST_TRAVELLERS || splits_a_pair(work, bottom)))
        travellers += work->selected[bottom++] != 0;
    for (;;) {
        int top = bottom - 2 * travellers - SPARE_WIDTH;
        top = top <= done ? done : top - splits_a_pair(work, top);
        int found = sort_window(work, top, bottom);
        if (found < 0 || found > travellers || top == done)
            return found == travellers ? found : -1;
        bottom = top + found;
    }
}

eigp_status egp_schur_reorder(const egp_schur *schur, const int *selected)
{
    size_t n = (size_t)schur->n, parts = schur->is_complex ? 2 : 1, width = n < WIDEST ? n : WIDEST;
    form work = {schur->n,
                 0,
                 parts,
                 schur->t,
                 schur->q,
                 .turn = egp_allocate((width + 2) * (width + n + 4), parts * sizeof(double)),
                 .selected = egp_allocate(n, sizeof(lapack_logical))};
    eigp_status status = work.turn && work.selected ? EIGP_OK : EGP_NO_MEMORY();
    int count = 0;
    for (int j = 0; status == EIGP_OK && j < work.n; j++)
        if ((work.selected[j] = selected[j] != 0)) {
            work.used = j + 1;
            count++;
        }
    if (status == EIGP_OK)
        work.space = work.turn + (width + 2) * width * parts;
    for (int done = 0; status == EIGP_OK && done < count;) {
        int lifted = lift_some(&work, done);
        status = lifted > 0 ? EIGP_OK : EIGP_WIDE;
        done += lifted;
    }
    egp_free(work.turn);
    egp_free(work.selected);
    return status;
}
