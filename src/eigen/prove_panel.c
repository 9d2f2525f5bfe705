#include "eigen/prove_panel.h"

#include "base/error.h"
#include "base/memory.h"
#include "eigen/system.h"

/* Beyond this many bits binary64 cannot reach the goal, and contraction would be wasted. */
enum { REACHABLE_BITS = 80, SPARE_BITS = 6 };

/* The radii at which S_p may stop. They only steer it. */
static void set_targets(egp_system *system, const egp_panel *panel)
{
    const egp_basis *basis = panel->groups->basis;
    const egp_balanced *balanced = basis->balanced;
    double bits = balanced->goal->digits * EGP_BITS_PER_DIGIT + SPARE_BITS;
    double size = egp_disc_above(egp_balls_get(&basis->guess->values, (size_t)system->members[0]));
    double log_size = log2(size);
    if (balanced->frame.offset)
        log_size =
            fmax(log_size, egp_rectangle_log_reach(balanced->frame.offset) - (double)balanced->frame.scale);
    system->value_radius = system->vector_radius = INFINITY;
    if (panel->is_refined || (bits - fmax(log_size, 0) > REACHABLE_BITS && !balanced->is_uncertain))
        return;
    system->value_radius = exp2(log_size - bits);
    if (balanced->problem->vector_bits > 0)
        system->vector_radius = exp2(-balanced->problem->vector_bits - SPARE_BITS) / sqrt(basis->n);
}

/* For one group, `shift` takes its diagonal block of the refinement's. */
static egp_system form_system(const egp_panel *panel, int group, const egp_balls *shift)
{
    const egp_refinement *refined = &panel->refined;
    int first = panel->layout.first[group], k = egp_layout_size(&panel->layout, group);
    egp_system system = {
        .groups = panel->groups, .size = k, .members = panel->layout.members + first, .weight = {1, 0, 0}};
    set_targets(&system, panel);
    if (!panel->is_refined) {
        system.residual = egp_balls_view(&panel->groups->basis->e, system.members[0], 1);
        return system;
    }
    system.residual = egp_balls_view(&refined->residual, first, k);
    system.moved = egp_balls_view(&refined->moved, first, k);
    system.weight = refined->weight_exponent < -400
                        ? (egp_disc){0, 0, 0x1p-400}
                        : (egp_disc){egp_scale(1, refined->weight_exponent), 0, 0};
    system.shift = *shift;
    for (int c = 0; c < k; c++)
        for (int a = 0; a < k; a++)
            shift->re[egp_at(shift, a, c)] = refined->shift.re[egp_at(&refined->shift, first + a, first + c)];
    return system;
}

static eigp_status try_krawczyk(const egp_panel *panel, int group)
{
    int k = egp_layout_size(&panel->layout, group);
    egp_balls shift, gathered = {0},
                     solution = egp_balls_view(&panel->solution, panel->layout.first[group], k);
    EGP_TRY(egp_balls_new(&shift, k, k, EGP_POINTS));
    egp_system system = form_system(panel, group, &shift);
    eigp_status status = EIGP_OK;
    if (!panel->is_refined && k > 1) {
        status = egp_panel_columns_of_e(&gathered, panel->groups->basis, system.members, k);
        system.residual = gathered;
    }
    if (status == EIGP_OK)
        status = egp_prove_by_krawczyk(&solution, &system);
    if (status == EIGP_OK)
        panel->methods[group] = k == 1 ? "krawczyk" : "block-krawczyk";
    for (size_t at = 0; status == EIGP_WIDE && at < egp_balls_size(&solution); at++)
        egp_balls_set(&solution, at, (egp_disc){0, 0, 0});
    egp_balls_free(&shift);
    egp_balls_free(&gathered);
    return status;
}

eigp_status egp_panel_prove_by_sp(const egp_panel *panel)
{
    const eigp_options *options = panel->groups->basis->balanced->goal->options;
    const egp_layout *layout = &panel->layout;
    if (options->method == EIGP_METHOD_KRAWCZYK)
        return EIGP_OK;
    egp_sp_task *tasks = egp_allocate((size_t)layout->count, sizeof *tasks + sizeof(double));
    if (!tasks)
        return EGP_NO_MEMORY();
    double *shifts = (double *)(tasks + layout->count);
    int count = 0;
    for (int g = 0; g < layout->count; g++)
        if (egp_layout_size(layout, g) == 1)
            tasks[count++] = (egp_sp_task){form_system(panel, g, &(egp_balls){1, 1, shifts + g, NULL, NULL}),
                                           egp_balls_view(&panel->solution, layout->first[g], 1), false};
    eigp_status status = egp_prove_by_sp(tasks, count, options->sp_steps);
    for (int g = 0, k = 0; status == EIGP_OK && g < layout->count; g++)
        if (egp_layout_size(layout, g) == 1)
            panel->methods[g] = tasks[k++].is_proved ? "sp" : NULL;
    egp_free(tasks);
    return status;
}

eigp_status egp_panel_prove_by_krawczyk(const egp_panel *panel)
{
    eigp_method method = panel->groups->basis->balanced->goal->options->method;
    for (int g = 0; g < panel->layout.count; g++)
        if (!panel->methods[g] && (method != EIGP_METHOD_SP || egp_layout_size(&panel->layout, g) > 1))
            EGP_TRY(try_krawczyk(panel, g));
    return EIGP_OK;
}
