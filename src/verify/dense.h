/* The dense path: from the user's matrices and options to problems, and from their enclosures to a result. */
#ifndef EGP_VERIFY_DENSE_H
#define EGP_VERIFY_DENSE_H

#include "eigen/problem.h"
#include "result/result.h"

/* A spectrum in disjoint enclosures, and the eigenvalues of a singular pencil that lie beyond them. */
typedef struct {
    egp_enclosures enclosures;
    int beyond_count;
    egp_magnitude beyond_reciprocal; /* their moduli are at least 1 over this */
    bool is_beyond_wide;             /* sharper work might have found finite ones among them */
} egp_spectrum;

eigp_status egp_dense_verify(const eigp_matrix *a, const eigp_options *options, const egp_given_pairs *given,
                             egp_budget *budget, eigp_result **result);

/* Each of these leaves merged enclosures. The caller frees them in every case. */
eigp_status egp_solve_merged(egp_enclosures *enclosures, const egp_problem *problem, egp_goal *goal);
eigp_status egp_solve_reducible(egp_enclosures *enclosures, const egp_problem *problem, egp_goal *goal);
eigp_status egp_solve_pencil(egp_spectrum *spectrum, const egp_problem *problem, egp_goal *goal);

/* Whether a finite eigenvalue among those beyond could outrank the smallest or largest that were kept. */
bool egp_select_may_be_outranked(const egp_spectrum *spectrum, const eigp_options *options);

/* Ranks a spectrum that is proved real, and keeps the enclosures that the options select. */
eigp_status egp_select(egp_spectrum *spectrum, const eigp_options *options);

/* Orders the rows so that each strongly connected component of the matrix's graph is adjacent. Component c
 * is order[starts[c]] up to order[starts[c + 1]]. Returns their number, or -1 without memory. */
int egp_find_components(const eigp_matrix *matrix, int *order, int *starts);

#endif
