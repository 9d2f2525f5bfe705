/* Tarjan's strongly connected components, with a stack of its own. */
#include "matrix/components.h"

#include "base/memory.h"

#include <limits.h>

typedef struct {
    const eigp_matrix *matrix;
    size_t *next_entry;
    int *lowest; /* 0 before a visit, and INT_MAX once in a component */
    int *visit, *path, *waiting, *order, *starts;
    int visits, depth, waiting_count, count;
} search;

static void enter(search *work, int node)
{
    work->visit[node] = work->lowest[node] = ++work->visits;
    work->next_entry[node] = egp_matrix_column_start(work->matrix, node);
    work->path[work->depth++] = work->waiting[work->waiting_count++] = node;
}

static void close_component(search *work, int root)
{
    int placed = work->starts[work->count], node;
    do {
        node = work->order[placed++] = work->waiting[--work->waiting_count];
        work->lowest[node] = INT_MAX;
    } while (node != root);
    work->starts[++work->count] = placed;
}

static void explore(search *work)
{
    while (work->depth > 0) {
        int node = work->path[work->depth - 1], unvisited = -1;
        size_t entry = work->next_entry[node], end = egp_matrix_column_start(work->matrix, node + 1);
        for (; entry < end && unvisited < 0; entry += unvisited < 0) { /* it comes back to the same entry */
            int other = egp_matrix_row_of(work->matrix, node, entry);
            if (egp_entry_is_zero(work->matrix, entry))
                continue;
            if (work->lowest[other] == 0)
                unvisited = other;
            else if (work->lowest[other] < work->lowest[node])
                work->lowest[node] = work->lowest[other];
        }
        work->next_entry[node] = entry;
        if (unvisited >= 0) {
            enter(work, unvisited);
            continue;
        }
        work->depth--;
        if (work->lowest[node] == work->visit[node])
            close_component(work, node);
    }
}

/* Whether a dense matrix joins its first row to every other, both ways. Most do, which saves a search. */
static bool has_full_border(const eigp_matrix *matrix)
{
    size_t n = (size_t)matrix->columns, i = 1;
    while (!matrix->row_index && i < n && !egp_entry_is_zero(matrix, i) && !egp_entry_is_zero(matrix, i * n))
        i++;
    return i == n;
}

int egp_find_components(const eigp_matrix *matrix, int *order, int *starts)
{
    if (has_full_border(matrix)) {
        for (int i = 0; i < matrix->columns; i++)
            order[i] = i;
        starts[0] = 0;
        starts[1] = matrix->columns;
        return 1;
    }
    size_t n = (size_t)matrix->columns;
    search work = {.matrix = matrix,
                   .next_entry = egp_allocate(n, sizeof(size_t)),
                   .lowest = egp_allocate_zeroed(n, 4 * sizeof(int)),
                   .order = order,
                   .starts = starts,
                   .count = -1};
    if (work.next_entry && work.lowest) {
        work.visit = work.lowest + n;
        work.path = work.visit + n;
        work.waiting = work.path + n;
        work.count = starts[0] = 0;
        for (int node = 0; node < matrix->columns; node++)
            if (work.lowest[node] == 0) {
                enter(&work, node);
                explore(&work);
            }
    }
    egp_free(work.next_entry);
    egp_free(work.lowest);
    return work.count;
}
