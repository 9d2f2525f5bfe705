/* Part of the spectrum of a large sparse Hermitian matrix or definite pencil, with no dense n x n array. */
#ifndef EGP_SPARSE_SPARSE_H
#define EGP_SPARSE_SPARSE_H

#include <eigenproof/options.h>
#include <eigenproof/result.h>

/* Call it inside the arithmetic environment, for a Hermitian `a` and mass of one order, with a selection and
 * no radii. EIGP_ERROR_UNSUPPORTED in a build without the sparse libraries, or for a mass matrix that is not
 * proved positive definite. EIGP_ERROR_UNPROVED where the ranks cannot be proved. */
eigp_status egp_sparse_verify(const eigp_matrix *a, const eigp_options *options, eigp_result **result);

#endif
