/* A random real matrix against Arb, at the first precision found at which Arb reaches the same digits. */
#include "arb.h"

#include "measure.h"
#include "support.h"

#include <acb_mat.h>
#include <math.h>
#include <stdio.h>

enum { MAX_TRIES = 6, GUARD_BITS = 14, AMPLE_BITS = 64 };

typedef struct {
    problem p; /* first, so that run_verify takes this as its context */
    bool vectors;
    acb_mat_t a;
    slong precision;
    double digits_reached; /* by the widest eigenvalue; 0 where Arb gave up */
} arb_problem;

/* As eigenproof counts them: the rectangle's longer side against its distance from zero. */
static double digits_of(const acb_t value)
{
    mag_t side, distance;
    mag_init(side);
    mag_init(distance);
    mag_max(side, arb_radref(acb_realref(value)), arb_radref(acb_imagref(value)));
    mag_mul_2exp_si(side, side, 1);
    acb_get_mag_lower(distance, value);
    mag_div(side, side, distance);
    double bits = INFINITY;
    if (!mag_is_special(side))
        bits = -fmpz_get_d(MAG_EXPREF(side)) - log2(ldexp((double)MAG_MAN(side), -MAG_BITS));
    else if (mag_is_inf(side))
        bits = 0;
    mag_clear(side);
    mag_clear(distance);
    return fmax(0, bits * log10(2));
}

static eigp_status run_arb(void *context)
{
    arb_problem *job = context;
    int n = job->p.n;
    acb_ptr guesses = _acb_vec_init(n), values = _acb_vec_init(n);
    acb_mat_t basis, vectors;
    acb_mat_init(basis, n, n);
    acb_mat_init(vectors, n, n);
    acb_mat_approx_eig_qr(guesses, NULL, basis, job->a, NULL, 0, job->precision);
    bool proved = acb_mat_eig_simple(values, NULL, job->vectors ? vectors : NULL, job->a, guesses, basis,
                                     job->precision);
    job->digits_reached = proved ? INFINITY : 0;
    for (int i = 0; proved && i < n; i++)
        job->digits_reached = fmin(job->digits_reached, digits_of(values + i));
    acb_mat_clear(basis);
    acb_mat_clear(vectors);
    _acb_vec_clear(guesses, n);
    _acb_vec_clear(values, n);
    return EIGP_OK;
}

static void init_matrix(acb_mat_t a, const problem *p)
{
    acb_mat_init(a, p->n, p->n);
    for (size_t j = 0; j < (size_t)p->n; j++)
        for (size_t i = 0; i < (size_t)p->n; i++)
            acb_set_d(acb_mat_entry(a, i, j), p->a[i + j * p->n]);
}

/* Among thousands of digits one more limb costs little, and saves a second try. */
double arb_seconds(const problem *p, int digits, bool vectors)
{
    arb_problem job = {.p = *p, .vectors = vectors, .precision = (slong)ceil(digits * log2(10)) + AMPLE_BITS};
    init_matrix(job.a, p);
    double seconds = measure(1, run_arb, &job).seconds;
    acb_mat_clear(job.a);
    return job.digits_reached >= digits ? seconds : NAN;
}

/* Each try that falls short adds the bits that it lacked, and is not counted. */
static comparison compare_at_digits(arb_problem *job, int digits, int repeats)
{
    job->precision = (slong)ceil(digits * log2(10)) + GUARD_BITS;
    comparison c = compare(1, run_arb, run_verify, job);
    for (int tries = 1; tries < MAX_TRIES && job->digits_reached < digits; tries++) {
        job->precision += (slong)ceil((digits - job->digits_reached) * log2(10)) + 2;
        c = compare(1, run_arb, run_verify, job);
    }
    if (repeats == REPEATS_AS_TIME_ALLOWS && c.theirs.seconds > 1)
        return c;
    comparison more =
        compare(repeats == REPEATS_AS_TIME_ALLOWS ? repeats : repeats - 1, run_arb, run_verify, job);
    c.theirs.seconds = fmin(c.theirs.seconds, more.theirs.seconds);
    c.ours.seconds = fmin(c.ours.seconds, more.ours.seconds);
    return c;
}

static bool print_order(const bench_settings *settings, int n)
{
    arb_problem job = {.p = problem_random(n, EIGP_REAL, false), .vectors = settings->vectors};
    job.p.options = make_options(settings, settings->vectors);
    init_matrix(job.a, &job.p);
    comparison c = compare_at_digits(&job, settings->digits, settings->repeats);
    printf("%5d %7d %9ld %11.1f %10.3f %10.4f %9.1f  %s\n", n, settings->digits, (long)job.precision,
           job.digits_reached, c.theirs.seconds, c.ours.seconds, c.theirs.seconds / c.ours.seconds,
           status_text(c.ours.status));
    acb_mat_clear(job.a);
    problem_free(&job.p);
    return c.ours.status >= 0;
}

static bool print_at_digits(bench_settings settings, int digits, int default_order)
{
    settings.digits = digits;
    return for_each_order(&settings, (const int[]){default_order, 0}, print_order);
}

bool bench_arb(const bench_settings *settings)
{
    flint_set_num_threads(thread_count(settings->threads));
    printf("%5s %7s %9s %11s %10s %10s %9s  %s\n", "n", "digits", "Arb bits", "Arb digits", "Arb/s", "ours/s",
           "speed-up", "status");
    bool answered;
    if (settings->digits) {
        answered = print_at_digits(*settings, settings->digits, 100);
    } else {
        answered = print_at_digits(*settings, 15, 200);
        answered &= print_at_digits(*settings, 100, 100);
    }
    flint_cleanup_master();
    return answered;
}
