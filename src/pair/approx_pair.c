/* Newton's method for one pair. Nothing here is trusted. */
#include "pair/pivot_system.h"

#include <complex.h>
#include <lapacke.h>
#include <math.h>
#include <string.h>

enum { INVERSION_LIMIT = 12, STEPS_PER_INVERSE = 4 };

static double complex number(eigp_field field, const double *array, size_t i)
{
    return field == EIGP_REAL ? array[i] : array[2 * i] + array[2 * i + 1] * I;
}

void egp_pair_approx_start(egp_pair *pair, eigp_field field, const double *value, const double *vector)
{
    size_t largest = 0;
    for (size_t k = 0; k < (size_t)pair->n * field; k++)
        if (fabs(vector[k]) > fabs(vector[largest]))
            largest = k;
    pair->pivot = (int)(largest / field);
    double size = fabs(vector[largest]);
    double complex divisor = number(field, vector, (size_t)pair->pivot) / size;
    for (int j = 0; j < pair->n; j++) {
        double complex entry = j == pair->pivot ? 1 : number(field, vector, (size_t)j) / size / divisor;
        mpfi_set_d(pair->z + j, creal(entry));
        mpfi_set_d(pair->z + pair->n + j, pair->m > pair->n ? cimag(entry) : 0);
    }
    for (int c = 0; c < (int)field; c++) {
        mpfi_set_d(pair->lambda + c, value[c]);
        mpfi_div_2si(pair->lambda + c, pair->lambda + c, pair->scale);
    }
}

static bool invert(egp_pair *pair)
{
    int m = pair->m;
    egp_pair_enclose_jacobian(pair);
    memcpy(pair->inverse, pair->jacobian, (size_t)m * (size_t)m * sizeof(double));
    return LAPACKE_dgetrf_work(LAPACK_COL_MAJOR, m, m, pair->inverse, m, pair->rows) == 0 &&
           LAPACKE_dgetri_work(LAPACK_COL_MAJOR, m, pair->inverse, m, pair->rows, pair->work,
                               EGP_PAIR_WORK * m) == 0;
}

/* Returns the sum of the corrections' sizes. */
static double take_step(egp_pair *pair)
{
    size_t m = (size_t)pair->m;
    double *step = memset(pair->work, 0, m * sizeof(double)), total = 0;
    egp_pair_enclose_residual(pair);
    for (size_t j = 0; j < m; j++) {
        double residual = mpfr_get_d(&pair->residual[j].left, MPFR_RNDN);
        for (size_t i = 0; i < m; i++)
            step[i] += pair->inverse[j * m + i] * residual;
    }
    for (int k = 0; k < pair->m; k++) {
        mpfi_ptr x = egp_pair_unknown(pair, k);
        mpfr_sub_d(&x->left, &x->left, step[k], MPFR_RNDN);
        mpfr_set(&x->right, &x->left, MPFR_RNDN);
        total += fabs(step[k]);
    }
    return total;
}

bool egp_pair_approx_refine(egp_pair *pair)
{
    /* An inverse serves on only while the point stays near the place where it was taken. */
    const double near = 0x1p-20, settled = 0x1p-80;
    for (int inversion = 0; inversion < INVERSION_LIMIT; inversion++) {
        if (!invert(pair))
            return false;
        double size = take_step(pair);
        for (int k = 1; k < STEPS_PER_INVERSE && size < near; k++)
            size = take_step(pair);
        if (!isfinite(size))
            return false;
        if (size < settled)
            break;
    }
    return true;
}
