/* Exact structure: a block triangular matrix has the eigenvalues of its diagonal blocks (Lemma reducible). */
#include "base/error.h"
#include "base/memory.h"
#include "base/sets.h"
#include "eigen/split.h"
#include "matrix/components.h"

#include <stdlib.h>

enum { SPARE_BITS = 64 };

static void enclose_part(mpfi_ptr side, const eigp_matrix *matrix, size_t part)
{
    int rounding = egp_matrix_part(&side->left, matrix, part);
    mpfr_set(&side->right, &side->left, MPFR_RNDN);
    if (rounding > 0)
        mpfr_nextbelow(&side->left);
    if (rounding < 0)
        mpfr_nextabove(&side->right);
}

static eigp_status add_diagonal_entry(egp_enclosures *enclosures, const eigp_matrix *matrix, int j,
                                      egp_goal *goal)
{
    egp_enclosure enclosure = {.count = 1, .method = "diagonal"};
    egp_rectangle_init(&enclosure.box, (long)(goal->digits * EGP_BITS_PER_DIGIT) + SPARE_BITS);
    for (size_t entry = egp_matrix_column_start(matrix, j); entry < egp_matrix_column_start(matrix, j + 1);
         entry++)
        for (size_t plane = 0; egp_matrix_row_of(matrix, j, entry) == j && plane < matrix->field; plane++)
            if (matrix->head[entry * matrix->field + plane] != 0)
                enclose_part(plane ? enclosure.box.im : enclosure.box.re, matrix,
                             entry * matrix->field + plane);
    egp_goal_admit(goal, &enclosure.box);
    return egp_enclosures_add(enclosures, &enclosure);
}

static eigp_status add_block(egp_enclosures *enclosures, const egp_problem *whole, egp_goal *goal,
                             int *members, int size, int *position)
{
    egp_problem block = {
        .n = size,
        .a.entries = {.exact = whole->a.entries.exact, .members = members, .position = position},
        .is_hermitian = whole->is_hermitian};
    egp_enclosures own = {0};
    qsort(members, (size_t)size, sizeof *members, egp_compare_indices); /* which keeps any band structure */
    for (int i = 0; i < size; i++)
        position[members[i]] = i;
    eigp_status status = egp_solve(&own, &block, goal);
    for (int i = 0; i < size; i++)
        position[members[i]] = -1;
    if (status == EIGP_OK)
        status = egp_enclosures_take(enclosures, &own);
    egp_enclosures_free(&own);
    return status;
}

static eigp_status solve_blocks(egp_enclosures *enclosures, const egp_problem *problem, egp_goal *goal,
                                int *order, const int *starts, int count)
{
    int *position = order + problem->n;
    for (int i = 0; i < problem->n; i++)
        position[i] = -1;
    for (int c = 0; c < count; c++)
        if (starts[c + 1] - starts[c] == 1)
            EGP_TRY(add_diagonal_entry(enclosures, problem->a.entries.exact, order[starts[c]], goal));
    for (int c = 0; c < count; c++)
        if (starts[c + 1] - starts[c] > 1)
            EGP_TRY(
                add_block(enclosures, problem, goal, order + starts[c], starts[c + 1] - starts[c], position));
    return egp_enclosures_merge(enclosures, 0);
}

/* Gives each known enclosure the vectors of the enclosure that has the same eigenvalues. Returns whether all
 * got some.
 */
static bool attach_vectors(egp_enclosures *known, const egp_enclosures *whole)
{
    bool is_complete = true;
    for (egp_enclosure *enclosure = known->items; enclosure < known->items + known->size; enclosure++) {
        const egp_enclosure *match = NULL;
        int meetings = 0;
        for (int i = 0; i < whole->size; i++)
            if (egp_rectangle_meets(&enclosure->box, &whole->items[i].box)) {
                match = &whole->items[i];
                meetings++;
            }
        if (meetings == 1 && match->count == enclosure->count) {
            enclosure->vectors = egp_vectors_share(match->vectors);
            enclosure->is_conjugate = match->is_conjugate;
        }
        is_complete &= enclosure->vectors != NULL;
    }
    return is_complete;
}

/* Eigenvectors reach across the blocks, so they come from the whole matrix. */
static eigp_status add_vectors(egp_enclosures *known, const egp_problem *problem, egp_goal *goal)
{
    egp_enclosures whole = {0};
    eigp_status status = egp_solve_merged(&whole, problem, goal);
    if (status == EIGP_OK && !attach_vectors(known, &whole))
        egp_goal_keep_sharper(goal, known, &whole, problem->vector_bits);
    egp_enclosures_free(&whole);
    return status;
}

eigp_status egp_solve_reducible(egp_enclosures *enclosures, const egp_problem *problem, egp_goal *goal)
{
    int n = problem->n;
    if (egp_side_is_uncertain(&problem->a) || problem->given)
        return egp_solve_merged(enclosures, problem, goal);
    int *order = egp_allocate(3 * (size_t)n + 1, sizeof *order),
        *starts = order ? order + 2 * (size_t)n : NULL;
    int count = order ? egp_find_components(problem->a.entries.exact, order, starts) : -1;
    bool wants_vectors = problem->vector_bits > 0;
    /* A Hermitian matrix is solved well as a whole, so blocks would only double the work for its vectors. */
    bool is_split = count == n || (count > 1 && !(wants_vectors && problem->is_hermitian));
    eigp_status status = count < 0  ? EGP_NO_MEMORY()
                         : is_split ? solve_blocks(enclosures, problem, goal, order, starts, count)
                                    : egp_solve_merged(enclosures, problem, goal);
    egp_free(order);
    return status == EIGP_OK && is_split && wants_vectors ? add_vectors(enclosures, problem, goal) : status;
}
