#include "io/octave.h"

#include "base/error.h"

#include <stdio.h>
#include <string.h>

static bool take_keyword(egp_span *line, const char *keyword)
{
    egp_span rest = egp_trimmed(*line);
    if (!egp_take_prefix(&rest, "#") && !egp_take_prefix(&rest, "%"))
        return false;
    egp_skip_blanks(&rest);
    if (!egp_take_prefix(&rest, keyword))
        return false;
    *line = egp_trimmed(rest);
    return true;
}

/* Moves past the next variable's name and type. */
static bool take_variable(egp_reader *reader, egp_span *name, egp_span *type)
{
    while (egp_take_line(reader, name))
        if (take_keyword(name, "name:") && egp_take_line(reader, type) && take_keyword(type, "type:"))
            return true;
    return false;
}

eigp_status egp_check_octave_variables(egp_reader reader)
{
    enum { NAMES_SHOWN = 6 };
    char names[NAMES_SHOWN * (sizeof(egp_excerpt) + sizeof ", ''")] = "";
    size_t count = 0;
    egp_span name, type, first_type = {0};
    for (; take_variable(&reader, &name, &type); count++) {
        size_t used = strlen(names);
        if (count < NAMES_SHOWN)
            snprintf(names + used, sizeof names - used, "%s'%s'", count ? ", " : "",
                     egp_excerpt_of(name).text);
        first_type = count ? first_type : type;
    }
    if (count > 1)
        return EGP_FAIL(EIGP_ERROR_FORMAT,
                        "the file holds %zu Octave variables (%s%s); which is meant? Save that one alone",
                        count, names, count > NAMES_SHOWN ? ", ..." : "");
    if (count == 1 && (egp_span_has(first_type, "range") || egp_span_has(first_type, "permutation")))
        return EGP_FAIL(
            EIGP_ERROR_FORMAT,
            "the Octave variable %s is a %s, whose entries the file does not list; save it with -ascii",
            names, egp_excerpt_of(first_type).text);
    return EIGP_OK;
}
