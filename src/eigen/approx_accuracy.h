/* Which groups go up their ladder, and what accuracy they seem to need. No bound depends on these choices. */
#ifndef EGP_EIGEN_APPROX_ACCURACY_H
#define EGP_EIGEN_APPROX_ACCURACY_H

#include "eigen/enclose_values.h"

/* Climbs for each group that misses the goal and could gain, and lists those in an order that suits panels.
 * Gives the finest of their rungs. Returns their number, or -1 without memory. */
int egp_approx_list_blunt(int *names, long *finest, const egp_groups *groups, egp_outcome *outcomes);

/* Lists all groups but one, which each take its rung. Returns their number. */
int egp_approx_list_others(int *names, const egp_groups *groups, egp_outcome *outcomes, int largest);

/* How small the residual of a panel of such groups should get, as a power of two. */
long egp_approx_target(const egp_panel *panel, const egp_outcome *outcomes);
void egp_approx_record_gains(const egp_panel *panel, egp_outcome *outcomes);

/* Climbs for a problem that is one cluster, if it misses the goal and the budget allows. */
bool egp_approx_climb_whole(egp_outcome *whole, const egp_balanced *balanced);

#endif
