#include "pair/pivot_system.h"

#include "nonlinear/intervals.h"

#include <string.h>

/* Adds (part c of) an entry of row i, times z_j. */
static void add_term(egp_pair *pair, int i, int j, mpfi_srcptr part, int c)
{
    int n = pair->n;
    egp_mpfi_add_product(pair->residual + (c ? n + i : i), part, pair->z + j, pair->scratch);
    if (pair->m == n)
        return;
    mpfi_mul(pair->scratch, part, pair->z + n + j);
    if (c == 0)
        mpfi_add(pair->residual + n + i, pair->residual + n + i, pair->scratch);
    else
        mpfi_sub(pair->residual + i, pair->residual + i, pair->scratch);
}

void egp_pair_enclose_residual(egp_pair *pair)
{
    const eigp_matrix *a = pair->matrix;
    for (int k = 0; k < 2 * pair->n; k++)
        mpfi_set_ui(pair->residual + k, 0);
    for (int j = 0; j < pair->n; j++) {
        for (size_t e = egp_matrix_column_start(a, j); e < egp_matrix_column_start(a, j + 1); e++)
            for (int c = 0; c < (int)a->field; c++)
                add_term(pair, egp_matrix_row_of(a, j, e), j, pair->parts + e * a->field + c, c);
        for (int c = 0; c < pair->m / pair->n; c++) {
            mpfi_neg(pair->scratch + 1, pair->lambda + c);
            add_term(pair, j, j, pair->scratch + 1, c);
        }
    }
}

/* Writes part c of the complex entry (i, j), which is `minuend` (NULL for 0) less `subtrahend` (likewise). */
static void put(egp_pair *pair, int i, int j, int c, mpfi_srcptr minuend, mpfi_srcptr subtrahend)
{
    mpfi_ptr x = pair->scratch;
    mpfi_set_ui(x, 0);
    if (minuend)
        mpfi_set(x, minuend);
    if (subtrahend)
        mpfi_sub(x, x, subtrahend);
    double centre = mpfr_get_d(&x->left, MPFR_RNDN);
    mpfi_set_d(x + 1, centre);
    mpfi_sub(x, x, x + 1);
    egp_mpfi_magnitude(x, x);
    for (int block = 0; block < pair->m / pair->n; block++) { /* [re, -im; im, re] */
        size_t at =
            (size_t)(block ? pair->n + j : j) * (size_t)pair->m + (size_t)(block != c ? pair->n + i : i);
        pair->jacobian[at] = block && c ? -centre : centre;
        pair->jacobian_error[at] = mpfr_get_d(&x->right, MPFR_RNDU);
    }
}

static void put_column(egp_pair *pair, int j, int c)
{
    const eigp_matrix *a = pair->matrix;
    put(pair, j, j, c, NULL, pair->lambda + c);
    for (size_t e = egp_matrix_column_start(a, j); c < (int)a->field && e < egp_matrix_column_start(a, j + 1);
         e++) {
        int i = egp_matrix_row_of(a, j, e);
        put(pair, i, j, c, pair->parts + e * a->field + c, i == j ? pair->lambda + c : NULL);
    }
}

void egp_pair_enclose_jacobian(egp_pair *pair)
{
    size_t bytes = (size_t)pair->m * (size_t)pair->m * sizeof(double);
    memset(pair->jacobian, 0, bytes);
    memset(pair->jacobian_error, 0, bytes);
    for (int c = 0; c < pair->m / pair->n; c++)
        for (int j = 0; j < pair->n; j++) {
            put(pair, j, pair->pivot, c, NULL, pair->z + (c ? pair->n + j : j));
            if (j != pair->pivot)
                put_column(pair, j, c);
        }
}
