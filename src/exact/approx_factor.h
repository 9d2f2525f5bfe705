/* Guesses, from a few primes, the factor of the characteristic polynomial that has the special eigenvalues
 * for its roots. Only that factor is lifted, and the staircase proves what it needs of it. */
#ifndef EGP_EXACT_APPROX_FACTOR_H
#define EGP_EXACT_APPROX_FACTOR_H

#include "exact/polynomial.h"

/* What is special, beside a multiple eigenvalue. */
enum { EGP_MIRRORED_IN_REAL_AXIS = 1, EGP_MIRRORED_IN_IMAGINARY_AXIS = 2 };

/* A squarefree factor whose roots are not zero, and alike in their symmetries; 1 if there is none. */
eigp_status egp_approx_special_factor(egp_polynomial *factor, const fmpq_mat_t matrix, int copies,
                                      int mirrors, egp_budget *budget);

#endif
