/* Exact sums of fixed-point matrices. */
#include "base/error.h"
#include "base/parallel.h"
#include "mp/fixed.h"
#include "mp/limbs.h"

typedef struct {
    const egp_fixed *sum, *matrix, *addend; /* the sum may be the matrix */
    int sign, first_column, first_visited;
    long matrix_shift, addend_shift;
} addition;

static bool add_columns(void *context, int begin, int end)
{
    const addition *job = context;
    const egp_fixed *sum = job->sum, *matrix = job->matrix, *addend = job->addend;
    for (int plane = 0; plane < egp_fixed_planes(sum); plane++)
        for (int j = job->first_visited + begin; j < job->first_visited + end; j++) {
            int column = j - job->first_column;
            bool has_own = plane < egp_fixed_planes(matrix);
            bool has_term = plane < egp_fixed_planes(addend) && column >= 0 && column < addend->columns;
            size_t to = egp_fixed_at(sum, plane, 0, j), own = has_own ? to : 0,
                   term = has_term ? egp_fixed_at(addend, plane, 0, column) : 0;
            for (int i = 0; i < sum->rows; i++, to++, own += has_own, term += has_term) {
                int own_size = has_own ? matrix->sizes[own] : 0, size = has_term ? addend->sizes[term] : 0;
                if (size != 0 || (own_size != 0 && sum != matrix))
                    sum->sizes[to] =
                        egp_limbs_add(egp_fixed_limbs(sum, to), sum->width, egp_fixed_limbs(matrix, own),
                                      own_size, job->matrix_shift, egp_fixed_limbs(addend, term),
                                      job->sign * size, job->addend_shift);
            }
        }
    return true;
}

static long longest_in_columns(const egp_fixed *matrix, int first, int count)
{
    long bits = 0;
    for (int plane = 0; plane < egp_fixed_planes(matrix); plane++)
        for (size_t at = egp_fixed_at(matrix, plane, 0, first);
             at < egp_fixed_at(matrix, plane, 0, first + count); at++)
            bits = egp_longer(bits, egp_limbs_length(egp_fixed_limbs(matrix, at), matrix->sizes[at]));
    return bits;
}

eigp_status egp_fixed_add(egp_fixed *matrix, int sign, const egp_fixed *addend, int first_column)
{
    long exponent = addend->bits == 0   ? matrix->exponent
                    : matrix->bits == 0 ? addend->exponent
                                        : egp_shorter(matrix->exponent, addend->exponent);
    addition job = {matrix, matrix, addend, sign, first_column, first_column, 0, 0};
    job.matrix_shift = matrix->bits == 0 ? 0 : matrix->exponent - exponent;
    job.addend_shift = addend->bits == 0 ? 0 : addend->exponent - exponent;
    long bits_before = matrix->bits + job.matrix_shift;
    long bits = 1 + egp_longer(bits_before, addend->bits + job.addend_shift);
    bool is_complex = matrix->is_complex || addend->is_complex;
    egp_magnitude error = egp_magnitude_add(matrix->error, addend->error);
    egp_fixed wider = {0};
    if (job.matrix_shift > 0 || egp_limbs_for(bits + 1) > matrix->width || is_complex != matrix->is_complex) {
        EGP_TRY(egp_fixed_new(&wider, matrix->rows, matrix->columns, is_complex, bits));
        job.sum = &wider;
        job.first_visited = 0;
    }
    egp_parallel_for(wider.limbs ? matrix->columns : addend->columns,
                     matrix->rows * (4 + 2.0 * job.sum->width), add_columns, &job);
    if (wider.limbs)
        egp_fixed_replace(matrix, &wider);
    matrix->exponent = exponent;
    matrix->error = error;
    if (addend->columns < matrix->columns)
        matrix->bits = egp_longer(bits_before, longest_in_columns(matrix, first_column, addend->columns));
    else
        egp_fixed_measure(matrix);
    return EIGP_OK;
}

eigp_status egp_fixed_shift(egp_fixed *matrix, const egp_fixed *shift)
{
    egp_fixed diagonal;
    mpz_t view;
    EGP_TRY(egp_fixed_new(&diagonal, matrix->rows, matrix->rows, shift->is_complex, shift->bits));
    diagonal.exponent = shift->exponent;
    for (int plane = 0; plane < egp_fixed_planes(shift); plane++)
        for (int i = 0; i < matrix->rows; i++)
            egp_fixed_store(&diagonal, egp_fixed_at(&diagonal, plane, i, i),
                            egp_fixed_integer(view, shift, (size_t)plane));
    eigp_status status = egp_fixed_add(matrix, -1, &diagonal, 0);
    egp_fixed_free(&diagonal);
    return status;
}

eigp_status egp_fixed_remove_mean(egp_fixed *mean, egp_fixed *matrix)
{
    mpz_t sum, view;
    EGP_TRY(egp_fixed_new(mean, 1, 1, matrix->is_complex, matrix->bits));
    mpz_init(sum);
    for (int plane = 0; plane < egp_fixed_planes(matrix); plane++) {
        mpz_set_ui(sum, 0);
        for (int i = 0; i < matrix->rows; i++)
            mpz_add(sum, sum, egp_fixed_integer(view, matrix, egp_fixed_at(matrix, plane, i, i)));
        mpz_tdiv_q_ui(sum, sum, (unsigned long)matrix->rows);
        egp_fixed_store(mean, (size_t)plane, sum);
    }
    mpz_clear(sum);
    egp_fixed_measure(mean);
    mean->exponent = matrix->exponent;
    eigp_status status = egp_fixed_shift(matrix, mean);
    if (status < 0)
        egp_fixed_free(mean);
    return status;
}
