#include "nullspace/approx_matching.h"

#include "base/error.h"
#include "base/memory.h"

enum { NONE = -1 };

typedef struct {
    const eigp_matrix *a;
    int *row_of, *column_of; /* the matching, from each side */
    int *parent;             /* the column from which the search came to a row */
    int *root;               /* the unmatched column from which it came to a column */
    int *queue;
    int reached; /* columns in the queue */
} matcher;

static void match_diagonal(const matcher *work)
{
    const eigp_matrix *a = work->a;
    for (int j = 0; j < a->columns; j++) {
        work->row_of[j] = work->column_of[j] = NONE;
        for (size_t e = egp_matrix_column_start(a, j); e < egp_matrix_column_start(a, j + 1); e++)
            if (egp_matrix_row_of(a, j, e) == j && !egp_matrix_entry_is_zero(a, e))
                work->row_of[j] = work->column_of[j] = j;
    }
}

static void augment(const matcher *work, int row)
{
    while (row != NONE) {
        int column = work->parent[row], next = work->row_of[column];
        work->row_of[column] = row;
        work->column_of[row] = column;
        row = next;
    }
}

static void enqueue(matcher *work, int column, int root)
{
    work->root[column] = root;
    work->queue[work->reached++] = column;
}

/* Returns whether the column has a free row, which then lengthens the matching. */
static bool visit(matcher *work, int column)
{
    const eigp_matrix *a = work->a;
    for (size_t e = egp_matrix_column_start(a, column); e < egp_matrix_column_start(a, column + 1); e++) {
        int row = egp_matrix_row_of(a, column, e);
        if (work->parent[row] != NONE || egp_matrix_entry_is_zero(a, e))
            continue;
        work->parent[row] = column;
        if (work->column_of[row] == NONE) {
            augment(work, row);
            return true;
        }
        enqueue(work, work->column_of[row], work->root[column]);
    }
    return false;
}

/* Breadth first from all unmatched columns at once. Their trees are disjoint, so each may give a path. */
static bool grow_matching(matcher *work)
{
    work->reached = 0;
    for (int j = 0; j < work->a->columns; j++) {
        work->parent[j] = NONE;
        if (work->row_of[j] == NONE)
            enqueue(work, j, j);
    }
    bool has_grown = false;
    for (int k = 0; k < work->reached; k++)
        if (work->row_of[work->root[work->queue[k]]] == NONE)
            has_grown |= visit(work, work->queue[k]);
    return has_grown;
}

eigp_status egp_approx_crowded_columns(bool *is_crowded, const eigp_matrix *a)
{
    size_t n = (size_t)a->columns;
    int *lists = egp_allocate(n, 5 * sizeof *lists);
    if (!lists)
        return EGP_NO_MEMORY();
    matcher work = {a, lists, lists + n, lists + 2 * n, lists + 3 * n, lists + 4 * n, 0};
    match_diagonal(&work);
    while (grow_matching(&work))
        continue;
    for (int k = 0; k < work.reached; k++)
        is_crowded[work.queue[k]] = true;
    egp_free(lists);
    return EIGP_OK;
}
