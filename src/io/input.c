#include "io/input.h"

#include "base/environment.h"
#include "base/error.h"
#include "base/memory.h"
#include "io/archive.h"
#include "io/decompress.h"
#include "matrix/assemble.h"

#include <string.h>

/* Names what is likeliest to be brought by mistake. Some of it shows only before decoding, and some after. */
static eigp_status refuse_foreign(egp_span content)
{
    static const struct {
        const char *start, *kind;
    } foreign[] = {
        {"MATLAB 5.0 MAT-file", "a MATLAB .mat file; export the matrix as Matrix Market, .npy or CSV"},
        {"MATLAB 7.3 MAT-file", "a MATLAB .mat file; export the matrix as Matrix Market, .npy or CSV"},
        {"\x89HDF", "an HDF5 file; export the matrix as Matrix Market, .npy or CSV"},
        {"\xd0\xcf\x11\xe0", "a spreadsheet; save the sheet as CSV"},
        {"<!DOCTYPE", "a web page; the download may have failed"},
        {"<!doctype", "a web page; the download may have failed"},
        {"<html", "a web page; the download may have failed"},
        {"version https://git-lfs", "a Git LFS pointer; fetch its content with git lfs pull"},
    };
    for (size_t k = 0; k < sizeof foreign / sizeof *foreign; k++)
        if (egp_span_starts_with(content, foreign[k].start, strlen(foreign[k].start)))
            return EGP_FAIL(EIGP_ERROR_FORMAT, "the file is %s", foreign[k].kind);
    return EIGP_OK;
}

/* The length of the last number of a line that ends at `end`, without its sign. */
static size_t last_number_length(const char *start, const char *end)
{
    const char *first = end;
    while (first > start && !strchr(" \t\n,;", first[-1]))
        first--;
    return (size_t)(end - first) - (first < end && *first == '-');
}

/* A cut within the last number leaves a valid file. Its signs are a missing line end, and a number shorter
 * than those that end the lines above. */
static bool may_be_cut(egp_span text)
{
    enum { LINES_COMPARED = 3, SHORTEST_TELLING_LENGTH = 6 };
    size_t length = last_number_length(text.start, text.end);
    for (int k = 0; k < LINES_COMPARED; k++) {
        text.end = memrchr(text.start, '\n', egp_span_length(text));
        size_t above = text.end ? last_number_length(text.start, text.end) : 0;
        if (length == 0 || above <= length || above < SHORTEST_TELLING_LENGTH)
            return false;
    }
    return true;
}

static eigp_status read_text(egp_reader *reader)
{
    EGP_TRY(refuse_foreign(reader->rest));
    if (may_be_cut(reader->rest))
        EGP_TRY(egp_draft_warn(&reader->draft,
                               "the last number is short and has no line end; the file may be truncated"));
    if (egp_is_matrix_market(reader->rest))
        return egp_read_matrix_market(reader);
    if (egp_is_boeing(reader->rest))
        return egp_read_boeing(reader);
    if (memchr(reader->rest.start, '\0', egp_span_length(reader->rest)))
        return EGP_FAIL(EIGP_ERROR_FORMAT,
                        "the file is binary, in no known format; expected Matrix Market, "
                        "Harwell-Boeing, Rutherford-Boeing, .npy, CSV or a table of numbers");
    return egp_read_table(reader);
}

/* Replaces the reader's content until it is neither compressed nor an archive. */
static eigp_status unpack(egp_reader *reader, egp_bytes *held, char **member_name)
{
    enum { MAX_LAYERS = 4 };
    for (int layers = 0;; layers++) {
        bool is_compressed = egp_is_compressed(reader->rest), is_lzw = egp_is_lzw(reader->rest);
        if (!is_compressed && !is_lzw && !egp_is_archive(reader->rest))
            return EIGP_OK;
        if (layers == MAX_LAYERS)
            return EGP_FAIL(EIGP_ERROR_LIMIT,
                            "the file is packed in more layers than the limit of %d; unpack it first",
                            MAX_LAYERS);
        egp_bytes unpacked = {0};
        eigp_status status = is_compressed ? egp_decompress(reader->rest, &unpacked)
                             : is_lzw      ? egp_expand_lzw(reader, &unpacked)
                                           : egp_extract_matrix(reader, &unpacked, member_name);
        egp_free(held->data);
        *held = unpacked;
        EGP_TRY(status);
        reader->rest = egp_bytes_span(held);
    }
}

/* `held` owns the content from the first step that makes a copy. */
static eigp_status fill_draft(const egp_input *input, egp_reader *reader, egp_bytes *held, char **member_name)
{
    if (input->is_file) {
        EGP_TRY(egp_load_file(input->name, held));
        reader->rest = egp_bytes_span(held);
    } else {
        EGP_TRY(egp_check_file_size((double)input->size));
        const char *start = input->bytes ? input->bytes : "";
        reader->rest = (egp_span){start, start + input->size};
    }
    EGP_TRY(unpack(reader, held, member_name));
    if (egp_is_npy(reader->rest))
        return egp_read_npy(reader);
    EGP_TRY(refuse_foreign(reader->rest));
    EGP_TRY(egp_decode_text(&reader->rest, held));
    return read_text(reader);
}

static const char *name_for_messages(const egp_input *input)
{
    if (input->is_file && strcmp(input->name, "-") == 0)
        return "standard input";
    return input->name ? input->name : "input";
}

eigp_status egp_read_input(const egp_input *input, eigp_matrix **matrix)
{
    if (input->is_file && !input->name)
        return EGP_FAIL(EIGP_ERROR_ARGUMENT, "the path is null");
    if (!input->bytes && input->size > 0)
        return EGP_FAIL(EIGP_ERROR_ARGUMENT, "the pointer to the bytes is null");
    egp_environment saved;
    egp_environment_enter(&saved);
    egp_reader reader = {.needs_square = input->needs_square,
                         .draft = {.name = name_for_messages(input), .parts.keeping = input->keeping}};
    egp_bytes held = {0};
    char *member_name = NULL;
    eigp_status status = fill_draft(input, &reader, &held, &member_name);
    egp_free(held.data);
    if (status == EIGP_OK)
        status = egp_draft_finish(&reader.draft, matrix);
    else if (reader.line)
        egp_set_message("line %zu: %s", reader.line, eigp_last_error());
    if (status < 0)
        egp_set_message("%s: %s", reader.draft.name, eigp_last_error());
    egp_draft_free(&reader.draft);
    egp_free(member_name);
    egp_environment_leave(&saved);
    return status;
}
