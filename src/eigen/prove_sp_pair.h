/* S_p's steps for one eigenpair in the approximate eigenbasis, with a diagonal splitting (Lemma sp-pair). */
#ifndef EGP_EIGEN_PROVE_SP_PAIR_H
#define EGP_EIGEN_PROVE_SP_PAIR_H

#include "eigen/system.h"

/* Row j holds mu, and the others w. The point and f(point) are made only if the first image is too wide. */
typedef struct {
    const egp_system *system;
    const egp_basis *basis;
    int n, j;
    const double *zeros; /* stand for a plane that is missing */
    egp_balls box, point, value;
    egp_disc point_mu; /* row j of the point, where the plane has a zero */
    bool is_proved, is_open;
    double value_floor, vector_floor; /* the part of the radii that the residual's own error gives */
    double vector_radius, radius_before;
} egp_sp_pair;

/* The existence test, from the point zero. */
void egp_sp_pair_first_step(egp_sp_pair *self);

/* Moves the point to the box's centre, and bounds the moduli of its w in `sizes`. */
void egp_sp_pair_take_point(egp_sp_pair *self, const egp_balls *sizes);

/* Completes f(point), plus mu in row j. The value holds E's centres times w, as computed, and E's radii times
 * the sizes. */
void egp_sp_pair_evaluate(const egp_sp_pair *self, const egp_balls *sizes);

void egp_sp_pair_later_step(egp_sp_pair *self);

/* Lemma independence. */
bool egp_sp_pair_is_near_its_column(const egp_sp_pair *self);

#endif
