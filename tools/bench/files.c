/* eigp_verify on matrices from files, against LAPACK with vectors on their nearest doubles. */
#include "measure.h"
#include "problem.h"
#include "support.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    double *ratios;
    int count, verified;
    double slowest;
} tally;

static bool print_file(const bench_settings *settings, const char *path, tally *all)
{
    const char *slash = strrchr(path, '/'), *name = slash ? slash + 1 : path;
    eigp_matrix *matrix = NULL;
    if (eigp_matrix_read_with(path, EIGP_ENTRIES_EXACT, EIGP_READ_SQUARE, &matrix) < 0) {
        printf("%-28s %s\n", name, eigp_last_error());
        return false;
    }
    problem p = problem_of_matrix(matrix);
    p.options = make_options(settings, settings->vectors);
    comparison c = compare(settings->repeats, run_lapack, run_verify, &p);
    double ratio = c.ours.seconds / c.theirs.seconds;
    printf("%-28s %5d  %-7s %10.5f %10.5f %9.2f  %s\n", name, p.n, problem_driver(&p), c.theirs.seconds,
           c.ours.seconds, ratio, status_text(c.ours.status));
    problem_free(&p);
    if (c.ours.status < 0)
        return false;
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

bool bench_files(const bench_settings *settings)
{
    if (settings->operand_count == 0)
        give_up("name at least one file");
    tally all = {.ratios = allocate(settings->operand_count, sizeof(double))};
    bool answered = true;
    printf("%-28s %5s  %-7s %10s %10s %9s  %s\n", "file", "n", "against", "theirs/s", "ours/s", "ratio",
           "status");
    for (int i = 0; i < settings->operand_count; i++)
        answered &= print_file(settings, settings->operands[i], &all);
    if (all.count > 0)
        printf("median ratio %.2f, slowest %.3f s; %d verified, %d wide, %d failed\n",
               median(all.ratios, all.count), all.slowest, all.verified, all.count - all.verified,
               settings->operand_count - all.count);
    free(all.ratios);
    return answered;
}
