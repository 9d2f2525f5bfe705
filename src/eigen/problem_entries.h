/* A problem's entries, at whatever precision is wanted (Lemma scaling). */
#ifndef EGP_EIGEN_PROBLEM_ENTRIES_H
#define EGP_EIGEN_PROBLEM_ENTRIES_H

#include "eigen/problem_fractions.h"
#include "eigen/problem_origin.h"
#include "kernel/multiplier.h"
#include "matrix/matrix.h"
#include "mp/fixed.h"

/* The largest exponent that the scaling applies. */
long egp_scaling_top(const egp_scaling *scaling);

bool egp_entries_are_complex(const egp_entries *entries);

/* An e with every part of every scaled entry below 2^(e + 2); EGP_NO_EXPONENT if all are zero. */
long egp_entries_top(const egp_entries *entries, const egp_scaling *scaling);

/* The scaled matrix to about 104 bits. Its top must be at most 0. The caller frees it in every case. */
eigp_status egp_entries_round(egp_operand *operand, const egp_entries *entries, const egp_scaling *scaling);

/* The scaled matrix to within about 2^unit, or its own error. The caller frees it in every case. */
eigp_status egp_entries_fix(egp_fixed *matrix, const egp_entries *entries, const egp_scaling *scaling,
                            long unit);

/* Fills a matrix of zeros with entries that are not fixed-point ones. */
void egp_entries_to_fractions(fmpq_mat_t matrix, int copies, const egp_entries *entries);

/* How many columns are seen to be zero without any arithmetic. */
int egp_entries_count_zero_columns(const egp_entries *entries);

#endif
