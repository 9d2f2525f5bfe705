#include "matrix/assemble.h"

#include "base/error.h"
#include "base/memory.h"
#include "matrix/sparse_columns.h"
#include "matrix/structure.h"

static void copy_entry(egp_real_list *copy, size_t to, const egp_draft *draft, size_t from,
                       egp_symmetry mirror)
{
    for (int k = 0; k < (int)draft->field; k++)
        egp_real_list_copy(copy, to * draft->field + k, &draft->parts, from * draft->field + k,
                           egp_mirror_negates(mirror, k));
}

static void transpose(egp_real_list *copy, const egp_draft *draft)
{
    enum { BAND = 16 };
    size_t rows = (size_t)draft->rows, columns = (size_t)draft->columns;
    for (size_t top = 0; top < rows; top += BAND)
        for (size_t j = 0; j < columns; j++)
            for (size_t i = top; i < top + BAND && i < rows; i++)
                copy_entry(copy, j * rows + i, draft, i * columns + j, EGP_GENERAL);
}

static void unpack_triangle(egp_real_list *copy, const egp_draft *draft)
{
    size_t n = (size_t)draft->rows, from = 0;
    for (size_t j = 0; j < n; j++)
        for (size_t i = j + (draft->symmetry == EGP_SKEW_SYMMETRIC); i < n; i++, from++) {
            copy_entry(copy, j * n + i, draft, from, EGP_GENERAL);
            if (i != j)
                copy_entry(copy, i * n + j, draft, from, draft->symmetry);
        }
}

static eigp_status arrange_by_columns(egp_draft *draft, eigp_matrix *matrix)
{
    matrix->stored = (size_t)draft->rows * (size_t)draft->columns;
    if (draft->ordering == EGP_BY_COLUMNS && draft->symmetry == EGP_GENERAL)
        return EIGP_OK;
    egp_real_list copy;
    EGP_TRY(egp_real_list_start_copy(&copy, &draft->parts, matrix->stored * draft->field));
    if (draft->ordering == EGP_BY_ROWS)
        transpose(&copy, draft);
    else
        unpack_triangle(&copy, draft);
    egp_real_list_discard(&draft->parts);
    draft->parts = copy;
    return EIGP_OK;
}

static void move_parts(egp_real_list *parts, eigp_matrix *matrix)
{
    matrix->head = parts->head;
    parts->head = NULL;
    bool has_text = false; /* summing may have left none */
    for (size_t part = 0; parts->tail && part < parts->count && !has_text; part++)
        has_text = parts->text_start[part] != 0;
    if (has_text) {
        matrix->tail = parts->tail;
        matrix->text = parts->text;
        matrix->text_start = parts->text_start;
        *parts = (egp_real_list){.keeping = parts->keeping};
    }
}

static eigp_status assemble(egp_draft *draft, eigp_matrix *matrix)
{
    if (draft->parts.underflows && draft->parts.keeping == EGP_KEEP_BINARY64)
        EGP_TRY(egp_draft_warn(draft, "numbers too small for binary64 became zero (%zu of them)",
                               draft->parts.underflows));
    EGP_TRY(draft->ordering == EGP_LISTED ? egp_draft_compress(draft, matrix)
                                          : arrange_by_columns(draft, matrix));
    if (draft->name && !(matrix->name = egp_copy_text(draft->name)))
        return EGP_NO_MEMORY();
    matrix->warnings = draft->warnings;
    draft->warnings = NULL;
    move_parts(&draft->parts, matrix);
    if (draft->parts.keeping != EGP_KEEP_APPROXIMATE)
        egp_matrix_find_structure(matrix);
    return EIGP_OK;
}

eigp_status egp_draft_finish(egp_draft *draft, eigp_matrix **matrix)
{
    eigp_matrix *made = egp_allocate(1, sizeof *made);
    if (!made)
        return EGP_NO_MEMORY();
    *made = (eigp_matrix){.rows = draft->rows, .columns = draft->columns, .field = draft->field};
    eigp_status status = assemble(draft, made);
    if (status < 0)
        eigp_matrix_free(made);
    else
        *matrix = made;
    return status;
}
