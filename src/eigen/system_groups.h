/* Sorts the basis vectors into groups whose eigenvalues stand far enough apart to be proved separately. */
#ifndef EGP_EIGEN_SYSTEM_GROUPS_H
#define EGP_EIGEN_SYSTEM_GROUPS_H

#include "eigen/system_basis.h"

enum { EGP_MOST_POWERS = 48 };

/* The 1-norm and the row-sum norm of N^j are at most norms[j] size^j. */
typedef struct {
    double size;
    double norms[EGP_MOST_POWERS + 1];
} egp_powers;

/* A group is named by its least member. It never splits a block, and its conjugate is a group too. */
typedef struct {
    const egp_basis *basis;
    egp_powers *powers;  /* for each block */
    egp_balls e_moduli;  /* |E|, where it is too large for row sums to serve: for uncertain entries */
    double *block_sums;  /* of the rows of |N| */
    int *parents, *next; /* `next` leads through a group's members in ascending order, and ends with -1 */
    int *sizes;          /* by name; 0 for a member that names no group */
} egp_groups;

/* The caller frees the groups in every case. */
eigp_status egp_groups_new(egp_groups *groups, const egp_basis *basis);
void egp_groups_free(egp_groups *groups);

/* Joins a group with every value within `reach` times the distance to its nearest neighbour. The lists and
 * sizes stay as they were until egp_groups_update. */
void egp_groups_widen(const egp_groups *groups, int group, double reach);
void egp_groups_update(const egp_groups *groups);

/* The name of a group's conjugate: its own, unless it has a twin. */
int egp_groups_twin(const egp_groups *groups, int group);
bool egp_groups_is_real(const egp_groups *groups, int group);
bool egp_groups_has_block(const egp_groups *groups, int group);

/* Encloses d_i - d_j. */
static inline egp_disc egp_gap(const egp_guess *guess, int i, int j)
{
    return egp_disc_difference(guess->values.re[i], guess->values.im[i], guess->values.re[j],
                               guess->values.im[j]);
}

/* Bounds how much solving with D + N can magnify the largest entry, in the rows of i's block and the columns
 * of j's (Lemma sylvester). Infinite if no bound is found. */
double egp_groups_gain(const egp_groups *groups, int i, int j);

#endif
