/* What the readers of all formats share. A reader fills the draft. It fails with the bare cause, and leaves
 * in `line` the place to blame. */
#ifndef EGP_IO_READER_H
#define EGP_IO_READER_H

#include "matrix/draft.h"

typedef struct {
    const char *start, *end;
} egp_span;

typedef struct {
    egp_span rest; /* what is still to be read */
    size_t line;   /* the latest one taken, from 1; 0 when no line is to blame */
    bool needs_square;
    bool semicolons_end_rows; /* of a table, as in 1 2; 3 4 */
    egp_draft draft;

    /* For a triangle: the lines of the first entries below and above the diagonal, and of the first diagonal
     * entry that is not real. */
    size_t lower_line, upper_line, complex_diagonal_line;
} egp_reader;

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

/* Takes the next line, without its LF. The text has no other line ends. */
bool egp_take_line(egp_reader *reader, egp_span *line);

/* Reads [+] digits as a whole span. A count beyond the type's range becomes UINT64_MAX. */
bool egp_parse_count(egp_span span, uint64_t *count);

/* A piece of a file, made short and printable for a message. */
typedef struct {
    char text[56];
} egp_excerpt;
egp_excerpt egp_excerpt_of(egp_span span);

/* Checks a size against the limits, the draft's symmetry and `needs_square`, and gives it to the draft. */
eigp_status egp_reader_set_size(egp_reader *reader, uint64_t rows, uint64_t columns);

/* Lists a position whose indices count from 1, if it is in range and in the same triangle as the others. */
eigp_status egp_reader_list(egp_reader *reader, uint64_t row, uint64_t column);

/* Checks the entry added last, which lies on the diagonal, against the symmetry. */
eigp_status egp_reader_check_diagonal(egp_reader *reader);

/* The formats. Only .npy is read before the text is decoded, and a table is what no other format claims. */
bool egp_is_npy(egp_span content);
bool egp_is_matrix_market(egp_span text);
bool egp_is_boeing(egp_span text);
eigp_status egp_read_npy(egp_reader *reader);
eigp_status egp_read_matrix_market(egp_reader *reader);
eigp_status egp_read_boeing(egp_reader *reader);
eigp_status egp_read_table(egp_reader *reader);

#endif
