/* Assembled matrices in the Harwell-Boeing and Rutherford-Boeing formats. */
#include "base/error.h"
#include "io/fortran_format.h"

#include <inttypes.h>
#include <string.h>

typedef struct {
    bool is_pattern, has_right_hand_sides;
    uint64_t entries;
    egp_fortran_format pointers, indices, values;
} boeing_header;

static bool is_one_of(char letter, const char *lower_case)
{
    return letter >= 'A' && strchr(lower_case, letter | ('a' - 'A'));
}

static bool is_type(egp_span word)
{
    return egp_span_length(word) == 3 && is_one_of(word.start[0], "rcipq") &&
           is_one_of(word.start[1], "suhzr") && is_one_of(word.start[2], "ae");
}

/* Takes up to `most` counts, and returns how many there were. */
static int take_counts(egp_span line, uint64_t *counts, int most)
{
    int found = 0;
    while (found < most && egp_parse_count(egp_take_word(&line), &counts[found]))
        found++;
    return found;
}

/* Takes the title, the line of line counts and the line of the type. Blank lines may come before each. */
static bool take_opening(egp_reader *reader, egp_span *line_counts, egp_span *type_line)
{
    egp_span line;
    *line_counts = (egp_span){reader->rest.start, reader->rest.start};
    for (int taken = 0; taken < 3 && egp_take_line(reader, &line);) {
        *type_line = line;
        egp_span first = egp_take_word(&line);
        uint64_t counts[3];
        if (is_type(first) && take_counts(*line_counts, counts, 3) == 3)
            return true;
        if (!egp_span_is_empty(first)) {
            *line_counts = *type_line;
            taken++;
        }
    }
    return false;
}

bool egp_is_boeing(egp_span text)
{
    egp_reader reader = {.rest = text};
    egp_span line_counts, type_line;
    return take_opening(&reader, &line_counts, &type_line);
}

static eigp_status read_type(egp_reader *reader, egp_span line, boeing_header *header)
{
    egp_draft *draft = &reader->draft;
    const char *type = egp_take_word(&line).start;
    if (is_one_of(type[2], "e"))
        return EGP_FAIL(EIGP_ERROR_FORMAT,
                        "the type %.3s is elemental; only assembled matrices are supported", type);
    if (is_one_of(type[0], "q"))
        return EGP_FAIL(EIGP_ERROR_FORMAT, "the type %.3s says that the values are in another file", type);
    header->is_pattern = is_one_of(type[0], "p");
    draft->field = is_one_of(type[0], "c") ? EIGP_COMPLEX : EIGP_REAL;
    draft->ordering = EGP_LISTED;
    draft->symmetry = is_one_of(type[1], "s")   ? EGP_SYMMETRIC
                      : is_one_of(type[1], "h") ? EGP_HERMITIAN
                      : is_one_of(type[1], "z") ? EGP_SKEW_SYMMETRIC
                                                : EGP_GENERAL;
    uint64_t sizes[3];
    if (take_counts(line, sizes, 3) < 3)
        return EGP_FAIL(EIGP_ERROR_FORMAT, "the numbers of rows, columns and entries must follow the type");
    header->entries = sizes[2];
    return egp_reader_set_size(reader, sizes[0], sizes[1]);
}

static eigp_status take_header_line(egp_reader *reader, egp_span *line)
{
    while (egp_take_line(reader, line))
        if (!egp_span_is_empty(egp_trimmed(*line)))
            return EIGP_OK;
    return EGP_FAIL(EIGP_ERROR_FORMAT, "the file is truncated within its header");
}

static eigp_status read_header(egp_reader *reader, boeing_header *header)
{
    enum { RIGHT_HAND_SIDE_LINES = 4 };
    egp_span line_counts, line;
    if (!take_opening(reader, &line_counts, &line))
        return EGP_FAIL(EIGP_ERROR_FORMAT, "the Harwell-Boeing header is missing");
    uint64_t counts[RIGHT_HAND_SIDE_LINES + 1];
    header->has_right_hand_sides =
        take_counts(line_counts, counts, RIGHT_HAND_SIDE_LINES + 1) > RIGHT_HAND_SIDE_LINES &&
        counts[RIGHT_HAND_SIDE_LINES] > 0;
    EGP_TRY(read_type(reader, line, header));
    EGP_TRY(take_header_line(reader, &line));
    EGP_TRY(egp_take_fortran_format(&line, "column pointers", &header->pointers));
    EGP_TRY(egp_take_fortran_format(&line, "row indices", &header->indices));
    if (!header->is_pattern)
        EGP_TRY(egp_take_fortran_format(&line, "values", &header->values));
    if (header->entries > egp_span_length(reader->rest))
        return EGP_FAIL(EIGP_ERROR_FORMAT,
                        "the file is truncated: it is too short for the header's %" PRIu64 " entries",
                        header->entries);
    return header->has_right_hand_sides ? take_header_line(reader, &line) : EIGP_OK;
}

/* Leaves each entry's column in the position that it will have. */
static eigp_status read_pointers(egp_reader *reader, const boeing_header *header)
{
    egp_draft *draft = &reader->draft;
    egp_fortran_list list = {
        .format = header->pointers, .what = "column pointers", .left = (uint64_t)draft->columns + 1};
    uint64_t previous, pointer, last = header->entries + 1;
    EGP_TRY(egp_take_fortran_count(reader, &list, &previous));
    if (previous != 1)
        return EGP_FAIL(EIGP_ERROR_FORMAT, "the first column pointer is %" PRIu64 ", not 1%s", previous,
                        previous == 0 ? "; the file may be zero-based" : "");
    for (int j = 0; j < draft->columns; j++) {
        EGP_TRY(egp_take_fortran_count(reader, &list, &pointer));
        if (pointer < previous || pointer > last)
            return EGP_FAIL(EIGP_ERROR_FORMAT,
                            "the column pointer %" PRIu64 " is out of range (%" PRIu64 " to %" PRIu64 ")",
                            pointer, previous, last);
        for (; previous < pointer; previous++)
            draft->positions[previous - 1].column = j;
    }
    if (previous != last)
        return EGP_FAIL(EIGP_ERROR_FORMAT,
                        "the column pointers count %" PRIu64 " entries, but the header %" PRIu64,
                        previous - 1, header->entries);
    return EIGP_OK;
}

static eigp_status read_indices(egp_reader *reader, const boeing_header *header)
{
    egp_fortran_list list = {.format = header->indices, .what = "row indices", .left = header->entries};
    for (uint64_t k = 0, row; k < header->entries; k++) {
        EGP_TRY(egp_take_fortran_count(reader, &list, &row));
        EGP_TRY(egp_reader_list(reader, row, (uint64_t)reader->draft.positions[k].column + 1));
    }
    return EIGP_OK;
}

static eigp_status read_values(egp_reader *reader, const boeing_header *header)
{
    egp_draft *draft = &reader->draft;
    egp_fortran_list list = {
        .format = header->values, .what = "values", .left = header->entries * draft->field};
    for (uint64_t k = 0; k < header->entries; k++) {
        for (int component = 0; component < (int)draft->field; component++) {
            egp_real real;
            if (!header->is_pattern)
                EGP_TRY(egp_take_fortran_real(reader, &list, &real));
            EGP_TRY(header->is_pattern ? egp_real_list_add_double(&draft->parts, 1)
                                       : egp_add_real(&draft->parts, &real));
        }
        if (draft->positions[k].row == draft->positions[k].column)
            EGP_TRY(egp_reader_check_diagonal(reader));
    }
    if (!list.is_rescaled)
        return EIGP_OK;
    return egp_draft_warn(
        draft, "values without a decimal point or an exponent are scaled as their Fortran format says");
}

eigp_status egp_read_boeing(egp_reader *reader)
{
    boeing_header header = {0};
    EGP_TRY(read_header(reader, &header));
    EGP_TRY(egp_draft_reserve(&reader->draft, (size_t)header.entries));
    EGP_TRY(read_pointers(reader, &header));
    EGP_TRY(read_indices(reader, &header));
    EGP_TRY(read_values(reader, &header));
    for (egp_span line; !header.has_right_hand_sides && egp_take_line(reader, &line);)
        if (!egp_span_is_empty(egp_trimmed(line)))
            return EGP_FAIL(EIGP_ERROR_FORMAT,
                            "too many lines: the header's %" PRIu64 " entries have been read",
                            header.entries);
    return EIGP_OK;
}
