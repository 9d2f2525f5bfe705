#include "lapack/approx_balance.h"

#include "base/error.h"
#include "base/memory.h"
#include "lapack/approx_arrays.h"
#include "lapack/approx_chains.h"

eigp_status egp_approx_balance(long *rows, long *columns, bool *has_changed, const egp_balls *moduli,
                               bool are_zeros_exact)
{
    int n = moduli->rows;
    lapack_int low, high;

    double *scales = egp_allocate((size_t)n, sizeof *scales);
    if (!scales)
        return EGP_NO_MEMORY();
    bool is_done = LAPACKE_dgebal_work(LAPACK_COL_MAJOR, 'S', n, moduli->re, n, &low, &high, scales) == 0;
    *has_changed = false;
    for (int i = 0; is_done && i < n; i++) {
        int exponent = egp_exponent(scales[i]) - 1;
        rows[i] -= exponent;
        columns[i] += exponent;
        *has_changed |= exponent != 0;
    }
    egp_free(scales);
    return is_done && are_zeros_exact ? egp_approx_balance_chains(rows, columns, has_changed, moduli)
                                      : EIGP_OK;
}

/* Scaling by less than this gains nothing. */
static int worthwhile_exponent(double size)
{
    return size > 0 && size < 0x1p-6 ? -egp_exponent(size) : 0;
}

eigp_status egp_approx_equilibrate(long *rows, long *columns, bool *has_changed, const egp_balls *moduli,
                                   bool is_hermitian)
{
    int n = moduli->rows;
    double *largest = egp_allocate_zeroed((size_t)n, sizeof *largest);
    if (!largest)
        return EGP_NO_MEMORY();
    for (int j = 0; j < n; j++)
        for (int i = 0; i < n; i++)
            largest[i] = egp_max(largest[i], moduli->re[egp_at(moduli, i, j)]);
    *has_changed = false;
    for (int j = 0; j < n; j++) {
        double diagonal = moduli->re[egp_at(moduli, j, j)], in_column = 0;
        for (int i = 0; !is_hermitian && i < n; i++)
            in_column = egp_max(in_column,
                                egp_scale(moduli->re[egp_at(moduli, i, j)], worthwhile_exponent(largest[i])));
        int row = worthwhile_exponent(largest[j]), column = worthwhile_exponent(in_column);
        if (is_hermitian) /* in a definite matrix, whose largest entry is 1, the second term is the smaller */
            row = column = worthwhile_exponent(fmax(diagonal, largest[j] * largest[j])) / 2;
        rows[j] += row;
        columns[j] += column;
        *has_changed |= row != 0 || column != 0;
    }
    egp_free(largest);
    return EIGP_OK;
}
