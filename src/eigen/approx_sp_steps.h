/* The later steps of S_p, on points and for all pairs at once. Where thousands of digits are wanted, they
 * earn them with order p + 2, and the last step, which is the proof, starts from their result. */
#ifndef EGP_EIGEN_APPROX_SP_STEPS_H
#define EGP_EIGEN_APPROX_SP_STEPS_H

#include "eigen/system_groups.h"

/* Z and a block diagonal Lambda, with a column for each of X. Empty where the steps were not taken. */
typedef struct {
    egp_fixed z, lambda;
} egp_points;

/* Whether the steps are expected to beat a correction in binary64 for each 15 digits of that many columns. */
bool egp_approx_favours_sp_steps(const egp_groups *groups, int columns, long bits);

/* Takes steps until the points are good to about 2^accuracy, or converge no faster than those corrections.
 * `b` is NULL for the identity. The caller frees the points in every case. */
eigp_status egp_approx_sp_steps(egp_points *points, const egp_groups *groups, const egp_fixed *a,
                                const egp_fixed *b, long accuracy);

/* Copies the points of some whole groups. */
eigp_status egp_points_pick(egp_fixed *z, egp_fixed *lambda, const egp_points *points, const int *members,
                            int count, bool is_real);
void egp_points_free(egp_points *points);

#endif
