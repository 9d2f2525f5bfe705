/* What `eigenproof verify` is asked to do. */
#ifndef CLI_VERIFY_SETTINGS_H
#define CLI_VERIFY_SETTINGS_H

#include "cli/arguments/common_settings.h"
#include "cli/files/source.h"

typedef struct {
    common_settings common;
    int digits, sp_steps;
    int method;    /* an eigp_method */
    int normalize; /* an eigp_normalization */
    bool vectors, resume;
    const char *radius, *relative_radius;
    source mass, radii;    /* with no path when not given */
    int smallest, largest; /* 0: not given */
    const char *between[2];
    const char *shard_text;
    int jobs, shard, shards;
} verify_settings;

/* As parse_arguments, and it checks that the options fit together. */
arguments_status verify_parse(verify_settings *settings, int *count, char **arguments);

/* The library's options. On failure eigp_last_error has the cause, and *culprit names the option. */
eigp_options *verify_library_options(const verify_settings *settings, const char **culprit);

/* A new string: the JSON object of all the options that bear on a result. */
char *verify_options_json(const verify_settings *settings);

bool verify_has_uncertain_entries(const verify_settings *settings);

#endif
