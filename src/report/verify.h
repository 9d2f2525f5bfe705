/* One input's answer, and the formats that it is written in. */
#ifndef CLI_VERIFY_REPORT_H
#define CLI_VERIFY_REPORT_H

#include "cli/commands/verify_settings.h"

typedef struct {
    const verify_settings *settings;
    const char *options; /* as JSON */
    source input;        /* its `error` is the record's */
    const char *kind;    /* of matrix, in words */
    char *warnings;
    double read_seconds;
    eigp_result *result; /* NULL after an error */
} verify_record;

static inline outcome record_outcome(const verify_record *record)
{
    if (!record->result)
        return OUTCOME_ERROR;
    return eigp_result_status(record->result) == EIGP_OK ? OUTCOME_VERIFIED : OUTCOME_WIDE;
}

/* Each gives up early once `out` has an error. */
void write_verify_table(const verify_record *record, FILE *out);
void write_verify_json(const verify_record *record, FILE *out);
void write_verify_csv(const verify_record *record, FILE *out);

void write_verify_csv_header(FILE *out);

#endif
