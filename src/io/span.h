/* Pieces of a file, which need no terminator. */
#ifndef EGP_IO_SPAN_H
#define EGP_IO_SPAN_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    const char *start, *end;
} egp_span;

static inline size_t egp_span_length(egp_span span)
{
    return (size_t)(span.end - span.start);
}

static inline bool egp_span_is_empty(egp_span span)
{
    return span.start == span.end;
}

static inline uint64_t egp_unsigned_at(const char *bytes, size_t size, bool is_big_endian)
{
    uint64_t value = 0;
    for (size_t k = 0; k < size; k++)
        value = value << 8 | (unsigned char)bytes[is_big_endian ? k : size - 1 - k];
    return value;
}

static inline bool egp_is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static inline bool egp_is_letter(char c)
{
    return (c | ('a' - 'A')) >= 'a' && (c | ('a' - 'A')) <= 'z';
}

static inline bool egp_is_blank(char c)
{
    return c == ' ' || c == '\t' || c == '\f' || c == '\v';
}

static inline void egp_skip_blanks(egp_span *span)
{
    while (span->start < span->end && egp_is_blank(*span->start))
        span->start++;
}

egp_span egp_span_of(const char *text);
egp_span egp_trimmed(egp_span span);
bool egp_span_starts_with(egp_span span, const char *bytes, size_t length);

/* These ignore letter case; `word` is in lower case. */
bool egp_span_is(egp_span span, const char *word);
bool egp_span_is_one_of(egp_span span, const char *const *words); /* the last is NULL */
bool egp_span_has(egp_span span, const char *word);
bool egp_span_ends_with(egp_span span, const char *word);
bool egp_take_prefix(egp_span *span, const char *word);

/* These skip blanks, and take the run of non-blanks or of digits that follows. It may be empty. */
egp_span egp_take_word(egp_span *span);
egp_span egp_take_digits(egp_span *span);

/* Reads [+] digits as a whole span. A count beyond the type's range becomes UINT64_MAX. */
bool egp_parse_count(egp_span span, uint64_t *count);

/* A piece of a file, made short and printable for a message. */
typedef struct {
    char text[56];
} egp_excerpt;
egp_excerpt egp_excerpt_of(egp_span span);

#endif
