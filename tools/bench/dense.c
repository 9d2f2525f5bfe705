/* Generated dense matrices against LAPACK. */
#include "measure.h"
#include "problem.h"
#include "support.h"

#include <stdio.h>
#include <string.h>

typedef struct {
    const char *name;
    eigp_field field;
    bool hermitian, values_only, pencil;
    measured_call theirs, ours;
    problem (*hard)(int n); /* in place of a random matrix; such a case runs only when it is named */
} dense_case;

static eigp_status run_guess(void *context)
{
    const problem *p = context;
    eigp_result *result = NULL;
    eigp_status status = eigp_dverify_guess(EIGP_COL_MAJOR, p->n, p->a, p->n, p->values, p->values + p->n,
                                            p->vectors, p->n, p->options, &result);
    eigp_result_free(result);
    return status;
}

/* Judges dgeev's output. Any verdict but a pass counts as wide. */
static eigp_status run_check(void *context)
{
    const problem *p = context;
    eigp_report *report = NULL;
    eigp_status status = eigp_dcheck(EIGP_COL_MAJOR, p->n, p->a, p->n, p->n, p->values, p->values + p->n,
                                     p->vectors, p->n, p->check_options, &report);
    if (status >= 0 && eigp_report_verdict(report) != EIGP_PASS)
        status = EIGP_WIDE;
    eigp_report_free(report);
    return status;
}

static const char *outcome_text(const dense_case *kind, eigp_status status)
{
    if (kind->ours == run_check && status >= 0)
        return status == EIGP_OK ? "pass" : "no pass";
    return status_text(status);
}

static const dense_case CASES[] = {
    {"real", EIGP_REAL, .theirs = run_lapack, .ours = run_verify},
    {"complex", EIGP_COMPLEX, .theirs = run_lapack, .ours = run_verify},
    {"symmetric", EIGP_REAL, .hermitian = true, .theirs = run_lapack, .ours = run_verify},
    {"hermitian", EIGP_COMPLEX, .hermitian = true, .theirs = run_lapack, .ours = run_verify},
    {"values", EIGP_REAL, .hermitian = true, .values_only = true, .theirs = run_lapack, .ours = run_verify},
    {"bare", EIGP_REAL, .hermitian = true, .values_only = true, .theirs = run_lapack_bare,
     .ours = run_verify},
    {"real-bare", EIGP_REAL, .values_only = true, .theirs = run_lapack_bare, .ours = run_verify},
    {"pencil", EIGP_REAL, .hermitian = true, .pencil = true, .theirs = run_lapack, .ours = run_verify},
    {"guess", EIGP_REAL, .theirs = run_lapack, .ours = run_guess},
    {"check", EIGP_REAL, .theirs = run_verify, .ours = run_check},
    {"kernel", .values_only = true, .theirs = run_lapack, .ours = run_verify, .hard = problem_kernel},
    {"covariance", .values_only = true, .theirs = run_lapack, .ours = run_verify, .hard = problem_covariance},
};
enum { CASE_COUNT = sizeof CASES / sizeof CASES[0] };

/* One bit for each case that the list names. */
static unsigned chosen_cases(const char *list)
{
    unsigned chosen = 0;
    if (!list) {
        for (int k = 0; k < CASE_COUNT; k++)
            chosen |= CASES[k].hard ? 0 : 1U << k;
        return chosen;
    }
    do {
        size_t length = strcspn(list, ",");
        int k = 0;
        while (k < CASE_COUNT &&
               (strlen(CASES[k].name) != length || strncmp(CASES[k].name, list, length) != 0))
            k++;
        if (k == CASE_COUNT)
            give_up("there is no case '%.*s'; see --help", (int)length, list);
        chosen |= 1U << k;
        list += length;
    } while (*list++);
    return chosen;
}

static bool print_case(const bench_settings *settings, const dense_case *kind, int n)
{
    problem p = kind->hard ? kind->hard(n) : problem_random(n, kind->field, kind->hermitian);
    p.options = make_options(settings, !kind->values_only || (kind->hard && settings->vectors));
    if (kind->pencil)
        problem_add_mass(&p);
    if (kind->ours == run_check) {
        require(eigp_check_options_new(&p.check_options));
        require(eigp_check_options_set_threads(p.check_options, settings->threads));
        run_lapack(&p);
    }
    char against[16];
    snprintf(against, sizeof against, "%s%s", kind->theirs == run_verify ? "verify" : problem_driver(&p),
             kind->theirs == run_lapack_bare ? "/N" : "");
    comparison c = compare(settings->repeats, kind->theirs, kind->ours, &p);
    double square = (double)n * n;
    printf("%-10s %5d  %-8s %10.4f %10.4f %7.2f %8.3f %10.1f  %s\n", kind->name, n, against, c.theirs.seconds,
           c.ours.seconds, c.ours.seconds / c.theirs.seconds, 1e9 * c.ours.seconds / square / n,
           c.ours.peak_bytes / (double)sizeof(double) / square, outcome_text(kind, c.ours.status));
    problem_free(&p);
    return c.ours.status >= 0;
}

static bool print_order(const bench_settings *settings, int n)
{
    bool answered = true;
    for (int k = 0; k < CASE_COUNT; k++)
        if (chosen_cases(settings->cases) >> k & 1U)
            answered &= print_case(settings, &CASES[k], n);
    return answered;
}

bool bench_dense(const bench_settings *settings)
{
    printf("%-10s %5s  %-8s %10s %10s %7s %8s %10s  %s\n", "case", "n", "against", "theirs/s", "ours/s",
           "ratio", "ns/n^3", "peak/8n^2", "status");
    return for_each_order(settings, (const int[]){200, 1000, 2000, 0}, print_order);
}
