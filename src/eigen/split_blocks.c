#include "eigen/split_blocks.h"

#include "base/error.h"
#include "base/memory.h"
#include "base/sets.h"
#include "eigen/split.h"
#include "matrix/components.h"

#include <stdlib.h>

enum { SPARE_BITS = 64 };

static void find_couplings(const egp_blocks *blocks)
{
    const eigp_matrix *matrix = blocks->problem->a.entries.exact;
    for (int j = 0; j < matrix->columns; j++) {
        int own = blocks->block_at[blocks->places[j]];
        for (size_t entry = egp_matrix_column_start(matrix, j), end = egp_matrix_column_start(matrix, j + 1);
             entry < end; entry++) {
            if (egp_entry_is_zero(matrix, entry))
                continue;
            int other = blocks->block_at[blocks->places[egp_matrix_row_of(matrix, j, entry)]];
            if (other != own)
                blocks->items[own].feeds = blocks->items[other].is_fed = true;
        }
    }
}

eigp_status egp_blocks_new(egp_blocks *blocks, const egp_problem *problem)
{
    size_t n = (size_t)problem->n;
    int *order = egp_allocate(5 * n + 1, sizeof *order);
    *blocks = (egp_blocks){.problem = problem, .order = order};
    int *starts = order ? order + 4 * n : NULL; /* whose room the owners take over */
    int count = order ? egp_find_components(problem->a.entries.exact, order, starts) : -1;
    if (count < 0 || !(blocks->items = egp_allocate_zeroed((size_t)count, sizeof *blocks->items)))
        return EGP_NO_MEMORY();
    blocks->count = count;
    blocks->places = order + n;
    blocks->block_at = order + 2 * n;
    blocks->position = order + 3 * n;
    for (int b = 0; b < count; b++) {
        egp_diagonal_block *block = &blocks->items[b];
        *block = (egp_diagonal_block){
            .first = starts[b], .size = starts[b + 1] - starts[b], .owners = starts + starts[b]};
        qsort(order + block->first, (size_t)block->size, sizeof *order,
              egp_compare_indices); /* keeps bands */
        for (int place = block->first; place < block->first + block->size; place++) {
            blocks->places[order[place]] = place;
            blocks->block_at[place] = b;
            blocks->position[place] = -1;
        }
    }
    if (count > 1 && problem->vector_bits > 0)
        find_couplings(blocks);
    return EIGP_OK;
}

void egp_blocks_free(egp_blocks *blocks)
{
    for (int b = 0; b < blocks->count; b++)
        egp_enclosures_free(&blocks->items[b].pieces);
    egp_free(blocks->items);
    egp_free(blocks->order);
    *blocks = (egp_blocks){0};
}

egp_entries egp_block_open(const egp_blocks *blocks, const egp_diagonal_block *block)
{
    const int *members = blocks->order + block->first;
    for (int i = 0; i < block->size; i++)
        blocks->position[members[i]] = i;
    return (egp_entries){
        .exact = blocks->problem->a.entries.exact, .members = members, .position = blocks->position};
}

void egp_block_close(const egp_blocks *blocks, const egp_diagonal_block *block)
{
    for (int i = 0; i < block->size; i++)
        blocks->position[blocks->order[block->first + i]] = -1;
}

static void enclose_part(mpfi_ptr side, const eigp_matrix *matrix, size_t part)
{
    int rounding = egp_matrix_part(&side->left, matrix, part);
    mpfr_set(&side->right, &side->left, MPFR_RNDN);
    if (rounding > 0)
        mpfr_nextbelow(&side->left);
    if (rounding < 0)
        mpfr_nextabove(&side->right);
}

void egp_enclose_entry(egp_rectangle *box, const eigp_matrix *matrix, size_t entry, long precision)
{
    egp_rectangle_init(box, precision);
    for (size_t plane = 0; plane < matrix->field; plane++)
        if (matrix->head[entry * matrix->field + plane] != 0)
            enclose_part(plane ? box->im : box->re, matrix, entry * matrix->field + plane);
}

void egp_enclose_diagonal(egp_rectangle *box, const eigp_matrix *matrix, int j, long precision)
{
    size_t entry = egp_matrix_column_start(matrix, j), end = egp_matrix_column_start(matrix, j + 1);
    while (entry < end && egp_matrix_row_of(matrix, j, entry) != j)
        entry++;
    if (entry < end)
        egp_enclose_entry(box, matrix, entry, precision);
    else
        egp_rectangle_init(box, precision);
}

static eigp_status solve_entry(const egp_blocks *blocks, egp_diagonal_block *block, egp_goal *goal)
{
    egp_enclosure enclosure = {.count = 1, .method = "diagonal"};
    egp_enclose_diagonal(&enclosure.box, blocks->problem->a.entries.exact, blocks->order[block->first],
                         (long)(goal->digits * EGP_BITS_PER_DIGIT) + SPARE_BITS);
    egp_goal_admit(goal, &enclosure.box);
    return egp_enclosures_add(&block->pieces, &enclosure);
}

eigp_status egp_block_solve(const egp_blocks *blocks, egp_diagonal_block *block, egp_goal *goal,
                            double spare_bits)
{
    if (block->size == 1)
        return block->pieces.size == 0 ? solve_entry(blocks, block, goal) : EIGP_OK;
    int digits = goal->digits;
    egp_enclosures found = {0};
    egp_problem own = {.n = block->size,
                       .a.entries = egp_block_open(blocks, block),
                       .is_hermitian = blocks->problem->is_hermitian,
                       .vector_bits = blocks->problem->vector_bits + spare_bits};
    block->spare_bits = spare_bits;
    goal->digits += (int)ceil(spare_bits / EGP_BITS_PER_DIGIT);
    eigp_status status = egp_solve_merged(&found, &own, goal);
    if (status == EIGP_OK) {
        egp_goal_keep_sharper(goal, &block->pieces, &found, own.vector_bits);
        status = egp_goal_deficit(goal, &block->pieces, own.vector_bits) > 0 ? EIGP_WIDE : EIGP_OK;
    }
    goal->digits = digits;
    egp_block_close(blocks, block);
    egp_enclosures_free(&found);
    return status;
}

void egp_block_find_owners(const egp_diagonal_block *block, const egp_enclosures *answer)
{
    for (int p = 0; p < block->pieces.size; p++) {
        int meetings = 0;
        for (int i = 0; i < answer->size; i++)
            if (egp_rectangle_meets(&block->pieces.items[p].box, &answer->items[i].box)) {
                block->owners[p] = i;
                meetings++;
            }
        if (meetings != 1)
            block->owners[p] = -1;
    }
}
