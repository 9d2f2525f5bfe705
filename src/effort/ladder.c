#include "effort/ladder.h"

#include "arith/magnitude.h"

enum { MOST_STALLS = 2 };

/* The rungs below the last then cost less than it does, together. */
static const double GROWTH = 1.5;

/* Lengths of integers stay within an int. */
static const double FINEST = -1e9;

/* Inexact entries come from a ladder further out, and retries within retries multiply. So with them the
 * second rung takes all that they give. */
bool egp_ladder_climb(egp_ladder *ladder, double wanted, long noise)
{
    if (ladder->rung < 0)
        wanted = noise == EGP_NO_EXPONENT ? fmin(wanted, GROWTH * (double)ladder->rung) : (double)noise;
    long next = (long)fmax(fmax(wanted, (double)noise), FINEST);
    if (ladder->stalls >= MOST_STALLS || next >= ladder->rung)
        return false;
    ladder->rung = next;
    return true;
}
