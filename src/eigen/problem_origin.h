/* Where a problem's entries come from. */
#ifndef EGP_EIGEN_PROBLEM_ORIGIN_H
#define EGP_EIGEN_PROBLEM_ORIGIN_H

#include "eigen/problem_fractions.h"
#include "matrix/matrix.h"
#include "mp/fixed.h"

/* The user's exact matrix, or one that deflation left, or a fixed-point one, or none. */
typedef struct {
    const eigp_matrix *exact;
    const int *members,
        *position; /* a principal submatrix of it, and each row's place there or -1; or NULL */
    const eigp_matrix
        *subtracted; /* if set, the entries are exact - multiple 2^multiple_exponent subtracted */
    long multiple, multiple_exponent;
    const fmpq_mat_struct *fractions;
    const egp_fixed *fixed;
    bool is_complex; /* of `fractions`; or even if `exact` is real, because its uncertainty is not */
} egp_entries;

static inline bool egp_entries_exist(const egp_entries *entries)
{
    return entries->exact || entries->fractions || entries->fixed;
}

#endif
