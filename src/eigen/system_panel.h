/* Groups that are proved together, so that they share their matrix products. */
#ifndef EGP_EIGEN_SYSTEM_PANEL_H
#define EGP_EIGEN_SYSTEM_PANEL_H

#include "eigen/approx_correction.h"
#include "eigen/system_groups.h"

/* What is known of one group. Its twin, if it has one, has no outcome of its own. */
typedef struct {
    egp_enclosures enclosures;
    int size;              /* of the group when it was proved; 0 until then */
    double log_accuracy;   /* of the largest radius of its small matrix */
    bool is_noise_limited; /* that radius is mostly the residual's own */
    long requested;        /* the accuracy, as a power of two, that sharpening last aimed at */
    int failures;          /* of sharpening */
} egp_outcome;

/* An approximation Z, Lambda better than the guess's, with its system (Lemma extended-system). */
typedef struct {
    const egp_fixed *z, *lambda; /* Lambda is block diagonal */
    egp_balls residual, moved, shift;
    long weight_exponent;
} egp_refinement;

typedef struct {
    const egp_groups *groups;
    egp_layout layout;
    int columns;
    bool is_real;
    const egp_refinement *refined; /* NULL for the guess itself */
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

/* Fills the solution and the methods. */
eigp_status egp_panel_prove(egp_panel *panel);

/* Turns the solution into enclosures, and keeps them in the groups' outcomes where they are sharper. */
eigp_status egp_panel_harvest(const egp_panel *panel, egp_outcome *outcomes);

/* Makes a simple eigenvector's binary64 bounds from a column of X and its correction. Gives EIGP_WIDE, and
 * none, where those would not be safe. */
eigp_status egp_plain_vector(egp_vectors **vectors, const egp_balls *x, const egp_balls *correction,
                             const double *scales);

/* The rows' scales for that. Returns false if they are too far apart. */
bool egp_plain_scales(double *scales, const long *exponents, int n);

/* Refines, in higher precision, the groups whose outcomes miss the goal. */
eigp_status egp_sharpen(const egp_groups *groups, egp_outcome *outcomes);

#endif
