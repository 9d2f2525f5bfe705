#include "matrix/sparse_columns.h"

#include "base/error.h"
#include "base/memory.h"

#include <stdlib.h>

typedef struct {
    size_t source; /* the entry of the draft that holds the value */
    int row;
    bool is_mirrored;
} slot;

static bool has_mirror(const egp_draft *draft, egp_position position)
{
    return draft->symmetry != EGP_GENERAL && position.row != position.column;
}

/* A stable counting sort by column. `start` comes zeroed, with columns + 2 places. */
static slot *sort_into_columns(const egp_draft *draft, size_t *start)
{
    for (size_t k = 0; k < draft->listed; k++) {
        start[draft->positions[k].column + 2]++;
        if (has_mirror(draft, draft->positions[k]))
            start[draft->positions[k].row + 2]++;
    }
    for (int j = 0; j < draft->columns; j++)
        start[j + 2] += start[j + 1];
    slot *slots = egp_allocate_zeroed(start[draft->columns + 1], sizeof *slots);
    for (size_t k = 0; slots && k < draft->listed; k++) {
        egp_position position = draft->positions[k];
        slots[start[position.column + 1]++] = (slot){k, position.row, false};
        if (has_mirror(draft, position))
            slots[start[position.row + 1]++] = (slot){k, position.column, true};
    }
    return slots;
}

static int compare_rows(const void *left, const void *right)
{
    return ((const slot *)left)->row - ((const slot *)right)->row;
}

static void sort_by_row(slot *slots, size_t count)
{
    for (size_t k = 1; k < count; k++)
        if (slots[k - 1].row > slots[k].row) {
            qsort(slots, count, sizeof *slots, compare_rows);
            return;
        }
}

/* Appends the sum of a run of slots to the draft, and points the first at it. Only one triangle is listed, so
 * that the whole run is mirrored or none of it. */
static eigp_status sum_run(egp_draft *draft, slot *run, size_t count)
{
    size_t *terms = egp_allocate(count, sizeof *terms);
    if (!terms)
        return EGP_NO_MEMORY();
    size_t sum = draft->parts.count / draft->field;
    eigp_status status = EIGP_OK;
    for (size_t component = 0; component < draft->field && status == EIGP_OK; component++) {
        for (size_t k = 0; k < count; k++)
            terms[k] = run[k].source * draft->field + component;
        status = egp_real_list_add_sum(&draft->parts, terms, count);
    }
    egp_free(terms);
    run->source = sum;
    return status;
}

static bool is_zero(const egp_draft *draft, size_t entry)
{
    const double *head = draft->parts.head + entry * draft->field;
    return head[0] == 0 && head[draft->field - 1] == 0;
}

/* Leaves one slot for each nonzero entry, and moves the columns' starts to match. */
static eigp_status merge_slots(egp_draft *draft, slot *slots, size_t *start)
{
    size_t kept = 0, next = 0, duplicates = 0;
    egp_position first_duplicate = {0, 0};
    for (int j = 0; j < draft->columns; j++) {
        size_t end = start[j + 1];
        sort_by_row(slots + next, end - next);
        for (size_t length; next < end; next += length) {
            slot *run = slots + next;
            for (length = 1; next + length < end && run[length].row == run->row;)
                length++;
            eigp_status status = length > 1 ? sum_run(draft, run, length) : EIGP_OK;
            if (status < 0)
                return EGP_FAIL(status, "summing the duplicates of entry (%d, %d): %s", run->row + 1, j + 1,
                                eigp_last_error());
            if (duplicates == 0)
                first_duplicate = (egp_position){run->row, j};
            duplicates += run->is_mirrored ? 0 : length - 1;
            if (!is_zero(draft, run->source))
                slots[kept++] = *run;
        }
        start[j + 1] = kept;
    }
    if (duplicates == 0)
        return EIGP_OK;
    return egp_draft_warn(draft,
                          "duplicate entries were summed (%zu of them, the first at row %d, column %d)",
                          duplicates, first_duplicate.row + 1, first_duplicate.column + 1);
}

static eigp_status gather(egp_draft *draft, const slot *slots, eigp_matrix *matrix)
{
    matrix->stored = matrix->column_start[draft->columns];
    if (matrix->stored / (size_t)draft->rows == (size_t)draft->columns) {
        egp_free(matrix->column_start);
        matrix->column_start = NULL;
    } else if (!(matrix->row_index = egp_allocate(matrix->stored, sizeof *matrix->row_index))) {
        return EGP_NO_MEMORY();
    }
    egp_real_list copy;
    EGP_TRY(egp_real_list_start_copy(&copy, &draft->parts, matrix->stored * draft->field));
    for (size_t entry = 0; entry < matrix->stored; entry++) {
        if (matrix->row_index)
            matrix->row_index[entry] = slots[entry].row;
        for (int k = 0; k < (int)draft->field; k++)
            egp_real_list_copy(&copy, entry * draft->field + k, &draft->parts,
                               slots[entry].source * draft->field + k,
                               slots[entry].is_mirrored && egp_mirror_negates(draft->symmetry, k));
    }
    egp_real_list_discard(&draft->parts);
    draft->parts = copy;
    return EIGP_OK;
}

eigp_status egp_draft_compress(egp_draft *draft, eigp_matrix *matrix)
{
    matrix->column_start = egp_allocate_zeroed((size_t)draft->columns + 2, sizeof *matrix->column_start);
    slot *slots = matrix->column_start ? sort_into_columns(draft, matrix->column_start) : NULL;
    if (!slots)
        return EGP_NO_MEMORY();
    eigp_status status = merge_slots(draft, slots, matrix->column_start);
    if (status == EIGP_OK)
        status = gather(draft, slots, matrix);
    egp_free(slots);
    return status;
}
