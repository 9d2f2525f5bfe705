#include "report/shared_digits.h"

#include "cli/system/support.h"

#include <gmp.h>
#include <stdlib.h>
#include <string.h>

/* Outside these powers of ten a number is written with an exponent. */
enum { LOWEST_PLAIN_POWER = -4, HIGHEST_PLAIN_POWER = 11 };

/* Endings this much longer than the interval's width are runs of nines and zeros. */
enum { LONGEST_CARRY = 4 };

typedef struct {
    char *digits; /* with no zero at either end; "" for zero */
    long power;   /* of the first digit */
    bool negative;
} decimal;

static decimal parse(const char *text)
{
    decimal number = {allocate_zeroed(strlen(text) + 1, 1), -1, *text == '-'};
    size_t length = 0;
    bool after_point = false;
    for (text += strspn(text, "+-"); *text && *text != 'e' && *text != 'E'; text++) {
        if (*text == '.') {
            after_point = true;
        } else if (*text != '0' || length > 0) {
            number.digits[length++] = *text;
            number.power += !after_point;
        } else {
            number.power -= after_point;
        }
    }
    if (*text)
        number.power += strtol(text + 1, NULL, 10);
    while (length > 0 && number.digits[length - 1] == '0')
        number.digits[--length] = '\0';
    return number;
}

static int digit_count(const decimal *number)
{
    return (int)strlen(number->digits);
}

/* The first `length` digits, the first worth 10^power, and then `endings` for further digits. */
static char *lay_out(bool negative, const char *digits, int length, long power, const char *endings)
{
    static const char ZEROS[] = "000000000000";
    const char *sign = negative ? "-" : "";
    if (power < LOWEST_PLAIN_POWER || power > HIGHEST_PLAIN_POWER || (*endings && power >= length))
        return format_text("%s%c%s%.*s%se%+ld", sign, digits[0], length > 1 || *endings ? "." : "",
                           length - 1, digits + 1, endings, power);
    int whole = (int)power + 1;
    if (whole <= 0)
        return format_text("%s0.%.*s%.*s%s", sign, -whole, ZEROS, length, digits, endings);
    if (whole >= length && !*endings)
        return format_text("%s%.*s%.*s", sign, length, digits, whole - length, ZEROS);
    return format_text("%s%.*s.%.*s%s", sign, whole, digits, length - whole, digits + whole, endings);
}

static char *number_text(const decimal *number)
{
    if (digit_count(number) == 0)
        return copy_text("0");
    return lay_out(number->negative, number->digits, digit_count(number), number->power, "");
}

/* Puts two numbers in brackets after a text. It releases all three. */
static char *bracketed(char *before, const char *joint, char *low, char *high)
{
    char *text = format_text("%s%s[%s, %s]", before, joint, low, high);
    free(before);
    free(low);
    free(high);
    return text;
}

/* Two bounds of one sign, as digit strings of one length whose first digit is worth 10^power. */
typedef struct {
    char *low, *high;
    int length, shared;
    long power;
    bool negative;
} aligned_pair;

static char *padded(const char *digits, int digit_count, int leading_zeros, int length)
{
    char *text = format_text("%0*d", length, 0);
    for (int i = 0; i < digit_count; i++)
        text[leading_zeros + i] = digits[i];
    return text;
}

static aligned_pair align(const decimal *low, const decimal *high)
{
    aligned_pair pair = {.power = low->power > high->power ? low->power : high->power,
                         .negative = low->negative};
    int low_zeros = (int)(pair.power - low->power), high_zeros = (int)(pair.power - high->power);
    int low_length = low_zeros + digit_count(low), high_length = high_zeros + digit_count(high);
    pair.length = low_length > high_length ? low_length : high_length;
    pair.low = padded(low->digits, digit_count(low), low_zeros, pair.length);
    pair.high = padded(high->digits, digit_count(high), high_zeros, pair.length);
    while (pair.shared < pair.length && pair.low[pair.shared] == pair.high[pair.shared])
        pair.shared++;
    return pair;
}

/* a - b, for digit strings aligned as the pair's are. */
static decimal difference(const aligned_pair *pair, const char *a, const char *b)
{
    mpz_t first, second;
    mpz_init_set_str(first, a, 10);
    mpz_init_set_str(second, b, 10);
    mpz_sub(first, first, second);
    if (pair->negative)
        mpz_neg(first, first);
    char *digits = mpz_get_str(allocate_zeroed((size_t)pair->length + 3, 1), 10, first);
    decimal number = parse(digits);
    number.power += pair->power - pair->length + 1;
    free(digits);
    mpz_clears(first, second, NULL);
    return number;
}

/* The text of a number that is no longer needed. */
static char *consumed(decimal number)
{
    char *text = number_text(&number);
    free(number.digits);
    return text;
}

static char *around_round_number(const aligned_pair *pair)
{
    char *centre = padded(pair->negative ? pair->low : pair->high, pair->shared + 1, 0, pair->length);
    decimal round = parse(centre);
    round.power = pair->power;
    round.negative = pair->negative;
    char *text = bracketed(consumed(round), " + ", consumed(difference(pair, pair->low, centre)),
                           consumed(difference(pair, pair->high, centre)));
    free(centre);
    return text;
}

static char *with_endings(const aligned_pair *pair)
{
    char *endings = format_text("[%s,%s]", pair->low + pair->shared, pair->high + pair->shared);
    char *text = lay_out(pair->negative, pair->low, pair->shared, pair->power, endings);
    free(endings);
    return text;
}

/* NULL where the bounds have nothing to share. */
static char *shortened(const decimal *low, const decimal *high)
{
    if (!*low->digits || !*high->digits || low->negative != high->negative ||
        labs(low->power - high->power) > 1)
        return NULL;
    aligned_pair pair = align(low, high);
    decimal width = difference(&pair, pair.high, pair.low);
    char *text = NULL;
    if (pair.power - pair.shared - width.power > LONGEST_CARRY)
        text = around_round_number(&pair);
    else if (pair.shared > 1)
        text = with_endings(&pair);
    free(width.digits);
    free(pair.low);
    free(pair.high);
    return text;
}

char *interval_text(const char *low, const char *high)
{
    decimal from = parse(low), to = parse(high);
    char *text = strcmp(low, high) == 0 ? number_text(&from) : shortened(&from, &to);
    if (!text)
        text = bracketed(copy_text(""), "", number_text(&from), number_text(&to));
    free(from.digits);
    free(to.digits);
    return text;
}
