/* Dixon's lifting: a guess at a rational solution, from ever more of its p-adic digits. */
#ifndef EGP_EXACT_APPROX_LIFTING_H
#define EGP_EXACT_APPROX_LIFTING_H

#include "exact/rational.h"

#include <flint/fmpz_mat.h>
#include <flint/nmod_mat.h>

/* For matrix X = right. */
typedef struct {
    fmpz_mat_t matrix, remainder, digits;
    nmod_mat_t inverse;
    fmpz_t modulus;
    slong steps;
} egp_lifting;

/* From the listed rows of a matrix, whose columns `pivots` are regular modulo the prime. `right` is minus its
 * columns `free`. */
void egp_lifting_init(egp_lifting *lifting, const fmpz_mat_t matrix, const slong *rows, const slong *pivots,
                      slong rank, const slong *free, slong dimension, ulong prime);
void egp_lifting_clear(egp_lifting *lifting);

/* Finds half as many digits again. EIGP_WIDE if the budget ends. */
eigp_status egp_lifting_extend(egp_lifting *lifting, egp_budget *budget);

/* The fractions that these residues suggest. False if the modulus is too small to show them. */
bool egp_approx_fractions(fmpq_mat_t fractions, const fmpz_mat_t residues, const fmpz_t modulus);

#endif
