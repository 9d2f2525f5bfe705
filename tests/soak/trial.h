/* One case of the soak, drawn from its seed alone. */
#ifndef TEST_SOAK_TRIAL_H
#define TEST_SOAK_TRIAL_H

#include "support/judge.h"

typedef enum { RADIUS_NONE, RADIUS_ABSOLUTE, RADIUS_RELATIVE, RADIUS_MATRIX } radius_kind;

/* With uncertain entries, the planted matrix is a sample from the edge of the set about `centre`. */
typedef struct {
    spectrum_recipe recipe;
    planted_spectrum truth;
    question asked;
    rational_matrix centre, radii;
    radius_kind uncertainty;
    char radius[32], low[32], high[32];
} trial;

void trial_draw(trial *drawn, uint64_t seed);
void trial_free(trial *drawn);

eigp_status trial_run(const trial *drawn, eigp_result **result);

void trial_describe(FILE *stream, const trial *drawn); /* on part of one line */
void trial_print(FILE *stream, const trial *drawn);    /* the matrices and the eigenvalues */

#endif
