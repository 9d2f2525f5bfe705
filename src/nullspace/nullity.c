#include "nullspace/nullity.h"

#include "base/error.h"
#include "base/memory.h"
#include "nullspace/approx_matching.h"
#include "nullspace/approx_rebuild.h"

/* Lemma nullity, which holds for any set of columns. `is_used` starts false for each row. */
static int count_surplus(const eigp_matrix *a, const bool *is_crowded, bool *is_used)
{
    int surplus = 0;
    for (int j = 0; j < a->columns; j++) {
        if (!is_crowded[j])
            continue;
        surplus++;
        for (size_t e = egp_matrix_column_start(a, j); e < egp_matrix_column_start(a, j + 1); e++) {
            int row = egp_matrix_row_of(a, j, e);
            if (!is_used[row] && !egp_matrix_entry_is_zero(a, e)) {
                is_used[row] = true;
                surplus--;
            }
        }
    }
    return surplus;
}

eigp_status egp_nullity_new(egp_nullity *nullity, const eigp_matrix *a)
{
    *nullity = (egp_nullity){.a = a, .is_crowded = egp_allocate_zeroed((size_t)a->rows, 2 * sizeof(bool))};
    if (!nullity->is_crowded)
        return EGP_NO_MEMORY();
    EGP_TRY(egp_approx_crowded_columns(nullity->is_crowded, a));
    nullity->proved = nullity->surplus = count_surplus(a, nullity->is_crowded, nullity->is_crowded + a->rows);
    return EIGP_OK;
}

void egp_nullity_free(egp_nullity *nullity)
{
    egp_free(nullity->is_crowded);
    *nullity = (egp_nullity){0};
}

/* Lemma nullity: this makes the vectors independent. */
static bool has_own_pivot(const egp_rational_vector *vector, const egp_vectors *basis, int column)
{
    for (int j = 0; j < basis->count; j++)
        if (egp_rational_entry_is_zero(vector, basis->pivots[j]) == (j == column))
            return false;
    return true;
}

/* Tests the columns whose pivots are crowded, or the others, up to the first that fails. */
static int count_null_columns(const egp_nullity *nullity, const egp_vectors *basis, bool are_crowded,
                              const egp_rational_vector *vector, const egp_rational_vector *image)
{
    int count = 0;
    for (int j = 0; j < basis->count; j++) {
        if (nullity->is_crowded[basis->pivots[j]] != are_crowded)
            continue;
        if (!egp_approx_rebuild(vector, basis, j) || !has_own_pivot(vector, basis, j) ||
            !egp_is_null_vector(nullity->a, vector, image))
            break;
        count++;
    }
    return count;
}

eigp_status egp_nullity_raise(egp_nullity *nullity, const egp_vectors *basis)
{
    const eigp_matrix *a = nullity->a;
    egp_rational_vector vector, image = {0}; /* the echelon basis of a real matrix's null space is real */
    eigp_status status = egp_rational_vector_new(&vector, a->columns, a->field);
    if (status == EIGP_OK)
        status = egp_rational_vector_new(&image, a->rows, a->field);
    if (status == EIGP_OK) {
        int outside = count_null_columns(nullity, basis, false, &vector, &image), inside = 0;
        if (outside + nullity->surplus < basis->count)
            inside = count_null_columns(nullity, basis, true, &vector, &image);
        int proved = outside + (inside > nullity->surplus ? inside : nullity->surplus);
        nullity->proved = proved > nullity->proved ? proved : nullity->proved;
    }
    egp_rational_vector_free(&vector);
    egp_rational_vector_free(&image);
    return status;
}
