#include "io/unpack.h"

#include "base/error.h"
#include "base/memory.h"

#include <errno.h>

enum { MAX_LAYERS = 4 };

typedef enum { GZIP, FILTER, ARCHIVE } packing_kind;

typedef struct {
    size_t offset, length;
    const char *magic;
    packing_kind kind;
    int (*enable_filter)(struct archive *);
} packing;

static const packing *find_packing(egp_span content)
{
    static const packing packings[] = {
        {0, 2, "\x1f\x8b", GZIP, NULL},
        {0, 2, "\x1f\x9d", FILTER, archive_read_support_filter_compress},
        {4, 6, "1AY&SY", FILTER, archive_read_support_filter_bzip2},
        {1, 5, "7zXZ\0", FILTER, archive_read_support_filter_xz},
        {0, 3, "\x5d\0\0", FILTER, archive_read_support_filter_lzma},
        {0, 4, "\x28\xb5\x2f\xfd", FILTER, archive_read_support_filter_zstd},
        {0, 4, "\x04\x22\x4d\x18", FILTER, archive_read_support_filter_lz4},
        {0, 4, "PK\3\4", ARCHIVE, NULL},
        {0, 6, "7z\xbc\xaf\x27\x1c", ARCHIVE, NULL},
        {257, 6, "ustar\0", ARCHIVE, NULL},
        {257, 8, "ustar  \0", ARCHIVE, NULL},
    };
    for (const packing *next = packings; next < packings + sizeof packings / sizeof *packings; next++)
        if (next->offset < egp_span_length(content) &&
            egp_span_starts_with((egp_span){content.start + next->offset, content.end}, next->magic,
                                 next->length))
            return next;
    return NULL;
}

eigp_status egp_refuse_archive(struct archive *archive)
{
    const char *cause = archive_error_string(archive);
    if (archive_errno(archive) == ENOMEM)
        return EGP_NO_MEMORY();
    return EGP_FAIL(EIGP_ERROR_FORMAT, "cannot unpack the file, which may be truncated or damaged: %s",
                    egp_excerpt_of(egp_span_of(cause ? cause : "it is not what its first bytes say")).text);
}

eigp_status egp_read_archive_data(struct archive *archive, egp_bytes *unpacked)
{
    for (;;) {
        EGP_TRY(egp_bytes_grow(unpacked));
        la_ssize_t size =
            archive_read_data(archive, unpacked->data + unpacked->size, unpacked->capacity - unpacked->size);
        if (size <= 0)
            return size == 0 ? EIGP_OK : egp_refuse_archive(archive);
        unpacked->size += (size_t)size;
    }
}

static eigp_status run_filter(struct archive *archive, const packing *form, egp_span packed,
                              egp_bytes *unpacked)
{
    if (form->enable_filter(archive) != ARCHIVE_OK) /* anything else means that it would start a program */
        return EGP_FAIL(EIGP_ERROR_UNSUPPORTED, "this build of libarchive lacks the file's compression; "
                                                "decompress it first");
    struct archive_entry *entry;
    if (archive_read_support_format_raw(archive) != ARCHIVE_OK ||
        archive_read_open_memory(archive, packed.start, egp_span_length(packed)) != ARCHIVE_OK ||
        archive_filter_code(archive, 0) == ARCHIVE_FILTER_NONE ||
        archive_read_next_header(archive, &entry) != ARCHIVE_OK)
        return egp_refuse_archive(archive);
    return egp_read_archive_data(archive, unpacked);
}

static eigp_status unpack_layer(egp_reader *reader, const packing *form, egp_bytes *unpacked,
                                char **member_name)
{
    if (form->kind == GZIP)
        return egp_inflate_gzip(reader->rest, unpacked);
    if (form->kind == ARCHIVE)
        return egp_extract_matrix(reader, unpacked, member_name);
    struct archive *archive = archive_read_new();
    if (!archive)
        return EGP_NO_MEMORY();
    eigp_status status = run_filter(archive, form, reader->rest, unpacked);
    archive_read_free(archive);
    return status;
}

eigp_status egp_unpack(egp_reader *reader, egp_bytes *held, char **member_name)
{
    const packing *form;
    for (int layers = 0; (form = find_packing(reader->rest)); layers++) {
        if (layers == MAX_LAYERS)
            return EGP_FAIL(EIGP_ERROR_LIMIT,
                            "the file is packed in more layers than the limit of %d; unpack it first",
                            MAX_LAYERS);
        egp_bytes unpacked = {0};
        eigp_status status = unpack_layer(reader, form, &unpacked, member_name);
        egp_free(held->data);
        *held = unpacked;
        EGP_TRY(status);
        reader->rest = egp_bytes_span(held);
    }
    return EIGP_OK;
}
