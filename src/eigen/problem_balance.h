/* A problem balanced, scaled to entries near 1, and rounded for binary64 work (Lemma scaling). */
#ifndef EGP_EIGEN_PROBLEM_BALANCE_H
#define EGP_EIGEN_PROBLEM_BALANCE_H

#include "eigen/problem.h"

typedef struct {
    egp_scaling scaling;
    bool is_zero;
    egp_operand operand;
    egp_balls spread; /* how far each entry is uncertain; empty if none is */
} egp_balanced_side;

typedef struct {
    const egp_problem *problem;
    egp_goal *goal;
    int n;
    bool is_pencil, is_real, is_uncertain;
    long *exponents; /* n for the rows, then n for the columns, which also scale the eigenvectors */
    egp_balanced_side a, b;
    egp_frame frame; /* for the eigenvalues of the balanced problem */
    long noise; /* 2^noise bounds the errors that no precision removes; EGP_NO_EXPONENT in an exact problem */
} egp_balanced;

/* The caller frees it in every case. */
eigp_status egp_balanced_new(egp_balanced *balanced, const egp_problem *problem, egp_goal *goal);
void egp_balanced_free(egp_balanced *balanced);

/* Turns vectors that are given as combinations of the columns of `basis`, in the balanced problem's
 * coordinates, into vectors of the problem itself. A NULL basis is the identity. */
eigp_status egp_balanced_lift(const egp_balanced *balanced, egp_enclosures *enclosures,
                              const egp_fixed *basis);

/* The same for any basis, with its rows multiplied by 2^exponents unless that is NULL. */
eigp_status egp_lift_vectors(egp_enclosures *enclosures, const egp_fixed *basis, const long *exponents,
                             double vector_bits);

/* The same for an enclosure's own basis, which this spoils. */
eigp_status egp_balanced_set_vectors(const egp_balanced *balanced, egp_enclosure *enclosure,
                                     egp_fixed *basis);

/* Adds an enclosure for a rectangle in the given frame, taking the rectangle over. */
eigp_status egp_add_enclosure(egp_enclosures *enclosures, egp_goal *goal, const egp_frame *frame,
                              egp_rectangle *box, int count, const char *method);

#endif
