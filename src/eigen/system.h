/* The extended system of one group (Lemma extended-system), and the two ways to prove that it has a zero.
 * The unknown has a column for each member: the group's own rows hold M, and the others W. */
#ifndef EGP_EIGEN_SYSTEM_H
#define EGP_EIGEN_SYSTEM_H

#include "eigen/system_groups.h"

typedef struct {
    const egp_groups *groups;
    int size;
    const int *members;
    egp_balls residual;
    egp_balls moved; /* bounds on |V - I|; empty for the columns of X themselves, where both are zero */
    egp_balls shift; /* bounds on |Lambda - D - N| */
    egp_disc weight; /* t */
    double value_radius, vector_radius; /* radii that need no more contraction */
} egp_system;

/* A system of size 1, and the place for its zero. */
typedef struct {
    egp_system system;
    egp_balls solution;
    bool is_proved;
} egp_sp_task;

/* The tasks share one basis. */
eigp_status egp_prove_by_sp(egp_sp_task *tasks, int count, int p);

/* Encloses a zero in `solution`, or returns EIGP_WIDE. */
eigp_status egp_prove_by_krawczyk(const egp_balls *solution, const egp_system *system);

#endif
