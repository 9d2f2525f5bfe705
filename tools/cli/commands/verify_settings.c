#include "cli/commands/verify_settings.h"

#include "cli/system/paths.h"
#include "report/escape.h"
#include "report/json.h"

#include <limits.h>
#include <stdlib.h>

#define AT(member) offsetof(verify_settings, member)

static const char COMMAND[] = "verify";
static const char *const METHOD_NAMES[] = {"auto", "sp", "krawczyk"};
static const char *const NORMALIZATION_NAMES[] = {"pivot", "unit"};

static const option PROOF_OPTIONS[] = {
    {"--digits", "D", "how tight (default 15)", AT(digits), OPTION_INTEGER, EIGP_MAX_DIGITS},
    {"--vectors", NULL, "also eigenvectors and invariant subspaces", AT(vectors), OPTION_FLAG, 0},
    {"--normalize", "pivot|unit", "a pivot entry of 1 (default), or length 1", AT(normalize), OPTION_CHOICE,
     0},
    {"--smallest", "K", "the K lowest of a real spectrum", AT(smallest), OPTION_INTEGER, INT_MAX},
    {"--largest", "K", "the K highest", AT(largest), OPTION_INTEGER, INT_MAX},
    {"--between", "LO HI", "those from LO to HI", AT(between), OPTION_PAIR, 0},
    {"--method", "auto|sp|krawczyk", "force one prover for simple eigenpairs", AT(method), OPTION_CHOICE, 0},
    {"--sp-steps", "P", "the p of the method S_p (default 1)", AT(sp_steps), OPTION_INTEGER,
     EIGP_MAX_SP_STEPS},
    {0}};

static const option RADIUS_OPTIONS[] = {
    {"--radius", "R", "each entry may be off by R", AT(radius), OPTION_TEXT, 0},
    {"--relative-radius", "R", "... by R times its magnitude", AT(relative_radius), OPTION_TEXT, 0},
    {"--radius-file", "F", "... by its entry in the matrix F", AT(radii.path), OPTION_TEXT, 0},
    {0}};

static const option BATCH_OPTIONS[] = {
    {"--jobs", "N", "up to N matrices at once, as cores and memory allow", AT(jobs), OPTION_INTEGER, INT_MAX},
    {"--resume", NULL, "keep the unchanged results of the JSON --output", AT(resume), OPTION_FLAG, 0},
    {"--shard", "I/N", "only piece I of N, counted from 1", AT(shard_text), OPTION_TEXT, 0},
    {0}};

static const char INTRODUCTION[] =
    "usage: eigenproof verify [options] INPUT...\n"
    "\n"
    "Proves where the eigenvalues lie: in disjoint rectangles, each with an exact\n"
    "count. An input is a file, a folder, or - for standard input. It may be Matrix\n"
    "Market, Harwell-Boeing, Rutherford-Boeing, NumPy, CSV or plain text, and may be\n"
    "compressed. Entries are exact by default.\n";

static const char EXAMPLES[] =
    "Exit status: 0 verified; 1 wide (true, but less sharp than asked); 2 error.\n"
    "\n"
    "Examples:\n"
    "  eigenproof verify a.mtx\n"
    "  eigenproof verify a.mtx --vectors --digits 50 --format json\n"
    "  eigenproof verify stiffness.mtx --mass mass.mtx --smallest 10 --plot modes.svg\n"
    "  eigenproof verify measured.csv --relative-radius 1e-6\n"
    "  eigenproof verify matrices/ --jobs 8 --output report.json --resume\n";

static bool parse_shard(verify_settings *settings)
{
    if (!settings->shard_text)
        return true;
    char *end;
    long shard = strtol(settings->shard_text, &end, 10), shards = *end == '/' ? strtol(end + 1, &end, 10) : 0;
    if (*end != '\0' || shard < 1 || shard > shards || shards > INT_MAX)
        return usage_error(COMMAND, "--shard takes I/N with I from 1 to N, such as 2/8, not '%s'",
                           settings->shard_text);
    settings->shard = (int)shard;
    settings->shards = (int)shards;
    return true;
}

static bool settle_format(verify_settings *settings)
{
    common_settings *common = &settings->common;
    if (common->format == FORMAT_UNSET)
        common->format = settings->resume ? FORMAT_JSON : FORMAT_TABLE;
    if (settings->resume && (!common->output || is_dash(common->output)))
        return usage_error(COMMAND, "--resume continues the report that --output FILE names");
    if (settings->resume && common->format != FORMAT_JSON)
        return usage_error(COMMAND, "--resume continues only a report in --format json");
    return true;
}

static bool check_files(const verify_settings *settings, int count, char *const *inputs)
{
    if (count == 0)
        return usage_error(COMMAND, "name a matrix file, a folder, or - for standard input");
    int dashes = (settings->mass.path && is_dash(settings->mass.path)) +
                 (settings->radii.path && is_dash(settings->radii.path));
    for (int i = 0; i < count; i++) {
        dashes += is_dash(inputs[i]);
        if (!spares_input(COMMAND, &settings->common, inputs[i]))
            return false;
    }
    if (dashes > 1)
        return usage_error(COMMAND, "standard input (-) can be read only once");
    return spares_input(COMMAND, &settings->common, settings->radii.path) &&
           outputs_are_distinct(COMMAND, &settings->common);
}

static bool check_values(const verify_settings *settings)
{
    if ((settings->smallest > 0) + (settings->largest > 0) + (settings->between[0] != NULL) > 1)
        return usage_error(COMMAND, "give only one of --smallest, --largest and --between");
    const char *culprit;
    eigp_options *options = verify_library_options(settings, &culprit);
    if (!options)
        return usage_error(COMMAND, "%s: %s", culprit, eigp_last_error());
    eigp_options_free(options);
    return true;
}

arguments_status verify_parse(verify_settings *settings, int *count, char **arguments)
{
    *settings = (verify_settings){.common = {.format = FORMAT_UNSET, .time_limit = -1},
                                  .digits = 15,
                                  .sp_steps = 1,
                                  .shard = 1,
                                  .shards = 1};
    const option_group groups[] = {{"What to prove", PROOF_OPTIONS, settings},
                                   {"Input, output and effort", COMMON_OPTIONS, &settings->common},
                                   {"Uncertain entries", RADIUS_OPTIONS, settings},
                                   {"Batches", BATCH_OPTIONS, settings},
                                   {0}};
    const command_syntax syntax = {COMMAND, INTRODUCTION, EXAMPLES, groups};
    arguments_status status = parse_arguments(&syntax, count, arguments);
    if (status != ARGUMENTS_PARSED)
        return status;
    settings->mass.path = settings->common.mass;
    bool sound = parse_shard(settings) && settle_format(settings) && check_values(settings) &&
                 check_files(settings, *count, arguments);
    return sound ? ARGUMENTS_PARSED : ARGUMENTS_WRONG;
}

/* Returns the option that the library refuses, or NULL. */
static const char *apply(const verify_settings *s, eigp_options *o)
{
    if (eigp_options_set_radius(o, s->radius) < 0)
        return "--radius";
    if (eigp_options_set_relative_radius(o, s->relative_radius) < 0)
        return "--relative-radius";
    if (eigp_options_set_radius_matrix(o, s->radii.matrix) < 0)
        return "--radius-file";
    if (eigp_options_set_mass(o, s->mass.matrix) < 0)
        return "--mass";
    if (s->between[0] && eigp_options_select_between(o, s->between[0], s->between[1]) < 0)
        return "--between";
    bool refused = eigp_options_set_digits(o, s->digits) < 0 || eigp_options_set_vectors(o, s->vectors) < 0 ||
                   eigp_options_set_normalization(o, (eigp_normalization)s->normalize) < 0 ||
                   eigp_options_set_method(o, (eigp_method)s->method) < 0 ||
                   eigp_options_set_sp_steps(o, s->sp_steps) < 0 ||
                   eigp_options_set_time_limit(o, s->common.time_limit) < 0 ||
                   eigp_options_set_threads(o, s->common.threads) < 0 ||
                   (s->smallest > 0 && eigp_options_select_smallest(o, s->smallest) < 0) ||
                   (s->largest > 0 && eigp_options_select_largest(o, s->largest) < 0);
    return refused ? "options" : NULL;
}

eigp_options *verify_library_options(const verify_settings *settings, const char **culprit)
{
    eigp_options *options = NULL;
    *culprit = eigp_options_new(&options) < 0 ? "options" : apply(settings, options);
    if (!*culprit)
        return options;
    eigp_options_free(options);
    return NULL;
}

/* --resume compares these objects, so an option of a later release must be left out at its default. */
static void write_options(const verify_settings *settings, FILE *out)
{
    fprintf(out, "{\"digits\": %d, \"vectors\": %s", settings->digits, settings->vectors ? "true" : "false");
    write_json_text(out, "normalize", NORMALIZATION_NAMES[settings->normalize]);
    write_json_text(out, "entries", ENTRIES_NAMES[settings->common.entries]);
    write_json_text(out, "method", METHOD_NAMES[settings->method]);
    fprintf(out, ", \"sp_steps\": %d", settings->sp_steps);
    if (settings->common.time_limit >= 0)
        fprintf(out, ", \"time_limit\": %.15g", settings->common.time_limit);
    write_json_source(out, "mass", &settings->mass);
    write_json_text(out, "radius", settings->radius);
    write_json_text(out, "relative_radius", settings->relative_radius);
    write_json_source(out, "radius_file", &settings->radii);
    if (settings->smallest > 0)
        fprintf(out, ", \"smallest\": %d", settings->smallest);
    if (settings->largest > 0)
        fprintf(out, ", \"largest\": %d", settings->largest);
    if (settings->between[0]) {
        for (int k = 0; k < 2; k++) {
            fputs(k == 0 ? ", \"between\": [" : ", ", out);
            write_escaped(out, settings->between[k], ESCAPE_JSON);
        }
        fputc(']', out);
    }
    fputc('}', out);
}

char *verify_options_json(const verify_settings *settings)
{
    text_stream text;
    write_options(settings, text_stream_open(&text));
    return text_stream_close(&text);
}

bool verify_has_uncertain_entries(const verify_settings *settings)
{
    return settings->radius || settings->relative_radius || settings->radii.path;
}
