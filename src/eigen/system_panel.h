/* Groups that are proved together, so that they share their matrix products. */
#ifndef EGP_EIGEN_SYSTEM_PANEL_H
#define EGP_EIGEN_SYSTEM_PANEL_H

#include "eigen/approx_correction.h"
#include "eigen/system_groups.h"

/* An approximation Z, Lambda better than the guess's, with its system (Lemma extended-system). */
typedef struct {
    egp_fixed z, lambda; /* Lambda is block diagonal */
    egp_balls residual, moved, shift;
    long weight_exponent;
} egp_refinement;

typedef struct {
    const egp_groups *groups;
    egp_layout layout;
    int columns;
    bool is_real;
    bool is_refined;
    egp_refinement refined; /* zeroed for the guess itself */
    egp_balls solution;
    const char **methods; /* for each group; NULL where no proof was found */
} egp_panel;

/* Takes groups from the head of a list while they fit in a panel and are all real or all not. The caller
 * frees the panel in every case. */
eigp_status egp_panel_new(egp_panel *panel, const egp_groups *groups, const int *names, int count);
void egp_panel_free(egp_panel *panel);

static inline int egp_panel_name(const egp_panel *panel, int group)
{
    return panel->layout.members[panel->layout.first[group]];
}

/* The listed columns of E, in new balls. */
eigp_status egp_panel_columns_of_e(egp_balls *columns, const egp_basis *basis, const int *members, int count);

/* Encloses the rows and columns of D + N that a list of whole blocks names. */
eigp_status egp_panel_guessed_matrix(egp_fixed *matrix, const egp_guess *guess, const int *members, int count,
                                     bool is_real);

/* matrix += t correction; EIGP_WIDE if that is not finite. */
eigp_status egp_panel_add_correction(egp_fixed *matrix, const egp_panel *panel, const egp_balls *correction);

#endif
