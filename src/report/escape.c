#include "report/escape.h"

#include "cli/system/support.h"

#include <string.h>

/* The length of the UTF-8 character at `bytes`, or 0 where there is none. */
static int decode(const unsigned char *bytes, unsigned *code)
{
    static const unsigned SMALLEST[] = {0, 0, 0x80, 0x800, 0x10000};
    *code = bytes[0];
    if (bytes[0] < 0x80)
        return 1;
    if (bytes[0] < 0xC0 || bytes[0] >= 0xF8)
        return 0;
    int length = bytes[0] < 0xE0 ? 2 : bytes[0] < 0xF0 ? 3 : 4;
    *code &= 0x7FU >> length;
    for (int i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return 0;
        *code = *code << 6 | (bytes[i] & 0x3FU);
    }
    bool surrogate = *code >= 0xD800 && *code <= 0xDFFF;
    return *code < SMALLEST[length] || *code > 0x10FFFF || surrogate ? 0 : length;
}

/* Controls, what breaks or reorders a line, and what XML forbids. */
static bool is_control(unsigned code)
{
    return code < 0x20 || (code >= 0x7F && code <= 0x9F) || (code >= 0x2028 && code <= 0x202E) ||
           (code >= 0x2066 && code <= 0x2069) || code == 0xFFFE || code == 0xFFFF;
}

static const char *replacement(unsigned code, escape_style style)
{
    static const struct {
        escape_style style;
        unsigned code;
        const char *text;
    } SPECIAL[] = {{ESCAPE_JSON, '"', "\\\""}, {ESCAPE_JSON, '\\', "\\\\"}, {ESCAPE_JSON, '\n', "\\n"},
                   {ESCAPE_CSV, '"', "\"\""},  {ESCAPE_CSV, '\n', "\n"},    {ESCAPE_CSV, '\t', "\t"},
                   {ESCAPE_XML, '&', "&amp;"}, {ESCAPE_XML, '<', "&lt;"},   {ESCAPE_XML, '>', "&gt;"},
                   {ESCAPE_XML, '"', "&quot;"}};
    for (int i = 0; i < COUNT_OF(SPECIAL); i++)
        if (SPECIAL[i].style == style && SPECIAL[i].code == code)
            return SPECIAL[i].text;
    return NULL;
}

/* Returns how many bytes it took. */
static int write_character(FILE *out, const unsigned char *bytes, escape_style style)
{
    unsigned code;
    int length = decode(bytes, &code);
    if (length == 0) {
        fprintf(out, style == ESCAPE_JSON ? "\\\\x%02X" : "\\x%02X", bytes[0]);
        return 1;
    }
    const char *special = replacement(code, style);
    if (special)
        fputs(special, out);
    else if (style != ESCAPE_UTF8 && is_control(code))
        fprintf(out, style == ESCAPE_JSON || code > 0x7F ? "\\u%04X" : "\\x%02X", code);
    else
        fwrite(bytes, 1, (size_t)length, out);
    return length;
}

static bool looks_like_formula(const char *text)
{
    char first = text[strspn(text, " \n")];
    return first != '\0' && strchr("=+-@\t\r", first);
}

void write_escaped(FILE *out, const char *text, escape_style style)
{
    bool quoted = style == ESCAPE_JSON || (style == ESCAPE_CSV && strpbrk(text, "\",; \t\n"));
    if (quoted)
        fputc('"', out);
    if (style == ESCAPE_CSV && looks_like_formula(text))
        fputc('\'', out);
    while (*text)
        text += write_character(out, (const unsigned char *)text, style);
    if (quoted)
        fputc('"', out);
}

char *escaped(const char *text, escape_style style)
{
    text_stream copy;
    write_escaped(text_stream_open(&copy), text, style);
    return text_stream_close(&copy);
}

const char *text_tail(const char *text, size_t room)
{
    size_t length = strlen(text);
    if (length <= room)
        return text;
    for (text += length - room; (*text & 0xC0) == 0x80;)
        text++;
    return text;
}

void write_phrase(FILE *out, const char *before, const char *foreign)
{
    if (foreign) {
        fputs(before, out);
        write_escaped(out, foreign, ESCAPE_TERMINAL);
    }
}
