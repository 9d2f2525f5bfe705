/* Where output goes. A file is written as FILE.partial, and takes its name only once it is whole.
 * Each function that returns false has said why. */
#ifndef CLI_SINK_H
#define CLI_SINK_H

#include <stdbool.h>
#include <stdio.h>
#include <sys/types.h>

/* Runs that stop early leave FILE.partial, FILE.partial2 and so on, since none overwrites another. */
enum { MOST_PARTIALS = 999 };

typedef struct {
    FILE *file;
    const char *name; /* for messages */
    char *target;     /* the final path; NULL for a stream, which is written directly */
    char *partial;
    off_t kept; /* bytes up to the latest checkpoint */
} file_sink;

/* NULL and "-" are standard output. */
bool sink_open(file_sink *out, const char *path);

/* An eigp_sink, whose context is a FILE. */
int sink_write(void *file, const char *bytes, size_t size);

/* Flushes. What has been written is whole, and is kept even if the run stops. */
bool sink_checkpoint(file_sink *out);

/* Puts the file in place and closes it; on failure, abandons it. */
bool sink_finish(file_sink *out);

/* Closes, keeps what checkpoints covered in the partial file, and says where. Harmless on a closed sink. */
void sink_abandon(file_sink *out);

/* A new string: the name of the partial file with this number, from 1. */
char *sink_partial_name(const char *target, int number);

#endif
