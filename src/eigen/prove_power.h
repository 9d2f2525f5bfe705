/* The spectral radius of a nearly nilpotent matrix, from the norms of its powers (Lemma power). */
#ifndef EGP_EIGEN_PROVE_POWER_H
#define EGP_EIGEN_PROVE_POWER_H

#include "eigen/problem_goal.h"

/* Gives up early, with a true bound, once the radius is seen to be far above 2^wanted. `has_vanished` says
 * that a power is lost in its error, so that only more precision can help. */
eigp_status egp_power_radius(egp_magnitude *radius, bool *has_vanished, const egp_fixed *matrix,
                             double wanted, egp_goal *goal);

#endif
