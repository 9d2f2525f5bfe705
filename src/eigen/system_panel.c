#include "eigen/system_panel.h"

#include "base/error.h"
#include "base/memory.h"

/* Bits kept of a correction, and of the guess. */
enum { CORRECTION_BITS = 64, GUESS_BITS = 256 };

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
    egp_fixed_free(&panel->refined.z);
    egp_fixed_free(&panel->refined.lambda);
    egp_balls_free(&panel->refined.residual);
    egp_balls_free(&panel->refined.moved);
    egp_balls_free(&panel->refined.shift);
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
    egp_fixed_truncate(matrix, EGP_NO_EXPONENT);
    if (status == EIGP_OK && guess->block_count > 0)
        status = add_blocks(matrix, &space, guess, members);
    egp_balls_free(&space);
    return status;
}

eigp_status egp_panel_add_correction(egp_fixed *matrix, const egp_panel *panel, const egp_balls *correction)
{
    egp_fixed term;
    eigp_status status =
        egp_fixed_from_balls(&term, correction, panel->refined.weight_exponent, CORRECTION_BITS);
    if (status == EIGP_OK)
        status = egp_fixed_add(matrix, 1, &term, 0);
    egp_fixed_free(&term);
    return status;
}
