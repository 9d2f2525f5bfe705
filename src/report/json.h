/* The pieces of a JSON record. They are streamed, since a record may hold millions of bounds. */
#ifndef CLI_JSON_OUTPUT_H
#define CLI_JSON_OUTPUT_H

#include "cli/files/source.h"
#include "report/box_text.h"

enum { REPORT_SCHEMA = 1 };

/* Opens the record, with "schema", "input" and "status". */
void write_json_opening(FILE *out, const char *input, const char *status);

/* Each of these adds members to an object that has one already. A NULL or empty text adds nothing. */
void write_json_text(FILE *out, const char *key, const char *text);
void write_json_warnings(FILE *out, const char *warnings);

/* "key": {"input": ..., "sha256": ...}, if the file has a path. */
void write_json_source(FILE *out, const char *key, const source *file);

/* Opens an object, with "re" and "im". */
void write_json_box_opening(FILE *out, const box_text *box);

#endif
