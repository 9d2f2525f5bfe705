#include "eigen/split_deflate.h"

#include "base/error.h"
#include "eigen/problem_fractions.h"
#include "exact/approx_factor.h"

/* What vectors are expected to lose in a basis with entries near 1. */
enum { LIFTING_BITS = 16 };

void egp_pieces_free(egp_pieces *pieces)
{
    if (pieces->is_started) {
        egp_deflation_clear(&pieces->rest);
        egp_polynomial_clear(&pieces->factor);
    }
    egp_stairs_free(&pieces->stairs);
    pieces->is_started = false;
}

static eigp_status start(egp_pieces *pieces, const egp_problem *problem, egp_budget *budget)
{
    egp_pieces_free(pieces);
    pieces->is_started = true;
    egp_polynomial_init(&pieces->factor);
    eigp_status status =
        egp_problem_to_exact(&pieces->rest, problem, egp_entries_exist(&problem->b.entries), budget);
    if (problem->vector_bits > 0)
        egp_deflation_keep_basis(&pieces->rest);
    return status;
}

eigp_status egp_take_out_zero(egp_pieces *pieces, const egp_problem *problem, int enough, egp_budget *budget)
{
    eigp_status status = start(pieces, problem, budget);
    return status == EIGP_OK ? egp_deflate_zero(&pieces->rest, &pieces->stairs, enough) : status;
}

eigp_status egp_take_out_multiples(egp_pieces *pieces, const egp_problem *problem, egp_budget *budget)
{
    egp_deflation *rest = &pieces->rest;
    eigp_status status = start(pieces, problem, budget);
    if (status == EIGP_OK)
        status = egp_deflation_divide(rest);
    if (status == EIGP_OK)
        status = egp_approx_special_factor(&pieces->factor, rest->a, rest->copies, 0, budget);
    if (status == EIGP_OK && fmpq_poly_degree(pieces->factor.re) > 0)
        status = egp_deflate_roots(rest, &pieces->stairs, &pieces->factor);
    return status;
}

static double inner_vector_bits(const fmpq_mat_t basis, int copies, double vector_bits)
{
    return vector_bits == 0 ? 0
                            : vector_bits + LIFTING_BITS + log2((double)basis->r) +
                                  2 * (double)egp_longer(egp_fractions_top(basis, copies, NULL), 0);
}

static eigp_status lift(egp_enclosures *enclosures, const fmpq_mat_t basis, int copies, double vector_bits)
{
    egp_fixed fixed = {0};
    if (vector_bits == 0)
        return EIGP_OK;
    eigp_status status = egp_fractions_fix(
        &fixed, basis, copies, NULL, -(long)inner_vector_bits(basis, copies, vector_bits) - LIFTING_BITS);
    if (status == EIGP_OK)
        status = egp_lift_vectors(enclosures, &fixed, NULL, vector_bits);
    egp_fixed_free(&fixed);
    return status;
}

/* Zero's subspace is the whole basis. Other roots share it as the eigenspaces of the semisimple part do. */
static eigp_status share_basis(egp_enclosures *enclosures, egp_deflation *restriction,
                               const egp_pieces *pieces, double vector_bits, egp_goal goal)
{
    egp_enclosures shared = {0};
    if (enclosures->size == 1)
        return egp_vectors_identity(&enclosures->items->vectors, pieces->stairs.count);
    egp_problem semisimple = egp_problem_of_exact(restriction->a, NULL, restriction->copies, vector_bits);
    eigp_status status =
        egp_keep_semisimple_part(restriction->a, &pieces->factor, restriction->copies, goal.budget);
    goal.zeros = 0;
    if (status == EIGP_OK)
        status = egp_solve(&shared, &semisimple, &goal);
    if (status == EIGP_OK)
        status = egp_enclosures_merge(&shared, 2 * (long)vector_bits);
    if (status == EIGP_OK && (status = egp_pass_on_roots(&shared, enclosures, false)) == EIGP_OK) {
        egp_enclosures_free(enclosures);
        status = egp_enclosures_take(enclosures, &shared);
    }
    egp_enclosures_free(&shared);
    return status;
}

static eigp_status add_vectors(egp_enclosures *enclosures, const egp_pieces *pieces,
                               const egp_problem *problem, egp_goal *goal)
{
    egp_deflation whole;
    const egp_polynomial *factor = fmpq_poly_is_zero(pieces->factor.re) ? NULL : &pieces->factor;
    eigp_status status =
        egp_problem_to_exact(&whole, problem, egp_entries_exist(&problem->b.entries), goal->budget);
    if (status == EIGP_OK && factor)
        status = egp_deflation_divide(&whole);
    if (status == EIGP_OK) {
        fmpq_mat_t basis;
        status = egp_deflation_subspace(basis, &whole, factor, pieces->stairs.count);
        if (status == EIGP_OK)
            status = share_basis(enclosures, &whole, pieces,
                                 inner_vector_bits(basis, whole.copies, problem->vector_bits), *goal);
        if (status == EIGP_OK)
            status = lift(enclosures, basis, whole.copies, problem->vector_bits);
        fmpq_mat_clear(basis);
    }
    egp_deflation_clear(&whole);
    return status < 0 ? status : EIGP_OK;
}

eigp_status egp_enclose_taken(egp_enclosures *enclosures, const egp_pieces *pieces,
                              const egp_problem *problem, egp_goal *goal)
{
    EGP_TRY(fmpq_poly_is_zero(pieces->factor.re)
                ? egp_enclose_zero(enclosures, &pieces->stairs)
                : egp_enclose_roots(enclosures, &pieces->stairs, &pieces->factor, pieces->rest.copies, goal));
    for (int i = 0; i < enclosures->size; i++)
        egp_enclosure_drop_blocks(&enclosures->items[i]); /* this may be one diagonal block of several */
    return problem->vector_bits > 0 ? add_vectors(enclosures, pieces, problem, goal) : EIGP_OK;
}

egp_problem egp_rest_problem(const egp_pieces *pieces, const egp_problem *problem)
{
    const egp_deflation *rest = &pieces->rest;
    return egp_problem_of_exact(rest->a, rest->is_pencil ? rest->b : NULL, rest->copies,
                                inner_vector_bits(rest->basis, rest->copies, problem->vector_bits));
}

eigp_status egp_lift_rest(egp_enclosures *enclosures, const egp_pieces *pieces, const egp_problem *problem)
{
    return lift(enclosures, pieces->rest.basis, pieces->rest.copies, problem->vector_bits);
}
