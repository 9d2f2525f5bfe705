/* From a path or bytes to a matrix: finds the format, and puts the file and line before each cause. */
#include "base/environment.h"
#include "base/error.h"
#include "base/memory.h"
#include "io/bytes.h"

#include <string.h>

static eigp_status read_content(egp_reader *reader, egp_bytes *decoded)
{
    EGP_TRY(egp_decode_text(&reader->rest, decoded));
    if (!egp_is_matrix_market(reader->rest))
        return EGP_FAIL(EIGP_ERROR_FORMAT, "the Matrix Market banner is missing");
    return egp_read_matrix_market(reader);
}

/* Reads the file at `path`, or `content` if that is NULL. */
static eigp_status read_input(const char *path, egp_span content, const char *name, egp_keeping keeping,
                              bool needs_square, eigp_matrix **matrix)
{
    egp_environment saved;
    egp_environment_enter(&saved);
    egp_reader reader = {.needs_square = needs_square, .draft = {.name = name, .parts.keeping = keeping}};
    egp_bytes file = {0}, decoded = {0};
    eigp_status status = path ? egp_load_file(path, &file) : EIGP_OK;
    if (status == EIGP_OK) {
        reader.rest = path ? egp_bytes_span(&file) : content;
        status = read_content(&reader, &decoded);
    }
    egp_free(file.data);
    egp_free(decoded.data);
    if (status == EIGP_OK) {
        reader.line = 0;
        status = egp_draft_finish(&reader.draft, matrix);
    }
    if (status < 0 && reader.line)
        egp_set_message("line %zu: %s", reader.line, eigp_last_error());
    if (status < 0)
        egp_set_message("%s: %s", reader.draft.name, eigp_last_error());
    egp_draft_free(&reader.draft);
    egp_environment_leave(&saved);
    return status;
}

static eigp_status check_request(eigp_entries entries, unsigned flags, eigp_matrix **matrix)
{
    if (!matrix)
        return EGP_FAIL(EIGP_ERROR_ARGUMENT, "the pointer that receives the matrix is null");
    *matrix = NULL;
    if (entries != EIGP_ENTRIES_EXACT && entries != EIGP_ENTRIES_BINARY64)
        return EGP_FAIL(EIGP_ERROR_ARGUMENT, "%d is no value of eigp_entries", (int)entries);
    if (flags & ~(unsigned)EIGP_READ_SQUARE)
        return EGP_FAIL(EIGP_ERROR_ARGUMENT, "the flags %#x are unknown", flags);
    return EIGP_OK;
}

static egp_keeping keeping_for(eigp_entries entries)
{
    return entries == EIGP_ENTRIES_EXACT ? EGP_KEEP_EXACT : EGP_KEEP_BINARY64;
}

eigp_status eigp_matrix_read_with(const char *path, eigp_entries entries, unsigned flags,
                                  eigp_matrix **matrix)
{
    EGP_TRY(check_request(entries, flags, matrix));
    if (!path)
        return EGP_FAIL(EIGP_ERROR_ARGUMENT, "the path is null");
    return read_input(path, egp_span_of(""), strcmp(path, "-") == 0 ? "standard input" : path,
                      keeping_for(entries), flags & EIGP_READ_SQUARE, matrix);
}

eigp_status eigp_matrix_parse_with(const void *bytes, size_t size, const char *name, eigp_entries entries,
                                   unsigned flags, eigp_matrix **matrix)
{
    EGP_TRY(check_request(entries, flags, matrix));
    if (!bytes && size > 0)
        return EGP_FAIL(EIGP_ERROR_ARGUMENT, "the pointer to the bytes is null");
    const char *start = bytes ? bytes : "";
    return read_input(NULL, (egp_span){start, start + size}, name ? name : "input", keeping_for(entries),
                      flags & EIGP_READ_SQUARE, matrix);
}

eigp_status eigp_matrix_read(const char *path, eigp_entries entries, eigp_matrix **matrix)
{
    return eigp_matrix_read_with(path, entries, 0, matrix);
}

eigp_status eigp_matrix_parse(const void *bytes, size_t size, const char *name, eigp_entries entries,
                              eigp_matrix **matrix)
{
    return eigp_matrix_parse_with(bytes, size, name, entries, 0, matrix);
}
