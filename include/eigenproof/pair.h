/* Proves one eigenpair that another solver, such as LAPACK, has approximated. */
#ifndef EIGENPROOF_PAIR_H
#define EIGENPROOF_PAIR_H

#include <eigenproof/matrix.h>
#include <eigenproof/result.h>

#ifdef __cplusplus
extern "C" {
#endif

/* `value` is one number and `vector` n numbers of `field`, which need not be the matrix's. The vector may
 * have any length but 0. Newton's method improves the pair, so a poor one may lead to another eigenvalue.
 *
 * On EIGP_OK, `eigenvalue` holds an algebraically simple eigenvalue, and the n boxes `eigenvector` hold its
 * eigenvector with entry `*pivot` (from 0) equal to 1. Those two may be NULL. Imaginary bounds of 0 prove a
 * number real. EIGP_ERROR_UNPROVED is the answer for a multiple eigenvalue. A failure writes nothing.
 * Takes O(n^3) operations on doubles and O(n^2) memory, for a sparse matrix too. */
EIGP_API eigp_status eigp_pair_prove(const eigp_matrix *matrix, eigp_field field, const void *value,
                                     const void *vector, eigp_box *eigenvalue, eigp_box *eigenvector,
                                     int *pivot);

#ifdef __cplusplus
}
#endif

#endif
