#include "result/text.h"

#include "base/error.h"

#include <stdbool.h>
#include <stdio.h>
#include <string.h>

/* The digits are first written this far into the text, and then moved forward into their layout. */
enum { ROOM_AHEAD = 24, MOST_LEADING_ZEROS = 4, MOST_PLAIN_DIGITS = 15 };

static char *put_digits(char *out, const char *digits, long count)
{
    memmove(out, digits, (size_t)count);
    return out + count;
}

static char *put_zeros(char *out, long count)
{
    memset(out, '0', (size_t)count);
    return out + count;
}

/* The value is 0.DIGITS times 10^point. */
static void lay_out(char *out, const char *digits, long count, long point)
{
    bool is_plain = point > -MOST_LEADING_ZEROS && point <= MOST_PLAIN_DIGITS;
    long whole = !is_plain ? 1 : point < 0 ? 0 : point < count ? point : count;
    out = put_digits(out, digits, whole);
    if (is_plain)
        out = put_zeros(out, point <= 0 ? 1 : point - whole);
    if (whole < count) {
        *out++ = '.';
        out = put_zeros(out, is_plain && point < 0 ? -point : 0);
        out = put_digits(out, digits + whole, count - whole);
    }
    *out = '\0';
    if (!is_plain)
        (void)snprintf(out, ROOM_AHEAD, "e%ld", point - 1);
}

eigp_status egp_write_decimal(char *text, size_t size, mpfr_srcptr value, int digits, mpfr_rnd_t direction)
{
    mpfr_exp_t point;
    if (!text || size < (size_t)digits + 32)
        return EGP_FAIL(EIGP_ERROR_ARGUMENT, "the text needs room for %d bytes", digits + 32);
    if (!mpfr_regular_p(value)) {
        (void)snprintf(text, size, "%s", mpfr_zero_p(value) ? "0" : mpfr_sgn(value) < 0 ? "-inf" : "inf");
        return EIGP_OK;
    }
    const char *first = mpfr_get_str(text + ROOM_AHEAD, &point, 10, (size_t)digits, value, direction);
    if (*first == '-')
        *text++ = *first++;
    long count = digits;
    while (first[count - 1] == '0')
        count--;
    lay_out(text, first, count, point);
    return EIGP_OK;
}
