/* Points near the inverse of a fixed-point matrix, of any condition. */
#ifndef EGP_MP_APPROX_INVERSE_H
#define EGP_MP_APPROX_INVERSE_H

#include "mp/fixed.h"

/* A point near left * right, to within about 2^unit. The factors' errors are ignored. */
eigp_status egp_approx_multiply(egp_fixed *product, const egp_fixed *left, const egp_fixed *right, long unit);

/* Near the inverse, or near that of a neighbour if binary64 takes the matrix for singular. */
eigp_status egp_approx_rough_inverse(egp_fixed *inverse, const egp_fixed *matrix);

/* Improves Y, which is the identity if empty, until I - Y matrix has a norm below 1/8, and gives that norm's
 * exponent. A round takes about 15 digits off the condition. EIGP_WIDE if the rounds do not suffice. */
eigp_status egp_approx_precondition(egp_fixed *y, long *defect, const egp_fixed *matrix, long rounds);

/* Squares such a defect by the steps of Newton and Schulz, until its norm is about 2^unit. */
eigp_status egp_approx_polish(egp_fixed *y, long defect, const egp_fixed *matrix, long unit);

#endif
