/* Entries that are exact matrices, as deflation leaves them. `scaling` may be NULL. */
#ifndef EGP_EIGEN_PROBLEM_FRACTIONS_H
#define EGP_EIGEN_PROBLEM_FRACTIONS_H

#include "eigen/problem_scaling.h"
#include "exact/rational.h"
#include "mp/fixed.h"

/* An e with every part of every scaled entry below 2^e; EGP_NO_EXPONENT if all are zero. */
long egp_fractions_top(const fmpq_mat_t exact, int copies, const egp_scaling *scaling);

/* Encloses the scaled matrix on the grid 2^unit. */
eigp_status egp_fractions_fix(egp_fixed *matrix, const fmpq_mat_t exact, int copies,
                              const egp_scaling *scaling, long unit);

#endif
