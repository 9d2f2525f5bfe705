#include "check/orthogonality.h"

#include "base/error.h"
#include "base/memory.h"
#include "base/parallel.h"
#include "kernel/compensated.h"
#include "kernel/product.h"

typedef struct {
    bool is_measured, has_failed; /* on other grounds */
    double norm;                  /* of the vector, from above */
    double radius, error;         /* of an inner product with its image, for each unit of the other's norm */
    egp_range length;             /* in the inner product */
} column;

typedef struct {
    egp_claim *claims;
    const egp_balls *vectors, *images;
    double tolerance;
    const egp_kernel *kernel;
    egp_balls gram;
    column *columns;
    int *rows; /* 0, 1, ..., n - 1 */
} cosines;

/* Vector i's inner product with image j, in twice the working precision (Lemma compensated-sum). */
static egp_disc accurate_product(const cosines *job, int i, int j)
{
    egp_balls v = egp_balls_view(job->vectors, i, 1), w = egp_balls_view(job->images, j, 1);
    double *left[] = {v.re, v.im}, *right[] = {w.re, w.im}, high[2] = {0}, low[2] = {0}, slack[2] = {0};
    size_t start[] = {0, (size_t)v.rows};
    for (int a = 0; a < 2 && left[a]; a++)
        for (int b = 0; b < 2 && right[b]; b++)
            job->kernel->add_sparse(1, (egp_sums){&high[a ^ b], &low[a ^ b], &slack[a ^ b]}, a > b ? -1 : 1,
                                    &(egp_sparse_rows){start, job->rows, left[a]}, right[b]);
    double re = high[0] + low[0], im = high[1] + low[1];
    double rounding = egp_above_sum(EGP_UNIT * (slack[0] + slack[1] + egp_size(re, im)), 4.0 * v.rows);
    return (egp_disc){re, im, egp_above(rounding + job->columns[i].norm * job->columns[j].radius)};
}

static egp_disc plain_product(const cosines *job, int i, int j)
{
    egp_disc product = egp_balls_get(&job->gram, egp_at(&job->gram, i, j));
    product.rad = egp_above(job->columns[i].norm * job->columns[j].error);
    return product;
}

static egp_range cosine(const cosines *job, int i, int j, egp_disc product)
{
    double size =
        product.im == 0 ? fabs(product.re) : sqrt(product.re * product.re + product.im * product.im);
    egp_range lengths = egp_range_multiply(job->columns[i].length, job->columns[j].length);
    return egp_range_divide(egp_range_widen(egp_range_near(size), product.rad), lengths);
}

/* A sound vector is not blamed for a claim that has failed already. */
static bool is_partner(const cosines *job, int i, int j)
{
    return job->columns[i].is_measured && (job->columns[j].has_failed || !job->columns[i].has_failed);
}

static void judge_column(const cosines *job, int j)
{
    egp_claim *claim = &job->claims[j];
    egp_range loss = {0, 0}, limit = {job->tolerance, job->tolerance};
    for (int i = 0; i < j; i++) {
        if (!is_partner(job, i, j))
            continue;
        egp_range own = cosine(job, i, j, plain_product(job, i, j));
        if (egp_range_within(own, limit) == EIGP_UNDECIDED && loss.low <= job->tolerance)
            own = cosine(job, i, j, accurate_product(job, i, j));
        claim->partner = own.high > loss.high ? i : claim->partner;
        loss = (egp_range){egp_max(own.low, loss.low), egp_max(own.high, loss.high)};
    }
    if (loss.low == 0 && loss.high > 0) /* one accurate product shows the true size */
        loss.low = cosine(job, claim->partner, j, accurate_product(job, claim->partner, j)).low;
    egp_claim_measure(claim, EIGP_MEASURE_ORTHOGONALITY, loss);
    if (isfinite(job->tolerance))
        egp_claim_record(claim, egp_range_within(loss, limit), EIGP_FAULT_NOT_ORTHOGONAL,
                         EGP_OPEN_ORTHOGONALITY);
}

static bool judge_columns(void *context, int begin, int end)
{
    const cosines *job = context;
    for (int j = begin; j < end; j++)
        if (job->columns[j].is_measured)
            judge_column(job, j);
    return true;
}

/* Returns false if a square length is proved negative, unless the caller insists. The vector of an infinite
 * value has none. */
static bool measure_lengths(const cosines *job, bool insists)
{
    size_t n = (size_t)job->vectors->rows;
    double error = egp_product_error(job->vectors->rows, job->images->im != NULL);
    for (int j = 0; j < job->vectors->columns; j++) {
        const egp_claim *claim = &job->claims[j];
        egp_balls v = egp_balls_view(job->vectors, j, 1), w = egp_balls_view(job->images, j, 1);
        column *own = &job->columns[j];
        own->has_failed = egp_claim_verdict(claim) == EIGP_FAIL;
        own->is_measured = !(claim->faults & EIGP_FAULT_NO_VECTOR) &&
                           (egp_claim_has(claim, EIGP_MEASURE_ERROR) || claim->site == EGP_NO_SITE ||
                            claim->open & EGP_OPEN_IN_GAP);
        own->norm = egp_norm2(v.re, v.im, n);
        own->radius = w.rad ? egp_norm2(w.rad, NULL, n) : 0;
        own->error = egp_above(error * egp_norm2(w.re, w.im, n) + own->radius);
        egp_disc square = plain_product(job, j, j);
        if (!insists && own->is_measured && square.re < -square.rad)
            return false;
        egp_range squares = egp_range_outward(fabs(square.re) - square.rad, fabs(square.re) + square.rad);
        own->length = egp_range_outward(sqrt(squares.low), sqrt(squares.high));
    }
    return true;
}

eigp_status egp_judge_orthogonality(egp_claim *claims, const egp_balls *vectors, const egp_balls *images,
                                    double tolerance, bool insists)
{
    int n = vectors->rows, m = vectors->columns;
    cosines job = {claims,
                   vectors,
                   images ? images : vectors,
                   tolerance,
                   egp_kernel_chosen(),
                   {0},
                   egp_allocate((size_t)m, sizeof(column)),
                   egp_allocate((size_t)n, sizeof(int))};
    eigp_status status = job.columns && job.rows ? EIGP_OK : EGP_NO_MEMORY();
    if (status == EIGP_OK)
        status = egp_balls_new(&job.gram, m, m, egp_imaginary_if(job.images->im != NULL));
    if (status == EIGP_OK) {
        for (int i = 0; i < n; i++)
            job.rows[i] = i;
        if (images)
            egp_product_centres(&job.gram, 1, vectors, true, images, 0);
        else
            egp_product_gram(&job.gram, vectors);
        if (measure_lengths(&job, insists))
            egp_parallel_for(m, 5.0 * m + 4.0 * n, judge_columns, &job);
    }
    egp_balls_free(&job.gram);
    egp_free(job.columns);
    egp_free(job.rows);
    return status;
}
