#include "lapack/approx_arrays.h"

#include "base/error.h"
#include "base/memory.h"

void *egp_lapack_array(const egp_balls *matrix, bool is_complex)
{
    size_t size = egp_balls_size(matrix);
    /* OpenBLAS 0.3.21's complex matrix-vector kernels read up to a column past the end. */
    double *array = egp_allocate(size + (size_t)matrix->rows + 8, (is_complex ? 2 : 1) * sizeof *array);
    if (array && !is_complex)
        memcpy(array, matrix->re, size * sizeof *array);
    for (size_t at = 0; array && is_complex && at < size; at++) {
        array[2 * at] = matrix->re[at];
        array[2 * at + 1] = matrix->im ? matrix->im[at] : 0;
    }
    return array;
}

static double flushed(double value)
{
    return fabs(value) < 0x1p-300 ? 0 : value;
}

static eigp_status fill(egp_balls *matrix, const double *values)
{
    size_t size = egp_balls_size(matrix);
    for (size_t at = 0; !matrix->im && at < size; at++)
        matrix->re[at] = flushed(values[at]);
    for (size_t at = 0; matrix->im && at < size; at++) {
        matrix->re[at] = flushed(values[2 * at]);
        matrix->im[at] = flushed(values[2 * at + 1]);
    }
    if (egp_norm2(matrix->re, matrix->im, size) < 0x1p400)
        return EIGP_OK;
    egp_balls_free(matrix);
    return EIGP_WIDE;
}

eigp_status egp_lapack_result(egp_balls *matrix, int rows, int columns, const void *array, bool is_complex)
{
    EGP_TRY(egp_balls_new(matrix, rows, columns, egp_imaginary_if(is_complex)));
    return fill(matrix, array);
}

eigp_status egp_lapack_take(egp_balls *matrix, int n, double **array, bool is_complex)
{
    if (is_complex)
        return egp_lapack_result(matrix, n, n, *array, true);
    *matrix = (egp_balls){n, n, *array, NULL, NULL};
    *array = NULL;
    return fill(matrix, matrix->re);
}

eigp_status egp_lapack_status(lapack_int info)
{
    if (info == LAPACK_WORK_MEMORY_ERROR)
        return EGP_NO_MEMORY();
    return info == 0 ? EIGP_OK : EIGP_WIDE;
}
