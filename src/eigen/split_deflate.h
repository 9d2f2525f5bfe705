/* Solves a problem in two pieces, once the staircase has taken zero or the multiple eigenvalues out. */
#ifndef EGP_EIGEN_SPLIT_DEFLATE_H
#define EGP_EIGEN_SPLIT_DEFLATE_H

#include "eigen/split_roots.h"

/* What was taken out of a problem, and what is left. Starts zeroed. */
typedef struct {
    egp_deflation rest;
    egp_stairs stairs;
    egp_polynomial factor; /* zero where it is zero that was taken out */
    bool is_started;
} egp_pieces;

void egp_pieces_free(egp_pieces *pieces);

/* Each gives EIGP_WIDE if the budget ends. The first stops at `enough` zeros, and then has no rest. */
eigp_status egp_take_out_zero(egp_pieces *pieces, const egp_problem *problem, int enough, egp_budget *budget);
eigp_status egp_take_out_multiples(egp_pieces *pieces, const egp_problem *problem, egp_budget *budget);

/* Encloses what was taken out, with its vectors where the budget allows them. */
eigp_status egp_enclose_taken(egp_enclosures *enclosures, const egp_pieces *pieces,
                              const egp_problem *problem, egp_goal *goal);

/* The rest as a problem, and the way back for its vectors. */
egp_problem egp_rest_problem(const egp_pieces *pieces, const egp_problem *problem);
eigp_status egp_lift_rest(egp_enclosures *enclosures, const egp_pieces *pieces, const egp_problem *problem);

#endif
