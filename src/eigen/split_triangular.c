/* Exact structure: a block triangular matrix has the eigenvalues of its diagonal blocks (Lemma reducible). */
#include "base/error.h"
#include "base/memory.h"
#include "base/sets.h"
#include "verify/dense.h"

#include <stdlib.h>

enum { SPARE_BITS = 64 };

eigp_status egp_solve_merged(egp_parts *parts, const egp_problem *problem, egp_goal *goal)
{
    EGP_TRY(egp_solve(parts, problem, goal));
    return egp_parts_merge(parts, (long)problem->vector_bits + SPARE_BITS);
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

static eigp_status add_diagonal_entry(egp_parts *parts, const eigp_matrix *matrix, int j, egp_goal *goal)
{
    egp_part part = {.count = 1, .method = "diagonal"};
    egp_rectangle_init(&part.box, (long)(goal->digits * EGP_BITS_PER_DIGIT) + SPARE_BITS);
    for (size_t entry = egp_matrix_column_start(matrix, j); entry < egp_matrix_column_start(matrix, j + 1);
         entry++)
        for (size_t plane = 0; egp_matrix_row_of(matrix, j, entry) == j && plane < matrix->field; plane++)
            if (matrix->head[entry * matrix->field + plane] != 0)
                enclose_part(plane ? part.box.im : part.box.re, matrix, entry * matrix->field + plane);
    egp_goal_admit(goal, &part.box);
    return egp_parts_add(parts, &part);
}

static eigp_status add_block(egp_parts *parts, const egp_problem *whole, egp_goal *goal, int *members,
                             int size, int *position)
{
    egp_problem block = {
        .n = size,
        .a.source = {.exact = whole->a.source.exact, .members = members, .position = position},
        .is_hermitian = whole->is_hermitian};
    egp_parts own = {0};
    qsort(members, (size_t)size, sizeof *members, egp_compare_indices); /* which keeps any band structure */
    for (int i = 0; i < size; i++)
        position[members[i]] = i;
    eigp_status status = egp_solve(&own, &block, goal);
    for (int i = 0; i < size; i++)
        position[members[i]] = -1;
    if (status == EIGP_OK)
        status = egp_parts_take(parts, &own);
    egp_parts_free(&own);
    return status;
}

static eigp_status solve_blocks(egp_parts *parts, const egp_problem *problem, egp_goal *goal, int *order,
                                const int *starts, int count)
{
    int *position = order + problem->n;
    for (int i = 0; i < problem->n; i++)
        position[i] = -1;
    for (int c = 0; c < count; c++)
        if (starts[c + 1] - starts[c] == 1)
            EGP_TRY(add_diagonal_entry(parts, problem->a.source.exact, order[starts[c]], goal));
    for (int c = 0; c < count; c++)
        if (starts[c + 1] - starts[c] > 1)
            EGP_TRY(add_block(parts, problem, goal, order + starts[c], starts[c + 1] - starts[c], position));
    return egp_parts_merge(parts, 0);
}

/* Gives each known part the vectors of the part that has the same eigenvalues. Returns whether all got some.
 */
static bool attach_vectors(egp_parts *known, const egp_parts *whole)
{
    bool is_complete = true;
    for (egp_part *part = known->items; part < known->items + known->size; part++) {
        const egp_part *match = NULL;
        int meetings = 0;
        for (int i = 0; i < whole->size; i++)
            if (egp_rectangle_meets(&part->box, &whole->items[i].box)) {
                match = &whole->items[i];
                meetings++;
            }
        if (meetings == 1 && match->count == part->count) {
            part->vectors = egp_vectors_share(match->vectors);
            part->is_conjugate = match->is_conjugate;
        }
        is_complete &= part->vectors != NULL;
    }
    return is_complete;
}

/* Eigenvectors reach across the blocks, so they come from the whole matrix. */
static eigp_status add_vectors(egp_parts *known, const egp_problem *problem, egp_goal *goal)
{
    egp_parts whole = {0};
    eigp_status status = egp_solve_merged(&whole, problem, goal);
    if (status == EIGP_OK && !attach_vectors(known, &whole))
        egp_goal_keep_sharper(goal, known, &whole, problem->vector_bits);
    egp_parts_free(&whole);
    return status;
}

eigp_status egp_solve_reducible(egp_parts *parts, const egp_problem *problem, egp_goal *goal)
{
    int n = problem->n;
    if (egp_side_is_uncertain(&problem->a) || problem->given)
        return egp_solve_merged(parts, problem, goal);
    int *order = egp_allocate(3 * (size_t)n + 1, sizeof *order),
        *starts = order ? order + 2 * (size_t)n : NULL;
    int count = order ? egp_find_components(problem->a.source.exact, order, starts) : -1;
    bool wants_vectors = problem->vector_bits > 0;
    /* A Hermitian matrix is solved well as a whole, so blocks would only double the work for its vectors. */
    bool is_split = count == n || (count > 1 && !(wants_vectors && problem->is_hermitian));
    eigp_status status = count < 0  ? EGP_NO_MEMORY()
                         : is_split ? solve_blocks(parts, problem, goal, order, starts, count)
                                    : egp_solve_merged(parts, problem, goal);
    egp_free(order);
    return status == EIGP_OK && is_split && wants_vectors ? add_vectors(parts, problem, goal) : status;
}
