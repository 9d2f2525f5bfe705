/* eigp_verify on matrices from files, against LAPACK on their nearest doubles, with vectors and bare. */
#include "measure.h"
#include "problem.h"
#include "support.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    double *ratios, *bare_ratios;
    int tried, count, verified;
    double slowest, worst;
    const char *worst_name;
} tally;

static bool print_file(const bench_settings *settings, const char *path, tally *all)
{
    problem p;
    const char *name = file_name(path),
               *fault = problem_read(&p, path, make_options(settings, settings->vectors));
    all->tried++;
    if (fault) {
        printf("%-28s %s\n", name, fault);
        problem_free(&p);
        return false;
    }
    comparison c = compare(settings->repeats, run_lapack, run_verify, &p);
    double bare = measure(settings->repeats, run_lapack_bare, &p).seconds,
           ratio = c.ours.seconds / c.theirs.seconds;
    printf("%-28s %5d  %-7s %10.5f %10.5f %10.5f %10.2f %9.2f  %s\n", name, p.n, problem_driver(&p), bare,
           c.theirs.seconds, c.ours.seconds, c.ours.seconds / bare, ratio, status_text(c.ours.status));
    problem_free(&p);
    if (c.ours.status < 0)
        return false;
    if (ratio >= all->worst) {
        all->worst = ratio;
        all->worst_name = name;
    }
    all->bare_ratios[all->count] = c.ours.seconds / bare;
    all->ratios[all->count++] = ratio;
    all->verified += c.ours.status == EIGP_OK;
    all->slowest = fmax(all->slowest, c.ours.seconds);
    return true;
}

static int ascending(const void *left, const void *right)
{
    double a = *(const double *)left, b = *(const double *)right;
    return (a > b) - (a < b);
}

static double median(double *values, int count)
{
    qsort(values, count, sizeof *values, ascending);
    return (values[(count - 1) / 2] + values[count / 2]) / 2;
}

/* A folder's *.mtx names the masses too. They go with their matrices. */
bool bench_files(const bench_settings *settings)
{
    tally all = {.ratios = allocate(settings->operand_count, sizeof(double)),
                 .bare_ratios = allocate(settings->operand_count, sizeof(double))};
    bool answered = true;
    printf("%-28s %5s  %-7s %10s %10s %10s %10s %9s  %s\n", "file", "n", "against", "bare/s", "theirs/s",
           "ours/s", "bare ratio", "ratio", "status");
    for (int i = 0; i < settings->operand_count; i++)
        if (!is_mass_file(settings->operands[i]))
            answered &= print_file(settings, settings->operands[i], &all);
    if (all.tried == 0)
        give_up("name at least one file that is not a mass");
    if (all.count > 0)
        printf("median ratio %.2f, worst %.2f (%s), median bare ratio %.2f, slowest %.3f s; %d verified, %d "
               "wide, %d failed\n",
               median(all.ratios, all.count), all.worst, all.worst_name, median(all.bare_ratios, all.count),
               all.slowest, all.verified, all.count - all.verified, all.tried - all.count);
    free(all.ratios);
    free(all.bare_ratios);
    return answered;
}
