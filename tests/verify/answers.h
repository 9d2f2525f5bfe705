/* What the tests of eigp_verify share. */
#ifndef TEST_VERIFY_ANSWERS_H
#define TEST_VERIFY_ANSWERS_H

#include "support/harness.h"
#include "support/judge.h"

/* A real square matrix, from its decimal entries by rows. */
rational_matrix rationals_parse(int n, const char *entries);

/* A real problem with these real eigenvalues. It has no basis, so vectors cannot be judged. */
planted_spectrum spectrum_known(int n, const char *entries, const char *values);

/* A problem of order n, well mixed, whose entries are integers unless it is Hermitian. */
planted_spectrum spectrum_plain(int n, spectrum_shape shape, spectrum_values values, bool is_complex,
                                random_source *random);

/* Entries that are doubles, as (re, im) pairs with `is_complex`, by columns; for the caller to free. */
double *doubles_of(const rational_matrix *a, bool is_complex);

/* Calls eigp_verify, and frees the options. `b` may be NULL. */
eigp_status solve(const rational_matrix *a, const rational_matrix *b, eigp_options *options,
                  eigp_result **result);

/* These fail the case, and show the result, unless it is true, or true and as sharp as asked. */
void expect_true(const eigp_result *result, const question *asked, const planted_spectrum *truth);
void expect_tight(const eigp_result *result, const question *asked, const planted_spectrum *truth);

/* Solves, and expects a tight answer. */
eigp_result *prove_tight(const planted_spectrum *truth, const question *asked);

/* The same, and frees both the problem and the answer. Returns how many rectangles there were. */
int count_tight(planted_spectrum truth, const question *asked);

/* Fails each allocation in turn, and expects a true answer or an error, and no leak. */
void fail_each_allocation(const planted_spectrum *truth, const question *asked);

int count_method(const eigp_result *result, const char *method);
int count_real(const eigp_result *result); /* eigenvalues that are proved real */

#endif
