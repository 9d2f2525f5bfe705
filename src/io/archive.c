#include "io/archive.h"

#include "base/error.h"
#include "base/memory.h"

#include <archive.h>
#include <archive_entry.h>
#include <errno.h>
#include <locale.h>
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
    size_t files, nameless; /* all regular members, and those whose name cannot be decoded */
} member_choice;

bool egp_is_archive(egp_span content)
{
    static const egp_magic marks[] = {
        {0, 4, "PK\3\4"}, {0, 6, "7z\xbc\xaf\x27\x1c"}, {257, 6, "ustar\0"}, {257, 8, "ustar  \0"}};
    for (size_t k = 0; k < sizeof marks / sizeof *marks; k++)
        if (egp_has_magic(content, marks[k]))
            return true;
    return false;
}

static eigp_status refuse_archive(struct archive *archive)
{
    const char *cause = archive_error_string(archive);
    if (archive_errno(archive) == ENOMEM)
        return EGP_NO_MEMORY();
    return EGP_FAIL(EIGP_ERROR_FORMAT, "cannot unpack the file, which may be truncated or damaged: %s",
                    egp_excerpt_of(egp_span_of(cause ? cause : "it is not what its first bytes say")).text);
}

static eigp_status read_archive_data(struct archive *archive, egp_bytes *unpacked)
{
    for (;;) {
        EGP_TRY(egp_bytes_grow(unpacked));
        la_ssize_t size =
            archive_read_data(archive, unpacked->data + unpacked->size, unpacked->capacity - unpacked->size);
        if (size <= 0)
            return size == 0 ? EIGP_OK : refuse_archive(archive);
        unpacked->size += (size_t)size;
    }
}

static egp_span last_component(egp_span path)
{
    const char *slash = memrchr(path.start, '/', egp_span_length(path));
    return (egp_span){slash ? slash + 1 : path.start, path.end};
}

static bool drop_ending(egp_span *name, const char *const *endings)
{
    for (; *endings; endings++)
        if (egp_span_ends_with(*name, *endings)) {
            name->end -= strlen(*endings);
            return true;
        }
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
    static const char *const matrix_endings[] = {".mtx", ".mm",  ".rb",  ".hb",  ".rua", ".rsa",
                                                 ".rza", ".cua", ".csa", ".cha", ".pua", ".psa",
                                                 ".npy", ".csv", ".tsv", NULL};
    static const char *const text_endings[] = {".txt", ".dat", NULL};
    static const char *const compressions[] = {".gz", ".bz2", ".xz", ".lzma", ".zst", ".lz4", ".z", NULL};
    drop_ending(&path, compressions);
    egp_span name = last_component(path);
    if (egp_take_prefix(&name, ".") || egp_take_prefix(&name, "readme") || egp_take_prefix(&name, "license"))
        return IGNORED;
    if (is_named_after_folder(path, name))
        return COLLECTION_MATRIX;
    if (drop_ending(&name, matrix_endings))
        return MATRIX_FILE;
    return drop_ending(&name, text_endings) ? TEXT_FILE : ANY_FILE;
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
    if (archive_entry_filetype(entry) != AE_IFREG)
        return EIGP_OK;
    member_rank rank = rank_of(path);
    choice->files++;
    choice->nameless += !text;
    choice->matrix_files += rank >= MATRIX_FILE;
    if (rank > choice->rank) {
        choice->rank = rank;
        choice->index = index;
        choice->rivals = 0;
        choice->name = egp_excerpt_of(path);
    } else if (rank == choice->rank && choice->rivals++ == 0)
        choice->rival = egp_excerpt_of(path);
    return EIGP_OK;
}

static eigp_status choose(struct archive *archive, size_t size, member_choice *choice)
{
    struct archive_entry *entry;
    int outcome;
    for (size_t index = 0; (outcome = archive_read_next_header(archive, &entry)) != ARCHIVE_EOF; index++) {
        if (outcome != ARCHIVE_OK && outcome != ARCHIVE_WARN)
            return refuse_archive(archive);
        EGP_TRY(consider(entry, index, choice));
    }
    if ((archive_format(archive) & ARCHIVE_FORMAT_BASE_MASK) == ARCHIVE_FORMAT_TAR &&
        archive_read_header_position(archive) >= (la_int64_t)size)
        return EGP_FAIL(EIGP_ERROR_FORMAT, "the file is cut: the tar archive has no end mark");
    if (choice->nameless > 0 && choice->files > 1)
        return EGP_FAIL(EIGP_ERROR_FORMAT, "the name of a member cannot be decoded, and it might be the "
                                           "matrix; unpack the archive, and name the file you mean");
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
            return refuse_archive(archive);
    }
    if (archive_entry_size(entry) > 0)
        EGP_TRY(egp_bytes_reserve(unpacked, (double)archive_entry_size(entry) + 1));
    return read_archive_data(archive, unpacked);
}

/* One pass over the archive: to choose, or with `unpacked` to extract what was chosen. */
static eigp_status pass_over(egp_span content, member_choice *choice, egp_bytes *unpacked)
{
    struct archive *archive = archive_read_new();
    if (!archive)
        return EGP_NO_MEMORY();
    /* libarchive drops a name that the thread's locale cannot spell. */
    locale_t unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0), before = uselocale(unicode);
    eigp_status status;
    if (archive_read_support_format_tar(archive) != ARCHIVE_OK ||
        archive_read_set_format_option(archive, "tar", "read_concatenated_archives", "1") != ARCHIVE_OK ||
        archive_read_support_format_zip_seekable(archive) != ARCHIVE_OK ||
        archive_read_support_format_7zip(archive) != ARCHIVE_OK ||
        archive_read_open_memory(archive, content.start, egp_span_length(content)) != ARCHIVE_OK)
        status = refuse_archive(archive);
    else
        status = unpacked ? extract(archive, choice->index, unpacked)
                          : choose(archive, egp_span_length(content), choice);
    archive_read_free(archive);
    uselocale(before);
    if (unicode)
        freelocale(unicode);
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

bool egp_is_lzw(egp_span content)
{
    return egp_span_starts_with(content, "\x1f\x9d", 2);
}

eigp_status egp_expand_lzw(egp_reader *reader, egp_bytes *unpacked)
{
    EGP_TRY(egp_draft_warn(&reader->draft,
                           "a .Z file has no end mark or checksum, so a cut or damage may go unseen"));
    struct archive *archive = archive_read_new();
    if (!archive)
        return EGP_NO_MEMORY();
    struct archive_entry *entry;
    bool is_open =
        archive_read_support_filter_compress(archive) == ARCHIVE_OK &&
        archive_read_support_format_raw(archive) == ARCHIVE_OK &&
        archive_read_open_memory(archive, reader->rest.start, egp_span_length(reader->rest)) == ARCHIVE_OK &&
        archive_filter_code(archive, 0) != ARCHIVE_FILTER_NONE &&
        archive_read_next_header(archive, &entry) == ARCHIVE_OK;
    eigp_status status = is_open ? read_archive_data(archive, unpacked) : refuse_archive(archive);
    archive_read_free(archive);
    return status;
}
