/* Exact matrices. A complex one is held as a real one of twice the order, with the block [x, -y; y, x] for
 * each entry x + iy. That keeps sums and products, and the transpose is the adjoint's (Lemma staircase). */
#ifndef EGP_EXACT_RATIONAL_H
#define EGP_EXACT_RATIONAL_H

#include "effort/budget.h"

#include <gmp.h> /* FLINT 3 declares its conversions only after this */

#include <flint/fmpq.h>
#include <flint/fmpq_mat.h>
#include <flint/fmpz.h>

/* Charges for an exact step. EIGP_WIDE if the budget refuses it, or it would not end in time. */
eigp_status egp_exact_charge(egp_budget *budget, double cost, double bytes);

/* The primes in use, one after another from 0. Each is 1 modulo 4. */
ulong egp_exact_next_prime(ulong prime);

/* Where to start them for a guess that an unlucky prime would spoil. It depends on every entry, so that no
 * fixed set of primes can be built into a matrix, and a run still repeats. */
ulong egp_exact_own_start(const fmpq_mat_t matrix);

/* Sets the real (0) or imaginary (1) part of an entry. `copies` is 2 for a complex matrix, and otherwise 1.
 */
void egp_rational_set_part(fmpq_mat_t matrix, int copies, slong row, slong column, int plane,
                           const fmpq_t value);

/* These initialise their result. NULL stands for all rows, or all columns. */
void egp_rational_init_transpose(fmpq_mat_t transpose, const fmpq_mat_t matrix);
void egp_rational_init_pick(fmpq_mat_t part, const fmpq_mat_t matrix, const slong *rows, slong row_count,
                            const slong *columns, slong column_count);

/* The length of the longest numerator with its denominator. */
double egp_rational_bits(const fmpq_mat_t matrix);

/* Roughly the nanoseconds of a product. */
double egp_rational_product_cost(slong rows, slong inner, slong columns, double left_bits, double right_bits);

/* sum += left right, term by term where that is cheaper. EIGP_WIDE if the budget refuses it. */
eigp_status egp_rational_add_product(fmpq_mat_t sum, const fmpq_mat_t left, const fmpq_mat_t right,
                                     egp_budget *budget);

#endif
