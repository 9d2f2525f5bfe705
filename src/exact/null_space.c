/* One prime gives the shape of a null space, and bounds its dimension from above. Its entries are guessed,
 * and an exact product proves them (Lemma null-space). */
#include "exact/null_space.h"

#include "base/error.h"
#include "base/memory.h"
#include "exact/approx_lifting.h"

#include <math.h>

/* Digits, of a prime each, that show a short basis. */
enum { FEW_DIGITS = 5 };

typedef enum { GUESS_HOLDS, GUESS_FAILS, PRIME_IS_UNLUCKY } verdict;

typedef struct {
    egp_null_space *space;
    fmpz_mat_t integers; /* each row times its denominator */
    slong *rows;         /* the first `rank` are independent */
    int copies;
    bool must_be_short;
    egp_budget *budget;
} search;

static eigp_status new_space(egp_null_space *space, slong rank, slong dimension)
{
    *space = (egp_null_space){.dimension = dimension,
                              .rank = rank,
                              .pivots = egp_allocate((size_t)(rank + dimension), sizeof(slong))};
    if (!space->pivots)
        return EGP_NO_MEMORY();
    space->free = space->pivots + rank;
    fmpq_mat_init(space->x, rank, dimension);
    return EIGP_OK;
}

void egp_null_space_clear(egp_null_space *space)
{
    if (space->pivots)
        fmpq_mat_clear(space->x);
    egp_free(space->pivots);
    space->pivots = NULL;
}

/* Multiplies the matrix by the basis. If only dependent rows object, they were not dependent. */
static verdict test_basis(const search *work)
{
    const egp_null_space *space = work->space;
    slong height = work->integers->r;
    fmpz_mat_t scaled, basis, image;
    fmpz_mat_t scales;
    fmpz_mat_init(scaled, space->rank, space->dimension);
    fmpz_mat_init(scales, 1, space->dimension);
    fmpz_mat_init(basis, work->integers->c, space->dimension);
    fmpz_mat_init(image, height, space->dimension);
    if (space->rank > 0)
        fmpq_mat_get_fmpz_mat_colwise(scaled, fmpz_mat_entry(scales, 0, 0), space->x);
    for (slong j = 0; j < space->dimension; j++) {
        fmpz_one(fmpz_mat_entry(basis, space->free[j], j));
        if (space->rank > 0)
            fmpz_set(fmpz_mat_entry(basis, space->free[j], j), fmpz_mat_entry(scales, 0, j));
        for (slong i = 0; i < space->rank; i++)
            fmpz_swap(fmpz_mat_entry(basis, space->pivots[i], j), fmpz_mat_entry(scaled, i, j));
    }
    fmpz_mat_mul(image, work->integers, basis);
    slong row = 0;
    while (row < height && fmpz_mat_is_zero_row(image, work->rows[row]))
        row++;
    fmpz_mat_clear(scaled);
    fmpz_mat_clear(scales);
    fmpz_mat_clear(basis);
    fmpz_mat_clear(image);
    return row == height ? GUESS_HOLDS : row < space->rank ? GUESS_FAILS : PRIME_IS_UNLUCKY;
}

static eigp_status try_digits(verdict *found, const search *work, const fmpz_mat_t digits,
                              const fmpz_t modulus)
{
    egp_null_space *space = work->space;
    *found = GUESS_FAILS;
    if (!egp_approx_fractions(space->x, digits, modulus))
        return EIGP_OK;
    eigp_status status =
        egp_exact_charge(work->budget,
                         egp_rational_product_cost(work->integers->r, work->integers->c, space->dimension,
                                                   fabs((double)fmpz_mat_max_bits(work->integers)),
                                                   egp_rational_bits(space->x)),
                         0);
    if (status == EIGP_OK)
        *found = test_basis(work);
    return status;
}

static eigp_status lift(verdict *found, const search *work, ulong prime)
{
    const egp_null_space *space = work->space;
    egp_lifting lifting;
    eigp_status status = egp_exact_charge(work->budget, pow((double)space->rank, 3), 0);
    if (status != EIGP_OK)
        return status;
    egp_lifting_init(&lifting, work->integers, work->rows, space->pivots, space->rank, space->free,
                     space->dimension, prime);
    while (status == EIGP_OK && *found == GUESS_FAILS)
        if (work->must_be_short && lifting.steps >= FEW_DIGITS)
            status = EIGP_WIDE;
        else if ((status = egp_lifting_extend(&lifting, work->budget)) == EIGP_OK)
            status = try_digits(found, work, lifting.digits, lifting.modulus);
    egp_lifting_clear(&lifting);
    return status;
}

/* The reduced echelon form of the independent rows gives the pivots, and the first digit of x. */
static void find_echelon(fmpz_mat_t digit, const search *work, ulong prime)
{
    const egp_null_space *space = work->space;
    slong width = work->integers->c;
    nmod_mat_t echelon;
    nmod_mat_init(echelon, space->rank, width, prime);
    for (slong i = 0; i < space->rank; i++)
        for (slong j = 0; j < width; j++)
            nmod_mat_entry(echelon, i, j) =
                fmpz_fdiv_ui(fmpz_mat_entry(work->integers, work->rows[i], j), prime);
    nmod_mat_rref(echelon);
    for (slong j = 0, row = 0; j < width; j++) {
        if (row < space->rank && nmod_mat_entry(echelon, row, j) != 0) {
            space->pivots[row++] = j;
            continue;
        }
        space->free[j - row] = j;
        for (slong i = 0; i < row; i++)
            fmpz_set_ui(fmpz_mat_entry(digit, i, j - row), (prime - nmod_mat_entry(echelon, i, j)) % prime);
    }
    nmod_mat_clear(echelon);
}

/* Whether the basis is that of a complex matrix. */
static bool keeps_pairs(const egp_null_space *space, int copies)
{
    for (slong j = 0; j < space->dimension; j++)
        if (space->free[j] != space->free[j - j % copies] + j % copies ||
            space->free[j] % copies != j % copies)
            return false;
    return space->dimension % copies == 0;
}

static eigp_status try_prime(verdict *found, const search *work, ulong prime)
{
    egp_null_space *space = work->space;
    slong width = work->integers->c;
    nmod_mat_t residues;
    nmod_mat_init(residues, work->integers->r, width, prime);
    fmpz_mat_get_nmod_mat(residues, work->integers);
    for (slong i = 0; i < residues->r; i++)
        work->rows[i] = i;
    slong rank = nmod_mat_is_empty(residues) ? 0 : nmod_mat_lu(work->rows, residues, 0);
    nmod_mat_clear(residues);
    EGP_TRY(new_space(space, rank, width - rank));
    *found = GUESS_HOLDS;
    for (slong j = 0; rank == width && j < width; j++)
        space->pivots[j] = j;
    if (rank == width)
        return EIGP_OK;
    fmpz_mat_t digit;
    fmpz_t modulus;
    fmpz_mat_init(digit, rank, space->dimension);
    fmpz_init_set_ui(modulus, prime);
    find_echelon(digit, work, prime);
    *found = PRIME_IS_UNLUCKY;
    eigp_status status = keeps_pairs(space, work->copies) ? try_digits(found, work, digit, modulus) : EIGP_OK;
    fmpz_mat_clear(digit);
    fmpz_clear(modulus);
    return status == EIGP_OK && *found == GUESS_FAILS ? lift(found, work, prime) : status;
}

static eigp_status find_from(egp_null_space *space, const fmpq_mat_t matrix, int copies, ulong start,
                             bool must_be_short, egp_budget *budget)
{
    double entries = (double)matrix->r * (double)matrix->c, bits = egp_rational_bits(matrix);
    double cost = 2e4 + entries * (20 + bits / 8 + 0.3 * fmin((double)matrix->r, (double)matrix->c));
    search work = {.space = space,
                   .rows = egp_allocate((size_t)matrix->r, sizeof(slong)),
                   .copies = copies,
                   .must_be_short = must_be_short,
                   .budget = budget};
    *space = (egp_null_space){0};
    eigp_status status = work.rows ? egp_exact_charge(budget, cost, entries * 32) : EGP_NO_MEMORY();
    fmpz_mat_init(work.integers, matrix->r, matrix->c);
    if (status == EIGP_OK && !fmpq_mat_is_empty(matrix))
        fmpq_mat_get_fmpz_mat_rowwise(work.integers, NULL, matrix);
    verdict found = PRIME_IS_UNLUCKY;
    for (ulong prime = start; status == EIGP_OK && found != GUESS_HOLDS;) {
        status = try_prime(&found, &work, prime = egp_exact_next_prime(prime));
        if (status == EIGP_OK && found != GUESS_HOLDS)
            status = egp_exact_charge(budget, cost, 0);
        if (status != EIGP_OK || found != GUESS_HOLDS)
            egp_null_space_clear(space);
    }
    fmpz_mat_clear(work.integers);
    egp_free(work.rows);
    return status;
}

eigp_status egp_null_space_find(egp_null_space *space, const fmpq_mat_t matrix, int copies,
                                egp_budget *budget)
{
    return find_from(space, matrix, copies, 0, false, budget);
}

eigp_status egp_null_space_find_short(egp_null_space *space, const fmpq_mat_t matrix, int copies,
                                      egp_budget *budget)
{
    return find_from(space, matrix, copies, 0, true, budget);
}

eigp_status egp_null_space_complement(egp_null_space *complement, const egp_null_space *space)
{
    EGP_TRY(new_space(complement, space->dimension, space->rank));
    for (slong i = 0; i < space->dimension; i++)
        complement->pivots[i] = space->free[i];
    for (slong i = 0; i < space->rank; i++)
        complement->free[i] = space->pivots[i];
    fmpq_mat_transpose(complement->x, space->x);
    fmpq_mat_neg(complement->x, complement->x);
    return EIGP_OK;
}

eigp_status egp_null_space_restrict(fmpq_mat_t matrix, const slong *rows, slong row_count,
                                    const egp_null_space *space, egp_budget *budget)
{
    fmpq_mat_t kept, dropped;
    egp_rational_init_pick(kept, matrix, rows, row_count, space->free, space->dimension);
    egp_rational_init_pick(dropped, matrix, rows, row_count, space->pivots, space->rank);
    eigp_status status = egp_rational_add_product(kept, dropped, space->x, budget);
    fmpq_mat_swap(matrix, kept);
    fmpq_mat_clear(kept);
    fmpq_mat_clear(dropped);
    return status;
}

/* The null space of [left, matrix] has the basis [-left^-1 matrix; I]. A prime that divides the determinant
 * of `left` would give another. */
eigp_status egp_rational_divide(fmpq_mat_t matrix, const fmpq_mat_t left, int copies, egp_budget *budget)
{
    egp_null_space space;
    fmpq_mat_t both;
    fmpq_mat_init(both, left->r, left->c + matrix->c);
    fmpq_mat_concat_horizontal(both, left, matrix);
    eigp_status status = find_from(&space, both, copies, egp_exact_own_start(left), false, budget);
    fmpq_mat_clear(both);
    if (status == EIGP_OK && (space.dimension != matrix->c || (matrix->c > 0 && space.free[0] != left->c)))
        status = EIGP_WIDE;
    if (status == EIGP_OK)
        fmpq_mat_neg(matrix, space.x);
    egp_null_space_clear(&space);
    return status;
}
