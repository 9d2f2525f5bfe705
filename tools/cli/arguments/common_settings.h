/* The options that every subcommand has. */
#ifndef CLI_COMMON_SETTINGS_H
#define CLI_COMMON_SETTINGS_H

#include "cli/arguments/arguments.h"

#include <eigenproof/eigenproof.h>

typedef struct {
    int format;  /* an eigp_format; negative: not given */
    int entries; /* an eigp_entries */
    int threads; /* 0: not given */
    const char *output, *plot, *mass;
    double time_limit; /* negative: not given */
    bool quiet;
    /* From BATCH_OPTIONS. */
    const char *shard_text;
    int jobs, shard, shards;
    bool resume;
} common_settings;

extern const option COMMON_OPTIONS[], BATCH_OPTIONS[];

common_settings common_defaults(eigp_entries entries);

/* Completes the parsed settings. Returns false after a usage error, as do the others. */
bool common_settle(const char *command, common_settings *settings);

/* Checks the files that a run reads, the --mass among them, against each other and against those that it
 * writes. Any of `others` may be NULL. */
bool common_check_files(const char *command, const common_settings *settings, int count, char *const *inputs,
                        int other_count, const char *const *others);

#endif
