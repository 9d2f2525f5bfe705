/* Text on its way to a sink. The first failure sticks, and nothing reaches the sink after it. */
#ifndef EGP_REPORT_WRITER_H
#define EGP_REPORT_WRITER_H

#include <eigenproof/record.h>

#include <stdarg.h>
#include <stdbool.h>

#define EGP_COUNT_OF(array) ((int)(sizeof(array) / sizeof((array)[0])))

/* With no sink it collects all the text, and is ready when zeroed. */
typedef struct {
    eigp_sink sink;
    void *context;
    unsigned flags; /* of eigp_record_write */
    eigp_status status;
    char *text; /* not yet sent */
    size_t size, capacity;
} egp_writer;

void egp_put_bytes(egp_writer *out, const char *bytes, size_t size);
void egp_put(egp_writer *out, const char *text);
void egp_print(egp_writer *out, const char *format, ...) __attribute__((format(printf, 2, 3)));
void egp_print_list(egp_writer *out, const char *format, va_list arguments)
    __attribute__((format(printf, 2, 0)));

/* Notes a step's status, and returns whether the writer is still sound. */
bool egp_writer_require(egp_writer *out, eigp_status status);

/* Zeroed memory, or NULL, which fails the writer. */
void *egp_writer_allocate(egp_writer *out, size_t count, size_t size);

/* Sends what is left, and releases the text. */
eigp_status egp_writer_close(egp_writer *out);

static inline bool egp_is_writing(const egp_writer *out)
{
    return out->status == EIGP_OK;
}

static inline const char *egp_plural(long count)
{
    return count == 1 ? "" : "s";
}

#endif
