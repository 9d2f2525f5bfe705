/* Matrices from a caller's arrays, and back. */
#include "base/environment.h"
#include "base/error.h"
#include "matrix/assemble.h"
#include "matrix/input_limits.h"

#include <float.h>
#include <math.h>
#include <string.h>

static eigp_status check_layout(int layout)
{
    if (layout != EIGP_ROW_MAJOR && layout != EIGP_COL_MAJOR)
        return EGP_FAIL(EIGP_ERROR_ARGUMENT, "the layout is %d, not EIGP_ROW_MAJOR or EIGP_COL_MAJOR",
                        layout);
    return EIGP_OK;
}

static eigp_status check_description(int layout, const egp_draft *draft, eigp_matrix **matrix)
{
    if (!matrix)
        return EGP_FAIL(EIGP_ERROR_ARGUMENT, "the pointer that receives the matrix is null");
    *matrix = NULL;
    EGP_TRY(check_layout(layout));
    if (draft->field != EIGP_REAL && draft->field != EIGP_COMPLEX)
        return EGP_FAIL(EIGP_ERROR_ARGUMENT, "the field is %d, not EIGP_REAL or EIGP_COMPLEX",
                        (int)draft->field);
    if (draft->rows < 1 || draft->columns < 1)
        return EGP_FAIL(EIGP_ERROR_ARGUMENT, "the size %d x %d is not positive", draft->rows, draft->columns);
    if (draft->rows > EGP_MAX_ORDER || draft->columns > EGP_MAX_ORDER)
        return EGP_FAIL(EIGP_ERROR_LIMIT, "the size %d x %d is past the limit of %d rows or columns",
                        draft->rows, draft->columns, EGP_MAX_ORDER);
    return EIGP_OK;
}

static eigp_status check_dense(int layout, int rows, int columns, const void *values, int leading)
{
    int least = layout == EIGP_COL_MAJOR ? rows : columns;
    if (!values)
        return EGP_FAIL(EIGP_ERROR_ARGUMENT, "the array of values is null");
    if (leading < least)
        return EGP_FAIL(EIGP_ERROR_ARGUMENT, "the leading dimension is %d, but must be at least %d", leading,
                        least);
    return EIGP_OK;
}

static eigp_status refuse_value(double value, size_t row, size_t column)
{
    return EGP_FAIL(EIGP_ERROR_ARGUMENT, "the entry in row %zu, column %zu (counting from 1) is %s", row + 1,
                    column + 1, isnan(value) ? "NaN" : "infinite");
}

/* Without a branch, so that it is vectorised: only an exponent of all ones carries into the sign bit. */
static bool copy_finite(double *restrict to, const double *restrict from, size_t count)
{
    const uint64_t exponent_bits = UINT64_C(0x7ff) << 52, exponent_unit = UINT64_C(1) << 52;
    uint64_t carries = 0;
    for (size_t k = 0; k < count; k++) {
        uint64_t bits;
        memcpy(&bits, from + k, sizeof bits);
        carries |= (bits & exponent_bits) + exponent_unit;
        memcpy(to + k, &bits, sizeof bits);
    }
    return carries >> 63 == 0;
}

static eigp_status copy_dense(egp_draft *draft, const double *values, size_t leading)
{
    bool by_columns = draft->ordering == EGP_BY_COLUMNS;
    size_t lines = (size_t)(by_columns ? draft->columns : draft->rows);
    size_t length = (size_t)(by_columns ? draft->rows : draft->columns), field = draft->field;
    EGP_TRY(egp_draft_reserve(draft, lines * length));
    for (size_t line = 0; line < lines; line++) {
        const double *from = values + line * leading * field;
        if (copy_finite(draft->parts.head + line * length * field, from, length * field))
            continue;
        size_t k = 0;
        while (isfinite(from[k]))
            k++;
        return refuse_value(from[k], by_columns ? k / field : line, by_columns ? line : k / field);
    }
    draft->parts.count = lines * length * field;
    return EIGP_OK;
}

/* Ends what began with egp_environment_enter. */
static eigp_status finish(eigp_status status, egp_draft *draft, const egp_environment *saved,
                          eigp_matrix **matrix)
{
    if (status == EIGP_OK)
        status = egp_draft_finish(draft, matrix);
    egp_draft_free(draft);
    egp_environment_leave(saved);
    return status;
}

eigp_status eigp_matrix_from_dense(int layout, eigp_field field, int rows, int columns, const void *values,
                                   int leading, eigp_matrix **matrix)
{
    egp_draft draft = {.rows = rows, .columns = columns, .field = field};
    draft.ordering = layout == EIGP_COL_MAJOR ? EGP_BY_COLUMNS : EGP_BY_ROWS;
    EGP_TRY(check_description(layout, &draft, matrix));
    EGP_TRY(check_dense(layout, rows, columns, values, leading));
    egp_environment saved;
    egp_environment_enter(&saved);
    return finish(copy_dense(&draft, values, (size_t)leading), &draft, &saved, matrix);
}

static eigp_status check_starts(const int *starts, int lines, int base)
{
    if (base != 0 && base != 1)
        return EGP_FAIL(EIGP_ERROR_ARGUMENT, "the index base is %d, not 0 or 1", base);
    if (!starts)
        return EGP_FAIL(EIGP_ERROR_ARGUMENT, "the array of starts is null");
    if (starts[0] != base)
        return EGP_FAIL(EIGP_ERROR_ARGUMENT, "the first start is %d, but the index base is %d", starts[0],
                        base);
    for (int line = 0; line < lines; line++)
        if (starts[line + 1] < starts[line])
            return EGP_FAIL(EIGP_ERROR_ARGUMENT, "the starts decrease, from %d to %d", starts[line],
                            starts[line + 1]);
    return EIGP_OK;
}

static eigp_status list_sparse(egp_draft *draft, bool by_columns, const int *starts, const int *indices,
                               const double *values, int base)
{
    int lines = by_columns ? draft->columns : draft->rows, length = by_columns ? draft->rows : draft->columns;
    EGP_TRY(check_starts(starts, lines, base));
    EGP_TRY(egp_draft_reserve(draft, (size_t)(starts[lines] - base)));
    for (int line = 0; line < lines; line++)
        for (int k = starts[line] - base; k < starts[line + 1] - base; k++) {
            if (!indices || !values)
                return EGP_FAIL(EIGP_ERROR_ARGUMENT, "the array of indices or of values is null");
            if (indices[k] < base || indices[k] - base >= length)
                return EGP_FAIL(EIGP_ERROR_ARGUMENT, "the index %d is out of the range %d to %d", indices[k],
                                base, length - 1 + base);
            int index = indices[k] - base;
            egp_position position = {by_columns ? index : line, by_columns ? line : index};
            draft->positions[draft->listed++] = position;
            for (size_t component = 0; component < draft->field; component++) {
                double value = values[(size_t)k * draft->field + component];
                if (!isfinite(value))
                    return refuse_value(value, (size_t)position.row, (size_t)position.column);
                EGP_TRY(egp_real_list_add_double(&draft->parts, value));
            }
        }
    return EIGP_OK;
}

eigp_status eigp_matrix_from_sparse(int layout, eigp_field field, int rows, int columns, const int *starts,
                                    const int *indices, const void *values, int base, eigp_matrix **matrix)
{
    egp_draft draft = {.rows = rows, .columns = columns, .field = field, .ordering = EGP_LISTED};
    EGP_TRY(check_description(layout, &draft, matrix));
    egp_environment saved;
    egp_environment_enter(&saved);
    eigp_status status = list_sparse(&draft, layout == EIGP_COL_MAJOR, starts, indices, values, base);
    return finish(status, &draft, &saved, matrix);
}

/* A head is the nearest double, unless it stands in for zero or infinity. */
static double nearest_double(const eigp_matrix *matrix, size_t part)
{
    double head = matrix->head[part];
    if (egp_matrix_part_is_double(matrix, part) || (fabs(head) != DBL_MAX && fabs(head) != DBL_TRUE_MIN))
        return head;
    mpq_t value;
    mpq_init(value);
    egp_text_rational(value, matrix->text + matrix->text_start[part]);
    double nearest = egp_rational_split(value).head;
    mpq_clear(value);
    return copysign(nearest, head);
}

static eigp_status write_dense(const eigp_matrix *matrix, size_t row_step, size_t column_step, double *values)
{
    size_t field = matrix->field;
    for (int j = 0; j < matrix->columns; j++) {
        double *column = values + (size_t)j * column_step * field;
        for (size_t i = 0; matrix->row_index && i < (size_t)matrix->rows; i++)
            column[i * row_step * field] = column[i * row_step * field + field - 1] = 0;
        size_t end = egp_matrix_column_start(matrix, j + 1);
        for (size_t entry = egp_matrix_column_start(matrix, j); entry < end; entry++) {
            int i = egp_matrix_row_of(matrix, j, entry);
            for (size_t k = 0; k < field; k++) {
                double value = nearest_double(matrix, entry * field + k);
                if (isinf(value) && !isinf(matrix->head[entry * field + k]))
                    return EGP_FAIL(EIGP_ERROR_LIMIT, "the entry in row %d, column %d overflows binary64",
                                    i + 1, j + 1);
                column[(size_t)i * row_step * field + k] = value;
            }
        }
    }
    return EIGP_OK;
}

eigp_status eigp_matrix_to_dense(const eigp_matrix *matrix, int layout, void *values, int leading)
{
    if (!matrix)
        return EGP_FAIL(EIGP_ERROR_ARGUMENT, "the matrix is null");
    EGP_TRY(check_layout(layout));
    EGP_TRY(check_dense(layout, matrix->rows, matrix->columns, values, leading));
    egp_environment saved;
    egp_environment_enter(&saved);
    eigp_status status = layout == EIGP_COL_MAJOR ? write_dense(matrix, 1, (size_t)leading, values)
                                                  : write_dense(matrix, (size_t)leading, 1, values);
    egp_environment_leave(&saved);
    return status;
}
