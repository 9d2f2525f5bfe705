#include "io/entry_list.h"

#include "base/error.h"

#include <string.h>

#define ADVICE                                                                                               \
    "if the rows are 'row column value', add a banner such as '%%%%MatrixMarket matrix coordinate real "     \
    "general' and a size line"

typedef struct {
    size_t width;          /* of the first row */
    bool has_indices;      /* in the first two columns */
    bool has_node_names;   /* or has names in both */
    bool has_plain_counts; /* those have only digits, and the third column never does */
} list_evidence;

static list_evidence survey(egp_reader reader, char separator)
{
    list_evidence seen = {.has_indices = true, .has_node_names = true, .has_plain_counts = true};
    for (egp_row row; (seen.has_indices || seen.has_node_names) && egp_take_row(&reader, separator, &row);) {
        seen.width = seen.width ? seen.width : egp_count_cells(row);
        egp_cell cell;
        uint64_t count;
        for (int column = 0; column < 3 && egp_take_cell(&row, &cell); column++) {
            seen.has_indices &= column == 2 || egp_is_index(cell.text);
            seen.has_node_names &= column == 2 || egp_is_label(cell.text);
            seen.has_plain_counts &= egp_parse_count(cell.text, &count) == (column < 2);
        }
    }
    return seen;
}

/* A single letter must be the whole name. */
static bool is_called(egp_span name, const char *word)
{
    return word[1] ? egp_take_prefix(&name, word) : egp_span_is(name, word);
}

/* "row,col1,col2" and "i,j,k" head the columns of a dense table. */
static bool are_names_of_list(const egp_span name[3], size_t count)
{
    static const char *const ends[][2] = {
        {"source", "target"}, {"source", "dest"}, {"src", "dst"},   {"src", "dest"},  {"src", "tgt"},
        {"from", "to"},       {"orig", "dest"},   {"start", "end"}, {"head", "tail"}, {"tail", "head"},
        {"parent", "child"},  {"row", "col"},     {"col", "row"},   {"i", "j"},       {"u", "v"}};
    static const char *const weights[] = {"weight", "value", "val", "cost", "distance", "capacity", NULL};
    for (size_t k = 0; k < sizeof ends / sizeof *ends; k++)
        if (is_called(name[0], ends[k][0]) && is_called(name[1], ends[k][1]))
            return count == 2 ? ends[k][0][1] != '\0'
                              : !is_called(name[2], ends[k][1]) && !is_called(name[2], "k");
    return count == 3 && egp_span_is_one_of(name[2], weights);
}

/* The names may follow that of a column of row numbers. */
static bool is_header_of_list(egp_span line, size_t width)
{
    while (egp_take_prefix(&line, "#") || egp_take_prefix(&line, "%"))
        egp_skip_blanks(&line);
    egp_row row = {.rest = line, .separator = ' '};
    for (const char *next = ",;"; *next; next++)
        if (memchr(line.start, *next, egp_span_length(line)))
            row.separator = *next;
    size_t count = egp_count_cells(row);
    egp_span name[4] = {0};
    egp_cell cell;
    for (size_t k = 0; k < 4 && egp_take_cell(&row, &cell); k++)
        name[k] = cell.text;
    return count >= 2 && (count == width || count + 1 == width) &&
           (are_names_of_list(name, count) || (count > 2 && are_names_of_list(name + 1, count - 1)));
}

static bool is_named_as_list(const char *path)
{
    egp_span name = egp_span_of(path);
    return egp_span_has(name, ".mtx") || egp_span_has(name, ".edges") || egp_span_has(name, ".edgelist");
}

eigp_status egp_refuse_announced_list(egp_reader reader, char separator)
{
    egp_reader body = reader, ahead = reader;
    egp_row row;
    egp_cell cell = {0};
    /* Past the titles and the header: their last cell is a name. */
    while (egp_take_row(&ahead, separator, &row)) {
        while (egp_take_cell(&row, &cell))
            continue;
        if (!egp_is_label(cell.text))
            break;
        body = ahead;
    }
    list_evidence seen = survey(body, separator);
    if (seen.width < 2 || !(seen.has_indices || seen.has_node_names))
        return EIGP_OK;
    bool is_announced = seen.width == 3 && is_named_as_list(reader.draft.name);
    for (egp_span line;
         !is_announced && egp_take_line(&reader, &line) && reader.rest.start < ahead.rest.start;)
        is_announced =
            egp_span_has(line, "# type: sparse") || is_header_of_list(egp_trimmed(line), seen.width);
    if (!is_announced)
        return EIGP_OK;
    return EGP_FAIL(EIGP_ERROR_FORMAT,
                    "the file looks like an edge list, or a list of entries whose Matrix Market banner is "
                    "missing; " ADVICE "; if they are a dense table, save the numbers alone as .txt");
}

eigp_status egp_mention_list(egp_reader *reader, egp_reader body, char separator, eigp_status status)
{
    list_evidence seen = survey(body, separator);
    if (seen.width != 3 || !seen.has_indices)
        return status;
    if (status == EIGP_ERROR_FORMAT)
        return EGP_FAIL(status, "%s; " ADVICE, eigp_last_error());
    if (status == EIGP_OK && reader->needs_square && reader->draft.columns == 3 && seen.has_plain_counts)
        return egp_draft_warn(&reader->draft,
                              "the rows are read as a dense table, not as an edge list; " ADVICE);
    return status;
}
