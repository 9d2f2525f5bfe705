/* Monic polynomials with complex rational coefficients, and their values at exact matrices. */
#ifndef EGP_EXACT_POLYNOMIAL_H
#define EGP_EXACT_POLYNOMIAL_H

#include "exact/rational.h"

#include <flint/fmpq_poly.h>

typedef struct {
    fmpq_poly_t re, im;
} egp_polynomial;

void egp_polynomial_init(egp_polynomial *polynomial);
void egp_polynomial_clear(egp_polynomial *polynomial);

/* Whether the mirror image of each root, in the real or the imaginary axis, is a root too. */
bool egp_polynomial_is_symmetric(const egp_polynomial *polynomial, bool is_axis_imaginary);

/* `value` is initialised, and has the shape of the matrix. */
eigp_status egp_polynomial_evaluate(fmpq_mat_t value, const egp_polynomial *polynomial,
                                    const fmpq_mat_t matrix, int copies, egp_budget *budget);

/* Where some power of the polynomial annihilates the matrix, takes the nilpotent part off it
 * (Lemma semisimple-part). EIGP_WIDE if the polynomial has a multiple root. */
eigp_status egp_keep_semisimple_part(fmpq_mat_t matrix, const egp_polynomial *polynomial, int copies,
                                     egp_budget *budget);

#endif
