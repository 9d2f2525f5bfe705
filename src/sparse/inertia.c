/* Multiplies the factors out again, a panel of columns at a time, and weighs what is left of the matrix. */
#include "sparse/inertia.h"

#include "base/error.h"
#include "base/memory.h"

enum { PANEL = 8, NONE = -1 };

/* Within this range nothing overflows, and no underflow matters (Lemma inertia). */
static const double LARGEST = 0x1p100;

/* Rows and columns are numbered as in the factor. */
typedef struct {
    const egp_shifted *matrix;
    const egp_ldl *factor;
    int order;
    int *position;            /* the inverse of the permutation */
    double *weight, *weighed; /* v, and the sums that bound |residual| v */
    double *scratch;

    double (*panel)[PANEL];
    int *touched, touched_count; /* the panel's rows in use */
    bool *is_touched;

    /* Each column of L waits in a list for the next panel in which it has a row; `cursor` is that entry. */
    int *waiting, *next;
    long *cursor;
} check;

static void check_free(check *work)
{
    void *blocks[] = {work->position, work->weight,     work->weighed, work->scratch, work->panel,
                      work->touched,  work->is_touched, work->waiting, work->next,    work->cursor};
    for (size_t i = 0; i < sizeof blocks / sizeof *blocks; i++)
        egp_free(blocks[i]);
}

static bool check_new(check *work, const egp_shifted *matrix, const egp_ldl *factor)
{
    size_t n = (size_t)matrix->pencil->order;
    *work = (check){.matrix = matrix,
                    .factor = factor,
                    .order = matrix->pencil->order,
                    .position = egp_allocate(n, sizeof(int)),
                    .weight = egp_allocate(n, sizeof(double)),
                    .weighed = egp_allocate_zeroed(n, sizeof(double)),
                    .scratch = egp_allocate_zeroed(n, sizeof(double)),
                    .panel = egp_allocate_zeroed(n, sizeof(double[PANEL])),
                    .touched = egp_allocate(n, sizeof(int)),
                    .is_touched = egp_allocate_zeroed(n, sizeof(bool)),
                    .waiting = egp_allocate(n, sizeof(int)),
                    .next = egp_allocate(n, sizeof(int)),
                    .cursor = egp_allocate(n, sizeof(long))};
    return work->position && work->weight && work->weighed && work->scratch && work->panel && work->touched &&
           work->is_touched && work->waiting && work->next && work->cursor;
}

static bool is_sound_column(const egp_ldl *factor, int order, int k)
{
    long first = factor->start[k], end = first + factor->length[k];
    if (end <= first || factor->row[first] != k || factor->row[end - 1] >= order)
        return false;
    for (long e = first; e < end; e++)
        if (!(fabs(factor->value[e]) <= LARGEST) || (e > first && factor->row[e] <= factor->row[e - 1]))
            return false;
    return true;
}

/* Checks all that the proof assumes of the factor and the margins, and sets the positions and weights. */
static bool prepare(const check *work)
{
    for (int k = 0; k < work->order; k++)
        work->position[k] = work->waiting[k] = NONE;
    for (int k = 0; k < work->order; k++) {
        long row = work->factor->permutation[k];
        if (row < 0 || row >= work->order || work->position[row] != NONE ||
            !is_sound_column(work->factor, work->order, k))
            return false;
        double margin = work->matrix->margins[row];
        if (!(margin >= EGP_LEAST_MARGIN && margin <= LARGEST))
            return false;
        work->position[row] = k;
        work->weight[k] = 1 / sqrt(margin);
    }
    return fabs(work->matrix->shift) <= LARGEST;
}

static double entry_of_l(const egp_ldl *factor, int k, long entry)
{
    return entry == factor->start[k] ? 1 : factor->value[entry];
}

/* The rounding errors of the product: (the length of row i of L, plus 2) EGP_UNIT (|L| |D| |L'| v)_i. */
static void weigh_product_errors(const check *work)
{
    const egp_ldl *factor = work->factor;
    double *row_lengths = work->scratch;
    for (int k = 0; k < work->order; k++) {
        long first = factor->start[k], end = first + factor->length[k];
        double column = 0;
        for (long e = first; e < end; e++)
            column += fabs(entry_of_l(factor, k, e)) * work->weight[factor->row[e]];
        column = egp_above_sum(column * fabs(factor->value[first]), (double)factor->length[k]);
        for (long e = first; e < end; e++) {
            work->weighed[factor->row[e]] += fabs(entry_of_l(factor, k, e)) * column;
            row_lengths[factor->row[e]]++;
        }
    }
    for (int i = 0; i < work->order; i++)
        work->weighed[i] =
            egp_above_sum(work->weighed[i] * ((row_lengths[i] + 2) * EGP_UNIT), 2 * row_lengths[i]);
}

/* The errors of egp_shifted_entry, against the exact matrices. */
static double weighed_entry_errors(const check *work, int row)
{
    const egp_sparse_pencil *pencil = work->matrix->pencil;
    double shift = fabs(work->matrix->shift), sum = 0;
    for (long e = pencil->start[row]; e < pencil->start[row + 1]; e++) {
        double size = fabs(pencil->a.term[0][e]) + shift * fabs(pencil->b.term[0][e]) +
                      (e == pencil->diagonal[row] ? work->matrix->margins[row] : 0);
        sum +=
            (5 * EGP_UNIT * size + 2 * EGP_TINY * (1 + shift)) * work->weight[work->position[pencil->row[e]]];
    }
    return egp_above_sum(sum, (double)(pencil->start[row + 1] - pencil->start[row]));
}

static double *panel_row(check *work, long row)
{
    if (!work->is_touched[row]) {
        work->is_touched[row] = true;
        work->touched[work->touched_count++] = (int)row;
    }
    return work->panel[row];
}

static void enlist(const check *work, int k, long entry)
{
    if (entry == work->factor->start[k] + work->factor->length[k])
        return;
    int *list = &work->waiting[work->factor->row[entry] / PANEL];
    work->cursor[k] = entry;
    work->next[k] = *list;
    *list = k;
}

/* Adds column k's share of L D L' to the panel that starts at column `left`. */
static void add_column(check *work, int k, int left)
{
    const egp_ldl *factor = work->factor;
    long first = factor->start[k], end = first + factor->length[k], past = work->cursor[k];
    double multiples[PANEL] = {0};
    for (; past < end && factor->row[past] < left + PANEL; past++)
        multiples[factor->row[past] - left] = factor->value[first] * entry_of_l(factor, k, past);
    for (long e = work->cursor[k]; e < end; e++) {
        double *sums = panel_row(work, factor->row[e]), entry = e == first ? 1 : factor->value[e];
#pragma GCC unroll 8
        for (int c = 0; c < PANEL; c++)
            sums[c] += entry * multiples[c];
    }
    enlist(work, k, past);
}

static void subtract_matrix(check *work, int left, int width)
{
    const egp_sparse_pencil *pencil = work->matrix->pencil;
    for (int c = 0; c < width; c++) {
        int column = (int)work->factor->permutation[left + c];
        for (long e = pencil->start[column]; e < pencil->start[column + 1]; e++)
            if (work->position[pencil->row[e]] >= left + c)
                panel_row(work, work->position[pencil->row[e]])[c] -=
                    egp_shifted_entry(work->matrix, column, e);
    }
}

/* Each entry below the diagonal stands for its mirror image too. Leaves the panel zero. */
static void weigh_panel(check *work, int left, int width)
{
    while (work->touched_count > 0) {
        int i = work->touched[--work->touched_count];
        for (int j = left; j < left + width && j <= i; j++) {
            double size = fabs(work->panel[i][j - left]);
            work->weighed[i] += size * work->weight[j];
            if (j < i)
                work->weighed[j] += size * work->weight[i];
        }
        memset(work->panel[i], 0, sizeof work->panel[i]);
        work->is_touched[i] = false;
    }
}

static void weigh_residual(check *work)
{
    for (int k = 0; k < work->order; k++)
        enlist(work, k, work->factor->start[k]);
    for (int left = 0; left < work->order; left += PANEL) {
        int width = work->order - left < PANEL ? work->order - left : PANEL;
        for (int k = work->waiting[left / PANEL], next; k != NONE; k = next) {
            next = work->next[k];
            add_column(work, k, left);
        }
        subtract_matrix(work, left, width);
        weigh_panel(work, left, width);
    }
}

/* Lemma inertia. */
static eigp_status judge(const check *work, int *count, double *needed)
{
    bool is_dominated = true;
    *count = 0;
    for (int k = 0; k < work->order; k++) {
        int row = (int)work->factor->permutation[k];
        double sum = egp_above_sum(work->weighed[k], work->order + 1.0) + weighed_entry_errors(work, row);
        needed[row] = egp_above(sum / work->weight[k]);
        is_dominated = is_dominated && needed[row] <= work->matrix->margins[row];
        *count += work->factor->value[work->factor->start[k]] < 0;
    }
    return is_dominated ? EIGP_OK : EIGP_WIDE;
}

eigp_status egp_inertia_prove(const egp_shifted *matrix, const egp_ldl *factor, int *count, double *needed)
{
    check work;
    eigp_status status = check_new(&work, matrix, factor) ? EIGP_WIDE : EGP_NO_MEMORY();
    for (int i = 0; i < work.order; i++)
        needed[i] = INFINITY;
    if (status == EIGP_WIDE && prepare(&work)) {
        weigh_product_errors(&work);
        weigh_residual(&work);
        status = judge(&work, count, needed);
    }
    check_free(&work);
    return status;
}

/* Gershgorin's theorem, with a head within 2 EGP_UNIT of its entry (Lemma sparse-form). */
double egp_inertia_mass_dominance(const egp_sparse_pencil *pencil)
{
    double least = INFINITY;
    for (int i = 0; i < pencil->order; i++) {
        double others = 0;
        for (long e = pencil->start[i]; e < pencil->start[i + 1]; e++)
            others += 2 * EGP_TINY + (e == pencil->diagonal[i] ? 0 : fabs(pencil->b.term[0][e]));
        others = egp_above_sum(others, (double)(pencil->start[i + 1] - pencil->start[i]));
        least = -egp_max(-least, -egp_below(egp_below(pencil->b.term[0][pencil->diagonal[i]]) - others));
    }
    return least;
}
