/* How the time grows with the digits, on a random real matrix, beside Arb's two ways to the same answer. */
#include "arb.h"
#include "measure.h"
#include "roots.h"
#include "support.h"

#include <math.h>
#include <stdio.h>

enum { POINTS = 4, RANGE = 10, DEFAULT_MOST = 30000 };
enum { EIG, ROOTS, OURS, COLUMNS };

/* The least-squares slope of log seconds against log digits, over the points that have a time. */
static double exponent_of(const int *digits, const double *seconds)
{
    double count = 0, x = 0, y = 0, xx = 0, xy = 0;
    for (int k = 0; k < POINTS; k++)
        if (!isnan(seconds[k])) {
            count++;
            x += log(digits[k]);
            y += log(seconds[k]);
            xx += log(digits[k]) * log(digits[k]);
            xy += log(digits[k]) * log(seconds[k]);
        }
    return count > 1 ? (count * xy - x * y) / (count * xx - x * x) : NAN;
}

static void print_figure(double figure, int decimals)
{
    if (isnan(figure))
        printf(" %12s", "-");
    else
        printf(" %12.*f", decimals, figure);
}

static bool print_order(const bench_settings *settings, int n)
{
    int digits[POINTS], most = settings->digits ? settings->digits : DEFAULT_MOST;
    double seconds[COLUMNS][POINTS];
    bool answered = true;
    for (int k = 0; k < POINTS; k++) {
        digits[k] = (int)lround(most * pow(RANGE, (double)k / (POINTS - 1) - 1));
        roots_problem job;
        roots_problem_init(&job, problem_random(n, EIGP_REAL, false), digits[k]);
        job.p.options = make_options(settings, settings->vectors);
        require(eigp_options_set_digits(job.p.options, digits[k]));
        comparison c = compare(settings->repeats, run_roots, run_verify, &job);
        bool has_time = k == 0 || seconds[EIG][k - 1] < settings->patience;
        seconds[EIG][k] = has_time ? arb_seconds(&job.p, digits[k], settings->vectors) : NAN;
        seconds[ROOTS][k] = c.theirs.seconds;
        seconds[OURS][k] = c.ours.status == EIGP_OK ? c.ours.seconds : NAN;
        printf("%5d %8d", n, digits[k]);
        for (int column = 0; column < COLUMNS; column++)
            print_figure(seconds[column][k], 6);
        printf("  %s\n", status_text(c.ours.status));
        answered &= c.ours.status >= 0;
        roots_problem_free(&job);
    }
    printf("%5d %8s", n, "exponent");
    for (int column = 0; column < COLUMNS; column++)
        print_figure(exponent_of(digits, seconds[column]), 2);
    putchar('\n');
    return answered;
}

bool bench_digits(const bench_settings *settings)
{
    if (settings->digits && settings->digits < RANGE)
        give_up("--digits must be at least %d here, not '%d'", RANGE, settings->digits);
    flint_set_num_threads(thread_count(settings->threads));
    printf("%5s %8s %12s %12s %12s  %s\n", "n", "digits", "Arb eig/s", "Arb roots/s", "ours/s", "status");
    bool answered = for_each_order(settings, (const int[]){20, 0}, print_order);
    flint_cleanup_master();
    return answered;
}
