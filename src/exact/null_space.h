/* Exact null spaces (Lemma null-space). */
#ifndef EGP_EXACT_NULL_SPACE_H
#define EGP_EXACT_NULL_SPACE_H

#include "exact/rational.h"

/* The basis is the identity in the rows `free`, and x in the rows `pivots`. Both lists ascend. */
typedef struct {
    slong dimension, rank;
    slong *free, *pivots;
    fmpq_mat_t x;
} egp_null_space;

/* Unless the status is EIGP_OK there is nothing to clear. EIGP_WIDE if the budget ends. */
eigp_status egp_null_space_find(egp_null_space *space, const fmpq_mat_t matrix, int copies,
                                egp_budget *budget);
/* The same, but also EIGP_WIDE, with the budget still going, if the basis has long entries. */
eigp_status egp_null_space_find_short(egp_null_space *space, const fmpq_mat_t matrix, int copies,
                                      egp_budget *budget);
void egp_null_space_clear(egp_null_space *space);

/* The null space of the transpose of a basis. */
eigp_status egp_null_space_complement(egp_null_space *complement, const egp_null_space *space);

/* Replaces a matrix by some of its rows, or with NULL its first ones, times the basis. */
eigp_status egp_null_space_restrict(fmpq_mat_t matrix, const slong *rows, slong row_count,
                                    const egp_null_space *space, egp_budget *budget);

/* Replaces a matrix by left^-1 matrix, for a regular `left`. */
eigp_status egp_rational_divide(fmpq_mat_t matrix, const fmpq_mat_t left, int copies, egp_budget *budget);

#endif
