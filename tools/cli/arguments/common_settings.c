#include "cli/arguments/common_settings.h"

#include "cli/system/paths.h"

#include <stdlib.h>
#include <string.h>

#define AT(member) offsetof(common_settings, member)

const option COMMON_OPTIONS[] = {
    {"--format", "table|json|csv", "table (default) is for people", AT(format), OPTION_CHOICE, 0},
    {"--output", "FILE", "write there, whole or not at all", AT(output), OPTION_TEXT, 0},
    {"--plot", "FILE.svg", "draw the enclosures", AT(plot), OPTION_TEXT, 0},
    {"--entries", "exact|binary64", "0.1 is one tenth, or the nearest double", AT(entries), OPTION_CHOICE, 0},
    {"--mass", "B", "the pencil A x = lambda B x", AT(mass), OPTION_TEXT, 0},
    {"--time-limit", "S", "work on each matrix for up to S seconds", AT(time_limit), OPTION_SECONDS, 0},
    {"--threads", "N", "threads for one matrix (OMP_NUM_THREADS, or all)", AT(threads), OPTION_INTEGER,
     EIGP_MAX_THREADS},
    {"--quiet", NULL, "show no progress", AT(quiet), OPTION_FLAG, 0},
    {0}};

const char *const ENTRIES_NAMES[2] = {"exact", "binary64"};

bool spares_input(const char *command, const common_settings *settings, const char *input)
{
    if (input && settings->output && is_same_regular_file(settings->output, input))
        return usage_error(command, "--output would overwrite the input %s", input);
    if (input && settings->plot && is_same_regular_file(settings->plot, input))
        return usage_error(command, "--plot would overwrite the input %s", input);
    return true;
}

bool outputs_are_distinct(const char *command, const common_settings *settings)
{
    if (settings->plot) {
        char *plot = resolved_path(settings->plot);
        char *report = resolved_path(settings->output ? settings->output : "-");
        bool same = strcmp(plot, report) == 0 && strcmp(plot, "/dev/null") != 0;
        free(plot);
        free(report);
        if (same)
            return usage_error(command, "the plot and the report cannot both go to %s", settings->plot);
    }
    return spares_input(command, settings, settings->mass);
}
