#include "lapack/approx_schur.h"

#include "base/error.h"
#include "base/memory.h"
#include "kernel/product.h"
#include "lapack/approx_arrays.h"
#include "lapack/approx_inverse.h"

/* Workspace, in complex numbers for each row. It lets the routines below work in blocks. */
enum { WORK_PER_ROW = 132, WORK_EXTRA = 4160 };

static size_t entry_size(const egp_schur *schur)
{
    return (schur->is_complex ? 2 : 1) * sizeof(double);
}

static void *new_square(const egp_schur *schur, const void *content)
{
    size_t n = (size_t)schur->n;
    void *square = egp_allocate((n + 2) * n, entry_size(schur));
    if (square && content)
        memcpy(square, content, n * n * entry_size(schur));
    return square;
}

/* Room for n complex values, n complex reals' worth of real workspace, and the main workspace. */
typedef struct {
    double *values, *real;
    void *main;
    int size;
} workspace;

static workspace new_workspace(int n)
{
    int size = WORK_PER_ROW * n + WORK_EXTRA;
    double *block = egp_allocate((size_t)size + 3 * (size_t)n, 2 * sizeof(double));
    return block ? (workspace){block, block + 2 * (size_t)n, block + 4 * (size_t)n, size} : (workspace){0};
}

eigp_status egp_schur_new(egp_schur *schur, const egp_balls *matrix, bool is_complex)
{
    int n = matrix->rows;
    lapack_int sorted;
    *schur = (egp_schur){n, is_complex, egp_lapack_array(matrix, is_complex), NULL, {0}};
    schur->q = new_square(schur, NULL);
    workspace space = new_workspace(n);
    eigp_status status = schur->t && schur->q && space.values
                             ? egp_balls_new(&schur->values, n, 1, EGP_IMAGINARY)
                             : EGP_NO_MEMORY();
    if (status == EIGP_OK)
        status =
            egp_lapack_status(is_complex ? LAPACKE_zgees_work(LAPACK_COL_MAJOR, 'V', 'N', NULL, n, schur->t,
                                                              n, &sorted, (void *)space.values, schur->q, n,
                                                              space.main, space.size, space.real, NULL)
                                         : LAPACKE_dgees_work(LAPACK_COL_MAJOR, 'V', 'N', NULL, n, schur->t,
                                                              n, &sorted, schur->values.re, schur->values.im,
                                                              schur->q, n, space.main, space.size, NULL));
    for (size_t j = 0; status == EIGP_OK && is_complex && j < (size_t)n; j++)
        egp_balls_set(&schur->values, j, (egp_disc){space.values[2 * j], space.values[2 * j + 1], 0});
    egp_free(space.values);
    return status;
}

eigp_status egp_schur_of_quotient(egp_schur *schur, const egp_balls *a, const egp_balls *b, double limit)
{
    if (!b)
        return egp_schur_new(schur, a, a->im);
    egp_balls inverse, quotient = {0};
    size_t size = egp_balls_size(b);
    *schur = (egp_schur){0};
    eigp_status status = egp_approx_invert(&inverse, b);
    if (status == EIGP_OK &&
        egp_norm2(b->re, b->im, size) * egp_norm2(inverse.re, inverse.im, size) > limit * b->rows)
        status = EIGP_WIDE;
    if (status == EIGP_OK &&
        (status = egp_balls_new(&quotient, b->rows, b->rows, egp_imaginary_if(a->im || b->im))) == EIGP_OK)
        egp_product_centres(&quotient, 1, &inverse, false, a, 0);
    egp_balls_free(&inverse);
    if (status == EIGP_OK)
        status = egp_schur_new(schur, &quotient, quotient.im);
    egp_balls_free(&quotient);
    return status;
}

void egp_schur_free(egp_schur *schur)
{
    egp_free(schur->t);
    egp_free(schur->q);
    egp_balls_free(&schur->values);
    *schur = (egp_schur){0};
}

eigp_status egp_schur_eigenvectors(egp_balls *vectors, const egp_schur *schur)
{
    lapack_int n = schur->n, found, info = 0;
    double *array = new_square(schur, schur->q);
    workspace space = new_workspace(schur->n);
    lapack_int size = space.size;
    eigp_status status = array && space.values ? EIGP_OK : EGP_NO_MEMORY();
    /* LAPACKE has only the older routine, which does not work in blocks. */
    if (status == EIGP_OK && schur->is_complex)
        LAPACK_ztrevc3("R", "B", NULL, &n, schur->t, &n, NULL, &n, (void *)array, &n, &n, &found, space.main,
                       &size, space.real, &n, &info);
    else if (status == EIGP_OK)
        LAPACK_dtrevc3("R", "B", NULL, &n, schur->t, &n, NULL, &n, array, &n, &n, &found, space.main, &size,
                       &info);
    if (status == EIGP_OK)
        status = info == 0 ? egp_lapack_take(vectors, schur->n, &array, schur->is_complex) : EIGP_WIDE;
    egp_free(array);
    egp_free(space.values);
    return status;
}

eigp_status egp_schur_subspace(egp_balls *basis, egp_balls *restriction, const egp_schur *schur,
                               const int *selected, int count)
{
    int n = schur->n;
    char *t = new_square(schur, schur->t), *q = new_square(schur, schur->q);
    eigp_status status =
        t && q ? egp_schur_reorder(&(egp_schur){n, schur->is_complex, t, q, {0}}, selected) : EGP_NO_MEMORY();
    int found = 0;
    for (int j = 0; j < n; j++)
        found += selected[j] != 0;
    if (status == EIGP_OK)
        status = found == count ? egp_lapack_result(basis, n, count, q, schur->is_complex) : EIGP_WIDE;
    for (size_t j = 0, column = (size_t)count * entry_size(schur); status == EIGP_OK && j < (size_t)count;
         j++)
        memmove(t + j * column, t + j * (size_t)n * entry_size(schur), column);
    if (status == EIGP_OK)
        status = egp_lapack_result(restriction, count, count, t, schur->is_complex);
    egp_free(t);
    egp_free(q);
    return status;
}
