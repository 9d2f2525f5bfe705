/* A planted problem taken through the first stages, with a spoiled guess, beside its exact counterpart. */
#ifndef TEST_EIGEN_STAGED_H
#define TEST_EIGEN_STAGED_H

#include "eigen/system_basis.h"
#include "support/discs.h"
#include "support/harness.h"
#include "support/judge.h"

typedef struct {
    planted_spectrum truth; /* scaled as it is */
    eigp_matrix *a, *b;
    eigp_options *options;
    egp_budget budget;
    egp_goal goal;
    egp_problem problem;
    egp_balanced balanced;
    egp_guess guess;
    egp_basis basis;
    rational_matrix x, guessed; /* the guess's X, unpacked, and D + N */
    rational_matrix to_basis;   /* (B X)^-1 */
    rational_matrix similar;    /* D + N + E */
} staged;

/* With a `radius`, the truth's A moves to a corner of the set, and its spectrum is no longer known. */
void staged_start(staged *made, const spectrum_recipe *recipe, double radius, random_source *random);

/* Adds noise to a guess's X and D, and other noise to its Y. Returns whether a basis is still proved. */
bool staged_guess(staged *made, double noise, double inverse_noise, random_source *random);

void staged_free(staged *made);

/* a = left a, a = a right, and a -= b */
void multiply_left(const rational_matrix *left, rational_matrix *a);
void multiply_right(rational_matrix *a, const rational_matrix *right);
void subtract(const rational_matrix *a, const rational_matrix *b);

#endif
