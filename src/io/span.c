#include "io/span.h"

#include <stdio.h>
#include <string.h>

egp_span egp_span_of(const char *text)
{
    return (egp_span){text, text + strlen(text)};
}

egp_span egp_trimmed(egp_span span)
{
    egp_skip_blanks(&span);
    while (span.end > span.start && egp_is_blank(span.end[-1]))
        span.end--;
    return span;
}

bool egp_span_starts_with(egp_span span, const char *bytes, size_t length)
{
    return egp_span_length(span) >= length && memcmp(span.start, bytes, length) == 0;
}

bool egp_take_prefix(egp_span *span, const char *word)
{
    const char *next = span->start;
    for (; *word; word++, next++)
        if (next == span->end || (*next >= 'A' && *next <= 'Z' ? *next - 'A' + 'a' : *next) != *word)
            return false;
    span->start = next;
    return true;
}

bool egp_span_is(egp_span span, const char *word)
{
    return egp_take_prefix(&span, word) && egp_span_is_empty(span);
}

bool egp_span_is_one_of(egp_span span, const char *const *words)
{
    while (*words && !egp_span_is(span, *words))
        words++;
    return *words != NULL;
}

bool egp_span_has(egp_span span, const char *word)
{
    for (; span.start < span.end; span.start++)
        if (egp_take_prefix(&span, word))
            return true;
    return false;
}

bool egp_span_ends_with(egp_span span, const char *word)
{
    size_t length = strlen(word);
    return egp_span_length(span) >= length && egp_span_is((egp_span){span.end - length, span.end}, word);
}

egp_span egp_take_word(egp_span *span)
{
    egp_skip_blanks(span);
    const char *start = span->start;
    while (span->start < span->end && !egp_is_blank(*span->start))
        span->start++;
    return (egp_span){start, span->start};
}

egp_span egp_take_digits(egp_span *span)
{
    egp_skip_blanks(span);
    const char *start = span->start;
    while (span->start < span->end && egp_is_digit(*span->start))
        span->start++;
    return (egp_span){start, span->start};
}

bool egp_parse_count(egp_span span, uint64_t *count)
{
    if (span.start < span.end && *span.start == '+')
        span.start++;
    *count = 0;
    for (const char *next = span.start; next < span.end; next++) {
        if (!egp_is_digit(*next))
            return false;
        *count = *count >= UINT64_MAX / 10 ? UINT64_MAX : 10 * *count + (uint64_t)(*next - '0');
    }
    return !egp_span_is_empty(span);
}

egp_excerpt egp_excerpt_of(egp_span span)
{
    egp_excerpt excerpt;
    size_t used = 0;
    for (; span.start < span.end && used + sizeof "\\xff..." <= sizeof excerpt.text; span.start++) {
        unsigned char c = egp_is_blank(*span.start) ? ' ' : (unsigned char)*span.start;
        if (c >= ' ' && c <= '~')
            excerpt.text[used++] = (char)c;
        else
            used += (size_t)snprintf(excerpt.text + used, sizeof "\\xff", "\\x%02x", c);
    }
    snprintf(excerpt.text + used, sizeof excerpt.text - used, "%s", span.start < span.end ? "..." : "");
    return excerpt;
}
