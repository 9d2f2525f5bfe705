#include "lapack/approx_inverse.h"

#include "base/error.h"
#include "base/memory.h"
#include "lapack/approx_arrays.h"

typedef struct {
    double *factors;
    lapack_int *swaps;
} elimination;

static void release(elimination *lu)
{
    egp_free(lu->factors);
    egp_free(lu->swaps);
}

/* A zero pivot is no failure here: the factors are complete all the same. */
static eigp_status eliminate(elimination *lu, const egp_balls *matrix)
{
    int m = matrix->rows, n = matrix->columns;
    *lu = (elimination){egp_lapack_array(matrix, matrix->im), egp_allocate((size_t)n, sizeof(lapack_int))};
    if (!lu->factors || !lu->swaps)
        return EGP_NO_MEMORY();
    if (matrix->im)
        LAPACKE_zgetrf_work(LAPACK_COL_MAJOR, m, n, (void *)lu->factors, m, lu->swaps);
    else
        LAPACKE_dgetrf_work(LAPACK_COL_MAJOR, m, n, lu->factors, m, lu->swaps);
    return EIGP_OK;
}

static void lift_small_pivots(double *factors, size_t n, size_t parts, double least)
{
    for (size_t i = 0; i < n; i++) {
        double *pivot = factors + (i * n + i) * parts;
        if (egp_size(pivot[0], pivot[parts - 1]) < least)
            pivot[0] = least;
    }
}

eigp_status egp_approx_invert(egp_balls *inverse, const egp_balls *matrix)
{
    elimination lu;
    int n = matrix->rows, work_size = 64 * (n + 1);
    *inverse = (egp_balls){0};
    eigp_status status = eliminate(&lu, matrix);
    void *work = egp_allocate((size_t)work_size + (size_t)n, 2 * sizeof(double));
    if (status == EIGP_OK && !work)
        status = EGP_NO_MEMORY();
    if (status == EIGP_OK) {
        lift_small_pivots(lu.factors, (size_t)n, matrix->im ? 2 : 1, 0x1p-60 * egp_balls_largest(matrix));
        status = egp_lapack_status(
            matrix->im
                ? LAPACKE_zgetri_work(LAPACK_COL_MAJOR, n, (void *)lu.factors, n, lu.swaps, work, work_size)
                : LAPACKE_dgetri_work(LAPACK_COL_MAJOR, n, lu.factors, n, lu.swaps, work, work_size));
    }
    if (status == EIGP_OK)
        status = egp_lapack_take(inverse, n, &lu.factors, matrix->im);
    egp_free(work);
    release(&lu);
    return status;
}

eigp_status egp_approx_pivots(int *rows, const egp_balls *matrix)
{
    elimination lu;
    eigp_status status = eliminate(&lu, matrix);
    for (int j = 0; status == EIGP_OK && j < matrix->columns; j++) {
        rows[j] = j; /* traced back through the swaps, to the row that it came from */
        for (int step = j; step >= 0; step--) {
            int other = lu.swaps[step] - 1;
            rows[j] = rows[j] == step ? other : rows[j] == other ? step : rows[j];
        }
    }
    release(&lu);
    return status;
}

void egp_approx_disturb(double *values, size_t count, double size)
{
    uint64_t state = 1; /* of a linear congruential generator */
    for (size_t at = 0; at < count; at++) {
        state = state * 6364136223846793005U + 1442695040888963407U;
        values[at] += size * (0x1p-52 * (double)(state >> 11) - 1);
    }
}
