/* Simple eigenvalues of a Hermitian matrix from the residual alone, with no change of basis. */
#ifndef EGP_EIGEN_PROVE_TEMPLE_H
#define EGP_EIGEN_PROVE_TEMPLE_H

#include "eigen/problem_balance.h"

/* Adds an enclosure for each eigenvalue, in ascending order and without vectors. EIGP_WIDE, and none, unless
 * the problem is one exactly Hermitian matrix, and the residuals part all its eigenvalues. */
eigp_status egp_prove_by_temple(egp_enclosures *enclosures, const egp_balanced *balanced,
                                const egp_guess *guess);

#endif
