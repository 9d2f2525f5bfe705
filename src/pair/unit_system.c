/* The system (Az - lambda z, z'z - 1), for the general methods (Lemma one-pair). */
#include <eigenproof/pair_mpfi.h>

#include "base/environment.h"
#include "base/error.h"
#include "nonlinear/band.h"
#include "nonlinear/intervals.h"
#include "nonlinear/options.h"
#include "pair/entries.h"

/* The matrix and the sum have twice the working precision, so that residuals lose nothing. */
typedef struct {
    int n;
    egp_band a;
    mpfi_ptr sum;
} pair_system;

static int value(void *context, int i, mpfi_srcptr x, mpfi_ptr out)
{
    const pair_system *pair = context;
    int n = pair->n;
    if (i < n)
        mpfi_mul(pair->sum, x + n, x + i);
    else
        mpfi_set_ui(pair->sum, 1);
    mpfi_neg(pair->sum, pair->sum);
    for (int j = 0; j < n; j++)
        egp_mpfi_add_product(pair->sum, i < n ? egp_band_at(&pair->a, i, j) : x + j, x + j, pair->a.scratch);
    mpfi_set(out, pair->sum);
    return 0;
}

static int slope(void *context, int i, int j, mpfi_srcptr x, mpfi_srcptr y, mpfi_ptr out)
{
    const pair_system *pair = context;
    int n = pair->n;
    if (i == n && j == n)
        mpfi_set_ui(out, 0);
    else if (i == n)
        mpfi_add(out, x + j, y + j);
    else if (j == n)
        mpfi_neg(out, x + i);
    else if (i == j)
        mpfi_sub(out, egp_band_at(&pair->a, i, i), y + n);
    else
        mpfi_set(out, egp_band_at(&pair->a, i, j));
    return 0;
}

static int derivative(void *context, int i, int j, mpfi_srcptr x, mpfi_ptr out)
{
    return slope(context, i, j, x, x, out);
}

static int second_derivative(void *context, int i, int j, int k, mpfi_srcptr x, mpfi_ptr out)
{
    (void)context, (void)i, (void)x;
    mpfi_set_si(out, j == k ? 2 : -1);
    return 0;
}

static eigp_status describe(pair_system *pair, const eigp_matrix *matrix, egp_pool *pool,
                            eigp_nl_system **system)
{
    int n = pair->n;
    pair->a = egp_band_new(pool, n, n, n);
    pair->sum = egp_pool_intervals(pool, 1);
    int(*triples)[3] = egp_pool_take(pool, 2 * (size_t)n, sizeof *triples);
    if (pool->has_failed)
        return EGP_NO_MEMORY();
    for (int j = 0; j < n; j++) {
        for (size_t e = egp_matrix_column_start(matrix, j); e < egp_matrix_column_start(matrix, j + 1); e++)
            egp_pair_enclose_part(egp_band_at(&pair->a, egp_matrix_row_of(matrix, j, e), j), matrix, e);
        triples[j][0] = triples[j][1] = triples[n + j][1] = triples[n + j][2] = j;
        triples[j][2] = triples[n + j][0] = n;
    }
    EGP_TRY(eigp_nl_system_new(n + 1, value, derivative, pair, system));
    EGP_TRY(eigp_nl_system_set_slope(*system, slope));
    EGP_TRY(eigp_nl_system_set_second_derivative(*system, second_derivative, 1));
    return eigp_nl_system_set_second_pattern(*system, 2 * (size_t)n, triples[0]);
}

static eigp_status scale_to_unit(int n, mpfi_srcptr *guess, egp_pool *pool)
{
    mpfi_ptr unit = egp_pool_intervals(pool, (size_t)n + 3);
    if (!unit)
        return EGP_NO_MEMORY();
    mpfi_ptr length = unit + n + 1;
    for (int j = 0; j < n; j++)
        egp_mpfi_add_product(length, *guess + j, *guess + j, length + 1);
    if (!egp_mpfi_is_positive(length))
        return EGP_FAIL(EIGP_ERROR_ARGUMENT, "the approximate vector is zero, or not finite");
    mpfi_sqrt(length, length);
    for (int j = 0; j < n; j++)
        mpfi_div(unit + j, *guess + j, length);
    mpfi_set(unit + n, *guess + n);
    *guess = unit;
    return EIGP_OK;
}

static eigp_status run(const eigp_matrix *matrix, mpfi_srcptr input, bool is_guess,
                       const eigp_nl_options *options, eigp_nl_result **result)
{
    if (result)
        *result = NULL;
    EGP_TRY(egp_pair_check_matrix(matrix));
    if (!input)
        return EGP_FAIL(EIGP_ERROR_ARGUMENT, "the start box or guess is NULL");
    if (matrix->field != EIGP_REAL)
        return EGP_FAIL(EIGP_ERROR_UNSUPPORTED, "the matrix is complex; eigp_pair_prove takes those");
    egp_environment saved;
    egp_environment_enter(&saved);
    pair_system pair = {.n = matrix->rows};
    eigp_nl_options resolved = egp_nl_resolve_options(options, pair.n + 1, input);
    egp_pool pool = {.precision = 2 * resolved.precision};
    eigp_nl_system *system = NULL;
    eigp_status status = describe(&pair, matrix, &pool, &system);
    if (status >= 0 && is_guess)
        status = scale_to_unit(pair.n, &input, &pool);
    if (status >= 0)
        status = (is_guess ? eigp_nl_prove_mpfi : eigp_nl_solve)(system, input, &resolved, result);
    eigp_nl_system_free(system);
    egp_pool_release(&pool);
    egp_environment_leave(&saved);
    return status;
}

eigp_status eigp_pair_solve_mpfi(const eigp_matrix *matrix, mpfi_srcptr start, const eigp_nl_options *options,
                                 eigp_nl_result **result)
{
    return run(matrix, start, false, options, result);
}

eigp_status eigp_pair_prove_mpfi(const eigp_matrix *matrix, mpfi_srcptr guess, const eigp_nl_options *options,
                                 eigp_nl_result **result)
{
    return run(matrix, guess, true, options, result);
}
