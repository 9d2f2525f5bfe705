/* An approximate solution of the extended system of Lemma extended-system, for several groups at once. */
#ifndef EGP_EIGEN_APPROX_CORRECTION_H
#define EGP_EIGEN_APPROX_CORRECTION_H

#include "lapack/approx_guess.h"

/* Groups side by side: group g has the basis vectors members[first[g]] up to members[first[g + 1]]. */
typedef struct {
    int count;
    int *first, *members;
} egp_layout;

static inline int egp_layout_size(const egp_layout *layout, int group)
{
    return layout->first[group + 1] - layout->first[group];
}

/* The matrices have a column for each member, and the planes of `e`. As in the unknown, a group's own rows
 * hold the small matrix M, and the others hold W. */
typedef struct {
    const egp_guess *guess;
    const egp_balls *e;
    const egp_layout *layout;
    egp_balls moved; /* the sum of the corrections so far */
} egp_corrector;

/* Solves for a residual given in units of `weight`, and adds weight times the solution to `moved`. */
eigp_status egp_approx_correct(const egp_balls *solution, const egp_corrector *corrector,
                               const egp_balls *residual, double weight);

/* Copies a group's own rows, in its columns, to a square matrix. */
void egp_layout_own_rows(const egp_balls *square, const egp_layout *layout, int group,
                         const egp_balls *matrix);

/* Sets each group's own rows to zero, which leaves W. */
void egp_layout_clear_own_rows(const egp_layout *layout, const egp_balls *matrix);

#endif
