#include "grid.h"

#include "support.h"

#include <math.h>
#include <mpfr.h>
#include <stdlib.h>

/* The lowest ranks need no wave number above REACH in either direction. */
enum { BITS = 256, REACH = WANTED + 2, KNOWN = REACH * REACH };

grid grid_new(int side)
{
    int n = side * side, stored = 0;
    grid matrix = {side, n, allocate((size_t)n + 1, sizeof(int)), allocate((size_t)n, 5 * sizeof(int)),
                   allocate((size_t)n, 5 * sizeof(double))};
    for (int j = 0; j < n; j++) {
        int rows[] = {j - side, j % side > 0 ? j - 1 : -1, j, j % side < side - 1 ? j + 1 : -1, j + side};
        for (int k = 0; k < 5; k++)
            if (rows[k] >= 0 && rows[k] < n) {
                matrix.rows[stored] = rows[k];
                matrix.values[stored++] = rows[k] == j ? 4 : -1;
            }
        matrix.starts[j + 1] = stored;
    }
    return matrix;
}

void grid_free(grid *matrix)
{
    free(matrix->starts);
    free(matrix->rows);
    free(matrix->values);
}

static int compare_values(const void *a, const void *b)
{
    return mpfr_cmp((mpfr_srcptr)a, (mpfr_srcptr)b);
}

/* 4 - 2 cos(p pi / (m + 1)) - 2 cos(q pi / (m + 1)), ascending. */
static void lowest_values(mpfr_t exact[KNOWN], int side)
{
    MPFR_DECL_INIT(term, BITS);
    for (int k = 0; k < KNOWN; k++) {
        mpfr_init2(exact[k], BITS);
        mpfr_set_ui(exact[k], 4, MPFR_RNDN);
        for (int axis = 0; axis < 2; axis++) {
            mpfr_const_pi(term, MPFR_RNDN);
            mpfr_mul_si(term, term, 1 + (axis ? k / REACH : k % REACH), MPFR_RNDN);
            mpfr_div_si(term, term, side + 1, MPFR_RNDN);
            mpfr_cos(term, term, MPFR_RNDN);
            mpfr_mul_2si(term, term, 1, MPFR_RNDN);
            mpfr_sub(exact[k], exact[k], term, MPFR_RNDN);
        }
    }
    qsort(exact, KNOWN, sizeof *exact, compare_values);
}

static void clear_values(mpfr_t exact[KNOWN])
{
    for (int k = 0; k < KNOWN; k++)
        mpfr_clear(exact[k]);
}

static void read_bound(mpfr_ptr value, const eigp_result *result, int i, eigp_bound bound)
{
    char *text = allocate(eigp_result_text_size(result), 1);
    require(eigp_result_eigenvalue_text(result, i, bound, text, eigp_result_text_size(result)));
    mpfr_set_str(value, text, 10, MPFR_RNDN);
    free(text);
}

bool grid_check(const grid *matrix, const eigp_result *result, double *width)
{
    mpfr_t exact[KNOWN];
    MPFR_DECL_INIT(low, BITS);
    MPFR_DECL_INIT(high, BITS);
    bool holds = true;
    int first = 0;
    lowest_values(exact, matrix->side);
    *width = 0;
    for (int i = 0; i < eigp_result_size(result); i++) {
        int end = first + eigp_result_count(result, i);
        read_bound(low, result, i, EIGP_RE_LO);
        read_bound(high, result, i, EIGP_RE_HI);
        holds &= eigp_result_index(result, i) == first + 1;
        for (int k = 0; k < KNOWN; k++)
            holds &= (mpfr_lessequal_p(low, exact[k]) && mpfr_lessequal_p(exact[k], high)) ==
                     (k >= first && k < end);
        mpfr_sub(high, high, low, MPFR_RNDU);
        *width = fmax(*width, mpfr_get_d(high, MPFR_RNDU) / mpfr_get_d(low, MPFR_RNDD));
        first = end;
    }
    clear_values(exact);
    return holds && first >= WANTED;
}

double grid_error(const grid *matrix, const double *values)
{
    mpfr_t exact[KNOWN];
    double error = 0;
    lowest_values(exact, matrix->side);
    for (int k = 0; k < WANTED; k++)
        error = fmax(error, fabs(values[k] / mpfr_get_d(exact[k], MPFR_RNDN) - 1));
    clear_values(exact);
    return error;
}
