#include "kernel/product.h"

#include "base/blas.h"
#include "base/error.h"
#include "base/memory.h"
#include "base/parallel.h"
#include "kernel/plain_product.h"

#include <cblas.h>

eigp_status egp_factor_new(egp_factor *factor, const egp_balls *matrix, bool is_adjoint, bool is_entrywise)
{
    int rows = is_adjoint ? matrix->columns : matrix->rows;
    *factor = (egp_factor){*matrix, is_adjoint, egp_allocate((size_t)rows, sizeof(double)), {0}};
    factor->matrix.rad = NULL;
    if (!factor->row_norms)
        return EGP_NO_MEMORY();
    if (!is_adjoint)
        egp_balls_row_norms(matrix, factor->row_norms);
    for (int i = 0; is_adjoint && i < rows; i++) {
        egp_balls column = egp_balls_view(matrix, i, 1);
        factor->row_norms[i] = egp_norm2(column.re, column.im, (size_t)column.rows);
    }
    eigp_status status = is_entrywise ? egp_balls_moduli(&factor->moduli, &factor->matrix) : EIGP_OK;
    if (status < 0)
        egp_factor_free(factor);
    return status;
}

void egp_factor_free(egp_factor *factor)
{
    egp_free(factor->row_norms);
    egp_balls_free(&factor->moduli);
    *factor = (egp_factor){0};
}

double egp_product_error(int inner, bool are_both_complex)
{
    return (are_both_complex ? 1.5 * (2.0 * inner + 2) : inner + 2.0) * 0x1p-52;
}

/* No lock of ours keeps the host's threads out of a BLAS that is not safe, so no bound may rest on one.
 * A safe one gets the products that are too thin to fill our tiles. */
static bool is_for_blas(const egp_balls *shape)
{
    return egp_blas_is_thread_safe() && (shape->rows < EGP_STRIP_ROWS || shape->columns < EGP_STRIP_COLUMNS ||
                                         !egp_kernel_chosen()->rivals_blas);
}

static void multiply_planes(const egp_balls *shape, double *product, double sign, const double *left,
                            bool is_transposed, const double *right, int inner, double kept)
{
    if (!is_for_blas(shape)) {
        egp_plain_product((egp_real_product){shape->rows, shape->columns, inner, sign, left, right,
                                             is_transposed, kept != 0, product, false},
                          egp_kernel_chosen());
        return;
    }
    cblas_dgemm(CblasColMajor, is_transposed ? CblasTrans : CblasNoTrans, CblasNoTrans, shape->rows,
                shape->columns, inner, sign, left, is_transposed ? inner : shape->rows, right, inner, kept,
                product, shape->rows);
}

void egp_product_centres(const egp_balls *product, double sign, const egp_balls *left, bool is_adjoint,
                         const egp_balls *right, double kept)
{
    int inner = right->rows;
    double imaginary_sign = is_adjoint ? -sign : sign;
    multiply_planes(product, product->re, sign, left->re, is_adjoint, right->re, inner, kept);
    if (left->im && right->im)
        multiply_planes(product, product->re, -imaginary_sign, left->im, is_adjoint, right->im, inner, 1);
    if (!product->im)
        return;
    if (right->im)
        multiply_planes(product, product->im, sign, left->re, is_adjoint, right->im, inner, kept);
    if (left->im)
        multiply_planes(product, product->im, imaginary_sign, left->im, is_adjoint, right->re, inner,
                        right->im ? 1 : kept);
    if (!left->im && !right->im && kept == 0)
        memset(product->im, 0, egp_balls_size(product) * sizeof(double));
}

void egp_product_above(const egp_balls *product, const egp_balls *left, bool is_transposed,
                       const egp_balls *right)
{
    double growth = 1 + egp_product_error(right->rows, false);
    multiply_planes(product, product->re, 1, left->re, is_transposed, right->re, right->rows, 0);
    for (size_t at = 0; at < egp_balls_size(product); at++)
        product->re[at] = egp_above(product->re[at] * growth);
}

typedef struct {
    const egp_balls *product, *right;
    const double *row_norms;
    double error;
} radius_job;

/* An overflow on the way leaves a centre that is not finite, or the largest double under directed rounding.
 * A radius this small shows that there was none. */
static inline double guarded(double radius)
{
    return radius < 0x1p960 ? radius : INFINITY;
}

static bool bound_by_norms(void *context, int begin, int end)
{
    const radius_job *job = context;
    size_t inner = (size_t)job->right->rows;
    for (int j = begin; j < end; j++) {
        egp_balls column = egp_balls_view(job->right, j, 1);
        double weight = job->error * egp_norm2(column.re, column.im, inner);
        weight = egp_above(weight + (column.rad ? egp_norm2(column.rad, NULL, inner) : 0));
        double *radii = job->product->rad + egp_at(job->product, 0, j);
        for (int i = 0; i < job->product->rows; i++)
            radii[i] = guarded(egp_above(job->row_norms[i] * weight));
    }
    return true;
}

static eigp_status bound_entrywise(const radius_job *job, const egp_factor *left)
{
    egp_balls weights, radii = {job->product->rows, job->product->columns, job->product->rad, NULL, NULL};
    EGP_TRY(egp_balls_new(&weights, job->right->rows, job->right->columns, EGP_POINTS));
    for (size_t at = 0; at < egp_balls_size(&weights); at++) {
        egp_disc entry = egp_balls_get(job->right, at);
        weights.re[at] = egp_above(job->error * egp_size(entry.re, entry.im) + entry.rad);
    }
    egp_product_above(&radii, &left->moduli, left->is_adjoint, &weights);
    for (size_t at = 0; at < egp_balls_size(&radii); at++)
        radii.re[at] = guarded(radii.re[at]);
    egp_balls_free(&weights);
    return EIGP_OK;
}

eigp_status egp_product_enclose(const egp_balls *product, const egp_factor *left, const egp_balls *right)
{
    radius_job job = {product, right, left->row_norms,
                      egp_product_error(right->rows, left->matrix.im && right->im)};
    egp_product_centres(product, 1, &left->matrix, left->is_adjoint, right, 0);
    if (left->moduli.re)
        EGP_TRY(bound_entrywise(&job, left));
    else
        egp_parallel_for(right->columns, product->rows + right->rows, bound_by_norms, &job);
    return EIGP_OK;
}

/* Fills the upper triangle from the lower one; the imaginary plane holds re' im, and becomes its skew part.
 */
static void complete_hermitian(const egp_balls *gram)
{
    enum { TILE = 32 };
    int n = gram->rows;
    for (int left = 0; left < n; left += TILE)
        for (int top = left; top < n; top += TILE)
            for (int j = left; j < left + TILE && j < n; j++)
                for (int i = top > j ? top : j; i < top + TILE && i < n; i++) {
                    size_t lower = egp_at(gram, i, j), upper = egp_at(gram, j, i);
                    gram->re[upper] = gram->re[lower];
                    if (gram->im) {
                        gram->im[lower] -= gram->im[upper];
                        gram->im[upper] = -gram->im[lower];
                    }
                }
}

/* At least the lower triangle of plane' plane + kept gram. */
static void square_plane(const egp_balls *gram, const double *plane, int inner, double kept)
{
    int n = gram->rows;
    if (is_for_blas(gram))
        cblas_dsyrk(CblasColMajor, CblasLower, CblasTrans, n, inner, 1, plane, inner, kept, gram->re, n);
    else
        egp_plain_product((egp_real_product){n, n, inner, 1, plane, plane, true, kept != 0, gram->re, true},
                          egp_kernel_chosen());
}

void egp_product_gram(const egp_balls *gram, const egp_balls *x)
{
    square_plane(gram, x->re, x->rows, 0);
    if (x->im) {
        square_plane(gram, x->im, x->rows, 1);
        multiply_planes(gram, gram->im, 1, x->re, true, x->im, x->rows, 0);
    }
    complete_hermitian(gram);
}
