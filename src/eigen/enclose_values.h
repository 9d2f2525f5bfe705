/* From a group's proved correction to its eigenvalues. */
#ifndef EGP_EIGEN_ENCLOSE_VALUES_H
#define EGP_EIGEN_ENCLOSE_VALUES_H

#include "effort/ladder.h"
#include "eigen/enclose_cluster.h"
#include "eigen/system_panel.h"

/* What is known of one group. Its twin, if it has one, has no outcome of its own. */
typedef struct {
    egp_enclosures enclosures;
    int size;              /* of the group when it was proved; 0 until then */
    double log_accuracy;   /* of the largest radius of its small matrix */
    bool is_noise_limited; /* that radius is mostly the residual's own */
    bool is_provisional;   /* its one disc says nothing of how accurate it is */
    egp_ladder ladder;
} egp_outcome;

/* Lists the groups that lack a proof, one of each pair of twins, and drops the outcomes of those that have
 * been joined. Returns their number. */
int egp_list_unproved(int *names, const egp_groups *groups, egp_outcome *outcomes);

/* Adds the enclosure of a simple eigenvalue, or else gives the group's small matrix. Notes its accuracy. */
eigp_status egp_enclose_values(egp_enclosures *enclosures, egp_cluster *cluster, egp_outcome *outcome,
                               const egp_panel *panel, int group);

#endif
