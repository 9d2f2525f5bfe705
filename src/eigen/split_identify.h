/* What no number of digits shows: that an eigenvalue is zero, lies on an axis, or has given Jordan blocks. */
#ifndef EGP_EIGEN_SPLIT_IDENTIFY_H
#define EGP_EIGEN_SPLIT_IDENTIFY_H

#include "eigen/problem.h"

/* For the merged enclosures of all finite eigenvalues of an exact, regular problem. Asks the exact layer
 * about those that straddle an axis, for a few times the cost of LAPACK; or with `wants_blocks` about every
 * multiple one, within the budget. EIGP_WIDE if it did not get to the end. */
eigp_status egp_identify(egp_enclosures *enclosures, const egp_problem *problem, const egp_goal *goal,
                         bool wants_blocks);

/* The work that a question may take whose answer is not needed for `verified`. */
double egp_optional_work(int n);

#endif
