#include "nonlinear/sp_scheme.h"

static bool eliminate(const egp_sp_operations *operations, void *system, int times)
{
    for (int i = 0; i < times; i++)
        if (!operations->linear_step(system, false))
            return false;
    return true;
}

/* The first evaluation of step k uses the curvature over X^(k-1), which holds both of its points. */
static bool run_step(const egp_sp_operations *operations, void *system, int p, bool is_first)
{
    if (!operations->move_point(system))
        return false;
    if (!(is_first ? operations->linear_step(system, true) : eliminate(operations, system, 2)))
        return false;
    if (operations->enclose_curvature && !operations->enclose_curvature(system))
        return false;
    for (int i = 1; i <= p; i++)
        if (!operations->move_point(system) || !eliminate(operations, system, i == 1 ? 2 : 1))
            return false;
    return true;
}

int egp_sp_iterate(const egp_sp_operations *operations, void *system, int p, int step_limit)
{
    int completed = 0;
    while (completed < step_limit && run_step(operations, system, p, completed == 0)) {
        completed++;
        if (operations->end_step && !operations->end_step(system))
            break;
    }
    return completed;
}
