/* A problem balanced, scaled to entries near 1, and rounded for binary64 work (Lemma scaling). */
#ifndef EGP_EIGEN_PROBLEM_BALANCE_H
#define EGP_EIGEN_PROBLEM_BALANCE_H

#include "eigen/problem.h"

typedef struct {
    egp_scaling scaling;
    bool is_zero;
    egp_operand operand;
    egp_balls spread; /* how far each entry is uncertain; empty if none is */
} egp_staged_side;

typedef struct {
    const egp_problem *problem;
    egp_goal *goal;
    int n;
    bool is_pencil, is_real, is_uncertain;
    long *exponents; /* n for the rows, then n for the columns, which also scale the eigenvectors */
    egp_staged_side a, b;
    egp_frame frame; /* for the eigenvalues of the staged problem */
    long noise; /* 2^noise bounds the errors that no precision removes; EGP_NO_EXPONENT in an exact problem */
} egp_stage;

/* The caller frees the stage in every case. */
eigp_status egp_stage_new(egp_stage *stage, const egp_problem *problem, egp_goal *goal);
void egp_stage_free(egp_stage *stage);

/* Turns vectors that are given as combinations of the columns of `basis`, in the staged problem's
 * coordinates, into vectors of the problem itself. A NULL basis is the identity. */
eigp_status egp_stage_lift(const egp_stage *stage, egp_parts *parts, const egp_fixed *basis);

/* The same for a part's own basis, which this spoils. */
eigp_status egp_stage_set_vectors(const egp_stage *stage, egp_part *part, egp_fixed *basis);

/* Adds a part for a rectangle in the given frame, taking the rectangle over. */
eigp_status egp_add_part(egp_parts *parts, egp_goal *goal, const egp_frame *frame, egp_rectangle *box,
                         int count, const char *method);

#endif
