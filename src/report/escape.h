/* Keeps foreign text, such as a file name, as text. In every style a byte that is not UTF-8 becomes \xNN. */
#ifndef CLI_ESCAPE_H
#define CLI_ESCAPE_H

#include <stdio.h>

typedef enum {
    ESCAPE_UTF8,     /* nothing more: the value that a reader of the JSON string gets */
    ESCAPE_TERMINAL, /* control characters become visible */
    ESCAPE_JSON,     /* a whole string, with its quotes */
    ESCAPE_CSV,      /* a whole cell, which no spreadsheet takes for a formula */
    ESCAPE_XML       /* character data, or an attribute's value */
} escape_style;

void write_escaped(FILE *out, const char *text, escape_style style);

/* The same as a new string. */
char *escaped(const char *text, escape_style style);

/* Writes `before` and then the foreign text for a terminal; nothing if that is NULL. */
void write_phrase(FILE *out, const char *before, const char *foreign);

/* The end of a text: at most `room` bytes, from the start of a character. */
const char *text_tail(const char *text, size_t room);

#endif
