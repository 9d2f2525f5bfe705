#include "check/claim_residuals.h"

#include "base/error.h"

/* The vectors of a block fill about this many entries, which keeps the sums in the cache. */
enum { BLOCK_ENTRIES = 1 << 17, LEAST_BLOCK = 8 };

/* Past this scaled magnitude the residual is divided by the value. */
#define HUGE_VALUE 0x1p200

typedef struct {
    const egp_pencil *pencil;
    const double *tolerances;
    egp_balls vectors;
    egp_accurate residuals, images;
} block;

static bool has_mass(const egp_pencil *pencil)
{
    return pencil->b.matrix != NULL;
}

bool egp_residuals_are_complex(const egp_claim *claims, const egp_balls *vectors, const egp_pencil *pencil)
{
    bool is_complex = vectors->im || pencil->a.matrix->field == EIGP_COMPLEX ||
                      (has_mass(pencil) && pencil->b.matrix->field == EIGP_COMPLEX);
    for (int j = 0; j < vectors->columns; j++)
        is_complex = is_complex || claims[j].im != 0;
    return is_complex;
}

/* The value for the scaled pencil. Returns false if it is huge, or not finite. */
static bool scale_value(egp_disc *z, const egp_claim *claim, const egp_pencil *pencil)
{
    long shift = egp_pencil_shift(pencil);
    *z = (egp_disc){egp_scale(claim->re, shift), egp_scale(claim->im, shift), 0};
    return fabs(z->re) <= HUGE_VALUE && fabs(z->im) <= HUGE_VALUE;
}

static void subtract_multiple(const block *job, int j, egp_disc z, const egp_balls *from)
{
    egp_balls x = egp_balls_view(from, j, 1);
    const double *planes[] = {x.re, x.im};
    const double factors[2][2] = {{-z.re, z.im}, {-z.im, -z.re}}; /* by the plane of the sum, and of x */
    for (int target = 0; target < 2; target++)
        for (int plane = 0; plane < 2; plane++)
            if (planes[plane] && factors[target][plane] != 0)
                job->pencil->a.multiplier.kernel->add_multiple(
                    x.rows, egp_accurate_column(&job->residuals, target, j), factors[target][plane],
                    planes[plane]);
}

static void subtract_image(const block *job, int j, egp_disc z)
{
    if (!has_mass(job->pencil)) {
        subtract_multiple(job, j, z, &job->vectors);
        return;
    }
    subtract_multiple(job, j, z, &job->images.high);
    subtract_multiple(job, j, z, &job->images.low);
    size_t first = egp_at(&job->vectors, 0, j);
    for (size_t at = first; at < first + (size_t)job->vectors.rows; at++)
        job->residuals.high.rad[at] += egp_size(z.re, z.im) * job->images.slack.re[at];
}

static eigp_status compute_block(block *job, const egp_claim *claims)
{
    egp_accurate_reset(&job->residuals, job->vectors.columns);
    EGP_TRY(egp_multiplier_apply(&job->residuals, &job->pencil->a.multiplier, &job->vectors));
    if (has_mass(job->pencil)) {
        egp_accurate_reset(&job->images, job->vectors.columns);
        EGP_TRY(egp_multiplier_apply(&job->images, &job->pencil->b.multiplier, &job->vectors));
        egp_accurate_finish(&job->images);
    }
    for (int j = 0; j < job->vectors.columns; j++) {
        egp_disc z;
        if (scale_value(&z, &claims[j], job->pencil))
            subtract_image(job, j, z);
    }
    job->residuals.terms += 5;
    egp_accurate_finish(&job->residuals);
    return EIGP_OK;
}

/* The norms in |beta A v - alpha B v|, with alpha / beta the scaled value. */
typedef struct {
    egp_range alpha, beta, vector, image, residual;
} pair_norms;

static pair_norms measure_pair(const block *job, int j, const egp_claim *claim)
{
    pair_norms norms = {.beta = {1, 1},
                        .vector = egp_column_norm(&job->vectors, j),
                        .residual = egp_column_norm(&job->residuals.high, j)};
    norms.image = has_mass(job->pencil) ? egp_column_norm(&job->images.high, j) : norms.vector;
    egp_disc z;
    if (scale_value(&z, claim, job->pencil)) {
        norms.alpha = egp_range_near(sqrt(z.re * z.re + z.im * z.im));
    } else {
        norms.alpha = norms.beta;
        norms.beta = (egp_range){0, 1 / HUGE_VALUE};
        norms.residual = egp_range_widen(norms.image, egp_above(norms.residual.high / HUGE_VALUE));
    }
    return norms;
}

static egp_range exactly(double value)
{
    return (egp_range){value, value};
}

/* The residual that an exact eigenvector has with the farthest value that passes. */
static egp_range value_allowance(const block *job, const pair_norms *norms)
{
    double rtol = job->tolerances[EIGP_RTOL];
    egp_range atol = egp_range_near(egp_scale(job->tolerances[EIGP_ATOL], egp_pencil_shift(job->pencil)));
    egp_range reach =
        egp_range_add(egp_range_multiply(atol, norms->beta), egp_range_multiply(exactly(rtol), norms->alpha));
    return egp_range_multiply(egp_range_divide(reach, egp_range_near(1 - rtol)), norms->image);
}

/* Every vector is exact for 0 and a zero A, or for infinity and a zero B. The quotient would be 0 / 0. */
static bool is_trivial(const egp_pencil *pencil, const egp_claim *claim)
{
    if (egp_claim_is_infinite(claim))
        return pencil->b.rough_norm == 0;
    return pencil->a.rough_norm == 0 && claim->re == 0 && claim->im == 0;
}

static void judge_pair(const block *job, int j, egp_claim *claim)
{
    const egp_pencil *pencil = job->pencil;
    if (is_trivial(pencil, claim)) {
        egp_claim_measure(claim, EIGP_MEASURE_BACKWARD_ERROR, exactly(0));
        return;
    }
    pair_norms norms = measure_pair(job, j, claim);
    egp_range scale = egp_range_multiply(norms.beta, pencil->a.norm);
    if (has_mass(pencil))
        scale = egp_range_add(scale, egp_range_multiply(norms.alpha, pencil->b.norm));
    scale = egp_range_multiply(scale, norms.vector);
    egp_claim_measure(claim, EIGP_MEASURE_BACKWARD_ERROR, egp_range_divide(norms.residual, scale));
    claim->residual = egp_scale(norms.residual.high / norms.image.high, -egp_pencil_shift(pencil));
    double vtol = job->tolerances[EIGP_VTOL];
    if (isinf(vtol) || job->tolerances[EIGP_RTOL] >= 1)
        return;
    egp_range allowed = egp_range_add(value_allowance(job, &norms), egp_range_multiply(exactly(vtol), scale));
    egp_claim_record(claim, egp_range_within(norms.residual, allowed), EIGP_FAULT_WRONG_VECTOR,
                     EGP_OPEN_VECTOR);
}

static void finish_block(const block *job, egp_claim *claims, const egp_balls *images, int first)
{
    for (int j = 0; j < job->vectors.columns; j++) {
        egp_claim *claim = &claims[first + j];
        if (!(claim->faults & (EIGP_FAULT_NO_VECTOR | EIGP_FAULT_NOT_FINITE)))
            judge_pair(job, j, claim);
    }
    for (size_t at = 0; images && at < egp_balls_size(&job->vectors); at++)
        egp_balls_set(images, egp_at(images, 0, first) + at, egp_balls_get(&job->images.high, at));
}

eigp_status egp_judge_residuals(egp_claim *claims, const egp_balls *vectors, egp_pencil *pencil,
                                const double *tolerances, const egp_balls *images)
{
    EGP_TRY(egp_scaled_prepare(&pencil->a));
    EGP_TRY(egp_scaled_prepare(&pencil->b));
    int n = vectors->rows, m = vectors->columns;
    int width = (int)egp_shorter(m, egp_longer(LEAST_BLOCK, BLOCK_ENTRIES / n));
    bool is_complex = egp_residuals_are_complex(claims, vectors, pencil);
    block job = {.pencil = pencil, .tolerances = tolerances};
    eigp_status status = egp_accurate_new(&job.residuals, n, width, is_complex);
    if (status == EIGP_OK && has_mass(pencil))
        status = egp_accurate_new(&job.images, n, width, is_complex);
    for (int first = 0; first < m && status == EIGP_OK; first += width) {
        job.vectors = egp_balls_view(vectors, first, (int)egp_shorter(width, m - first));
        status = compute_block(&job, claims + first);
        if (status == EIGP_OK)
            finish_block(&job, claims, images, first);
    }
    egp_accurate_free(&job.residuals);
    egp_accurate_free(&job.images);
    return status;
}
