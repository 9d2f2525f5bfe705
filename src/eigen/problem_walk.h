/* A walk over the nonzero parts of one column of exact entries. */
#ifndef EGP_EIGEN_PROBLEM_WALK_H
#define EGP_EIGEN_PROBLEM_WALK_H

#include "eigen/problem_origin.h"

typedef struct {
    const egp_entries *entries;
    int column;
    size_t part, end;
    int row;
    bool is_imaginary;
} egp_walk;

static inline egp_walk egp_start_walk(const egp_entries *entries, int j)
{
    const eigp_matrix *matrix = entries->exact;
    int column = entries->members ? entries->members[j] : j;
    return (egp_walk){entries,
                      column,
                      egp_matrix_column_start(matrix, column) * matrix->field - 1,
                      egp_matrix_column_start(matrix, column + 1) * matrix->field,
                      0,
                      false};
}

static inline bool egp_walk_on(egp_walk *at)
{
    const eigp_matrix *matrix = at->entries->exact;
    while (++at->part < at->end) {
        bool is_complex = matrix->field == EIGP_COMPLEX;
        int row = egp_matrix_row_of(matrix, at->column, at->part >> is_complex);
        at->row = at->entries->position ? at->entries->position[row] : row;
        at->is_imaginary = is_complex && at->part % 2;
        if (at->row >= 0 && matrix->head[at->part] != 0)
            return true;
    }
    return false;
}

static inline bool egp_head_is_ordinary(double head)
{
    return fabs(head) >= EGP_ORDINARY_MIN && fabs(head) <= EGP_ORDINARY_MAX;
}

static inline long egp_part_exponent(const eigp_matrix *matrix, size_t part)
{
    if (egp_head_is_ordinary(matrix->head[part])) {
        uint64_t bits;
        memcpy(&bits, &matrix->head[part], sizeof bits);
        return (long)(bits >> 52 & 0x7ff) - 1022;
    }
    MPFR_DECL_INIT(value, 53);
    egp_matrix_part(value, matrix, part);
    return mpfr_get_exp(value);
}

#endif
