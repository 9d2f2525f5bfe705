#include "eigen/approx_decomposition.h"

#include "base/environment.h"

/* A caller's guess whose E is larger than this costs more to refine than LAPACK's own would. */
static const double POOR_GUESS = 0x1p-26;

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

bool egp_approx_is_worth_keeping(const egp_basis *basis, egp_guess_kind kind)
{
    return kind != EGP_GUESS_GIVEN || basis->balanced->is_uncertain ||
           egp_norm2(basis->row_sums, NULL, (size_t)basis->n) <= POOR_GUESS * basis->n;
}
