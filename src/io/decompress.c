/* gzip goes through zlib, because libarchive does not verify its checksum and would pass on damaged digits.
 */
#include "io/unpack.h"

#include "base/error.h"
#include "base/memory.h"

#include <limits.h>

#define ZLIB_CONST
#include <zlib.h>

static void *allocate(void *unused, unsigned count, unsigned size)
{
    (void)unused;
    return egp_allocate(count, size);
}

static void release(void *unused, void *block)
{
    (void)unused;
    egp_free(block);
}

static unsigned at_most_uint(size_t size)
{
    return size < UINT_MAX ? (unsigned)size : UINT_MAX;
}

/* Several members may follow each other, and zeros may pad the last. */
static eigp_status inflate_members(z_stream *stream, egp_span packed, egp_bytes *unpacked)
{
    for (;;) {
        EGP_TRY(egp_bytes_grow(unpacked));
        stream->next_in = (const unsigned char *)packed.start;
        stream->avail_in = at_most_uint(egp_span_length(packed));
        stream->next_out = (unsigned char *)unpacked->data + unpacked->size;
        stream->avail_out = at_most_uint(unpacked->capacity - unpacked->size);
        int outcome = inflate(stream, Z_NO_FLUSH);
        packed.start = (const char *)stream->next_in;
        unpacked->size = (size_t)((char *)stream->next_out - unpacked->data);
        if (outcome == Z_MEM_ERROR)
            return EGP_NO_MEMORY();
        if (outcome == Z_BUF_ERROR)
            return EGP_FAIL(EIGP_ERROR_FORMAT, "the gzip data is truncated");
        if (outcome != Z_OK && outcome != Z_STREAM_END)
            return EGP_FAIL(EIGP_ERROR_FORMAT, "the gzip data is damaged: %s",
                            stream->msg ? stream->msg : "?");
        if (outcome == Z_STREAM_END) {
            while (!egp_span_is_empty(packed) && *packed.start == '\0')
                packed.start++;
            if (egp_span_is_empty(packed))
                return EIGP_OK;
            inflateReset(stream);
        }
    }
}

eigp_status egp_inflate_gzip(egp_span packed, egp_bytes *unpacked)
{
    enum { GZIP_WRAPPER = 16 };
    z_stream stream = {.zalloc = allocate, .zfree = release};
    if (inflateInit2(&stream, MAX_WBITS + GZIP_WRAPPER) != Z_OK)
        return EGP_NO_MEMORY();
    eigp_status status = inflate_members(&stream, packed, unpacked);
    inflateEnd(&stream);
    return status;
}
