/* A decimal or a fraction as a head and a tail (Lemma head-tail): by integer arithmetic, or else by MPFR. */
#include "arith/decimal.h"

#include <math.h>
#include <mpfr.h>
#include <pthread.h>
#include <string.h>

enum { WIDE_BITS = 128 };

static egp_split split_truncated(mpfr_srcptr truncated, bool is_truncated)
{
    MPFR_DECL_INIT(value, WIDE_BITS + 1);
    mpfr_set(value, truncated, MPFR_RNDN);
    if (is_truncated)
        mpfr_nextabove(value); /* rounded to odd, so that rounding again is harmless */
    egp_split split = {.head = mpfr_get_d(value, MPFR_RNDN)};
    if (isfinite(split.head)) {
        mpfr_sub_d(value, value, split.head, MPFR_RNDN);
        split.tail = mpfr_get_d(value, MPFR_RNDN);
        split.is_exact = mpfr_zero_p(value);
    }
    return split;
}

static egp_split split_with_mpfr(const char *text)
{
    MPFR_DECL_INIT(truncated, WIDE_BITS);
    bool is_truncated = mpfr_strtofr(truncated, text, NULL, 10, MPFR_RNDZ) != 0;
    return split_truncated(truncated, is_truncated);
}

egp_split egp_rational_split(mpq_srcptr value)
{
    MPFR_DECL_INIT(truncated, WIDE_BITS);
    bool is_truncated = mpfr_set_q(truncated, value, MPFR_RNDZ) != 0;
    return split_truncated(truncated, is_truncated);
}

#ifdef __SIZEOF_INT128__

__extension__ typedef unsigned __int128 uint128;

/* In this range the heads lie in [2^-897, 2^894], and every scaling below is by a normal power of two. */
enum { FAST_DIGITS = 19, LEAST_POWER = -270, GREATEST_POWER = 250, GREATEST_SMALL_POWER = 27 };

/* T 2^exponent <= 10^q < (T + 1) 2^exponent, where T = high 2^64 + low lies in [2^127, 2^128). */
typedef struct {
    uint64_t high, low;
    int exponent;
} power_of_ten;

static power_of_ten powers_of_ten[GREATEST_POWER - LEAST_POWER + 1];
static uint64_t powers_of_five[GREATEST_SMALL_POWER + 1];
static pthread_once_t powers_once = PTHREAD_ONCE_INIT;

/* Moves the next 64 bits out of a number in [0, 1). Every step is exact. */
static uint64_t take_word(mpfr_ptr fraction)
{
    uint64_t word = 0;
    for (int half = 0; half < 2; half++) {
        mpfr_mul_2ui(fraction, fraction, 32, MPFR_RNDN);
        unsigned long bits = mpfr_get_ui(fraction, MPFR_RNDZ);
        mpfr_sub_ui(fraction, fraction, bits, MPFR_RNDN);
        word = word << 32 | bits;
    }
    return word;
}

static void set_power(int q, mpfr_ptr truncated)
{
    power_of_ten *power = &powers_of_ten[q - LEAST_POWER];
    power->exponent = (int)mpfr_get_exp(truncated) - WIDE_BITS;
    mpfr_set_exp(truncated, 0);
    power->high = take_word(truncated);
    power->low = take_word(truncated);
}

static void make_powers(void)
{
    MPFR_DECL_INIT(exact, 640); /* 5^270 < 2^640 */
    MPFR_DECL_INIT(truncated, WIDE_BITS);
    mpfr_set_ui(exact, 1, MPFR_RNDN);
    for (int q = 0; q <= -LEAST_POWER; q++) {
        mpfr_ui_div(truncated, 1, exact, MPFR_RNDZ);
        set_power(-q, truncated);
        if (q <= GREATEST_POWER) {
            mpfr_set(truncated, exact, MPFR_RNDZ);
            set_power(q, truncated);
        }
        mpfr_mul_ui(exact, exact, 10, MPFR_RNDN);
    }
    powers_of_five[0] = 1;
    for (int q = 1; q <= GREATEST_SMALL_POWER; q++)
        powers_of_five[q] = 5 * powers_of_five[q - 1];
}

static double power_of_two(int exponent)
{
    uint64_t bits = (uint64_t)(exponent + 1023) << 52;
    double power;
    memcpy(&power, &bits, sizeof power);
    return power;
}

/* Whether the odd part of w 10^q is an integer below 2^53. */
static bool is_double(uint64_t w, int q)
{
    if (q < -GREATEST_SMALL_POWER || q > GREATEST_SMALL_POWER)
        return false;
    uint64_t odd = w >> __builtin_ctzll(w);
    if (q >= 0)
        return (uint128)odd * powers_of_five[q] >> 53 == 0;
    return odd % powers_of_five[-q] == 0 && odd / powers_of_five[-q] >> 53 == 0;
}

/* Splits w 10^q. Declines when that lies too near the middle between two doubles. */
static bool split_with_integers(uint64_t w, int q, egp_split *split)
{
    const power_of_ten *power = &powers_of_ten[q - LEAST_POWER];
    int shift = __builtin_clzll(w);
    uint64_t normalized = w << shift;
    uint128 product = (uint128)normalized * power->high + ((uint128)normalized * power->low >> 64);
    int unit = power->exponent + 64 - shift;
    if (product >> 127 == 0) {
        product <<= 1;
        unit--;
    }
    /* The value lies in [product, product + 4) 2^unit. Cut 128 bits into 53, 63 and 12. */
    const uint64_t half = UINT64_C(1) << 62;
    uint64_t leading = (uint64_t)(product >> 75);
    uint64_t following = (uint64_t)(product >> 12) & (2 * half - 1);
    if (following == half || following == half - 1)
        return false;
    bool rounds_up = following > half;
    int64_t rest = rounds_up ? -(int64_t)(2 * half - following) : (int64_t)following;
    split->head = (double)(int64_t)(leading + rounds_up) * power_of_two(unit + 75);
    split->is_exact = (rest == 0 || rest == -1) && is_double(w, q);
    split->tail = split->is_exact ? 0 : (double)rest * power_of_two(unit + 12);
    return true;
}

static bool split_fast(const egp_decimal *decimal, const char *text, egp_split *split)
{
    if (decimal->digits > FAST_DIGITS || decimal->exponent < LEAST_POWER ||
        decimal->exponent > GREATEST_POWER)
        return false;
    pthread_once(&powers_once, make_powers);
    uint64_t w = 0;
    for (size_t i = 0; i < decimal->digits; i++)
        w = 10 * w + (uint64_t)(text[i] - '0');
    return w != 0 && split_with_integers(w, (int)decimal->exponent, split);
}

#endif

egp_split egp_decimal_split(const egp_decimal *decimal, const char *text)
{
#ifdef __SIZEOF_INT128__
    egp_split split;
    if (split_fast(decimal, text, &split))
        return split;
#else
    (void)decimal;
#endif
    return split_with_mpfr(text);
}
