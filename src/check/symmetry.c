#include "check/symmetry.h"

#include "base/error.h"
#include "base/memory.h"

static egp_disc stored_entry(const eigp_matrix *matrix, size_t entry)
{
    const double *parts = &matrix->head[entry * matrix->field];
    return (egp_disc){parts[0], matrix->field == EIGP_COMPLEX ? parts[1] : 0, 0};
}

static egp_disc entry_at(const eigp_matrix *matrix, int row, int column)
{
    size_t low = egp_matrix_column_start(matrix, column), high = egp_matrix_column_start(matrix, column + 1);
    if (!matrix->row_index)
        return stored_entry(matrix, low + (size_t)row);
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (matrix->row_index[middle] == row)
            return stored_entry(matrix, middle);
        if (matrix->row_index[middle] < row)
            low = middle + 1;
        else
            high = middle;
    }
    return (egp_disc){0};
}

static bool mirrors_its_row(const eigp_matrix *matrix, int j, const double *roots, double share)
{
    size_t end = egp_matrix_column_start(matrix, j + 1);
    for (size_t entry = egp_matrix_column_start(matrix, j); entry < end; entry++) {
        int i = egp_matrix_row_of(matrix, j, entry);
        egp_disc own = stored_entry(matrix, entry), mirror = entry_at(matrix, j, i);
        if (hypot(own.re - mirror.re, own.im + mirror.im) > share * roots[i] * roots[j])
            return false;
    }
    return true;
}

eigp_status egp_is_nearly_hermitian(bool *answer, const eigp_matrix *matrix, double share)
{
    *answer = true;
    if (matrix->is_hermitian)
        return EIGP_OK;
    double *roots = egp_allocate_zeroed((size_t)matrix->columns, sizeof *roots);
    if (!roots)
        return EGP_NO_MEMORY();
    for (int j = 0; j < matrix->columns; j++) {
        size_t end = egp_matrix_column_start(matrix, j + 1);
        for (size_t entry = egp_matrix_column_start(matrix, j); entry < end; entry++)
            roots[j] = fmax(roots[j], egp_entry_modulus(matrix, entry));
        roots[j] = sqrt(roots[j]);
    }
    for (int j = 0; j < matrix->columns && *answer; j++)
        *answer = mirrors_its_row(matrix, j, roots, share);
    egp_free(roots);
    return EIGP_OK;
}

bool egp_has_positive_diagonal(const eigp_matrix *matrix)
{
    for (int j = 0; j < matrix->columns; j++)
        if (!(entry_at(matrix, j, j).re > 0))
            return false;
    return true;
}
