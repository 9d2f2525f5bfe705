#include "rational.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

rational rational_zero(void)
{
    rational z;
    mpq_inits(z.re, z.im, NULL);
    return z;
}

void rational_clear(rational *z)
{
    mpq_clears(z->re, z->im, NULL);
}

void rational_set(rational *z, const rational *a)
{
    mpq_set(z->re, a->re);
    mpq_set(z->im, a->im);
}

void rational_set_doubles(rational *z, double re, double im)
{
    mpq_set_d(z->re, re);
    mpq_set_d(z->im, im);
}

void rational_add_doubles(rational *z, double re, double im)
{
    RATIONAL(term);
    rational_set_doubles(&term, re, im);
    rational_add(z, 1, &term);
}

void rational_add(rational *z, int sign, const rational *a)
{
    (sign > 0 ? mpq_add : mpq_sub)(z->re, z->re, a->re);
    (sign > 0 ? mpq_add : mpq_sub)(z->im, z->im, a->im);
}

static void add_real_product(mpq_ptr sum, int sign, mpq_srcptr a, mpq_srcptr b)
{
    mpq_t product;
    if (mpq_sgn(a) == 0 || mpq_sgn(b) == 0)
        return;
    if (mpq_sgn(sum) == 0 && sign > 0) {
        mpq_mul(sum, a, b);
        return;
    }
    mpq_init(product);
    mpq_mul(product, a, b);
    (sign > 0 ? mpq_add : mpq_sub)(sum, sum, product);
    mpq_clear(product);
}

void rational_add_product(rational *z, const rational *a, const rational *b)
{
    add_real_product(z->re, 1, a->re, b->re);
    add_real_product(z->re, -1, a->im, b->im);
    add_real_product(z->im, 1, a->re, b->im);
    add_real_product(z->im, 1, a->im, b->re);
}

void rational_multiply(rational *z, const rational *a)
{
    if (mpq_sgn(a->im) == 0) {
        if (mpq_cmp_ui(a->re, 1, 1) == 0)
            return;
        mpq_mul(z->im, z->im, a->re);
        mpq_mul(z->re, z->re, a->re);
        return;
    }
    RATIONAL(product);
    rational_add_product(&product, z, a);
    mpq_swap(z->re, product.re);
    mpq_swap(z->im, product.im);
}

static void scale_real(mpq_ptr value, unsigned base, long exponent)
{
    mpq_t power;
    if (exponent == 0 || mpq_sgn(value) == 0)
        return;
    if (base == 2) {
        (exponent > 0 ? mpq_mul_2exp : mpq_div_2exp)(value, value, (mp_bitcnt_t)labs(exponent));
        return;
    }
    mpq_init(power);
    mpz_ui_pow_ui(mpq_numref(power), base, (unsigned long)labs(exponent));
    (exponent > 0 ? mpq_mul : mpq_div)(value, value, power);
    mpq_clear(power);
}

void rational_scale(rational *z, unsigned base, long exponent)
{
    scale_real(z->re, base, exponent);
    scale_real(z->im, base, exponent);
}

void rational_square_modulus(mpq_ptr square, const rational *z)
{
    mpq_mul(square, z->re, z->re);
    add_real_product(square, 1, z->im, z->im);
}

void rational_invert(rational *z)
{
    RATIONAL(square);
    rational_square_modulus(square.re, z);
    mpq_div(z->re, z->re, square.re);
    mpq_div(z->im, z->im, square.re);
    mpq_neg(z->im, z->im);
}

bool rational_is_zero(const rational *z)
{
    return mpq_sgn(z->re) == 0 && mpq_sgn(z->im) == 0;
}

bool rational_equal(const rational *a, const rational *b)
{
    return mpq_equal(a->re, b->re) && mpq_equal(a->im, b->im);
}

bool rational_is_near(const rational *z, const rational *centre, double radius, long exponent)
{
    if (!isfinite(radius) || radius < 0)
        return radius > 0;
    RATIONAL(offset);
    RATIONAL(squares);
    rational_set(&offset, z);
    rational_add(&offset, -1, centre);
    rational_square_modulus(squares.re, &offset);
    mpq_set_d(squares.im, radius);
    scale_real(squares.im, 2, exponent);
    mpq_mul(squares.im, squares.im, squares.im);
    return mpq_cmp(squares.re, squares.im) <= 0;
}

/* For an integer. Only twos and fives can cancel, which saves a long greatest common divisor. */
static void divide_by_power_of_ten(mpq_ptr value, unsigned long exponent)
{
    mpz_ptr numerator = mpq_numref(value);
    unsigned long fives = exponent;
    if (mpz_sgn(numerator) == 0)
        return;
    for (; fives > 0 && mpz_divisible_ui_p(numerator, 5); fives--)
        mpz_divexact_ui(numerator, numerator, 5);
    mpz_ui_pow_ui(mpq_denref(value), 5, fives);
    mpq_div_2exp(value, value, exponent);
}

bool decimal_parse(mpq_ptr value, const char *text)
{
    char *digits = strdup(text), *end = NULL;
    if (!digits)
        abort();
    char *mark = strpbrk(digits, "eE");
    long exponent = mark ? strtol(mark + 1, &end, 10) : 0;
    bool is_valid = !mark || (end != mark + 1 && *end == '\0');
    if (mark)
        *mark = '\0';
    char *point = strchr(digits, '.');
    if (point) {
        exponent -= (long)strlen(point + 1);
        memmove(point, point + 1, strlen(point));
    }
    mpq_set_ui(value, 0, 1);
    is_valid = is_valid && mpz_set_str(mpq_numref(value), digits, 10) == 0;
    free(digits);
    if (is_valid && exponent < 0)
        divide_by_power_of_ten(value, (unsigned long)-exponent);
    else if (is_valid)
        scale_real(value, 10, exponent);
    return is_valid;
}

void decimal_print(FILE *stream, mpq_srcptr value)
{
    RATIONAL(work);
    mpz_ptr digits = mpq_numref(work.re), ten = mpq_numref(work.im);
    /* A power of five has at least as many digits in base 5 as its exponent. */
    long twos = (long)mpz_scan1(mpq_denref(value), 0);
    mpz_tdiv_q_2exp(digits, mpq_denref(value), (mp_bitcnt_t)twos);
    long fives = (long)mpz_sizeinbase(digits, 5), exponent = twos > fives ? -twos : -fives;
    mpz_ui_pow_ui(digits, 10, (unsigned long)-exponent);
    mpz_tdiv_qr(digits, ten, digits, mpq_denref(value));
    if (mpz_sgn(ten) != 0)
        abort();
    mpz_mul(digits, digits, mpq_numref(value));
    mpz_set_ui(ten, 10);
    exponent = mpz_sgn(digits) ? exponent + (long)mpz_remove(digits, digits, ten) : 0;
    gmp_fprintf(stream, exponent ? "%Zde%ld" : "%Zd", digits, exponent);
}
