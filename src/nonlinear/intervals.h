/* What the methods need beyond MPFI. A point is an interval of width zero. Every test fails on a NaN. */
#ifndef EGP_NONLINEAR_INTERVALS_H
#define EGP_NONLINEAR_INTERVALS_H

#include <mpfi.h>
#include <stdbool.h>

bool egp_mpfi_is_finite(mpfi_srcptr x); /* and not empty */
bool egp_mpfi_is_zero(mpfi_srcptr x);
bool egp_mpfi_is_positive(mpfi_srcptr x);
bool egp_mpfi_is_pivot(mpfi_srcptr x); /* finite, and without 0 */
bool egp_mpfi_equal(mpfi_srcptr x, mpfi_srcptr y);
bool egp_mpfi_contains(mpfi_srcptr outer, mpfi_srcptr inner);
bool egp_mpfi_disjoint(mpfi_srcptr x, mpfi_srcptr y);

/* x = x meet y, unless they are disjoint. Returns whether they meet. */
bool egp_mpfi_meet(mpfi_ptr x, mpfi_srcptr y);

/* These give points. `out` may be x, and has at least its precision. */
void egp_mpfi_midpoint(mpfi_ptr out, mpfi_srcptr x);  /* inside x */
void egp_mpfi_magnitude(mpfi_ptr out, mpfi_srcptr x); /* max |x| */
void egp_mpfi_mignitude(mpfi_ptr out, mpfi_srcptr x); /* min |x| */
void egp_mpfi_width(mpfi_ptr out, mpfi_srcptr x);     /* rounded up */

/* [-|x|, |x|]; `out` may be x. */
void egp_mpfi_symmetric(mpfi_ptr out, mpfi_srcptr x);

/* sum += x y */
void egp_mpfi_add_product(mpfi_ptr sum, mpfi_srcptr x, mpfi_srcptr y, mpfi_ptr scratch);

void egp_box_copy(int n, mpfi_ptr out, mpfi_srcptr x);
void egp_box_subtract(int n, mpfi_ptr out, mpfi_srcptr x, mpfi_srcptr y);
bool egp_box_contains(int n, mpfi_srcptr outer, mpfi_srcptr inner);
bool egp_box_equal(int n, mpfi_srcptr x, mpfi_srcptr y);

/* The least e with |x_i| < 2^e for a finite box; very negative for a box of zeros. */
mpfr_exp_t egp_box_exponent(int n, mpfi_srcptr x);

#endif
