/* A problem in exact terms, and the enclosures of the eigenvalues that deflation takes out of it. */
#ifndef EGP_EIGEN_SPLIT_ROOTS_H
#define EGP_EIGEN_SPLIT_ROOTS_H

#include "eigen/solve.h"
#include "exact/staircase.h"

/* The problem's entries, without its B if `is_pencil` is false. The caller clears them in every case. */
eigp_status egp_problem_to_exact(egp_deflation *exact, const egp_problem *problem, bool is_pencil,
                                 egp_budget *budget);

/* A problem that borrows exact matrices. `b` may be NULL. */
egp_problem egp_problem_of_exact(const fmpq_mat_t a, const fmpq_mat_t b, int copies, double vector_bits);

/* Adds the zero that the stairs counted, with its Jordan blocks. */
eigp_status egp_enclose_zero(egp_enclosures *roots, const egp_stairs *stairs);

/* Disjoint enclosures of the polynomial's roots, which the stairs took out. Where there is one for each root,
 * they have their Jordan blocks, and those on an axis are put there (Lemma roots). */
eigp_status egp_enclose_roots(egp_enclosures *roots, const egp_stairs *stairs,
                              const egp_polynomial *polynomial, int copies, const egp_goal *goal);

/* Lemma roots: passes what is known of each root on to the enclosure that holds it alone. */
eigp_status egp_pass_on_roots(egp_enclosures *enclosures, const egp_enclosures *roots, bool with_blocks);

#endif
