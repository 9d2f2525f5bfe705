#include "eigen/approx_decomposition.h"

#include "base/environment.h"

/* A caller's guess whose E is larger than this costs more to refine than LAPACK's own would. */
static const double POOR_GUESS = 0x1p-26;

/* Below this order a basis costs next to nothing. */
enum { LEAST_TEMPLE_ORDER = 32 };

static eigp_status decompose(egp_guess *guess, const egp_balanced *balanced, egp_guess_kind kind)
{
    const egp_problem *problem = balanced->problem;
    const egp_balls *a = &balanced->a.operand.head,
                    *b = balanced->is_pencil ? &balanced->b.operand.head : NULL;
    if (kind == EGP_GUESS_GIVEN && problem->given && (balanced->is_real || problem->given->is_complex))
        return egp_guess_given(guess, balanced->n, problem->given, b, problem->is_hermitian,
                               balanced->exponents + balanced->n, balanced->frame.scale);
    if (kind == EGP_GUESS_HERMITIAN && problem->is_hermitian)
        return egp_guess_hermitian(guess, a, b);
    return kind == EGP_GUESS_GENERAL ? egp_guess_general(guess, a, b) : EIGP_WIDE;
}

eigp_status egp_approx_decompose(egp_guess *guess, const egp_balanced *balanced, egp_guess_kind kind)
{
    double start = egp_now();
    eigp_status status = decompose(guess, balanced, kind);
    if (balanced->problem->depth == 0)
        balanced->goal->budget->approximate_seconds += egp_now() - start;
    return status;
}

/* A large block that is far from normal makes every correction slow, and is left with the same trouble as the
 * whole. Where the entries allow it, one similarity of the whole is cheaper. */
static bool has_crippling_block(const egp_basis *basis)
{
    enum { LARGE_BLOCK = 16, SHARE = 8, EXACT_ENOUGH = -200 };
    const egp_balanced *balanced = basis->balanced;
    const egp_guess *guess = basis->guess;
    if (balanced->is_pencil || balanced->noise > EXACT_ENOUGH ||
        !egp_budget_covers(balanced->goal->budget, 0))
        return false;
    for (const egp_block *block = guess->blocks; block && block < guess->blocks + guess->block_count; block++)
        if (block->size >= LARGE_BLOCK && block->size * SHARE >= basis->n &&
            egp_balls_largest(&block->n) > 0x1p-10)
            return true;
    return false;
}

bool egp_approx_is_worth_keeping(const egp_basis *basis, egp_guess_kind kind)
{
    if (kind != EGP_GUESS_GIVEN)
        return !has_crippling_block(basis);
    return basis->balanced->is_uncertain ||
           egp_norm2(basis->row_sums, NULL, (size_t)basis->n) <= POOR_GUESS * basis->n;
}

bool egp_approx_favours_temple(const egp_guess *guess, const egp_balanced *balanced)
{
    int n = guess->n;
    const double *values = guess->values.re;
    if (n < LEAST_TEMPLE_ORDER || !guess->is_y_adjoint || balanced->problem->vector_bits > 0 ||
        balanced->goal->options->method != EIGP_METHOD_AUTO)
        return false;
    /* Rounding errors add up at random in LAPACK, and in full in the bound on our own residual. */
    double norm = egp_largest(values, (size_t)n), residual = 4 * sqrt(n) * EGP_UNIT * norm;
    double rounding = pow(n, 1.5) * EGP_TILE_ERROR * norm,
           share = exp2(-balanced->goal->digits * EGP_BITS_PER_DIGIT - 4);
    for (int j = 0; j < n; j++) {
        double gap = fmin(j > 0 ? values[j] - values[j - 1] : INFINITY,
                          j + 1 < n ? values[j + 1] - values[j] : INFINITY);
        if (!(fmin(gap, fabs(values[j])) > 4 * residual &&
              residual * residual / gap + rounding < share * fabs(values[j])))
            return false;
    }
    return true;
}
