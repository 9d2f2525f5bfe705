/* Decimal numbers and fractions, taken exactly as written. */
#ifndef EGP_ARITH_DECIMAL_H
#define EGP_ARITH_DECIMAL_H

#include <gmp.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

/* The value is the integer spelled by the significant digits, times 10^exponent. */
typedef struct {
    const char *first, *end; /* from the first nonzero digit to the last; a decimal mark may stand between */
    size_t digits;           /* how many those are; 0 for zero */
    int64_t exponent;        /* a written exponent saturates far beyond every limit */
    bool negative, has_mark, has_exponent;
} egp_decimal;

/* Scans [sign] digits [mark digits] [(e|d|q|f) [sign] digits] in either case, where `mark` is the decimal
 * point or comma. Returns the end of the number, or NULL if none starts at `text`. */
const char *egp_decimal_scan(const char *text, const char *end, char mark, egp_decimal *decimal);

/* Scans [sign] digits as the exponent of a decimal that had none. Returns their end, or NULL. */
const char *egp_decimal_scan_exponent(const char *text, const char *end, egp_decimal *decimal);

/* A magnitude's canonical text is "DIGITSeEXPONENT", with no zero at either end of the digits, so that equal
 * numbers have equal texts. With its terminator it takes at most this many bytes more than the digits. */
enum { EGP_DECIMAL_TEXT_EXTRA = 24 };

/* Writes the canonical text of a nonzero decimal. Returns its size, with the terminator. */
size_t egp_decimal_write(const egp_decimal *decimal, char *text);

/* That of a magnitude with no finite decimal form is "NUMERATOR/DENOMINATOR", in lowest terms. */
static inline bool egp_text_is_fraction(const char *text)
{
    return strchr(text, '/') != NULL;
}

/* The magnitude that a canonical text of either kind spells. */
void egp_text_rational(mpq_ptr value, const char *text);

/* The magnitude of a decimal. Its exponent must be of a size that memory can hold. */
void egp_decimal_rational(mpq_ptr value, const egp_decimal *decimal);

typedef struct {
    double head;   /* the nearest double, which may be zero or infinite */
    double tail;   /* as in Lemma head-tail when the head lies in [2^-900, 2^900] */
    bool is_exact; /* if and only if the value is the head */
} egp_split;

/* Splits the magnitude of a nonzero decimal, whose canonical text is `text`. */
egp_split egp_decimal_split(const egp_decimal *decimal, const char *text);

/* Splits a positive rational number. */
egp_split egp_rational_split(mpq_srcptr value);

#endif
