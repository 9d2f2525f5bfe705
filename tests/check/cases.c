#include "check/cases.h"

#include <lapacke.h>
#include <string.h>

solved random_matrix(random_source *source, int n, bool is_symmetric)
{
    solved problem = {.n = n};
    for (int j = 0; j < n; j++)
        for (int i = 0; i < n; i++)
            problem.a[j * n + i] = is_symmetric && i < j ? problem.a[i * n + j] : random_signed(source);
    return problem;
}

void exact_vector(int n, int j, double *vector)
{
    for (int i = 0; i < n; i++)
        vector[i] = (i == j) - 2.0 / n;
}

solved with_spectrum(int n, const double *values)
{
    solved problem = {.n = n};
    for (int k = 0; k < n; k++) {
        double *vector = &problem.v[(size_t)k * (size_t)n];
        exact_vector(n, k, vector);
        problem.wr[k] = values[k];
        for (int at = 0; at < n * n; at++)
            problem.a[at] += values[k] * vector[at % n] * vector[at / n];
    }
    return problem;
}

solved frank_matrix(int n)
{
    solved problem = {.n = n};
    for (int j = 0; j < n; j++)
        for (int i = 0; i <= j + 1 && i < n; i++)
            problem.a[j * n + i] = n - (i > j ? i : j);
    return problem;
}

void solve_symmetric(solved *problem)
{
    memcpy(problem->v, problem->a, sizeof problem->v);
    REQUIRE(LAPACKE_dsyevd(LAPACK_COL_MAJOR, 'V', 'L', problem->n, problem->v, problem->n, problem->wr) == 0);
}

void solve_general(solved *problem)
{
    solved copy = *problem;
    int n = problem->n;
    REQUIRE(LAPACKE_dgeev(LAPACK_COL_MAJOR, 'N', 'V', n, copy.a, n, problem->wr, problem->wi, NULL, 1,
                          problem->v, n) == 0);
}

eigp_report *judge_pairs(const solved *problem, const eigp_check_options *options)
{
    eigp_report *report;
    int n = problem->n;
    REQUIRE(eigp_dcheck(EIGP_COL_MAJOR, n, problem->a, n, n, problem->wr, problem->wi, problem->v, n, options,
                        &report) == EIGP_OK);
    return report;
}

eigp_report *judge_values(const solved *problem, int m, const double *wr, const double *wi,
                          const eigp_check_options *options)
{
    eigp_report *report;
    REQUIRE(eigp_dcheck(EIGP_COL_MAJOR, problem->n, problem->a, problem->n, m, wr, wi, NULL, 0, options,
                        &report) == EIGP_OK);
    return report;
}

eigp_check_options *options_for(eigp_expect expect, double rtol, double atol)
{
    eigp_check_options *options;
    REQUIRE(eigp_check_options_new(&options) == EIGP_OK);
    REQUIRE(eigp_check_options_set_expect(options, expect) == EIGP_OK);
    REQUIRE(rtol < 0 || eigp_check_options_set_tolerance(options, EIGP_RTOL, rtol) == EIGP_OK);
    REQUIRE(atol < 0 || eigp_check_options_set_tolerance(options, EIGP_ATOL, atol) == EIGP_OK);
    return options;
}

eigp_verdict verdict_of(eigp_report *report)
{
    eigp_verdict verdict = eigp_report_verdict(report);
    eigp_report_free(report);
    return verdict;
}

int count_faulty(const eigp_report *report)
{
    int count = 0;
    for (int j = 0; j < eigp_report_claims(report); j++)
        count += eigp_report_claim_faults(report, j) != 0;
    return count;
}

bool brackets(const eigp_report *report, int claim, eigp_measure measure, long double value, double width)
{
    double low, high;
    return eigp_report_claim_bounds(report, claim, measure, &low, &high) && low <= value && value <= high &&
           high - low <= width;
}

bool misses_only(const eigp_report *report, double re, double im, int copies)
{
    eigp_box box;
    for (int i = 0; i < eigp_report_eigenvalues(report); i++)
        if (eigp_report_eigenvalue_missed(report, i) == copies &&
            eigp_report_eigenvalue(report, i, &box) == EIGP_OK)
            return eigp_report_missed(report) == copies && box.re_lo <= re && re <= box.re_hi &&
                   box.im_lo <= im && im <= box.im_hi;
    return false;
}
