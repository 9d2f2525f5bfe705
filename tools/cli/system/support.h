/* What every part of the program uses. */
#ifndef CLI_SUPPORT_H
#define CLI_SUPPORT_H

#include "cli/system/console.h"

#include <eigenproof/common.h>

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

#define COUNT_OF(array) ((int)(sizeof(array) / sizeof((array)[0])))

/* The exit statuses, from best to worst. */
typedef enum { OUTCOME_VERIFIED = 0, OUTCOME_WIDE = 1, OUTCOME_ERROR = 2 } outcome;

/* Ends the program with OUTCOME_ERROR. It runs no exit handler, since other threads may be in the BLAS. */
_Noreturn void fatal(const char *cause);

/* For a call of the library that can fail only for lack of memory. */
void require(eigp_status status);

/* These serve the program's small needs, and are fatal without memory. Release with free. */
__attribute__((returns_nonnull)) void *allocated(void *block);
__attribute__((returns_nonnull)) void *allocate_zeroed(size_t count, size_t size);
__attribute__((returns_nonnull)) char *copy_text(const char *text);
__attribute__((returns_nonnull)) char *format_text(const char *format, ...) PRINTF_LIKE(1);

/* Makes room for one more element in an array that only this function has grown. */
__attribute__((returns_nonnull)) void *with_room(void *array, size_t count, size_t size);

/* Builds a new string with stdio. */
typedef struct {
    FILE *file;
    char *text;
    size_t size;
} text_stream;

FILE *text_stream_open(text_stream *stream);
char *text_stream_close(text_stream *stream);

/* "s", unless the count is 1. */
const char *plural(long count);

double seconds_now(void);

#endif
