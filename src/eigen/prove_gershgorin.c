/* The last resort, which always gives true counts (Lemma gershgorin). */
#include "base/error.h"
#include "base/memory.h"
#include "eigen/enclose_cluster.h"

/* The staged matrix as balls. */
static eigp_status enclose_operand(egp_balls *matrix, const egp_staged_side *side)
{
    const egp_operand *operand = &side->operand;
    EGP_TRY(egp_balls_new(matrix, operand->head.rows, operand->head.rows,
                          egp_imaginary_if(operand->head.im) | EGP_RADII));
    for (size_t at = 0; at < egp_balls_size(matrix); at++) {
        egp_disc entry = egp_balls_get(&operand->head, at);
        double rest = operand->tail.re ? egp_disc_above(egp_balls_get(&operand->tail, at)) : 0;
        rest += operand->relative_error * egp_size(entry.re, entry.im) + operand->error;
        egp_balls_set(matrix, at, egp_disc_widen(entry, rest + (side->spread.re ? side->spread.re[at] : 0)));
    }
    return EIGP_OK;
}

/* Row i of `matrix`, plus that of D + N if there is a guess. */
static egp_disc disc_of_row(const egp_balls *matrix, const egp_guess *guess, int i)
{
    const egp_block *block = guess ? egp_guess_block(guess, i) : NULL;
    egp_disc disc = egp_balls_get(matrix, egp_at(matrix, i, i));
    double sum = 0;
    for (int j = 0; j < matrix->columns; j++)
        sum += j == i ? 0 : egp_disc_above(egp_balls_get(matrix, egp_at(matrix, i, j)));
    for (int c = 0, row = block ? egp_block_position(block, i) : 0; block && c < block->size; c++)
        sum += egp_disc_above(egp_balls_get(&block->n, egp_at(&block->n, row, c)));
    disc = egp_disc_widen(disc, egp_above_sum(sum, 2.0 * matrix->columns));
    return guess ? egp_disc_add(disc, egp_balls_get(&guess->values, (size_t)i)) : disc;
}

eigp_status egp_gershgorin(egp_parts *parts, const egp_stage *stage, const egp_basis *basis)
{
    egp_balls own = {0};
    eigp_status status = basis ? EIGP_OK : enclose_operand(&own, &stage->a);
    for (int i = 0; status == EIGP_OK && i < stage->n; i++) {
        egp_disc disc = disc_of_row(basis ? &basis->e : &own, basis ? basis->guess : NULL, i);
        egp_part part = {.count = 1, .method = "gershgorin"};
        egp_rectangle_init(&part.box, 128);
        mpfi_set_d(part.box.re, disc.re);
        mpfi_set_d(part.box.im, disc.im);
        egp_rectangle_widen(&part.box, egp_magnitude_of(disc.rad, 0));
        egp_frame_place(&stage->frame, &part.box);
        status = egp_parts_add(parts, &part);
    }
    egp_balls_free(&own);
    EGP_TRY(status);
    EGP_TRY(egp_parts_merge(parts, 0)); /* only unions of discs hold eigenvalues */
    for (int i = 0; i < parts->size; i++)
        egp_goal_admit(stage->goal, &parts->items[i].box);
    return parts->size == 1 && stage->problem->vector_bits > 0
               ? egp_vectors_identity(&parts->items[0].vectors, stage->n)
               : EIGP_OK;
}
