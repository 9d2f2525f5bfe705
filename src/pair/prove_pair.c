/* Krawczyk's test for one pair, with the O(n^3) part in binary64 (Lemma one-pair). */
#include <eigenproof/pair.h>

#include "base/environment.h"
#include "base/error.h"
#include "base/turns.h"
#include "nonlinear/intervals.h"
#include "pair/pivot_system.h"

#include <limits.h>
#include <math.h>
#include <string.h>

enum { PRECISION = 192, INFLATION_LIMIT = 12 };

/* out += |a| x */
static void add_absolute_product(size_t m, double *out, const double *a, const double *x)
{
    for (size_t j = 0; j < m; j++)
        for (size_t i = 0; i < m; i++)
            out[i] += fabs(a[j * m + i]) * x[j];
}

/* Turns computed sums of at most 2 m + 4 nonnegative products into upper bounds. */
static void round_up(size_t m, double *sums)
{
    for (size_t i = 0; i < m; i++)
        sums[i] = sums[i] * (1 + (double)(2 * m + 16) * 0x1p-52) + 0x1p-1000;
}

/* Replaces the Jacobian by the computed RJ - I, and adds the product's rounding to the Jacobian's error. */
static void precondition(egp_pair *pair)
{
    size_t m = (size_t)pair->m;
    double *product = pair->work;
    for (size_t j = 0; j < m; j++) {
        double *column = pair->jacobian + j * m, *error = pair->jacobian_error + j * m;
        memset(product, 0, m * sizeof *product);
        for (size_t k = 0; k < m; k++) {
            double factor = column[k];
            error[k] += (double)m * 0x1p-52 * fabs(factor);
            if (factor != 0)
                for (size_t i = 0; i < m; i++)
                    product[i] += pair->inverse[k * m + i] * factor;
        }
        round_up(m, error);
        product[j] -= 1;
        memcpy(column, product, m * sizeof *product);
    }
}

/* The sum of the radii of the parts of complex unknown j. */
static double reach(const egp_pair *pair, const double *radii, int j)
{
    return radii[j] + (pair->m > pair->n ? radii[pair->n + j] : 0);
}

static void bound_image(egp_pair *pair, const double *radii, double *image, double *inner)
{
    size_t m = (size_t)pair->m;
    for (int k = 0; k < pair->m; k++) {
        egp_mpfi_magnitude(pair->scratch, pair->residual + k);
        inner[k] = mpfr_get_d(&pair->scratch->right, MPFR_RNDU) +
                   2 * reach(pair, radii, pair->pivot) * reach(pair, radii, k % pair->n);
        image[k] = 0;
    }
    add_absolute_product(m, inner, pair->jacobian_error, radii);
    round_up(m, inner);
    add_absolute_product(m, image, pair->inverse, inner);
    add_absolute_product(m, image, pair->jacobian, radii);
    round_up(m, image);
}

/* Returns the proved radii about the unknowns, or NULL. */
static const double *find_radii(egp_pair *pair)
{
    size_t m = (size_t)pair->m;
    double *radii = pair->work, *image = radii + m;
    egp_pair_enclose_residual(pair);
    egp_pair_enclose_jacobian(pair);
    precondition(pair);
    memset(radii, 0, m * sizeof *radii);
    for (int trial = 0; trial < INFLATION_LIMIT; trial++) {
        bool is_inside = true;
        bound_image(pair, radii, image, image + m);
        for (size_t k = 0; k < m; k++) {
            is_inside = is_inside && image[k] < radii[k] && radii[k] <= 1;
            radii[k] = 2 * image[k] + 0x1p-400; /* the floor keeps slow subnormal numbers away */
        }
        if (is_inside)
            return image;
    }
    return NULL;
}

static eigp_box box_of(egp_pair *pair, const double *radii, int j, int parts, mpfr_exp_t scale)
{
    double ends[4] = {0};
    for (size_t c = 0; c < (size_t)parts; c++) {
        int k = c ? pair->n + j : j;
        mpfi_interv_d(pair->scratch, -radii[k], radii[k]);
        mpfi_add(pair->scratch, pair->scratch, egp_pair_unknown(pair, k));
        mpfi_mul_2si(pair->scratch, pair->scratch, scale);
        ends[2 * c] = mpfr_get_d(&pair->scratch->left, MPFR_RNDD);
        ends[2 * c + 1] = mpfr_get_d(&pair->scratch->right, MPFR_RNDU);
    }
    return (eigp_box){ends[0], ends[1], ends[2], ends[3]};
}

static eigp_status set_up(egp_pair *pair, egp_pool *pool)
{
    size_t n = (size_t)pair->n, m = (size_t)pair->m, parts = pair->matrix->stored * pair->matrix->field;
    pair->parts = egp_pool_intervals(pool, parts);
    pair->z = egp_pool_intervals(pool, 2 * n);
    pair->residual = egp_pool_intervals(pool, 2 * n);
    pair->lambda = egp_pool_intervals(pool, 2);
    pair->scratch = egp_pool_intervals(pool, 2);
    pair->jacobian = egp_pool_take(pool, m * m, 3 * sizeof(double));
    pair->work = egp_pool_take(pool, m, EGP_PAIR_WORK * sizeof(double));
    pair->rows = egp_pool_take(pool, m, sizeof(int));
    if (pool->has_failed)
        return EGP_NO_MEMORY();
    pair->jacobian_error = pair->jacobian + m * m;
    pair->inverse = pair->jacobian_error + m * m;
    bool is_zero = true;
    for (size_t k = 0; k < parts; k++) {
        egp_pair_enclose_part(pair->parts + k, pair->matrix, k);
        mpfr_exp_t exponent = egp_box_exponent(1, pair->parts + k);
        if (!egp_mpfi_is_zero(pair->parts + k) && (is_zero || exponent > pair->scale)) {
            pair->scale = exponent;
            is_zero = false;
        }
    }
    for (size_t k = 0; k < parts; k++)
        mpfi_div_2si(pair->parts + k, pair->parts + k, pair->scale);
    return EIGP_OK;
}

static eigp_status check_guess(int n, eigp_field field, const double *value, const double *vector)
{
    bool is_finite = isfinite(value[0]) && isfinite(value[field - 1]), is_zero = true;
    for (size_t k = 0; k < (size_t)n * field; k++) {
        is_finite = is_finite && isfinite(vector[k]);
        is_zero = is_zero && vector[k] == 0;
    }
    if (!is_finite || is_zero)
        return EGP_FAIL(EIGP_ERROR_ARGUMENT, "the approximate %s",
                        is_finite ? "vector is zero" : "pair is not finite");
    return EIGP_OK;
}

static eigp_status prove(egp_pair *pair, egp_pool *pool, eigp_field field, const double *value,
                         const double *vector, eigp_box *eigenvalue, eigp_box *eigenvector)
{
    EGP_TRY(check_guess(pair->n, field, value, vector));
    int parts = pair->matrix->field == EIGP_COMPLEX || (field == EIGP_COMPLEX && value[1] != 0) ? 2 : 1;
    pair->m = parts * pair->n;
    EGP_TRY(set_up(pair, pool));
    egp_pair_approx_start(pair, field, value, vector);
    const double *radii = egp_pair_approx_refine(pair) ? find_radii(pair) : NULL;
    if (!radii)
        return EGP_FAIL(EIGP_ERROR_UNPROVED,
                        "no simple eigenpair was proved: the eigenvalue is multiple or too "
                        "ill-conditioned for binary64, or the approximation is too poor");
    *eigenvalue = box_of(pair, radii, pair->pivot, pair->matrix->is_hermitian ? 1 : parts, pair->scale);
    for (int j = 0; eigenvector && j < pair->n; j++)
        eigenvector[j] = j == pair->pivot ? (eigp_box){1, 1, 0, 0} : box_of(pair, radii, j, parts, 0);
    return EIGP_OK;
}

eigp_status eigp_pair_prove(const eigp_matrix *matrix, eigp_field field, const void *value,
                            const void *vector, eigp_box *eigenvalue, eigp_box *eigenvector, int *pivot)
{
    EGP_TRY(egp_pair_check_matrix(matrix));
    if (!value || !vector || !eigenvalue)
        return EGP_FAIL(EIGP_ERROR_ARGUMENT, "the approximate pair or the place for the eigenvalue is NULL");
    if (field != EIGP_REAL && field != EIGP_COMPLEX)
        return EGP_FAIL(EIGP_ERROR_ARGUMENT, "the field is neither EIGP_REAL nor EIGP_COMPLEX");
    if (matrix->rows > INT_MAX / (2 * EGP_PAIR_WORK))
        return EGP_NO_MEMORY();
    egp_environment saved;
    egp_environment_enter(&saved);
    egp_turn_take(EGP_TURN_BLAS);
    egp_pool pool = {.precision = PRECISION};
    egp_pair pair = {.matrix = matrix, .n = matrix->rows};
    eigp_status status = prove(&pair, &pool, field, value, vector, eigenvalue, eigenvector);
    if (status == EIGP_OK && pivot)
        *pivot = pair.pivot;
    egp_pool_release(&pool);
    egp_turn_end(EGP_TURN_BLAS);
    egp_environment_leave(&saved);
    return status;
}
