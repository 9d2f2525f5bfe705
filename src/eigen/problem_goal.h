/* How sharp an answer must be, and how much work that may take. One goal serves a problem and all the
 * smaller ones that come of it. */
#ifndef EGP_EIGEN_PROBLEM_GOAL_H
#define EGP_EIGEN_PROBLEM_GOAL_H

#include "options/options.h"
#include "result/enclosures.h"

typedef enum { EGP_GOING, EGP_OUT_OF_WORK, EGP_OUT_OF_TIME, EGP_OUT_OF_MEMORY } egp_stop;

/* What a public call may still spend. Every path and fallback draws on the same one. */
typedef struct {
    double work_left, deadline;
} egp_budget;

egp_budget egp_budget_start(const eigp_options *options, int n);

/* Whether a step of this cost, which cannot be interrupted, is expected to end within the budget. */
bool egp_budget_covers(const egp_budget *budget, double cost);

typedef struct {
    const eigp_options *options;
    int digits;
    bool is_spectrum_real; /* proved */
    double log_radius;     /* of a lower bound on the spectral radius; minus infinity until one is known */
    double log_largest;    /* of a lower bound on the largest balanced entry */
    double work_left, deadline;
    egp_stop stop;
    double approximate_seconds;
} egp_goal;

/* The caller hands the goal's `work_left` back to the budget afterwards. */
egp_goal egp_goal_start(const eigp_options *options, egp_budget budget);

/* Whether a step of this cost, in the units of egp_fixed_product_cost, and of this many bytes may be taken.
 */
bool egp_goal_allows(egp_goal *goal, double cost, double bytes);

/* Calls the progress callback, if there is one; EIGP_CANCELLED if it says so. */
eigp_status egp_goal_report(const egp_goal *goal, const char *stage, double fraction);

/* For a note: the limit that stopped the goal, and what would help. NULL while it is going. */
const char *egp_goal_limit(const egp_goal *goal);

/* Learns from a new rectangle, and makes it real if the spectrum is. */
void egp_goal_admit(egp_goal *goal, egp_rectangle *box);

double egp_goal_log_tolerance(const egp_goal *goal, const egp_rectangle *box);

/* The bits by which the worst enclosure, or its vectors, are too wide. `vector_bits` is 0 if none are wanted.
 */
double egp_goal_deficit(const egp_goal *goal, const egp_enclosures *enclosures, double vector_bits);

/* Of two answers for the same eigenvalues, leaves the sharper in `kept`, which may be empty. Frees the other.
 */
void egp_goal_keep_sharper(const egp_goal *goal, egp_enclosures *kept, egp_enclosures *candidate,
                           double vector_bits);

#endif
