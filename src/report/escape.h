/* Keeps foreign text, such as a file name, as text. In every style a byte that is not UTF-8 becomes \xNN. */
#ifndef EGP_REPORT_ESCAPE_H
#define EGP_REPORT_ESCAPE_H

#include "report/writer.h"

typedef enum {
    EGP_ESCAPE_UTF8,     /* nothing more: the value that a reader of the JSON string gets */
    EGP_ESCAPE_TERMINAL, /* control characters become visible */
    EGP_ESCAPE_JSON,     /* a whole string, with its quotes */
    EGP_ESCAPE_CSV,      /* a whole cell, which no spreadsheet takes for a formula */
    EGP_ESCAPE_XML       /* character data, or an attribute's value */
} egp_escape_style;

void egp_put_escaped(egp_writer *out, const char *text, egp_escape_style style);

/* Takes one character off *text, and returns how it is written, perhaps in `room`. It allocates nothing. */
enum { EGP_ESCAPE_ROOM = 8 };
const char *egp_escape_next(const char **text, egp_escape_style style, char room[EGP_ESCAPE_ROOM]);

/* Writes `before` and then the foreign text for a terminal; nothing if that is NULL. */
void egp_put_phrase(egp_writer *out, const char *before, const char *foreign);

/* The end of a text: at most `room` bytes, from the start of a character. */
const char *egp_text_tail(const char *text, size_t room);

#endif
