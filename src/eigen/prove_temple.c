/* Lemma kato-temple. */
#include "eigen/prove_temple.h"

#include "base/error.h"
#include "base/memory.h"
#include "base/parallel.h"
#include "eigen/system_basis.h"
#include "eigen/system_hypotheses.h"

/* Bits kept of a sum of two doubles. */
enum { SUM_BITS = 190 };

typedef struct {
    egp_disc correction; /* the Rayleigh quotient, less the guessed value */
    double reach;        /* |r| / |x| */
} quotient;

typedef struct {
    const egp_guess *guess;
    quotient *quotients;
    const egp_balls *residual;
    int first;
} survey;

/* Encloses the real part of x^H y, for one column of each (Lemma blas-product). */
static egp_disc real_product(const egp_balls *x, const egp_balls *y, double x_norm, double y_norm,
                             double y_radius)
{
    size_t n = (size_t)x->rows;
    double sum = egp_dot(x->re, y->re, n) + (x->im ? egp_dot(x->im, y->im, n) : 0);
    return (egp_disc){
        sum, 0, egp_above(x_norm * egp_above(egp_product_error(2 * x->rows, false) * y_norm + y_radius))};
}

static bool measure_columns(void *context, int begin, int end)
{
    const survey *job = context;
    size_t n = (size_t)job->guess->n;
    for (int c = begin; c < end; c++) {
        egp_balls x = egp_balls_view(&job->guess->x, job->first + c, 1),
                  r = egp_balls_view(job->residual, c, 1);
        double length = egp_norm2(x.re, x.im, n), norm = egp_norm2(r.re, r.im, n),
               radius = egp_norm2(r.rad, NULL, n);
        egp_disc inverse = egp_disc_invert(real_product(&x, &x, length, length, 0));
        job->quotients[job->first + c] =
            (quotient){egp_disc_multiply(real_product(&x, &r, length, norm, radius), inverse),
                       egp_above((norm + radius) * sqrt(egp_disc_above(inverse)))};
    }
    return true;
}

static eigp_status measure_panel(void *context, const egp_balls *residual, int first)
{
    survey *job = context;
    job->residual = residual;
    job->first = first;
    egp_parallel_for(residual->columns, residual->rows, measure_columns, job);
    return EIGP_OK;
}

/* Where positive, a lower bound on the distance from the interval of value j to that of the next. */
static double gap_after(const survey *job, int j)
{
    const double *values = job->guess->values.re;
    if (j < 0 || j + 1 == job->guess->n)
        return INFINITY;
    return egp_below(egp_below(values[j + 1] - values[j]) -
                     egp_above(job->quotients[j].reach + job->quotients[j + 1].reach));
}

/* Widens each quotient to hold its eigenvalue. */
static bool widen_quotients(const survey *job)
{
    for (int j = 0; j < job->guess->n; j++) {
        quotient *own = &job->quotients[j];
        double below = gap_after(job, j - 1), above = gap_after(job, j);
        own->correction = egp_disc_widen(own->correction, own->reach * own->reach / fmin(below, above));
        if (!(above > EGP_TINY && egp_disc_above(own->correction) < 0x1p200))
            return false;
    }
    return true;
}

static eigp_status add_value(egp_enclosures *enclosures, const egp_balanced *balanced, double value,
                             egp_disc correction)
{
    egp_rectangle box;
    egp_rectangle_init(&box, SUM_BITS);
    mpfi_interv_d(box.re, -correction.rad, correction.rad);
    mpfi_add_d(box.re, box.re, correction.re);
    mpfi_add_d(box.re, box.re, value);
    return egp_add_enclosure(enclosures, balanced->goal, &balanced->frame, &box, 1, "kato-temple");
}

eigp_status egp_prove_by_temple(egp_enclosures *enclosures, const egp_balanced *balanced,
                                const egp_guess *guess)
{
    if (!egp_guess_suits_temple(guess, balanced))
        return EIGP_WIDE;
    survey job = {guess, egp_allocate((size_t)guess->n, sizeof(quotient)), NULL, 0};
    if (!job.quotients)
        return EGP_NO_MEMORY();
    eigp_status status = egp_residual_by_panels(balanced, guess, NULL, measure_panel, &job);
    if (status == EIGP_OK && !widen_quotients(&job))
        status = EIGP_WIDE;
    for (int j = 0; status == EIGP_OK && j < guess->n; j++)
        status = add_value(enclosures, balanced, guess->values.re[j], job.quotients[j].correction);
    egp_free(job.quotients);
    return status;
}
