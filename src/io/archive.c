/* Which member of an archive is its matrix. */
#include "io/unpack.h"

#include "base/error.h"
#include "base/memory.h"

#include <archive_entry.h>
#include <stdio.h>
#include <string.h>

/* The member of the highest rank is read, if it is the only one. */
typedef enum { IGNORED, ANY_FILE, TEXT_FILE, MATRIX_FILE, COLLECTION_MATRIX } member_rank;

typedef struct {
    member_rank rank;
    size_t index;        /* of the first member of that rank */
    size_t rivals;       /* other members of that rank */
    size_t matrix_files; /* members of rank MATRIX_FILE or higher */
    egp_excerpt name, rival;
} member_choice;

static egp_span last_component(egp_span path)
{
    const char *slash = memrchr(path.start, '/', egp_span_length(path));
    return (egp_span){slash ? slash + 1 : path.start, path.end};
}

static bool has_ending(egp_span name, const char *const *endings)
{
    for (; *endings; endings++)
        if (egp_span_ends_with(name, *endings))
            return true;
    return false;
}

/* The SuiteSparse collection keeps NAME/NAME.mtx beside right-hand sides and the like. */
static bool is_named_after_folder(egp_span path, egp_span name)
{
    if (name.start == path.start)
        return false;
    egp_span folder = last_component((egp_span){path.start, name.start - 1});
    size_t length = egp_span_length(folder);
    if (!egp_span_starts_with(name, folder.start, length))
        return false;
    name.start += length;
    return egp_span_is(name, ".mtx") || egp_span_is(name, ".rb");
}

static member_rank rank_of(egp_span path)
{
    static const char *const matrix_endings[] = {".mtx", ".mtx.gz", ".mm",  ".rb",  ".hb",  ".rua",
                                                 ".rsa", ".rza",    ".cua", ".csa", ".cha", ".pua",
                                                 ".psa", ".npy",    ".csv", ".tsv", NULL};
    static const char *const text_endings[] = {".txt", ".dat", NULL};
    egp_span name = last_component(path);
    if (egp_take_prefix(&name, ".") || egp_take_prefix(&name, "readme") || egp_take_prefix(&name, "license"))
        return IGNORED;
    if (is_named_after_folder(path, name))
        return COLLECTION_MATRIX;
    if (has_ending(name, matrix_endings))
        return MATRIX_FILE;
    return has_ending(name, text_endings) ? TEXT_FILE : ANY_FILE;
}

static eigp_status consider(struct archive_entry *entry, size_t index, member_choice *choice)
{
    const char *text = archive_entry_pathname(entry);
    text = text ? text : archive_entry_pathname_utf8(entry);
    egp_span path = egp_span_of(text ? text : "?");
    if (egp_span_is(path, "[content_types].xml") || egp_span_is(path, "meta-inf/manifest.xml"))
        return EGP_FAIL(EIGP_ERROR_FORMAT, "the file is a spreadsheet; save the sheet as CSV");
    if (egp_span_is(path, "format.npy"))
        return EGP_FAIL(EIGP_ERROR_FORMAT, "the file is a SciPy sparse .npz; write it with scipy.io.mmwrite");
    member_rank rank = archive_entry_filetype(entry) == AE_IFREG ? rank_of(path) : IGNORED;
    /* A member whose name cannot be decoded might be the matrix. */
    rank = !text && rank != IGNORED ? MATRIX_FILE : rank;
    choice->matrix_files += rank >= MATRIX_FILE;
    if (rank > choice->rank)
        *choice = (member_choice){rank, index, 0, choice->matrix_files, egp_excerpt_of(path), {""}};
    else if (rank == choice->rank && choice->rivals++ == 0)
        choice->rival = egp_excerpt_of(path);
    return EIGP_OK;
}

static eigp_status choose(struct archive *archive, member_choice *choice)
{
    struct archive_entry *entry;
    int outcome;
    for (size_t index = 0; (outcome = archive_read_next_header(archive, &entry)) != ARCHIVE_EOF; index++) {
        if (outcome != ARCHIVE_OK && outcome != ARCHIVE_WARN)
            return egp_refuse_archive(archive);
        EGP_TRY(consider(entry, index, choice));
    }
    if (choice->rank == IGNORED)
        return EGP_FAIL(EIGP_ERROR_FORMAT, "the archive holds no matrix");
    if (choice->rivals > 0)
        return EGP_FAIL(
            EIGP_ERROR_FORMAT,
            "the archive holds %zu files that might be the matrix, such as '%s' and '%s'; unpack it, "
            "and name the one you mean",
            choice->rivals + 1, choice->name.text, choice->rival.text);
    return EIGP_OK;
}

static eigp_status extract(struct archive *archive, size_t index, egp_bytes *unpacked)
{
    struct archive_entry *entry = NULL;
    for (size_t k = 0; k <= index; k++) {
        int outcome = archive_read_next_header(archive, &entry);
        if (outcome != ARCHIVE_OK && outcome != ARCHIVE_WARN)
            return egp_refuse_archive(archive);
    }
    if (archive_entry_size(entry) > 0)
        EGP_TRY(egp_bytes_reserve(unpacked, (double)archive_entry_size(entry) + 1));
    return egp_read_archive_data(archive, unpacked);
}

/* One pass over the archive: to choose, or with `unpacked` to extract what was chosen. */
static eigp_status pass_over(egp_span content, member_choice *choice, egp_bytes *unpacked)
{
    struct archive *archive = archive_read_new();
    if (!archive)
        return EGP_NO_MEMORY();
    eigp_status status;
    if (archive_read_support_format_tar(archive) != ARCHIVE_OK ||
        archive_read_support_format_zip_seekable(archive) != ARCHIVE_OK ||
        archive_read_support_format_7zip(archive) != ARCHIVE_OK ||
        archive_read_open_memory(archive, content.start, egp_span_length(content)) != ARCHIVE_OK)
        status = egp_refuse_archive(archive);
    else
        status = unpacked ? extract(archive, choice->index, unpacked) : choose(archive, choice);
    archive_read_free(archive);
    return status;
}

eigp_status egp_extract_matrix(egp_reader *reader, egp_bytes *unpacked, char **member_name)
{
    member_choice choice = {0};
    EGP_TRY(pass_over(reader->rest, &choice, NULL));
    size_t size = strlen(reader->draft.name) + strlen(choice.name.text) + sizeof "()";
    char *name = egp_allocate(size, 1);
    if (!name)
        return EGP_NO_MEMORY();
    snprintf(name, size, "%s(%s)", reader->draft.name, choice.name.text);
    egp_free(*member_name);
    reader->draft.name = *member_name = name;
    if (choice.matrix_files > 1)
        EGP_TRY(egp_draft_warn(&reader->draft, "only this member is read, of the archive's %zu matrix files",
                               choice.matrix_files));
    return pass_over(reader->rest, &choice, unpacked);
}
