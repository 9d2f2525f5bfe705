#include "matrix/draft.h"

#include "base/error.h"
#include "base/memory.h"
#include "matrix/input_limits.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void egp_draft_free(egp_draft *draft)
{
    egp_real_list_discard(&draft->parts);
    egp_free(draft->positions);
    egp_free(draft->warnings);
}

/* The least memory that assembly takes. Decimals that are not doubles take more, and are checked later. */
static double bytes_to_assemble(const egp_draft *draft, double entries)
{
    double entry_size = (double)draft->field * sizeof(double);
    double copies = draft->symmetry != EGP_GENERAL ? 2 : 1;
    if (draft->ordering != EGP_LISTED)
        return entries * entry_size * (draft->ordering == EGP_BY_COLUMNS && copies == 1 ? 1 : 1 + copies);
    double given = entry_size + sizeof(egp_position),
           assembled = entry_size + sizeof(int) + 2 * sizeof(size_t);
    return entries * (given + copies * assembled) + (double)draft->columns * sizeof(size_t);
}

eigp_status egp_draft_reserve(egp_draft *draft, size_t entries)
{
    EGP_TRY(egp_require_memory(bytes_to_assemble(draft, (double)entries)));
    if (draft->ordering == EGP_LISTED) {
        draft->positions = egp_allocate(entries, sizeof *draft->positions);
        if (!draft->positions)
            return EGP_NO_MEMORY();
    }
    return egp_real_list_reserve(&draft->parts, entries * draft->field);
}

eigp_status egp_draft_warn(egp_draft *draft, const char *format, ...)
{
    if (!draft->name)
        return EIGP_OK;
    char warning[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(warning, sizeof warning, format, arguments);
    va_end(arguments);
    size_t used = draft->warnings ? strlen(draft->warnings) : 0;
    size_t added = strlen(draft->name) + strlen(warning) + sizeof ": \n";
    char *warnings = egp_reallocate(draft->warnings, used + added, 1);
    if (!warnings)
        return EGP_NO_MEMORY();
    snprintf(warnings + used, added, "%s: %s\n", draft->name, warning);
    draft->warnings = warnings;
    return EIGP_OK;
}
