/* A problem that is not taken apart goes to the engine, and its enclosures are merged. */
#include "base/error.h"
#include "eigen/split.h"

enum { SPARE_BITS = 64 };

eigp_status egp_solve_merged(egp_enclosures *enclosures, const egp_problem *problem, egp_goal *goal)
{
    EGP_TRY(egp_solve(enclosures, problem, goal));
    return egp_enclosures_merge(enclosures, (long)problem->vector_bits + SPARE_BITS);
}
