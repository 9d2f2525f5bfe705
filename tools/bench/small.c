/* The fixed cost of a call, on matrices so small that each run makes many. */
#include "measure.h"
#include "problem.h"
#include "support.h"

#include <stdio.h>

enum { CALLS_PER_RUN = 2000 };

static eigp_status run_many(measured_call call, void *context)
{
    eigp_status status = EIGP_OK;
    for (int k = 0; k < CALLS_PER_RUN && status >= 0; k++)
        status = call(context);
    return status;
}

static eigp_status run_lapack_many(void *context)
{
    return run_many(run_lapack, context);
}

static eigp_status run_verify_many(void *context)
{
    return run_many(run_verify, context);
}

static bool print_case(const bench_settings *settings, int n, bool symmetric, bool vectors)
{
    problem p = problem_random(n, EIGP_REAL, symmetric);
    p.options = make_options(settings, vectors);
    comparison c = compare(settings->repeats, run_lapack_many, run_verify_many, &p);
    double to_microseconds = 1e6 / CALLS_PER_RUN;
    printf("%-10s %5d  %-7s  %-7s %10.2f %10.2f %7.2f  %s\n", symmetric ? "symmetric" : "real", n,
           vectors ? "yes" : "no", problem_driver(&p), c.theirs.seconds * to_microseconds,
           c.ours.seconds * to_microseconds, c.ours.seconds / c.theirs.seconds, status_text(c.ours.status));
    problem_free(&p);
    return c.ours.status >= 0;
}

static bool print_order(const bench_settings *settings, int n)
{
    bool answered = true;
    for (int symmetric = 0; symmetric <= 1; symmetric++)
        for (int vectors = 0; vectors <= 1; vectors++)
            answered &= print_case(settings, n, symmetric, vectors);
    return answered;
}

bool bench_small(const bench_settings *settings)
{
    printf("%-10s %5s  %-7s  %-7s %10s %10s %7s  %s\n", "case", "n", "vectors", "against", "theirs/us",
           "ours/us", "ratio", "status");
    return for_each_order(settings, (const int[]){4, 0}, print_order);
}
