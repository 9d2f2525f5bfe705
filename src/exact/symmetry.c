#include "exact/symmetry.h"

#include "base/error.h"
#include "base/memory.h"
#include "base/sets.h"

static bool are_equal(const fmpq_t a, int sign, const fmpq_t b)
{
    return fmpq_sgn(a) == sign * fmpq_sgn(b) && fmpz_cmpabs(fmpq_numref(a), fmpq_numref(b)) == 0 &&
           fmpz_equal(fmpq_denref(a), fmpq_denref(b));
}

static bool is_own_adjoint(const fmpq_mat_t matrix, int sign)
{
    for (slong i = 0; i < matrix->r; i++)
        for (slong j = 0; j <= i; j++)
            if (!are_equal(fmpq_mat_entry(matrix, i, j), sign, fmpq_mat_entry(matrix, j, i)))
                return false;
    return true;
}

/* Whether J A is Hermitian, for J = [0, I; -I, 0]. */
static bool is_hamiltonian(const fmpq_mat_t matrix, int copies)
{
    slong n = matrix->r, half = n / 2;
    for (slong i = 0; i < n; i++)
        for (slong j = 0; j <= i; j++)
            if (!are_equal(fmpq_mat_entry(matrix, (i + half) % n, j), (i < half) == (j < half) ? 1 : -1,
                           fmpq_mat_entry(matrix, (j + half) % n, i)))
                return false;
    return n % (2L * copies) == 0;
}

/* Whether the rows have two colours, such that A joins only unlike ones and B only like ones. Node i stands
 * for row i with one colour, and node n + i with the other. */
static eigp_status find_colours(bool *has_colours, const egp_deflation *problem)
{
    int n = (int)problem->a->r, *parents = egp_allocate(2 * (size_t)n, sizeof *parents);
    if (!parents)
        return EGP_NO_MEMORY();
    for (int i = 0; i < 2 * n; i++)
        parents[i] = i;
    for (int side = 0; side < 1 + problem->is_pencil; side++)
        for (int i = 0; i < n; i++)
            for (int j = 0; j < n; j++)
                if (!fmpq_is_zero(fmpq_mat_entry(side ? problem->b : problem->a, i, j))) {
                    egp_unite(parents, i, side ? j : n + j);
                    egp_unite(parents, n + i, side ? n + j : j);
                }
    *has_colours = true;
    for (int i = 0; i < n; i++)
        *has_colours &= egp_set_of(parents, i) != egp_set_of(parents, n + i);
    egp_free(parents);
    return EIGP_OK;
}

eigp_status egp_find_axis_symmetry(egp_axis_symmetry *symmetry, const egp_deflation *problem)
{
    bool is_skew = is_own_adjoint(problem->a, -1);
    bool is_mirrored = !problem->is_pencil ? is_hamiltonian(problem->a, problem->copies)
                       : is_skew           ? is_own_adjoint(problem->b, 1)
                                           : is_own_adjoint(problem->a, 1) && is_own_adjoint(problem->b, -1);
    if (!is_mirrored && problem->copies == 1)
        EGP_TRY(find_colours(&is_mirrored, problem));
    *symmetry = is_skew && !problem->is_pencil ? EGP_IMAGINARY_SPECTRUM
                : is_mirrored                  ? EGP_MIRRORED_SPECTRUM
                                               : EGP_NO_SYMMETRY;
    return EIGP_OK;
}
