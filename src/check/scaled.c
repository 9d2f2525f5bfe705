#include "check/scaled.h"

#include "arith/magnitude.h"
#include "base/error.h"
#include "base/memory.h"

enum { PART_BITS = 128, SPARSE_SHARE = 16 };

static bool is_held_in_doubles(const eigp_matrix *matrix, size_t part)
{
    double size = fabs(matrix->head[part]);
    return egp_matrix_part_is_double(matrix, part) || (size >= EGP_ORDINARY_MIN && size <= EGP_ORDINARY_MAX);
}

static long largest_exponent(const eigp_matrix *matrix)
{
    MPFR_DECL_INIT(value, PART_BITS);
    long exponent = EGP_NO_EXPONENT;
    double largest = 0;
    for (size_t part = 0; part < matrix->stored * matrix->field; part++)
        if (is_held_in_doubles(matrix, part)) {
            largest = egp_max(fabs(matrix->head[part]), largest);
        } else {
            egp_matrix_part(value, matrix, part);
            exponent = mpfr_zero_p(value) ? exponent : egp_longer(exponent, mpfr_get_exp(value));
        }
    if (largest > 0)
        exponent = egp_longer(exponent, egp_exponent(largest));
    return exponent == EGP_NO_EXPONENT ? 0 : exponent;
}

static double extreme_part(const egp_scaled *scaled, size_t part, double *tail)
{
    MPFR_DECL_INIT(value, PART_BITS);
    egp_matrix_part(value, scaled->matrix, part);
    mpfr_mul_2si(value, value, -scaled->exponent, MPFR_RNDN);
    double head = mpfr_get_d(value, MPFR_RNDN);
    mpfr_sub_d(value, value, head, MPFR_RNDN);
    *tail = mpfr_get_d(value, MPFR_RNDN);
    return head;
}

double egp_scaled_part(const egp_scaled *scaled, size_t part, double *tail)
{
    const eigp_matrix *matrix = scaled->matrix;
    if (!is_held_in_doubles(matrix, part))
        return extreme_part(scaled, part, tail);
    *tail = matrix->tail ? egp_scale(matrix->tail[part], -scaled->exponent) : 0;
    return egp_scale(matrix->head[part], -scaled->exponent);
}

static double column_sum(const egp_scaled *scaled, int column)
{
    const eigp_matrix *matrix = scaled->matrix;
    size_t end = egp_matrix_column_start(matrix, column + 1);
    double sum = 0, tail;
    for (size_t entry = egp_matrix_column_start(matrix, column); entry < end; entry++) {
        double re = egp_scaled_part(scaled, entry * matrix->field, &tail);
        double im = matrix->field == EIGP_COMPLEX ? egp_scaled_part(scaled, 2 * entry + 1, &tail) : 0;
        sum += im == 0 ? fabs(re) : sqrt(re * re + im * im);
    }
    return sum;
}

egp_scaled egp_scaled_of(const eigp_matrix *matrix)
{
    if (!matrix)
        return (egp_scaled){.rough_norm = 1, .norm = {1, 1}};
    egp_scaled scaled = {.matrix = matrix, .exponent = largest_exponent(matrix)};
    for (int j = 0; j < matrix->columns; j++) {
        double sum = column_sum(&scaled, j);
        scaled.rough_norm = fmax(scaled.rough_norm, sum);
        if (sum > 0 && (scaled.least_column == 0 || sum < scaled.least_column))
            scaled.least_column = sum;
    }
    scaled.norm = egp_range_of_sum(scaled.rough_norm, matrix->rows);
    return scaled;
}

static eigp_status prepare_dense(egp_scaled *scaled)
{
    const eigp_matrix *matrix = scaled->matrix;
    egp_operand *operand = &scaled->operand;
    int n = matrix->rows, planes = egp_imaginary_if(matrix->field == EIGP_COMPLEX) | EGP_ZEROED;
    EGP_TRY(egp_balls_new(&operand->head, n, n, planes));
    if (matrix->tail)
        EGP_TRY(egp_balls_new(&operand->tail, n, n, planes));
    double *heads[] = {operand->head.re, operand->head.im}, *tails[] = {operand->tail.re, operand->tail.im};
    for (int plane = 0; plane < 2 && heads[plane]; plane++)
        for (int j = 0; j < n; j++) {
            size_t end = egp_matrix_column_start(matrix, j + 1);
            for (size_t entry = egp_matrix_column_start(matrix, j); entry < end; entry++) {
                size_t at = egp_at(&operand->head, egp_matrix_row_of(matrix, j, entry), j);
                double unused;
                heads[plane][at] = egp_scaled_part(scaled, entry * matrix->field + (size_t)plane,
                                                   tails[plane] ? &tails[plane][at] : &unused);
            }
        }
    return egp_multiplier_new(&scaled->multiplier, operand, egp_kernel_chosen());
}

static eigp_status prepare_sparse_plane(egp_scaled *scaled, int is_tail, int plane)
{
    const eigp_matrix *matrix = scaled->matrix;
    egp_plane *prepared = &scaled->multiplier.planes[is_tail][plane];
    egp_sparse_rows *rows = &prepared->sparse;
    prepared->form = EGP_PLANE_SPARSE;
    *rows = (egp_sparse_rows){egp_allocate_zeroed((size_t)matrix->rows + 2, sizeof(size_t)),
                              egp_allocate(matrix->stored, sizeof(int)),
                              egp_allocate(matrix->stored, sizeof(double))};
    if (!rows->row_start || !rows->column || !rows->value)
        return EGP_NO_MEMORY();
    size_t *next = rows->row_start + 1; /* each ends as the start of the row after it */
    for (size_t entry = 0; entry < matrix->stored; entry++)
        next[matrix->row_index[entry] + 1]++;
    for (int i = 0; i < matrix->rows; i++)
        next[i + 1] += next[i];
    for (int j = 0; j < matrix->columns; j++)
        for (size_t entry = matrix->column_start[j]; entry < matrix->column_start[j + 1]; entry++) {
            size_t at = next[matrix->row_index[entry]]++;
            double tail, head = egp_scaled_part(scaled, entry * matrix->field + (size_t)plane, &tail);
            rows->column[at] = j;
            rows->value[at] = is_tail ? tail : head;
        }
    return EIGP_OK;
}

static eigp_status prepare_sparse(egp_scaled *scaled)
{
    const eigp_matrix *matrix = scaled->matrix;
    scaled->multiplier = (egp_multiplier){.kernel = egp_kernel_chosen(), .operand = &scaled->operand};
    if (!(scaled->multiplier.row_norms = egp_allocate_zeroed((size_t)matrix->rows, sizeof(double))))
        return EGP_NO_MEMORY();
    for (int is_tail = 0; is_tail <= (matrix->tail != NULL); is_tail++)
        for (int plane = 0; plane < (int)matrix->field; plane++)
            EGP_TRY(prepare_sparse_plane(scaled, is_tail, plane));
    return EIGP_OK;
}

eigp_status egp_scaled_prepare(egp_scaled *scaled)
{
    const eigp_matrix *matrix = scaled->matrix;
    if (!matrix || scaled->multiplier.operand)
        return EIGP_OK;
    scaled->operand.error = matrix->tail ? 2 * EGP_TAIL_ERROR : EGP_TINY;
    bool is_sparse =
        matrix->column_start && matrix->stored / (size_t)matrix->rows <= (size_t)matrix->rows / SPARSE_SHARE;
    eigp_status status = is_sparse ? prepare_sparse(scaled) : prepare_dense(scaled);
    if (status < 0)
        egp_scaled_free(scaled);
    return status;
}

void egp_scaled_free(egp_scaled *scaled)
{
    egp_multiplier_free(&scaled->multiplier);
    egp_operand_free(&scaled->operand);
}
