#include "report/writer.h"

#include "base/environment.h"
#include "base/error.h"
#include "base/memory.h"

#include <stdio.h>
#include <string.h>

enum { PIECE = 1 << 14 };

bool egp_writer_require(egp_writer *out, eigp_status status)
{
    if (status < 0 && egp_is_writing(out))
        out->status = status;
    return egp_is_writing(out);
}

void *egp_writer_allocate(egp_writer *out, size_t count, size_t size)
{
    void *block = egp_is_writing(out) ? egp_allocate_zeroed(count, size) : NULL;
    if (!block && egp_is_writing(out))
        out->status = EGP_NO_MEMORY();
    return block;
}

/* The sink may change the locale or the arithmetic's settings, so they are set again after it. */
static void send(egp_writer *out)
{
    egp_environment ignored;
    if (!out->sink || out->size == 0 || !egp_is_writing(out))
        return;
    if (out->sink(out->context, out->text, out->size) != 0)
        out->status = EGP_FAIL(EIGP_CANCELLED, "the sink took no more");
    out->size = 0;
    egp_environment_enter(&ignored);
}

/* For `size` more bytes and a NUL. */
static bool make_room(egp_writer *out, size_t size)
{
    if (out->capacity - out->size <= size)
        send(out);
    if (!egp_is_writing(out) || out->capacity - out->size > size)
        return egp_is_writing(out);
    size_t capacity = 2 * out->size + size + PIECE;
    char *text = egp_reallocate(out->text, capacity, 1);
    if (!text)
        return egp_writer_require(out, EGP_NO_MEMORY());
    out->text = text;
    out->capacity = capacity;
    return true;
}

void egp_put_bytes(egp_writer *out, const char *bytes, size_t size)
{
    if (make_room(out, size)) {
        memcpy(out->text + out->size, bytes, size);
        out->size += size;
    }
}

void egp_put(egp_writer *out, const char *text)
{
    egp_put_bytes(out, text, strlen(text));
}

void egp_print_list(egp_writer *out, const char *format, va_list arguments)
{
    for (int length = 0; make_room(out, (size_t)length);) {
        va_list copy;
        va_copy(copy, arguments);
        length = vsnprintf(out->text + out->size, out->capacity - out->size, format, copy);
        va_end(copy);
        if (length < 0) {
            out->status = EGP_NO_MEMORY();
        } else if ((size_t)length < out->capacity - out->size) {
            out->size += (size_t)length;
            return;
        }
    }
}

void egp_print(egp_writer *out, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    egp_print_list(out, format, arguments);
    va_end(arguments);
}

eigp_status egp_writer_close(egp_writer *out)
{
    send(out);
    egp_free(out->text);
    return out->status;
}
