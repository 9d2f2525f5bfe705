/* The one rule by which precision rises, as in Ziv's loop: try what seems to be needed, and after a miss a
 * fixed share more. There is no top rung. The budget ends a climb, or rungs that gain nothing. */
#ifndef EGP_EFFORT_LADDER_H
#define EGP_EFFORT_LADDER_H

#include <stdbool.h>

/* Starts zeroed. Accuracies are exponents of two, so a finer one is lower. */
typedef struct {
    long rung;  /* the accuracy last aimed at */
    int stalls; /* rungs in a row that gained nothing */
} egp_ladder;

/* Moves to the next rung, if there is one. Errors of 2^noise are beyond any precision's help; EGP_NO_EXPONENT
 * says that there are none. */
bool egp_ladder_climb(egp_ladder *ladder, double wanted, long noise);

static inline void egp_ladder_record(egp_ladder *ladder, bool has_gained)
{
    ladder->stalls = has_gained ? 0 : ladder->stalls + 1;
}

#endif
