#include "cli/system/support.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

void fatal(const char *cause)
{
    complain("%s", cause);
    _Exit(OUTCOME_ERROR);
}

void require(eigp_status status)
{
    if (status < 0)
        fatal(eigp_last_error());
}

void *allocated(void *block)
{
    if (!block)
        fatal("out of memory");
    return block;
}

void *allocate_zeroed(size_t count, size_t size)
{
    return allocated(calloc(count ? count : 1, size));
}

char *copy_text(const char *text)
{
    return allocated(strdup(text));
}

char *format_text(const char *format, ...)
{
    char *text = NULL;
    va_list arguments;
    va_start(arguments, format);
    int length = vasprintf(&text, format, arguments);
    va_end(arguments);
    return allocated(length < 0 ? NULL : text);
}

void *with_room(void *array, size_t count, size_t size)
{
    bool full = (count & (count - 1)) == 0; /* capacities are powers of two */
    return allocated(full ? reallocarray(array, count ? 2 * count : 1, size) : array);
}

FILE *text_stream_open(text_stream *stream)
{
    stream->file = allocated(open_memstream(&stream->text, &stream->size));
    return stream->file;
}

char *text_stream_close(text_stream *stream)
{
    bool whole = !ferror(stream->file);
    return allocated(fclose(stream->file) == 0 && whole ? stream->text : NULL);
}

const char *plural(long count)
{
    return count == 1 ? "" : "s";
}

double seconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}
