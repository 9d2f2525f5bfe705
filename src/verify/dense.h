/* The dense path: from the user's matrices and options to problems, and from their enclosures to a result. */
#ifndef EGP_VERIFY_DENSE_H
#define EGP_VERIFY_DENSE_H

#include "eigen/split.h"
#include "result/result.h"

eigp_status egp_dense_verify(const eigp_matrix *a, const eigp_options *options, const egp_given_pairs *given,
                             egp_budget *budget, eigp_result **result);

/* Ranks a spectrum that is proved real, and keeps the enclosures that the options select. */
eigp_status egp_select(egp_spectrum *spectrum, const eigp_options *options);

/* Whether a finite eigenvalue beyond the rectangles could outrank a selection. */
bool egp_select_may_be_outranked(const egp_spectrum *spectrum, const eigp_options *options);

#endif
