/* eigp_verify on matrices from files, against their exact characteristic polynomials. */
#include "measure.h"
#include "roots.h"
#include "support.h"

#include <stdio.h>

static bool print_file(const bench_settings *settings, const char *path)
{
    problem p;
    const char *name = file_name(path),
               *fault = problem_read(&p, path, make_options(settings, settings->vectors));
    if (!fault && (p.mass || p.field != EIGP_REAL))
        fault = "the polynomial is taken only of a real matrix with no mass";
    if (fault) {
        printf("%-28s %s\n", name, fault);
        problem_free(&p);
        return false;
    }
    roots_problem job;
    roots_problem_init(&job, p, settings->digits ? settings->digits : 15);
    comparison c = compare(settings->repeats, run_roots, run_verify, &job);
    printf("%-28s %5d %8d %10.4f %10.4f %9.2f  %s\n", name, p.n, job.distinct, c.theirs.seconds,
           c.ours.seconds, c.theirs.seconds / c.ours.seconds, status_text(c.ours.status));
    roots_problem_free(&job);
    return c.ours.status >= 0;
}

bool bench_exact(const bench_settings *settings)
{
    if (settings->operand_count == 0)
        give_up("name at least one file");
    flint_set_num_threads(thread_count(settings->threads));
    printf("%-28s %5s %8s %10s %10s %9s  %s\n", "file", "n", "distinct", "FLINT/s", "ours/s", "speed-up",
           "status");
    bool answered = true;
    for (int i = 0; i < settings->operand_count; i++)
        answered &= print_file(settings, settings->operands[i]);
    flint_cleanup_master();
    return answered;
}
