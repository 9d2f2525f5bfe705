/* Forms each group's system, and hands it to S_p or to Krawczyk's operator. */
#include "eigen/system_panel.h"

#include "base/error.h"
#include "base/memory.h"
#include "base/parallel.h"
#include "eigen/system.h"

/* Beyond this many bits binary64 cannot reach the goal, and contraction would be wasted. */
enum { REACHABLE_BITS = 80, SPARE_BITS = 6, GUESS_BITS = 256 };

eigp_status egp_panel_new(egp_panel *panel, const egp_groups *groups, const int *names, int count)
{
    int taken = 0;
    *panel = (egp_panel){.groups = groups, .is_real = egp_groups_is_real(groups, names[0])};
    do
        panel->columns += groups->sizes[names[taken++]];
    while (taken < count && panel->columns + groups->sizes[names[taken]] <= EGP_PANEL_COLUMNS &&
           egp_groups_is_real(groups, names[taken]) == panel->is_real);
    egp_layout *layout = &panel->layout;
    layout->first = egp_allocate((size_t)taken + 1 + (size_t)panel->columns, sizeof(int));
    panel->methods = egp_allocate_zeroed((size_t)taken, sizeof *panel->methods);
    if (!layout->first || !panel->methods)
        return EGP_NO_MEMORY();
    layout->count = taken;
    layout->members = layout->first + taken + 1;
    layout->first[0] = 0;
    for (int g = 0, column = 0; g < taken; layout->first[++g] = column)
        for (int i = names[g]; i >= 0; i = groups->next[i])
            layout->members[column++] = i;
    return egp_balls_new(&panel->solution, groups->basis->n, panel->columns,
                         egp_imaginary_if(groups->basis->e.im) | EGP_RADII);
}

void egp_panel_free(egp_panel *panel)
{
    egp_free(panel->layout.first);
    egp_free((void *)panel->methods);
    egp_balls_free(&panel->solution);
}

eigp_status egp_panel_columns_of_e(egp_balls *columns, const egp_basis *basis, const int *members, int count)
{
    EGP_TRY(egp_balls_new(columns, basis->n, count, egp_imaginary_if(basis->e.im) | EGP_RADII));
    for (int c = 0; c < count; c++) {
        egp_balls to = egp_balls_view(columns, c, 1), from = egp_balls_view(&basis->e, members[c], 1);
        egp_balls_assign(&to, &from);
    }
    return EIGP_OK;
}

static eigp_status add_blocks(egp_fixed *matrix, const egp_balls *space, const egp_guess *guess,
                              const int *members)
{
    egp_fixed blocks;
    for (int c = 0; c < space->columns; c++) {
        const egp_block *block = egp_guess_block(guess, members[c]);
        int column = block ? egp_block_position(block, members[c]) : 0;
        for (int a = 0, row = 0; a < space->rows; a++) {
            bool is_inside = block && egp_guess_block(guess, members[a]) == block;
            egp_balls_set(space, egp_at(space, a, c),
                          is_inside ? egp_balls_get(&block->n, egp_at(&block->n, row++, column))
                                    : (egp_disc){0, 0, 0});
        }
    }
    eigp_status status = egp_fixed_from_balls(&blocks, space, 0, GUESS_BITS);
    if (status == EIGP_OK)
        status = egp_fixed_add(matrix, 1, &blocks, 0);
    egp_fixed_free(&blocks);
    return status;
}

eigp_status egp_panel_guessed_matrix(egp_fixed *matrix, const egp_guess *guess, const int *members, int count,
                                     bool is_real)
{
    egp_balls space;
    *matrix = (egp_fixed){0};
    EGP_TRY(egp_balls_new(&space, count, count, egp_imaginary_if(!is_real) | EGP_ZEROED));
    for (int c = 0; c < count; c++)
        egp_balls_set(&space, egp_at(&space, c, c), egp_balls_get(&guess->values, (size_t)members[c]));
    eigp_status status = egp_fixed_from_balls(matrix, &space, 0, GUESS_BITS);
    if (status == EIGP_OK && guess->block_count > 0)
        status = add_blocks(matrix, &space, guess, members);
    egp_balls_free(&space);
    return status;
}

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
    if (panel->refined || (bits - fmax(log_size, 0) > REACHABLE_BITS && !balanced->is_uncertain))
        return;
    system->value_radius = exp2(log_size - bits);
    if (balanced->problem->vector_bits > 0)
        system->vector_radius = exp2(-balanced->problem->vector_bits - SPARE_BITS) / sqrt(basis->n);
}

/* For one group, `shift` takes its diagonal block of the refinement's. */
static egp_system form_system(const egp_panel *panel, int group, const egp_balls *shift)
{
    const egp_refinement *refined = panel->refined;
    int first = panel->layout.first[group], k = egp_layout_size(&panel->layout, group);
    egp_system system = {
        .groups = panel->groups, .size = k, .members = panel->layout.members + first, .weight = {1, 0, 0}};
    set_targets(&system, panel);
    if (!refined) {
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

static bool try_sp(void *context, int begin, int end)
{
    const egp_panel *panel = context;
    for (int g = begin; g < end; g++) {
        double shift;
        if (egp_layout_size(&panel->layout, g) > 1)
            continue;
        egp_system system = form_system(panel, g, &(egp_balls){1, 1, &shift, NULL, NULL});
        egp_balls solution = egp_balls_view(&panel->solution, panel->layout.first[g], 1);
        eigp_status status =
            egp_prove_by_sp(&solution, &system, panel->groups->basis->balanced->goal->options->sp_steps);
        if (status < 0)
            return false;
        panel->methods[g] = status == EIGP_OK ? "sp" : NULL;
    }
    return true;
}

static eigp_status try_krawczyk(const egp_panel *panel, int group)
{
    int k = egp_layout_size(&panel->layout, group);
    egp_balls shift, gathered = {0},
                     solution = egp_balls_view(&panel->solution, panel->layout.first[group], k);
    EGP_TRY(egp_balls_new(&shift, k, k, EGP_POINTS));
    egp_system system = form_system(panel, group, &shift);
    eigp_status status = EIGP_OK;
    if (!panel->refined && k > 1) {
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

eigp_status egp_panel_prove(egp_panel *panel)
{
    const egp_basis *basis = panel->groups->basis;
    eigp_method method = basis->balanced->goal->options->method;
    if (method != EIGP_METHOD_KRAWCZYK &&
        !egp_parallel_for(panel->layout.count, 25.0 * basis->n, try_sp, panel))
        return EGP_NO_MEMORY();
    for (int g = 0; g < panel->layout.count; g++)
        if (!panel->methods[g] && (method != EIGP_METHOD_SP || egp_layout_size(&panel->layout, g) > 1))
            EGP_TRY(try_krawczyk(panel, g));
    return EIGP_OK;
}
