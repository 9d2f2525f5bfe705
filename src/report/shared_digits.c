#include "report/shared_digits.h"

#include "base/memory.h"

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

/* Zeroed room for the digit strings of one interval, of which there are at most MOST_STRINGS. */
enum { MOST_STRINGS = 12 };
typedef struct {
    egp_writer *out;
    char *next;
    size_t size;
} workspace;

static char *new_string(workspace *work)
{
    return (work->next += work->size) - work->size;
}

static decimal parse(workspace *work, const char *text)
{
    decimal number = {new_string(work), -1, *text == '-'};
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

/* The first `length` digits, the first worth 10^power, and then any two endings for further digits. */
static void lay_out(egp_writer *out, const decimal *number, int length, const char *low_end,
                    const char *high_end)
{
    static const char ZEROS[] = "000000000000";
    const char *digits = number->digits;
    long power = number->power;
    bool has_exponent =
        power < LOWEST_PLAIN_POWER || power > HIGHEST_PLAIN_POWER || (low_end && power >= length);
    int whole = has_exponent ? 1 : (int)power + 1;
    egp_put(out, number->negative ? "-" : "");
    if (whole <= 0)
        egp_print(out, "0.%.*s%.*s", -whole, ZEROS, length, digits);
    else if (whole >= length && !low_end)
        egp_print(out, "%.*s%.*s", length, digits, whole - length, ZEROS);
    else
        egp_print(out, "%.*s.%.*s", whole, digits, length - whole, digits + whole);
    if (low_end)
        egp_print(out, "[%s,%s]", low_end, high_end);
    if (has_exponent)
        egp_print(out, "e%+ld", power);
}

static void put_number(egp_writer *out, decimal number)
{
    if (digit_count(&number) == 0)
        egp_put(out, "0");
    else
        lay_out(out, &number, digit_count(&number), NULL, NULL);
}

static void put_bracketed(egp_writer *out, decimal low, decimal high)
{
    egp_put(out, "[");
    put_number(out, low);
    egp_put(out, ", ");
    put_number(out, high);
    egp_put(out, "]");
}

/* Two bounds of one sign, as digit strings of one length whose first digit is worth 10^power. */
typedef struct {
    char *low, *high;
    int length, shared;
    long power;
    bool negative;
} aligned_pair;

static char *padded(workspace *work, const char *digits, int digit_count, int leading_zeros, int length)
{
    char *text = memset(new_string(work), '0', (size_t)length);
    for (int i = 0; i < digit_count; i++)
        text[leading_zeros + i] = digits[i];
    return text;
}

static aligned_pair align(workspace *work, const decimal *low, const decimal *high)
{
    aligned_pair pair = {.power = low->power > high->power ? low->power : high->power,
                         .negative = low->negative};
    int low_zeros = (int)(pair.power - low->power), high_zeros = (int)(pair.power - high->power);
    int low_length = low_zeros + digit_count(low), high_length = high_zeros + digit_count(high);
    pair.length = low_length > high_length ? low_length : high_length;
    pair.low = padded(work, low->digits, digit_count(low), low_zeros, pair.length);
    pair.high = padded(work, high->digits, digit_count(high), high_zeros, pair.length);
    while (pair.shared < pair.length && pair.low[pair.shared] == pair.high[pair.shared])
        pair.shared++;
    return pair;
}

/* a - b, for digit strings aligned as the pair's are. */
static decimal difference(workspace *work, const aligned_pair *pair, const char *a, const char *b)
{
    mpz_t first, second;
    mpz_init_set_str(first, a, 10);
    mpz_init_set_str(second, b, 10);
    mpz_sub(first, first, second);
    if (pair->negative)
        mpz_neg(first, first);
    char *digits = mpz_get_str(new_string(work), 10, first);
    decimal number = parse(work, digits);
    number.power += pair->power - pair->length + 1;
    mpz_clears(first, second, NULL);
    return number;
}

static void put_around_round_number(workspace *work, const aligned_pair *pair)
{
    char *centre = padded(work, pair->negative ? pair->low : pair->high, pair->shared + 1, 0, pair->length);
    put_number(work->out, (decimal){parse(work, centre).digits, pair->power, pair->negative});
    egp_put(work->out, " + ");
    put_bracketed(work->out, difference(work, pair, pair->low, centre),
                  difference(work, pair, pair->high, centre));
}

/* Returns false where the bounds have nothing to share. */
static bool put_shortened(workspace *work, const decimal *low, const decimal *high)
{
    if (!*low->digits || !*high->digits || low->negative != high->negative ||
        labs(low->power - high->power) > 1)
        return false;
    aligned_pair pair = align(work, low, high);
    if (pair.power - pair.shared - difference(work, &pair, pair.high, pair.low).power > LONGEST_CARRY)
        put_around_round_number(work, &pair);
    else if (pair.shared > 1)
        lay_out(work->out, &(decimal){pair.low, pair.power, pair.negative}, pair.shared,
                pair.low + pair.shared, pair.high + pair.shared);
    else
        return false;
    return true;
}

void egp_put_interval(egp_writer *out, const char *low, const char *high)
{
    size_t size = strlen(low) + strlen(high) + 4;
    char *room = egp_writer_allocate(out, MOST_STRINGS, size);
    if (!room)
        return;
    workspace work = {out, room, size};
    decimal from = parse(&work, low), to = parse(&work, high);
    if (strcmp(low, high) == 0)
        put_number(out, from);
    else if (!put_shortened(&work, &from, &to))
        put_bracketed(out, from, to);
    egp_free(room);
}
