#include "exact/approx_lifting.h"

#include "base/error.h"

#include <math.h>

static void init_block(fmpz_mat_t block, const fmpz_mat_t matrix, const slong *rows, slong row_count,
                       const slong *columns, slong column_count)
{
    fmpz_mat_init(block, row_count, column_count);
    for (slong i = 0; i < row_count; i++)
        for (slong j = 0; j < column_count; j++)
            fmpz_set(fmpz_mat_entry(block, i, j), fmpz_mat_entry(matrix, rows[i], columns[j]));
}

void egp_lifting_init(egp_lifting *lifting, const fmpz_mat_t matrix, const slong *rows, const slong *pivots,
                      slong rank, const slong *free, slong dimension, ulong prime)
{
    nmod_mat_t residues;
    init_block(lifting->matrix, matrix, rows, rank, pivots, rank);
    init_block(lifting->remainder, matrix, rows, rank, free, dimension);
    fmpz_mat_neg(lifting->remainder, lifting->remainder);
    fmpz_mat_init(lifting->digits, rank, dimension);
    fmpz_init_set_ui(lifting->modulus, 1);
    lifting->steps = 0;
    nmod_mat_init(residues, rank, rank, prime);
    nmod_mat_init(lifting->inverse, rank, rank, prime);
    fmpz_mat_get_nmod_mat(residues, lifting->matrix);
    nmod_mat_inv(lifting->inverse, residues);
    nmod_mat_clear(residues);
}

void egp_lifting_clear(egp_lifting *lifting)
{
    fmpz_mat_clear(lifting->matrix);
    fmpz_mat_clear(lifting->remainder);
    fmpz_mat_clear(lifting->digits);
    nmod_mat_clear(lifting->inverse);
    fmpz_clear(lifting->modulus);
}

static void add_digit(egp_lifting *lifting)
{
    slong rows = lifting->digits->r, columns = lifting->digits->c;
    ulong prime = lifting->inverse->mod.n;
    nmod_mat_t residues, solution;
    fmpz_mat_t digit, image;
    nmod_mat_init(residues, rows, columns, prime);
    nmod_mat_init(solution, rows, columns, prime);
    fmpz_mat_init(digit, rows, columns);
    fmpz_mat_init(image, rows, columns);
    fmpz_mat_get_nmod_mat(residues, lifting->remainder);
    nmod_mat_mul(solution, lifting->inverse, residues);
    fmpz_mat_set_nmod_mat_unsigned(digit, solution);
    fmpz_mat_scalar_addmul_fmpz(lifting->digits, digit, lifting->modulus);
    fmpz_mul_ui(lifting->modulus, lifting->modulus, prime);
    fmpz_mat_mul(image, lifting->matrix, digit);
    fmpz_mat_sub(lifting->remainder, lifting->remainder, image);
    fmpz_mat_scalar_divexact_ui(lifting->remainder, lifting->remainder, prime);
    nmod_mat_clear(residues);
    nmod_mat_clear(solution);
    fmpz_mat_clear(digit);
    fmpz_mat_clear(image);
}

eigp_status egp_lifting_extend(egp_lifting *lifting, egp_budget *budget)
{
    double rank = (double)lifting->digits->r, entries = rank * (double)lifting->digits->c;
    double limbs = 1 + fabs((double)fmpz_mat_max_bits(lifting->matrix)) / 64;
    for (slong last = 2 + lifting->steps + lifting->steps / 2; lifting->steps < last; lifting->steps++) {
        double steps = (double)lifting->steps;
        eigp_status status =
            egp_exact_charge(budget, 2e3 + entries * (100 + steps + 2 * rank * limbs), 24 * entries * steps);
        if (status != EIGP_OK)
            return status;
        add_digit(lifting);
    }
    return EIGP_OK;
}

/* Neighbours mostly share a denominator, which saves a reconstruction. But it is dropped once it grows too
 * long, since a sparse solution has many short ones whose common multiple would need far more digits. */
bool egp_approx_fractions(fmpq_mat_t fractions, const fmpz_mat_t residues, const fmpz_t modulus)
{
    fmpz_t bound, shared, numerator;
    fmpz_init(bound);
    fmpz_init_set_ui(shared, 1);
    fmpz_init(numerator);
    fmpz_fdiv_q_2exp(bound, modulus, 1);
    fmpz_sqrt(bound, bound);
    bool is_found = true;
    for (slong j = 0; is_found && j < residues->c; j++)
        for (slong i = 0; is_found && i < residues->r; i++) {
            fmpq *entry = fmpq_mat_entry(fractions, i, j);
            fmpz_mul(numerator, shared, fmpz_mat_entry(residues, i, j));
            fmpz_smod(numerator, numerator, modulus);
            if (fmpz_cmpabs(numerator, bound) <= 0) {
                fmpq_set_fmpz_frac(entry, numerator, shared);
                continue;
            }
            is_found = fmpq_reconstruct_fmpz(entry, fmpz_mat_entry(residues, i, j), modulus);
            fmpz_lcm(shared, shared, fmpq_denref(entry));
            if (fmpz_cmp(shared, bound) > 0)
                fmpz_set(shared, fmpq_denref(entry));
        }
    if (!is_found)
        fmpq_mat_zero(fractions);
    fmpz_clear(bound);
    fmpz_clear(shared);
    fmpz_clear(numerator);
    return is_found;
}
