#include "exact/staircase.h"

#include "base/error.h"
#include "base/memory.h"
#include "exact/null_space.h"

#include <limits.h>

void egp_deflation_init(egp_deflation *problem, int n, int copies, bool is_pencil, egp_budget *budget)
{
    slong order = (slong)n * copies;
    *problem = (egp_deflation){.is_pencil = is_pencil, .copies = copies, .budget = budget};
    fmpq_mat_init(problem->a, order, order);
    fmpq_mat_init(problem->b, is_pencil ? order : 0, is_pencil ? order : 0);
    fmpq_mat_init(problem->basis, 0, 0);
}

void egp_deflation_keep_basis(egp_deflation *problem)
{
    problem->keeps_basis = true;
    fmpq_mat_clear(problem->basis);
    fmpq_mat_init(problem->basis, problem->a->r, problem->a->r);
    fmpq_mat_one(problem->basis);
}

void egp_deflation_clear(egp_deflation *problem)
{
    fmpq_mat_clear(problem->a);
    fmpq_mat_clear(problem->b);
    fmpq_mat_clear(problem->basis);
}

void egp_stairs_free(egp_stairs *stairs)
{
    for (int step = 0; stairs->quotients && step < stairs->steps; step++)
        fmpq_mat_clear(stairs->quotients + step);
    egp_free(stairs->quotients);
    egp_free(stairs->widths);
    *stairs = (egp_stairs){0};
}

/* Initialises the listed columns, or with NULL the first ones, of L' matrix. */
static eigp_status init_left_product(fmpq_mat_t product, const egp_null_space *left, const fmpq_mat_t matrix,
                                     const slong *columns, slong column_count, egp_budget *budget)
{
    fmpq_mat_t transpose;
    egp_rational_init_transpose(transpose, matrix);
    eigp_status status = egp_null_space_restrict(transpose, columns, column_count, left, budget);
    egp_rational_init_transpose(product, transpose);
    fmpq_mat_clear(transpose);
    return status;
}

/* The vectors of all other eigenvalues satisfy L' other x = 0. */
static eigp_status find_rest(egp_null_space *rest, const egp_null_space *left, const fmpq_mat_t other,
                             const egp_deflation *problem)
{
    fmpq_mat_t constraints;
    if (!other)
        return egp_null_space_complement(rest, left);
    eigp_status status = init_left_product(constraints, left, other, NULL, other->c, problem->budget);
    if (status == EIGP_OK)
        status = egp_null_space_find(rest, constraints, problem->copies, problem->budget);
    fmpq_mat_clear(constraints);
    if (status == EIGP_OK && rest->rank < left->dimension)
        return EGP_FAIL(EIGP_ERROR_UNPROVED,
                        "the pencil is not regular, but proved singular: det(A - s B) is zero for every s, "
                        "as when A and B share a null space, so its eigenvalues are not defined");
    return status;
}

static eigp_status descend(egp_deflation *problem, const egp_null_space *left, const fmpq_mat_t other,
                           fmpq_mat_t extra)
{
    egp_null_space rest = {0};
    fmpq_mat_struct *restricted[] = {problem->a, problem->is_pencil ? problem->b : NULL, extra};
    eigp_status status = find_rest(&rest, left, other, problem);
    for (int i = 0; status == EIGP_OK && i < 3; i++)
        if (restricted[i])
            status = egp_null_space_restrict(restricted[i], left->pivots, left->rank, &rest, problem->budget);
    if (status == EIGP_OK && problem->keeps_basis)
        status = egp_null_space_restrict(problem->basis, NULL, problem->basis->r, &rest, problem->budget);
    egp_null_space_clear(&rest);
    return status;
}

static void transpose_square(fmpq_mat_t matrix)
{
    for (slong i = 0; i < matrix->r; i++)
        for (slong j = 0; j < i; j++)
            fmpq_swap(fmpq_mat_entry(matrix, i, j), fmpq_mat_entry(matrix, j, i));
}

static void take_adjoint(egp_deflation *problem)
{
    transpose_square(problem->a);
    transpose_square(problem->b);
    problem->is_adjoint = !problem->is_adjoint;
}

/* Null vectors are often short on one side only: a Markov chain's, or those that would hold an inverse of the
 * mass. So where the left ones are long, and no basis is needed, the problem is turned into its adjoint. */
static eigp_status find_left_null_space(egp_null_space *left, egp_deflation *problem, fmpq_mat_t singular,
                                        bool is_polynomial)
{
    fmpq_mat_t transpose;
    egp_rational_init_transpose(transpose, singular);
    eigp_status status = (problem->keeps_basis ? egp_null_space_find : egp_null_space_find_short)(
        left, transpose, problem->copies, problem->budget);
    fmpq_mat_clear(transpose);
    if (status != EIGP_WIDE || problem->keeps_basis)
        return status;
    status = egp_null_space_find(left, singular, problem->copies, problem->budget);
    take_adjoint(problem);
    if (is_polynomial)
        transpose_square(singular);
    return status;
}

/* Deflates while `singular` is singular. It is one of the problem's matrices, or a polynomial in its A. */
static eigp_status deflate(egp_deflation *problem, egp_stairs *stairs, fmpq_mat_t singular,
                           const fmpq_mat_t other, int enough)
{
    bool is_polynomial = singular != problem->a && singular != problem->b;
    stairs->widths = egp_allocate((size_t)problem->a->r, sizeof(int));
    stairs->quotients = is_polynomial ? egp_allocate((size_t)problem->a->r, sizeof(fmpq_mat_struct)) : NULL;
    eigp_status status = stairs->widths && (stairs->quotients || !is_polynomial) ? EIGP_OK : EGP_NO_MEMORY();
    for (bool is_done = false; status == EIGP_OK && !is_done;) {
        egp_null_space left;
        if ((status = find_left_null_space(&left, problem, singular, is_polynomial)) != EIGP_OK)
            break;
        if (left.dimension > 0 && is_polynomial)
            status = init_left_product(stairs->quotients + stairs->steps, &left, problem->a, left.free,
                                       left.dimension, problem->budget);
        if (left.dimension > 0 && is_polynomial && problem->is_adjoint)
            transpose_square(stairs->quotients + stairs->steps);
        if (left.dimension > 0)
            stairs->count += stairs->widths[stairs->steps++] = (int)left.dimension / problem->copies;
        is_done = left.dimension == 0 || stairs->count >= enough;
        if (status == EIGP_OK && !is_done)
            status = descend(problem, &left, other, is_polynomial ? singular : NULL);
        egp_null_space_clear(&left);
    }
    if (status == EIGP_OK && problem->is_adjoint)
        take_adjoint(problem);
    return status;
}

eigp_status egp_deflate_zero(egp_deflation *problem, egp_stairs *stairs, int enough)
{
    return deflate(problem, stairs, problem->a, problem->is_pencil ? problem->b : NULL, enough);
}

eigp_status egp_deflate_infinite(egp_deflation *problem, egp_stairs *stairs)
{
    return problem->is_pencil ? deflate(problem, stairs, problem->b, problem->a, INT_MAX) : EIGP_OK;
}

eigp_status egp_deflate_roots(egp_deflation *problem, egp_stairs *stairs, const egp_polynomial *polynomial)
{
    fmpq_mat_t value;
    fmpq_mat_init(value, problem->a->r, problem->a->r);
    eigp_status status =
        egp_polynomial_evaluate(value, polynomial, problem->a, problem->copies, problem->budget);
    if (status == EIGP_OK)
        status = deflate(problem, stairs, value, NULL, INT_MAX);
    fmpq_mat_clear(value);
    return status;
}

eigp_status egp_deflation_divide(egp_deflation *problem)
{
    bool was_pencil = problem->is_pencil;
    problem->is_pencil = false;
    return was_pencil ? egp_rational_divide(problem->a, problem->b, problem->copies, problem->budget)
                      : EIGP_OK;
}

/* The adjoint problem's rest Y gives the subspace as the null space of Y' B. */
static eigp_status find_subspace(egp_null_space *space, const egp_deflation *problem,
                                 const egp_polynomial *polynomial)
{
    egp_deflation adjoint;
    egp_stairs stairs = {0};
    egp_polynomial conjugate;
    egp_deflation_init(&adjoint, (int)problem->a->r / problem->copies, problem->copies, problem->is_pencil,
                       problem->budget);
    egp_deflation_keep_basis(&adjoint);
    fmpq_mat_transpose(adjoint.a, problem->a);
    if (problem->is_pencil)
        fmpq_mat_transpose(adjoint.b, problem->b);
    egp_polynomial_init(&conjugate);
    if (polynomial) {
        fmpq_poly_set(conjugate.re, polynomial->re);
        fmpq_poly_neg(conjugate.im, polynomial->im);
    }
    eigp_status status = polynomial ? egp_deflate_roots(&adjoint, &stairs, &conjugate)
                                    : egp_deflate_zero(&adjoint, &stairs, INT_MAX);
    if (status == EIGP_OK) {
        fmpq_mat_t constraints;
        egp_rational_init_transpose(constraints, adjoint.basis);
        if (problem->is_pencil && constraints->r > 0)
            fmpq_mat_mul(constraints, constraints, problem->b);
        status = egp_null_space_find(space, constraints, problem->copies, problem->budget);
        fmpq_mat_clear(constraints);
    }
    egp_polynomial_clear(&conjugate);
    egp_stairs_free(&stairs);
    egp_deflation_clear(&adjoint);
    return status;
}

eigp_status egp_deflation_subspace(fmpq_mat_t basis, egp_deflation *problem, const egp_polynomial *polynomial,
                                   int count)
{
    egp_null_space space = {0};
    fmpq_mat_init(basis, problem->a->r, (slong)count * problem->copies);
    eigp_status status = find_subspace(&space, problem, polynomial);
    if (status == EIGP_OK && space.dimension != basis->c)
        status = EIGP_WIDE;
    for (slong j = 0; status == EIGP_OK && j < space.dimension; j++) {
        fmpq_one(fmpq_mat_entry(basis, space.free[j], j));
        for (slong i = 0; i < space.rank; i++)
            fmpq_set(fmpq_mat_entry(basis, space.pivots[i], j), fmpq_mat_entry(space.x, i, j));
    }
    if (status == EIGP_OK && polynomial)
        status = egp_null_space_restrict(problem->a, space.free, space.dimension, &space, problem->budget);
    egp_null_space_clear(&space);
    return status;
}
