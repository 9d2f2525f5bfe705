/* The options that every subcommand has. */
#ifndef CLI_COMMON_SETTINGS_H
#define CLI_COMMON_SETTINGS_H

#include "cli/arguments/arguments.h"

#include <eigenproof/eigenproof.h>

typedef enum { FORMAT_UNSET = -1, FORMAT_TABLE, FORMAT_JSON, FORMAT_CSV } report_format;

typedef struct {
    int format;  /* a report_format */
    int entries; /* an eigp_entries */
    int threads; /* 0: not given */
    const char *output, *plot, *mass;
    double time_limit; /* negative: not given */
    bool quiet;
} common_settings;

extern const option COMMON_OPTIONS[];
extern const char *const ENTRIES_NAMES[2];

/* Refuses an --output or --plot that would replace the file `input`, which may be NULL. */
bool spares_input(const char *command, const common_settings *settings, const char *input);

/* Refuses an --output and a --plot that go to one place, or replace the --mass. */
bool outputs_are_distinct(const char *command, const common_settings *settings);

#endif
