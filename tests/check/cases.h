/* Matrices, and what LAPACK computes for them. All arrays are held by columns. */
#ifndef TEST_CHECK_CASES_H
#define TEST_CHECK_CASES_H

#include "support/harness.h"
#include "support/random.h"

#include <eigenproof/check.h>

#include <stdbool.h>

enum { LARGEST_ORDER = 40, LARGEST_SIZE = LARGEST_ORDER * LARGEST_ORDER };

typedef struct {
    int n;
    double a[LARGEST_SIZE], wr[LARGEST_ORDER], wi[LARGEST_ORDER], v[LARGEST_SIZE];
} solved;

solved random_matrix(random_source *source, int n, bool is_symmetric);

/* H diag(values) H for a reflection H. It is exact for small whole values and an order that is a power of 2.
 */
solved with_spectrum(int n, const double *values);

/* Column j of that H: an exact eigenvector of length 1. */
void exact_vector(int n, int j, double *vector);

solved frank_matrix(int n);

void solve_symmetric(solved *problem); /* dsyevd */
void solve_general(solved *problem);   /* dgeev */

/* These end the case on an error. The options may be NULL. */
eigp_report *judge_pairs(const solved *problem, const eigp_check_options *options);
eigp_report *judge_values(const solved *problem, int m, const double *wr, const double *wi,
                          const eigp_check_options *options);

/* Negative tolerances keep their defaults. */
eigp_check_options *options_for(eigp_expect expect, double rtol, double atol);

/* Frees the report. */
eigp_verdict verdict_of(eigp_report *report);

int count_faulty(const eigp_report *report);

/* Whether a figure's bounds hold `value` and are at most `width` apart. */
bool brackets(const eigp_report *report, int claim, eigp_measure measure, long double value, double width);

/* Whether the one rectangle with missed eigenvalues holds this one, and misses so many. */
bool misses_only(const eigp_report *report, double re, double im, int copies);

#endif
