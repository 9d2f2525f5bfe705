#include "report/json.h"

#include "report/escape.h"

#include <stdlib.h>

void write_json_opening(FILE *out, const char *input, const char *status)
{
    fprintf(out, "{\"schema\": %d, \"input\": ", REPORT_SCHEMA);
    write_escaped(out, input, ESCAPE_JSON);
    write_json_text(out, "status", status);
}

void write_json_text(FILE *out, const char *key, const char *text)
{
    if (text && *text) {
        fprintf(out, ", \"%s\": ", key);
        write_escaped(out, text, ESCAPE_JSON);
    }
}

void write_json_warnings(FILE *out, const char *warnings)
{
    int written = 0;
    for (char *line; warnings && (line = next_warning(&warnings)); free(line)) {
        fputs(written++ ? ", " : ", \"warnings\": [", out);
        write_escaped(out, line, ESCAPE_JSON);
    }
    if (written)
        fputc(']', out);
}

void write_json_source(FILE *out, const char *key, const source *file)
{
    if (file->path) {
        fprintf(out, ", \"%s\": {\"input\": ", key);
        write_escaped(out, file->path, ESCAPE_JSON);
        write_json_text(out, "sha256", file->sha256);
        fputc('}', out);
    }
}

void write_json_box_opening(FILE *out, const box_text *box)
{
    static const char *const AROUND[] = {"{\"re\": [\"", "\", \"", "\"], \"im\": [\"", "\", \"", "\"]"};
    box_text_write(out, box, AROUND);
}
