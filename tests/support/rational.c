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
    if (is_valid)
        scale_real(value, 10, exponent);
    return is_valid;
}

void decimal_print(FILE *stream, mpq_srcptr value)
{
    RATIONAL(work);
    mpz_ptr digits = mpq_numref(work.re), ten = mpq_numref(work.im);
    long exponent = -(long)mpz_sizeinbase(mpq_denref(value), 2);
    mpq_set(work.re, value);
    scale_real(work.re, 10, -exponent);
    if (mpz_cmp_ui(mpq_denref(work.re), 1) != 0)
        abort();
    mpz_set_ui(ten, 10);
    exponent = mpz_sgn(digits) ? exponent + (long)mpz_remove(digits, digits, ten) : 0;
    gmp_fprintf(stream, exponent ? "%Zde%ld" : "%Zd", digits, exponent);
}
