/* Exact products of integer matrices through the BLAS, in slices short enough that it never rounds. */
#ifndef EGP_MP_SLICED_H
#define EGP_MP_SLICED_H

#include "mp/fixed.h"

/* product += sign left right, on planes held by columns. */
typedef struct {
    int rows, inner, columns;
    mpz_ptr product;
    int sign;
    mpz_srcptr left, right;
    long left_bits, right_bits; /* bounds on the integers' lengths */
} egp_integer_product;

double egp_sliced_cost(const egp_integer_product *job);
eigp_status egp_sliced_multiply(const egp_integer_product *job);

#endif
