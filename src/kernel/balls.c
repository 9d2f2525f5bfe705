#include "kernel/balls.h"

#include "base/error.h"
#include "base/memory.h"
#include "base/parallel.h"

eigp_status egp_balls_new(egp_balls *matrix, int rows, int columns, int planes)
{
    size_t size = (size_t)rows * (size_t)columns;
    size_t count = 1 + !!(planes & EGP_IMAGINARY) + !!(planes & EGP_RADII);
    double *block = planes & EGP_ZEROED ? egp_allocate_zeroed(size, count * sizeof(double))
                                        : egp_allocate(size, count * sizeof(double));
    *matrix = (egp_balls){0};
    if (!block)
        return EGP_NO_MEMORY();
    *matrix = (egp_balls){rows, columns, block, planes & EGP_IMAGINARY ? block + size : NULL,
                          planes & EGP_RADII ? block + (count - 1) * size : NULL};
    return EIGP_OK;
}

static bool assign_columns(void *context, int begin, int end)
{
    const egp_balls *to = context, *from = to + 1;
    size_t at = egp_at(from, 0, begin), bytes = egp_at(from, 0, end - begin) * sizeof(double);
    memcpy(to->re + at, from->re + at, bytes);
    if (to->im && from->im)
        memcpy(to->im + at, from->im + at, bytes);
    if (to->rad && from->rad)
        memcpy(to->rad + at, from->rad + at, bytes);
    return true;
}

void egp_balls_assign(const egp_balls *to, const egp_balls *from)
{
    egp_parallel_for(from->columns, 2.0 * from->rows, assign_columns, (egp_balls[]){*to, *from});
}

eigp_status egp_balls_copy(egp_balls *copy, const egp_balls *matrix)
{
    int planes = egp_imaginary_if(matrix->im) | (matrix->rad ? EGP_RADII : 0);
    EGP_TRY(egp_balls_new(copy, matrix->rows, matrix->columns, planes));
    egp_balls_assign(copy, matrix);
    return EIGP_OK;
}

void egp_balls_free(egp_balls *matrix)
{
    egp_free(matrix->re);
    *matrix = (egp_balls){0};
}

/* Independent partial sums let the compiler use vector instructions. */
enum { LANES = 8 };

EGP_VECTORISED static double sum_of_products(const double *a, const double *b, size_t count)
{
    double lanes[LANES] = {0}, sum = 0;
    size_t i = 0;
    for (; i + LANES <= count; i += LANES)
        for (int lane = 0; lane < LANES; lane++)
            lanes[lane] += a[i + lane] * b[i + lane];
    for (; i < count; i++)
        sum += a[i] * b[i];
    for (int lane = 0; lane < LANES; lane++)
        sum += lanes[lane];
    return sum;
}

double egp_dot(const double *a, const double *b, size_t count)
{
    return sum_of_products(a, b, count);
}

EGP_VECTORISED static double sum_of_moduli(const double *values, size_t count)
{
    double lanes[LANES] = {0}, sum = 0;
    size_t i = 0;
    for (; i + LANES <= count; i += LANES)
        for (int lane = 0; lane < LANES; lane++)
            lanes[lane] += fabs(values[i + lane]);
    for (; i < count; i++)
        sum += fabs(values[i]);
    for (int lane = 0; lane < LANES; lane++)
        sum += lanes[lane];
    return sum;
}

/* Lemma outward: the root of what the squares lost to underflow is below EGP_TINY. */
double egp_norm2(const double *re, const double *im, size_t count)
{
    double squares = sum_of_products(re, re, count) + (im ? sum_of_products(im, im, count) : 0);
    return egp_above_sum(sqrt(squares), 2 * (double)count);
}

void egp_balls_row_norms(const egp_balls *matrix, double *norms)
{
    const double *planes[] = {matrix->re, matrix->im};
    memset(norms, 0, (size_t)matrix->rows * sizeof *norms);
    for (int plane = 0; plane < 2; plane++)
        for (int j = 0; planes[plane] && j < matrix->columns; j++) {
            const double *column = planes[plane] + egp_at(matrix, 0, j);
            for (int i = 0; i < matrix->rows; i++)
                norms[i] += column[i] * column[i];
        }
    for (int i = 0; i < matrix->rows; i++)
        norms[i] = egp_above_sum(sqrt(norms[i]), 2.0 * matrix->columns);
}

void egp_balls_row_sums(const egp_balls *matrix, double *sums)
{
    const double *planes[] = {matrix->re, matrix->im, matrix->rad};
    memset(sums, 0, (size_t)matrix->rows * sizeof *sums);
    for (int plane = 0; plane < 3; plane++)
        for (int j = 0; planes[plane] && j < matrix->columns; j++) {
            const double *column = planes[plane] + egp_at(matrix, 0, j);
            for (int i = 0; i < matrix->rows; i++)
                sums[i] += fabs(column[i]);
        }
    for (int i = 0; i < matrix->rows; i++)
        sums[i] = egp_above_sum(sums[i], 3.0 * matrix->columns);
}

double egp_balls_column_sum(const egp_balls *matrix, int column)
{
    egp_balls view = egp_balls_view(matrix, column, 1);
    size_t count = (size_t)view.rows;
    double sum = sum_of_moduli(view.re, count) + (view.im ? sum_of_moduli(view.im, count) : 0) +
                 (view.rad ? sum_of_moduli(view.rad, count) : 0);
    return egp_above_sum(sum, 3.0 * view.rows);
}

EGP_VECTORISED static double largest_modulus(const double *values, size_t count)
{
    int64_t largest = 0;
    for (size_t i = 0; values && i < count; i++)
        largest = egp_larger_bits(largest, values[i]);
    return egp_from_bits(largest);
}

double egp_largest(const double *values, size_t count)
{
    return largest_modulus(values, count);
}

double egp_balls_largest(const egp_balls *matrix)
{
    size_t size = egp_balls_size(matrix);
    return egp_above(largest_modulus(matrix->re, size) + largest_modulus(matrix->im, size) +
                     largest_modulus(matrix->rad, size));
}

double egp_balls_largest_radius(const egp_balls *matrix)
{
    return egp_max(largest_modulus(matrix->rad, egp_balls_size(matrix)), EGP_TINY);
}

eigp_status egp_balls_moduli(egp_balls *moduli, const egp_balls *matrix)
{
    EGP_TRY(egp_balls_new(moduli, matrix->rows, matrix->columns, EGP_POINTS));
    for (size_t at = 0; at < egp_balls_size(matrix); at++) {
        egp_disc entry = egp_balls_get(matrix, at);
        double modulus = matrix->im ? sqrt(entry.re * entry.re + entry.im * entry.im) : fabs(entry.re);
        moduli->re[at] = egp_above(modulus + entry.rad);
    }
    return EIGP_OK;
}
