#include "report/escape.h"

#include <stdio.h>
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

static const char *replacement(unsigned code, egp_escape_style style)
{
    static const struct {
        egp_escape_style style;
        unsigned code;
        const char *text;
    } SPECIAL[] = {{EGP_ESCAPE_JSON, '"', "\\\""}, {EGP_ESCAPE_JSON, '\\', "\\\\"},
                   {EGP_ESCAPE_JSON, '\n', "\\n"}, {EGP_ESCAPE_CSV, '"', "\"\""},
                   {EGP_ESCAPE_CSV, '\n', "\n"},   {EGP_ESCAPE_CSV, '\t', "\t"},
                   {EGP_ESCAPE_XML, '&', "&amp;"}, {EGP_ESCAPE_XML, '<', "&lt;"},
                   {EGP_ESCAPE_XML, '>', "&gt;"},  {EGP_ESCAPE_XML, '"', "&quot;"}};
    for (int i = 0; i < EGP_COUNT_OF(SPECIAL); i++)
        if (SPECIAL[i].style == style && SPECIAL[i].code == code)
            return SPECIAL[i].text;
    return NULL;
}

const char *egp_escape_next(const char **text, egp_escape_style style, char room[EGP_ESCAPE_ROOM])
{
    const char *start = *text;
    unsigned code;
    int length = decode((const unsigned char *)start, &code);
    const char *special = length ? replacement(code, style) : NULL;
    *text += length ? length : 1;
    if (length == 0) {
        snprintf(room, EGP_ESCAPE_ROOM, style == EGP_ESCAPE_JSON ? "\\\\x%02X" : "\\x%02X",
                 (unsigned char)*start);
    } else if (style != EGP_ESCAPE_UTF8 && is_control(code)) {
        snprintf(room, EGP_ESCAPE_ROOM, style == EGP_ESCAPE_JSON || code > 0x7F ? "\\u%04X" : "\\x%02X",
                 code);
    } else {
        memcpy(room, start, (size_t)length);
        room[length] = '\0';
    }
    return special ? special : room;
}

static bool looks_like_formula(const char *text)
{
    char first = text[strspn(text, " \n")];
    return first != '\0' && strchr("=+-@\t\r", first);
}

void egp_put_escaped(egp_writer *out, const char *text, egp_escape_style style)
{
    bool quoted = style == EGP_ESCAPE_JSON || (style == EGP_ESCAPE_CSV && strpbrk(text, "\",; \t\n"));
    if (quoted)
        egp_put(out, "\"");
    if (style == EGP_ESCAPE_CSV && looks_like_formula(text))
        egp_put(out, "\'");
    for (char room[EGP_ESCAPE_ROOM]; *text;)
        egp_put(out, egp_escape_next(&text, style, room));
    if (quoted)
        egp_put(out, "\"");
}

const char *egp_text_tail(const char *text, size_t room)
{
    size_t length = strlen(text);
    if (length <= room)
        return text;
    for (text += length - room; (*text & 0xC0) == 0x80;)
        text++;
    return text;
}

void egp_put_phrase(egp_writer *out, const char *before, const char *foreign)
{
    if (foreign) {
        egp_put(out, before);
        egp_put_escaped(out, foreign, EGP_ESCAPE_TERMINAL);
    }
}
