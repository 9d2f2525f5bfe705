/* Discs of any precision and range (Lemma floating-disc). */
#include "base/error.h"
#include "base/memory.h"
#include "eigen/split_numbers.h"

/* A grid is coarsened to keep this many bits of a radius, once it is too fine by as many again. */
enum { RADIUS_BITS = 24 };

/* (re + i im) 2^exponent, within radius 2^exponent. */
typedef struct {
    mpz_t re, im;
    long exponent;
    double radius;
} number;

/* An array ends with one more number, in which its sums form their products. */
static number *number_at(egp_place a)
{
    return (number *)a.numbers->data + a.at;
}

static eigp_status allocate(egp_numbers *numbers)
{
    number *all = numbers->data = egp_allocate_zeroed(numbers->size + 1, sizeof *all);
    for (size_t at = 0; all && at <= numbers->size; at++) {
        mpz_init(all[at].re);
        mpz_init(all[at].im);
    }
    return all ? EIGP_OK : EGP_NO_MEMORY();
}

static void release(egp_numbers *numbers)
{
    number *all = numbers->data;
    for (size_t at = 0; at <= numbers->size; at++) {
        mpz_clear(all[at].re);
        mpz_clear(all[at].im);
    }
    egp_free(all);
}

static inline bool is_nothing(const number *a)
{
    return a->radius == 0 && !mpz_sgn(a->re) && !mpz_sgn(a->im);
}

static void make_zero(mpz_ptr integer)
{
    if (mpz_sgn(integer))
        mpz_set_ui(integer, 0);
}

static void clear(egp_place run, int count)
{
    for (number *a = number_at(run), *end = a + count; a < end; a++) {
        make_zero(a->re);
        make_zero(a->im);
        a->radius = 0;
    }
}

static void swap(egp_place a, egp_place b)
{
    number kept = *number_at(a);
    *number_at(a) = *number_at(b);
    *number_at(b) = kept;
}

static bool is_zero(egp_place a)
{
    return is_nothing(number_at(a));
}

/* to = from 2^bits, rounded toward zero. */
static inline void shift(mpz_ptr to, mpz_srcptr from, long bits)
{
    if (!mpz_sgn(from))
        make_zero(to);
    else if (bits >= 0)
        mpz_mul_2exp(to, from, (mp_bitcnt_t)bits);
    else
        mpz_tdiv_q_2exp(to, from, (mp_bitcnt_t)-bits);
}

/* egp_exponent for a positive normal number, without a call. */
static inline long exponent_of(double x)
{
    uint64_t bits;
    memcpy(&bits, &x, sizeof bits);
    return (long)(bits >> 52) - 1022;
}

/* x 2^exponent for x < 2^100, or more where that is far below 1. */
static inline double scale_above(double x, long exponent)
{
    return egp_scale(x, egp_longer(exponent, -300));
}

/* All points of a disc have moduli up to the result times 2^*top, to within four roundings. The result is
 * below 3. */
static inline double measure(long *top, const number *a)
{
    long re_top = 0, im_top = 0, radius_top = a->radius > 0 ? exponent_of(a->radius) : 0;
    double re = mpz_sgn(a->re) ? mpz_get_d_2exp(&re_top, a->re) : 0;
    double im = mpz_sgn(a->im) ? mpz_get_d_2exp(&im_top, a->im) : 0;
    long own = egp_longer(egp_longer(re_top, im_top), radius_top);
    *top = own + a->exponent;
    return egp_modulus_above(scale_above(fabs(re), re_top - own), scale_above(fabs(im), im_top - own)) +
           scale_above(a->radius, -own);
}

static void coarsen(number *a, long exponent)
{
    shift(a->re, a->re, a->exponent - exponent);
    shift(a->im, a->im, a->exponent - exponent);
    a->radius = egp_above(scale_above(a->radius, a->exponent - exponent) + 2);
    a->exponent = exponent;
}

/* Gives a centre its radius, and drops the bits that are not needed. */
static void settle(number *a, egp_magnitude radius, long precision)
{
    long length = (long)egp_longer((long)mpz_sizeinbase(a->re, 2), (long)mpz_sizeinbase(a->im, 2));
    long grid = egp_longer(a->exponent + length - precision, egp_magnitude_top(radius) - RADIUS_BITS);
    a->radius = 0;
    if (is_nothing(a))
        a->exponent = radius.exponent - RADIUS_BITS;
    else if (grid > a->exponent)
        coarsen(a, grid);
    if (radius.fraction == 0)
        return;
    if (grid < a->exponent && !is_nothing(a)) { /* so that a small radius shows */
        shift(a->re, a->re, a->exponent - grid);
        shift(a->im, a->im, a->exponent - grid);
        a->exponent = grid;
    }
    a->radius = egp_above(a->radius + egp_magnitude_above(radius, -a->exponent));
}

static void set(egp_place to, const egp_fixed *matrix, size_t at, long exponent)
{
    number *a = number_at(to);
    clear(to, 1);
    mpz_t view;
    shift(a->re, egp_fixed_integer(view, matrix, at), 0);
    if (matrix->is_complex)
        shift(a->im, egp_fixed_integer(view, matrix, egp_fixed_size(matrix) + at), 0);
    a->exponent = matrix->exponent + exponent;
    settle(a, egp_magnitude_scale(matrix->error, exponent), to.numbers->precision);
}

/* sum += sign (a b + inner_sign c d) 2^bits, with an error below 1. */
static inline void add_part(mpz_ptr sum, int sign, mpz_srcptr a, mpz_srcptr b, int inner_sign, mpz_srcptr c,
                            mpz_srcptr d, long bits, mpz_ptr scratch)
{
    bool has_first = mpz_sgn(a) && mpz_sgn(b), has_second = mpz_sgn(c) && mpz_sgn(d);
    if (!has_first && !has_second)
        return;
    mpz_mul(scratch, a, b);
    if (has_second)
        (inner_sign > 0 ? mpz_addmul : mpz_submul)(scratch, c, d);
    shift(scratch, scratch, bits);
    (sign > 0 ? mpz_add : mpz_sub)(sum, sum, scratch);
}

static void add_multiple(egp_place sum, int sign, egp_place run, int count, egp_place factor)
{
    const number *b = number_at(factor), *a = number_at(run);
    if (is_nothing(b))
        return;
    long a_top, b_top, precision = sum.numbers->precision;
    double b_size = measure(&b_top, b);
    long b_noise = b->radius > 0 ? exponent_of(b->radius) + b->exponent : EGP_NO_EXPONENT;
    mpz_ptr scratch = number_at((egp_place){sum.numbers, sum.numbers->size})->re;
    for (number *to = number_at(sum), *end = to + count; to < end; to++, a++) {
        if (is_nothing(a))
            continue;
        double a_size = measure(&a_top, a);
        long a_noise = a->radius > 0 ? exponent_of(a->radius) + a->exponent : EGP_NO_EXPONENT;
        long grid =
            egp_longer(a_top + b_top - precision, egp_longer(a_top + b_noise, b_top + a_noise) - RADIUS_BITS);
        if (is_nothing(to))
            to->exponent = grid;
        else if (grid > to->exponent + RADIUS_BITS)
            coarsen(to, grid);
        if (a_top + b_top + 4 <= to->exponent) { /* the whole term is below one unit */
            to->radius = egp_above(to->radius + 1);
            continue;
        }
        long bits = a->exponent + b->exponent - to->exponent;
        add_part(to->re, sign, a->re, b->re, -1, a->im, b->im, bits, scratch);
        add_part(to->im, sign, a->re, b->im, 1, a->im, b->re, bits, scratch);
        to->radius =
            egp_above(to->radius + 2 + scale_above(a_size * b->radius, a_top + b->exponent - to->exponent) +
                      scale_above(b_size * a->radius, b_top + a->exponent - to->exponent));
    }
}

/* With |c| >= 2^(t - 1) and r <= |c| / 2, the inverses lie within 8 r / 4^t of 1 / c. */
static bool invert(egp_place place)
{
    number *a = number_at(place);
    long t = egp_longer((long)mpz_sizeinbase(a->re, 2), (long)mpz_sizeinbase(a->im, 2));
    long bits = place.numbers->precision + t;
    if ((!mpz_sgn(a->re) && !mpz_sgn(a->im)) || (a->radius > 0 && exponent_of(a->radius) > t - 2))
        return false;
    mpz_ptr square = number_at((egp_place){place.numbers, place.numbers->size})->re;
    mpz_mul(square, a->re, a->re);
    mpz_addmul(square, a->im, a->im);
    mpz_neg(a->im, a->im);
    mpz_ptr parts[] = {a->re, a->im};
    for (int part = 0; part < 2; part++) {
        shift(parts[part], parts[part], bits);
        mpz_tdiv_q(parts[part], parts[part], square);
    }
    egp_magnitude spread = egp_magnitude_of(a->radius, 3 - 2 * t - a->exponent);
    a->exponent = -a->exponent - bits;
    settle(a, egp_magnitude_add(spread, egp_magnitude_of(2, a->exponent)), place.numbers->precision);
    return true;
}

static bool bound(egp_magnitude *result, egp_place a)
{
    long top;
    double size = measure(&top, number_at(a));
    *result = egp_magnitude_of(size == 0 ? 0 : egp_above(size), top);
    return true;
}

static egp_magnitude get(const egp_fixed *matrix, size_t at, egp_place place, long unit)
{
    const number *a = number_at(place);
    if (is_nothing(a))
        return (egp_magnitude){0};
    mpz_t integer;
    mpz_init(integer);
    for (int part = 0; part < egp_fixed_planes(matrix); part++, at += egp_fixed_size(matrix)) {
        shift(integer, part ? a->im : a->re, a->exponent - unit);
        egp_fixed_store(matrix, at, integer);
    }
    mpz_clear(integer);
    return egp_magnitude_add(egp_magnitude_of(a->radius, a->exponent - unit), egp_magnitude_of(2, 0));
}

const egp_arithmetic egp_long_arithmetic = {allocate, release,      clear,  swap,  is_zero,
                                            set,      add_multiple, invert, bound, get};
