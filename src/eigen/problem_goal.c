#include "eigen/problem_goal.h"

#include "base/environment.h"
#include "base/error.h"
#include "base/memory.h"
#include "base/turns.h"

/* The default work limit, as docs/verify.md states it. */
static const double BASE_WORK = 6e10, WORK_PER_CUBE = 30;

/* Asking the system for its memory takes longer than a small problem. */
static const double BYTES_WORTH_A_CHECK = 1e8;

/* Stands for how far missing vectors are from the goal. */
static const double MISSING_VECTOR_BITS = 64;

/* Until a rectangle excludes zero, the spectral radius may be far below the largest entry. */
static const double UNKNOWN_RADIUS_BITS = 100;

static const double SECONDS_PER_WORK = 1e-9;

egp_budget egp_budget_start(const eigp_options *options, int n)
{
    if (options->time_limit >= 0)
        return (egp_budget){INFINITY, egp_now() + options->time_limit};
    return (egp_budget){(BASE_WORK + WORK_PER_CUBE * n * n * n) * fmax(1, options->digits / 50.0), INFINITY};
}

bool egp_budget_covers(const egp_budget *budget, double cost)
{
    return cost <= budget->work_left && egp_now() + cost * SECONDS_PER_WORK < budget->deadline;
}

egp_goal egp_goal_start(const eigp_options *options, egp_budget budget)
{
    return (egp_goal){.options = options,
                      .digits = options->digits,
                      .log_radius = -INFINITY,
                      .log_largest = -INFINITY,
                      .work_left = budget.work_left,
                      .deadline = budget.deadline};
}

const char *egp_goal_limit(const egp_goal *goal)
{
    static const char *const LIMITS[] = {
        [EGP_OUT_OF_WORK] = "the default work limit was reached; a time limit (--time-limit) lets it go on",
        [EGP_OUT_OF_TIME] = "the time limit was reached; a longer one lets it go on",
        [EGP_OUT_OF_MEMORY] = "sharpening needs more memory than is available; fewer digits need less"};
    return LIMITS[goal->stop];
}

bool egp_goal_allows(egp_goal *goal, double cost, double bytes)
{
    if (goal->stop != EGP_GOING)
        return false;
    goal->work_left -= cost;
    if (goal->work_left < 0)
        goal->stop = EGP_OUT_OF_WORK;
    else if (isfinite(goal->deadline) && egp_now() >= goal->deadline)
        goal->stop = EGP_OUT_OF_TIME;
    else if (bytes > BYTES_WORTH_A_CHECK && bytes > egp_memory_available())
        goal->stop = EGP_OUT_OF_MEMORY;
    return goal->stop == EGP_GOING;
}

/* The callback may change the arithmetic's settings, so they are set again after it. */
eigp_status egp_goal_report(const egp_goal *goal, const char *stage, double fraction)
{
    egp_environment ignored;
    if (!goal->options->progress)
        return EIGP_OK;
    int paused = egp_turn_pause();
    int answer = goal->options->progress(goal->options->progress_context, stage, fraction);
    egp_turn_resume(paused);
    egp_environment_enter(&ignored);
    return answer == 0 ? EIGP_OK : EGP_FAIL(EIGP_CANCELLED, "cancelled by the progress callback");
}

void egp_goal_admit(egp_goal *goal, egp_rectangle *box)
{
    if (goal->is_spectrum_real)
        mpfi_set_ui(box->im, 0);
    goal->log_radius = fmax(goal->log_radius, egp_rectangle_log_distance(box));
}

double egp_goal_log_tolerance(const egp_goal *goal, const egp_rectangle *box)
{
    double scale = isfinite(goal->log_radius) ? goal->log_radius : goal->log_largest - UNKNOWN_RADIUS_BITS;
    return egp_rectangle_log_tolerance(box, goal->digits, scale);
}

static double vector_deficit(const egp_enclosure *enclosure, double vector_bits)
{
    if (vector_bits == 0)
        return 0;
    return enclosure->vectors ? fmax(0, enclosure->vectors->log_width + vector_bits)
                              : vector_bits + MISSING_VECTOR_BITS;
}

double egp_goal_deficit(const egp_goal *goal, const egp_enclosures *enclosures, double vector_bits)
{
    double deficit = 0;
    for (const egp_enclosure *enclosure = enclosures->items;
         enclosure && enclosure < enclosures->items + enclosures->size; enclosure++) {
        double width = egp_rectangle_log_width(&enclosure->box),
               tolerance = egp_goal_log_tolerance(goal, &enclosure->box);
        deficit = fmax(
            deficit, fmax(width > tolerance ? width - tolerance : 0, vector_deficit(enclosure, vector_bits)));
    }
    return deficit;
}

static double total_log_width(const egp_goal *goal, const egp_enclosures *enclosures, double vector_bits)
{
    double total = 0;
    for (int i = 0; i < enclosures->size; i++) {
        const egp_enclosure *enclosure = &enclosures->items[i];
        total += enclosure->count * fmax(egp_rectangle_log_width(&enclosure->box),
                                         egp_goal_log_tolerance(goal, &enclosure->box));
        /* A wide cluster's basis is easily tight, and must not outweigh its eigenvalues. */
        total +=
            enclosure->count * vector_deficit(enclosure, vector_bits) / (vector_bits + MISSING_VECTOR_BITS);
    }
    return total;
}

void egp_goal_keep_sharper(const egp_goal *goal, egp_enclosures *kept, egp_enclosures *candidate,
                           double vector_bits)
{
    if (candidate->size > 0 &&
        (kept->size == 0 || egp_goal_deficit(goal, candidate, vector_bits) == 0 ||
         total_log_width(goal, candidate, vector_bits) <= total_log_width(goal, kept, vector_bits))) {
        egp_enclosures loser = *kept;
        *kept = *candidate;
        *candidate = loser;
    }
    egp_enclosures_free(candidate);
}
