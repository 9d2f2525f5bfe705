/* Scaling by powers of two, and moving to a coarser grid (Lemma fixed-point). */
#include "base/error.h"
#include "base/parallel.h"
#include "mp/fixed.h"
#include "mp/limbs.h"

/* Bits this far below the error say nothing. */
enum { GUARD_BITS = 16 };

typedef struct {
    const egp_fixed *to, *from;
    const long *rows, *columns;
    long all;
} shifting;

static bool shift_columns(void *context, int begin, int end)
{
    const shifting *job = context;
    const egp_fixed *to = job->to, *from = job->from;
    for (int plane = 0; plane < egp_fixed_planes(from); plane++)
        for (int j = begin; j < end; j++) {
            long shift = job->all + (job->columns ? job->columns[j] : 0);
            size_t at = egp_fixed_at(from, plane, 0, j);
            for (int i = 0; i < from->rows; i++, at++)
                to->sizes[at] = egp_limbs_shift(egp_fixed_limbs(to, at), egp_fixed_limbs(from, at),
                                                from->sizes[at], shift + (job->rows ? job->rows[i] : 0));
        }
    return true;
}

static void shift_all(shifting job)
{
    egp_parallel_for(job.to->columns, job.to->rows * (2.0 + job.to->width), shift_columns, &job);
}

static void find_range(const long *exponents, int count, long *least, long *most)
{
    *least = *most = exponents ? exponents[0] : 0;
    for (int i = 1; exponents && i < count; i++) {
        *least = egp_shorter(*least, exponents[i]);
        *most = egp_longer(*most, exponents[i]);
    }
}

eigp_status egp_fixed_scale(egp_fixed *matrix, const long *row_exponents, const long *column_exponents)
{
    long least_row, most_row, least_column, most_column;
    find_range(row_exponents, matrix->rows, &least_row, &most_row);
    find_range(column_exponents, matrix->columns, &least_column, &most_column);
    long least = least_row + least_column, most = most_row + most_column;
    if (most > least) {
        egp_fixed scaled;
        EGP_TRY(egp_fixed_new(&scaled, matrix->rows, matrix->columns, matrix->is_complex,
                              matrix->bits + most - least));
        shift_all((shifting){&scaled, matrix, row_exponents, column_exponents, -least});
        egp_fixed_measure(&scaled);
        scaled.exponent = matrix->exponent;
        scaled.error = matrix->error;
        egp_fixed_replace(matrix, &scaled);
    }
    matrix->exponent += least;
    matrix->error = egp_magnitude_scale(matrix->error, most);
    return EIGP_OK;
}

void egp_fixed_scale_all(egp_fixed *matrix, long exponent)
{
    matrix->exponent += exponent;
    matrix->error = egp_magnitude_scale(matrix->error, exponent);
}

/* How many low bits are zero in every integer; LONG_MAX for a matrix of zeros. */
static long common_zeros(const egp_fixed *matrix)
{
    long zeros = LONG_MAX;
    size_t count = egp_fixed_size(matrix) * (size_t)egp_fixed_planes(matrix);
    for (size_t at = 0; zeros > 0 && at < count; at++) {
        const mp_limb_t *limbs = egp_fixed_limbs(matrix, at);
        long limb = 0;
        if (matrix->sizes[at] == 0)
            continue;
        while (limbs[limb] == 0)
            limb++;
        zeros = egp_shorter(zeros, 64 * limb + __builtin_ctzl(limbs[limb]));
    }
    return zeros;
}

void egp_fixed_truncate(egp_fixed *matrix, long unit)
{
    long zeros = common_zeros(matrix);
    if (zeros == LONG_MAX)
        return;
    unit = egp_longer(unit, egp_magnitude_top(matrix->error) - GUARD_BITS);
    long dropped = egp_longer(unit - matrix->exponent, zeros);
    if (dropped > zeros)
        matrix->error = egp_magnitude_add(matrix->error, egp_magnitude_of(2, unit));
    if (dropped > 0)
        shift_all((shifting){matrix, matrix, NULL, NULL, -dropped});
    matrix->exponent += dropped;
    matrix->bits = egp_longer(matrix->bits - dropped, 0);
}

eigp_status egp_fixed_shorten(egp_fixed *copy, const egp_fixed *matrix, long unit)
{
    long dropped = egp_shorter(unit - matrix->exponent, matrix->bits);
    *copy = (egp_fixed){0};
    if (dropped < GUARD_BITS)
        return EIGP_OK;
    EGP_TRY(egp_fixed_new(copy, matrix->rows, matrix->columns, matrix->is_complex, matrix->bits - dropped));
    shift_all((shifting){copy, matrix, NULL, NULL, -dropped});
    copy->exponent = matrix->exponent + dropped;
    copy->error = egp_magnitude_add(matrix->error, egp_magnitude_of(2, copy->exponent));
    return EIGP_OK;
}
