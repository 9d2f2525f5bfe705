/* Entries on a fixed-point grid of any fineness (Lemma fixed-point). */
#include "base/error.h"
#include "base/parallel.h"
#include "eigen/problem_entries.h"
#include "eigen/problem_walk.h"

#include <stdatomic.h>

typedef struct {
    const egp_entries *entries;
    const egp_scaling *scaling;
    const egp_fixed *matrix;
    atomic_bool is_rounded;
} fixing;

/* Most decimals of a matrix share a few exponents, and MPFR would raise ten to each of them anew. */
enum { CACHED_POWERS = 32 };

typedef struct {
    long exponents[CACHED_POWERS]; /* 0 where there is none yet */
    mpfr_t values[CACHED_POWERS];
} powers_of_ten;

/* Rounds a short decimal fraction with an error of at most two units in its last place. `most_bits` is at
 * least the value's precision. */
static bool round_short_decimal(mpfr_ptr value, powers_of_ten *cache, long most_bits,
                                const eigp_matrix *matrix, size_t part)
{
    unsigned long digits;
    long exponent;
    if (!egp_matrix_short_decimal(&digits, &exponent, matrix, part) || exponent >= 0)
        return false;
    long slot = -exponent % CACHED_POWERS;
    if (cache->exponents[slot] == 0)
        mpfr_init2(cache->values[slot], most_bits);
    if (cache->exponents[slot] != exponent) {
        MPFR_DECL_INIT(ten, 4);
        mpfr_set_ui(ten, 10, MPFR_RNDN);
        mpfr_pow_si(cache->values[slot], ten, cache->exponents[slot] = exponent, MPFR_RNDN);
    }
    mpfr_mul_ui(value, cache->values[slot], digits, MPFR_RNDN);
    mpfr_setsign(value, value, matrix->head[part] < 0, MPFR_RNDN);
    return true;
}

/* Each part errs by under one unit of the grid: a quarter in its reading, and a half in its rounding. */
static bool fix_exact_columns(void *context, int begin, int end)
{
    fixing *job = context;
    const eigp_matrix *exact = job->entries->exact;
    bool is_rounded = false;
    powers_of_ten cache = {0};
    long most_bits = job->matrix->bits + 64;
    mpfr_t value;
    mpz_t integer;
    mpfr_init2(value, 64);
    mpz_init(integer);
    for (int j = begin; j < end; j++)
        for (egp_walk at = egp_start_walk(job->entries, j); egp_walk_on(&at);) {
            long exponent = egp_scaling_at(job->scaling, at.row, j) - job->matrix->exponent;
            long bits = egp_matrix_part_is_double(exact, at.part)
                            ? 0
                            : egp_part_exponent(exact, at.part) + exponent + 4;
            mpfr_set_prec(value, egp_longer(bits, 64));
            is_rounded |= (bits > 0 && round_short_decimal(value, &cache, most_bits, exact, at.part)) ||
                          egp_matrix_part(value, exact, at.part) != 0;
            mpfr_mul_2si(value, value, exponent, MPFR_RNDN);
            is_rounded |= mpfr_get_z(integer, value, MPFR_RNDN) != 0;
            egp_fixed_store(job->matrix, egp_fixed_at(job->matrix, at.is_imaginary, at.row, j), integer);
        }
    mpfr_clear(value);
    mpz_clear(integer);
    for (int slot = 0; slot < CACHED_POWERS; slot++)
        if (cache.exponents[slot] != 0)
            mpfr_clear(cache.values[slot]);
    if (is_rounded)
        atomic_store(&job->is_rounded, true);
    return true;
}

static eigp_status fix_exact(egp_fixed *matrix, const egp_entries *entries, const egp_scaling *scaling,
                             long unit)
{
    int n = scaling->n;
    long bits = egp_longer(egp_entries_top(&(egp_entries){.exact = entries->exact,
                                                          .members = entries->members,
                                                          .position = entries->position},
                                           scaling) -
                               unit,
                           0) +
                3;
    EGP_TRY(egp_fixed_new(matrix, n, n, egp_entries_are_complex(entries), bits));
    matrix->exponent = unit;
    fixing job = {entries, scaling, matrix, false};
    egp_parallel_for(n, 200.0 * (double)entries->exact->stored / entries->exact->columns, fix_exact_columns,
                     &job);
    egp_fixed_measure(matrix);
    if (atomic_load(&job.is_rounded))
        matrix->error = egp_magnitude_of(2, unit);
    egp_fixed_truncate(matrix, unit);
    return EIGP_OK;
}

static eigp_status subtract_multiple(egp_fixed *matrix, const egp_entries *entries,
                                     const egp_scaling *scaling, long unit)
{
    egp_fixed other;
    egp_scaling shifted = *scaling;
    shifted.all += entries->multiple_exponent;
    EGP_TRY(fix_exact(&other, &(egp_entries){.exact = entries->subtracted}, &shifted,
                      unit - egp_exponent((double)entries->multiple)));
    egp_fixed multiple, product = {0}, column = other;
    column.rows = other.rows * other.columns;
    column.columns = 1;
    double value = (double)entries->multiple;
    eigp_status status = egp_fixed_from_balls(&multiple, &(egp_balls){1, 1, &value, NULL, NULL}, 0, 60);
    multiple.error = (egp_magnitude){0}; /* it has fewer bits */
    if (status == EIGP_OK)
        status = egp_fixed_multiply(&product, &column, &multiple);
    product.rows = product.columns = other.rows;
    if (status == EIGP_OK)
        status = egp_fixed_add(matrix, -1, &product, 0);
    egp_fixed_free(&multiple);
    egp_fixed_free(&product);

    egp_fixed_free(&other);
    return status;
}

eigp_status egp_entries_fix(egp_fixed *matrix, const egp_entries *entries, const egp_scaling *scaling,
                            long unit)
{

    if (entries->fixed) {
        EGP_TRY(egp_fixed_copy(matrix, entries->fixed));
        EGP_TRY(egp_fixed_scale(matrix, scaling->rows, scaling->columns));
        egp_fixed_scale_all(matrix, scaling->all);
        egp_fixed_truncate(matrix, unit);
        return EIGP_OK;
    }
    if (!entries->exact)
        return egp_fractions_fix(matrix, entries->fractions, 1 + entries->is_complex, scaling, unit);
    EGP_TRY(fix_exact(matrix, entries, scaling, unit));
    eigp_status status = entries->subtracted ? subtract_multiple(matrix, entries, scaling, unit) : EIGP_OK;
    if (status < 0)
        egp_fixed_free(matrix);
    return status;
}
