#include "nonlinear/intervals.h"

bool egp_mpfi_is_finite(mpfi_srcptr x)
{
    return mpfr_number_p(&x->left) && mpfr_number_p(&x->right) && mpfr_lessequal_p(&x->left, &x->right);
}

bool egp_mpfi_is_zero(mpfi_srcptr x)
{
    return mpfr_zero_p(&x->left) && mpfr_zero_p(&x->right);
}

bool egp_mpfi_is_positive(mpfi_srcptr x)
{
    return egp_mpfi_is_finite(x) && mpfr_sgn(&x->left) > 0;
}

bool egp_mpfi_is_pivot(mpfi_srcptr x)
{
    return egp_mpfi_is_finite(x) && (mpfr_sgn(&x->left) > 0 || mpfr_sgn(&x->right) < 0);
}

bool egp_mpfi_equal(mpfi_srcptr x, mpfi_srcptr y)
{
    return mpfr_equal_p(&x->left, &y->left) && mpfr_equal_p(&x->right, &y->right);
}

bool egp_mpfi_contains(mpfi_srcptr outer, mpfi_srcptr inner)
{
    return mpfr_lessequal_p(&outer->left, &inner->left) && mpfr_lessequal_p(&inner->right, &outer->right);
}

bool egp_mpfi_disjoint(mpfi_srcptr x, mpfi_srcptr y)
{
    return mpfr_less_p(&x->right, &y->left) || mpfr_less_p(&y->right, &x->left);
}

bool egp_mpfi_meet(mpfi_ptr x, mpfi_srcptr y)
{
    if (egp_mpfi_disjoint(x, y))
        return false;
    if (mpfr_less_p(&x->left, &y->left))
        mpfr_set(&x->left, &y->left, MPFR_RNDD);
    if (mpfr_less_p(&y->right, &x->right))
        mpfr_set(&x->right, &y->right, MPFR_RNDU);
    return true;
}

/* Makes the point that the right end holds, with MPFI's signs for a zero. */
static void spread_right_end(mpfi_ptr x)
{
    if (mpfr_zero_p(&x->right))
        mpfi_set_ui(x, 0);
    else
        mpfr_set(&x->left, &x->right, MPFR_RNDD);
}

void egp_mpfi_midpoint(mpfi_ptr out, mpfi_srcptr x)
{
    /* Rounding is monotone, so the half sum lies between the ends. Only an overflow can escape. */
    mpfr_add(&out->right, &x->left, &x->right, MPFR_RNDN);
    mpfr_div_2ui(&out->right, &out->right, 1, MPFR_RNDN);
    if (mpfr_inf_p(&out->right))
        mpfr_set(&out->right, &x->left, MPFR_RNDN);
    spread_right_end(out);
}

void egp_mpfi_magnitude(mpfi_ptr out, mpfi_srcptr x)
{
    bool is_left = mpfr_nan_p(&x->left) || mpfr_cmpabs(&x->left, &x->right) > 0;
    mpfr_abs(&out->right, is_left ? &x->left : &x->right, MPFR_RNDU);
    spread_right_end(out);
}

void egp_mpfi_mignitude(mpfi_ptr out, mpfi_srcptr x)
{
    if (egp_mpfi_is_pivot(x))
        mpfr_abs(&out->right, mpfr_sgn(&x->left) > 0 ? &x->left : &x->right, MPFR_RNDD);
    else
        mpfr_set_zero(&out->right, 1);
    spread_right_end(out);
}

void egp_mpfi_width(mpfi_ptr out, mpfi_srcptr x)
{
    mpfr_sub(&out->right, &x->right, &x->left, MPFR_RNDU);
    spread_right_end(out);
}

void egp_mpfi_symmetric(mpfi_ptr out, mpfi_srcptr x)
{
    egp_mpfi_magnitude(out, x);
    mpfr_neg(&out->left, &out->right, MPFR_RNDD);
}

void egp_mpfi_add_product(mpfi_ptr sum, mpfi_srcptr x, mpfi_srcptr y, mpfi_ptr scratch)
{
    if (egp_mpfi_is_zero(x) || egp_mpfi_is_zero(y))
        return;
    mpfi_mul(scratch, x, y);
    mpfi_add(sum, sum, scratch);
}

void egp_box_copy(int n, mpfi_ptr out, mpfi_srcptr x)
{
    for (int i = 0; i < n; i++)
        mpfi_set(out + i, x + i);
}

void egp_box_subtract(int n, mpfi_ptr out, mpfi_srcptr x, mpfi_srcptr y)
{
    for (int i = 0; i < n; i++)
        mpfi_sub(out + i, x + i, y + i);
}

bool egp_box_contains(int n, mpfi_srcptr outer, mpfi_srcptr inner)
{
    for (int i = 0; i < n; i++)
        if (!egp_mpfi_contains(outer + i, inner + i))
            return false;
    return true;
}

bool egp_box_equal(int n, mpfi_srcptr x, mpfi_srcptr y)
{
    return egp_box_contains(n, x, y) && egp_box_contains(n, y, x);
}

static mpfr_exp_t larger_exponent(mpfr_exp_t exponent, mpfr_srcptr x)
{
    return mpfr_regular_p(x) && mpfr_get_exp(x) > exponent ? mpfr_get_exp(x) : exponent;
}

mpfr_exp_t egp_box_exponent(int n, mpfi_srcptr x)
{
    mpfr_exp_t exponent = mpfr_get_emin_min();
    for (int i = 0; i < n; i++)
        exponent = larger_exponent(larger_exponent(exponent, &x[i].left), &x[i].right);
    return exponent;
}
