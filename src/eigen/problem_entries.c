#include "eigen/problem_entries.h"

#include "base/error.h"
#include "base/parallel.h"
#include "eigen/problem_walk.h"
#include "mp/limbs.h"

enum { ROUNDED_BITS = 128 };

long egp_scaling_top(const egp_scaling *scaling)
{
    long row = scaling->rows[0], column = scaling->columns[0];
    for (int i = 1; i < scaling->n; i++) {
        row = egp_longer(row, scaling->rows[i]);
        column = egp_longer(column, scaling->columns[i]);
    }
    return row + column + scaling->all;
}

bool egp_entries_are_complex(const egp_entries *entries)
{
    if (entries->fixed)
        return entries->fixed->is_complex;
    return entries->is_complex || (entries->exact && entries->exact->field == EIGP_COMPLEX) ||
           (entries->subtracted && entries->subtracted->field == EIGP_COMPLEX);
}

static long fixed_top(const egp_fixed *matrix, const egp_scaling *scaling)
{
    long top =
        matrix->error.fraction == 0 ? EGP_NO_EXPONENT : matrix->error.exponent + egp_scaling_top(scaling);
    size_t at = 0;
    for (int plane = 0; plane < egp_fixed_planes(matrix); plane++)
        for (int j = 0; j < scaling->n; j++)
            for (int i = 0; i < scaling->n; i++, at++)
                if (matrix->sizes[at] != 0)
                    top = egp_longer(top, egp_limbs_length(egp_fixed_limbs(matrix, at), matrix->sizes[at]) +
                                              matrix->exponent + egp_scaling_at(scaling, i, j));
    return top;
}

static bool is_uniform(const egp_scaling *scaling)
{
    for (int i = 0; i < scaling->n; i++)
        if (scaling->rows[i] != 0 || scaling->columns[i] != 0)
            return false;
    return true;
}

static long exact_top(const egp_entries *entries, const egp_scaling *scaling)
{
    if (!entries->members && is_uniform(scaling)) {
        double largest = egp_largest(entries->exact->head, entries->exact->stored * entries->exact->field);
        if (egp_head_is_ordinary(largest))
            return egp_exponent(largest) + scaling->all;
    }
    long top = EGP_NO_EXPONENT;
    for (int j = 0; j < scaling->n; j++)
        for (egp_walk at = egp_start_walk(entries, j); egp_walk_on(&at);)
            top = egp_longer(top,
                             egp_part_exponent(entries->exact, at.part) + egp_scaling_at(scaling, at.row, j));
    return top;
}

long egp_entries_top(const egp_entries *entries, const egp_scaling *scaling)
{
    if (entries->fractions)
        return egp_fractions_top(entries->fractions, 1 + entries->is_complex, scaling);
    if (!entries->exact)
        return entries->fixed ? fixed_top(entries->fixed, scaling) : EGP_NO_EXPONENT;
    long other = entries->subtracted ? exact_top(&(egp_entries){.exact = entries->subtracted}, scaling)
                                     : EGP_NO_EXPONENT;
    if (other != EGP_NO_EXPONENT)
        other += entries->multiple_exponent + egp_exponent((double)entries->multiple);
    return egp_longer(exact_top(entries, scaling), other);
}

/* Leaves |value - head - tail| <= 2^-106 |head|, and spoils the value. */
static void split(mpfr_ptr value, double *head, double *tail)
{
    *head = mpfr_get_d(value, MPFR_RNDN);
    mpfr_sub_d(value, value, *head, MPFR_RNDN);
    *tail = mpfr_get_d(value, MPFR_RNDN);
}

/* What lies below EGP_TINY goes into the operand's error, which keeps subnormal numbers out of products. */
static inline void store(const egp_operand *operand, bool is_imaginary, size_t at, double head, double tail)
{
    (is_imaginary ? operand->head.im : operand->head.re)[at] = fabs(head) < EGP_TINY ? 0 : head;
    if (operand->tail.re)
        (is_imaginary ? operand->tail.im : operand->tail.re)[at] = fabs(tail) < EGP_TINY ? 0 : tail;
}

typedef struct {
    const egp_entries *entries;
    const egp_scaling *scaling;
    const egp_operand *operand;
    const egp_fixed *matrix;
} conversion;

static bool round_exact_columns(void *context, int begin, int end)
{
    const conversion *job = context;
    const eigp_matrix *matrix = job->entries->exact;
    MPFR_DECL_INIT(value, ROUNDED_BITS);
    for (int j = begin; j < end; j++)
        for (egp_walk at = egp_start_walk(job->entries, j); egp_walk_on(&at);) {
            long exponent = egp_scaling_at(job->scaling, at.row, j);
            double head = egp_scale(matrix->head[at.part], exponent);
            double tail = matrix->tail ? egp_scale(matrix->tail[at.part], exponent) : 0;
            if (matrix->tail && !egp_head_is_ordinary(matrix->head[at.part])) {
                egp_matrix_part(value, matrix, at.part);
                mpfr_mul_2si(value, value, exponent, MPFR_RNDN);
                split(value, &head, &tail);
            }
            store(job->operand, at.is_imaginary, egp_at(&job->operand->head, at.row, j), head, tail);
        }
    return true;
}

static bool round_fixed_columns(void *context, int begin, int end)
{
    const conversion *job = context;
    const egp_fixed *matrix = job->matrix;
    for (int plane = 0; plane < egp_fixed_planes(matrix); plane++)
        for (int j = begin; j < end; j++)
            for (int i = 0; i < matrix->rows; i++) {
                double head, tail;
                egp_fixed_split(&head, &tail, matrix, egp_fixed_at(matrix, plane, i, j),
                                matrix->exponent + (job->scaling ? egp_scaling_at(job->scaling, i, j) : 0));
                store(job->operand, plane, egp_fixed_at(matrix, 0, i, j), head, tail);
            }
    return true;
}

eigp_status egp_entries_round(egp_operand *operand, const egp_entries *entries, const egp_scaling *scaling)
{
    int n = scaling->n, planes = egp_imaginary_if(egp_entries_are_complex(entries)) | EGP_ZEROED;
    bool is_plain = entries->exact && !entries->subtracted, has_tail = !is_plain || entries->exact->tail;
    *operand = (egp_operand){.relative_error = has_tail ? EGP_TAIL_ERROR : 0, .error = 4 * EGP_TINY};
    EGP_TRY(egp_balls_new(&operand->head, n, n, planes));
    if (has_tail)
        EGP_TRY(egp_balls_new(&operand->tail, n, n, planes));
    if (is_plain) {
        egp_parallel_for(n, 3.0 * (double)entries->exact->stored / entries->exact->columns,
                         round_exact_columns, &(conversion){entries, scaling, operand, NULL});
        return EIGP_OK;
    }
    egp_fixed made = {0};
    if (!entries->fixed) /* small entries must show, or no scaling could bring them up */
        EGP_TRY(egp_entries_fix(&made, entries, scaling, egp_exponent(EGP_TINY) - ROUNDED_BITS));
    conversion job = {entries, entries->fixed ? scaling : NULL, operand,
                      entries->fixed ? entries->fixed : &made};
    egp_parallel_for(n, 15.0 * n, round_fixed_columns, &job);
    operand->error =
        egp_above(operand->error +
                  egp_magnitude_above(job.matrix->error, entries->fixed ? egp_scaling_top(scaling) : 0));
    egp_fixed_free(&made);
    return EIGP_OK;
}

/* matrix += factor entries; or without a factor, fills a matrix of zeros. */
static void add_exact(fmpq_mat_t matrix, int copies, const egp_entries *entries, const fmpq_t factor)
{
    mpq_t part;
    fmpq_t term;
    mpq_init(part);
    fmpq_init(term);
    for (int j = 0; j < matrix->c / copies; j++)
        for (egp_walk at = egp_start_walk(entries, j); egp_walk_on(&at);) {
            egp_matrix_rational(part, entries->exact, at.part);
            fmpz_set_mpz(fmpq_numref(term), mpq_numref(part));
            fmpz_set_mpz(fmpq_denref(term), mpq_denref(part));
            if (factor) {
                fmpq_mul(term, term, factor);
                fmpq_add(term, term,
                         fmpq_mat_entry(matrix, (slong)copies * at.row + at.is_imaginary, (slong)copies * j));
            }
            egp_rational_set_part(matrix, copies, at.row, j, at.is_imaginary, term);
        }
    mpq_clear(part);
    fmpq_clear(term);
}

void egp_entries_to_fractions(fmpq_mat_t matrix, int copies, const egp_entries *entries)
{
    if (entries->fractions)
        fmpq_mat_set(matrix, entries->fractions);
    else
        add_exact(matrix, copies, entries, NULL);
    if (!entries->subtracted)
        return;
    fmpq_t factor;
    fmpq_init(factor);
    fmpq_set_si(factor, -entries->multiple, 1);
    (entries->multiple_exponent > 0 ? fmpq_mul_2exp : fmpq_div_2exp)(factor, factor,
                                                                     (ulong)labs(entries->multiple_exponent));
    add_exact(matrix, copies, &(egp_entries){.exact = entries->subtracted}, factor);
    fmpq_clear(factor);
}

int egp_entries_count_zero_columns(const egp_entries *entries)
{
    int count = 0;
    for (int j = 0;
         entries->exact && !entries->members && !entries->subtracted && j < entries->exact->columns; j++) {
        egp_walk at = egp_start_walk(entries, j);
        count += !egp_walk_on(&at);
    }
    return count;
}
