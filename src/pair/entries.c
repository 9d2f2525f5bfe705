#include "pair/entries.h"

#include "base/error.h"

eigp_status egp_pair_check_matrix(const eigp_matrix *matrix)
{
    if (!matrix)
        return EGP_FAIL(EIGP_ERROR_ARGUMENT, "the matrix is NULL");
    if (matrix->rows != matrix->columns || matrix->rows < 1)
        return EGP_FAIL(EIGP_ERROR_ARGUMENT, "a %d x %d matrix has no eigenpairs", matrix->rows,
                        matrix->columns);
    return EIGP_OK;
}

void egp_pair_enclose_part(mpfi_ptr out, const eigp_matrix *matrix, size_t part)
{
    int rounding = egp_matrix_part(&out->left, matrix, part);
    mpfr_set(&out->right, &out->left, MPFR_RNDU);
    if (rounding > 0)
        mpfr_nextbelow(&out->left);
    if (rounding < 0)
        mpfr_nextabove(&out->right);
}
