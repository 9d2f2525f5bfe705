#include "arith/decimal.h"

#include <stdlib.h>

static const int64_t SATURATED_EXPONENT = INT64_C(1000000000000000);

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static const char *skip_digits(const char *text, const char *end)
{
    while (text < end && is_digit(*text))
        text++;
    return text;
}

static const char *scan_sign(const char *text, const char *end, bool *negative)
{
    *negative = text < end && *text == '-';
    return text < end && (*text == '-' || *text == '+') ? text + 1 : text;
}

const char *egp_decimal_scan_exponent(const char *text, const char *end, egp_decimal *decimal)
{
    bool negative;
    const char *start = scan_sign(text, end, &negative);
    int64_t written = 0;
    for (text = start; text < end && is_digit(*text); text++)
        if (written < SATURATED_EXPONENT)
            written = 10 * written + (*text - '0');
    if (text == start)
        return NULL;
    decimal->exponent += negative ? -written : written;
    decimal->has_exponent = true;
    return text;
}

/* `mark` is where the decimal mark stands, or would. */
static void trim_zeros(const char *first, const char *mark, const char *end, egp_decimal *decimal)
{
    while (first < end && (first == mark || *first == '0'))
        first++;
    while (end > first && (end - 1 == mark || end[-1] == '0'))
        end--;
    decimal->first = first;
    decimal->end = end;
    decimal->digits = (size_t)(end - first) - (first < mark && mark < end);
    decimal->exponent = end <= mark ? mark - end : mark + 1 - end;
}

const char *egp_decimal_scan(const char *text, const char *end, char mark, egp_decimal *decimal)
{
    const char *first = scan_sign(text, end, &decimal->negative);
    const char *whole_end = skip_digits(first, end);
    decimal->has_mark = whole_end < end && *whole_end == mark;
    decimal->has_exponent = false;
    text = decimal->has_mark ? skip_digits(whole_end + 1, end) : whole_end;
    if (text - first == decimal->has_mark)
        return NULL;
    trim_zeros(first, whole_end, text, decimal);
    int letter = text < end ? *text | ('a' - 'A') : 0;
    if (letter != 'e' && letter != 'd' && letter != 'q' && letter != 'f')
        return text;
    const char *exponent_end = egp_decimal_scan_exponent(text + 1, end, decimal);
    return exponent_end ? exponent_end : text;
}

size_t egp_decimal_write(const egp_decimal *decimal, char *text)
{
    size_t before_mark = decimal->digits;
    if ((size_t)(decimal->end - decimal->first) > decimal->digits)
        before_mark = (size_t)(skip_digits(decimal->first, decimal->end) - decimal->first);
    size_t after_mark = decimal->digits - before_mark;
    memcpy(text, decimal->first, before_mark);
    memcpy(text + before_mark, decimal->end - after_mark, after_mark);

    char *next = text + decimal->digits;
    *next++ = 'e';
    if (decimal->exponent < 0)
        *next++ = '-';
    uint64_t left = (uint64_t)(decimal->exponent < 0 ? -decimal->exponent : decimal->exponent);
    char reversed[EGP_DECIMAL_TEXT_EXTRA];
    int length = 0;
    do {
        reversed[length++] = (char)('0' + left % 10);
        left /= 10;
    } while (left);
    while (length)
        *next++ = reversed[--length];
    *next++ = '\0';
    return (size_t)(next - text);
}

void egp_decimal_rational(mpq_ptr value, const egp_decimal *decimal)
{
    enum { WORD_DIGITS = 9 };
    mpz_ptr numerator = mpq_numref(value), denominator = mpq_denref(value);
    mpz_set_ui(numerator, 0);
    for (const char *next = decimal->first; next < decimal->end;) {
        unsigned long word = 0, unit = 1;
        for (int digit = 0; digit < WORD_DIGITS && next < decimal->end; digit++, next++)
            if (is_digit(*next)) {
                word = 10 * word + (unsigned long)(*next - '0');
                unit *= 10;
            }
        mpz_mul_ui(numerator, numerator, unit);
        mpz_add_ui(numerator, numerator, word);
    }
    mpz_ui_pow_ui(denominator, 10, (unsigned long)llabs(decimal->exponent));
    if (decimal->exponent > 0) {
        mpz_mul(numerator, numerator, denominator);
        mpz_set_ui(denominator, 1);
    }
    mpq_canonicalize(value);
}

void egp_text_rational(mpq_ptr value, const char *text)
{
    egp_decimal decimal = {0};
    if (egp_text_is_fraction(text)) {
        mpq_set_str(value, text, 10);
        return;
    }
    egp_decimal_scan(text, text + strlen(text), '.', &decimal);
    egp_decimal_rational(value, &decimal);
}
