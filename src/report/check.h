/* A check's answer, and the formats that it is written in. */
#ifndef CLI_CHECK_REPORT_H
#define CLI_CHECK_REPORT_H

#include "cli/commands/check_claims.h"
#include "report/plot.h"

enum { MEASURE_COUNT = EIGP_MEASURE_VALUE_BACKWARD_ERROR + 1, FULL_DIGITS = 17 };

typedef struct {
    const check_settings *settings;
    source matrix, mass, values, vectors;
    claim_set claims;
    char *warnings, *error;
    double read_seconds, check_seconds;
    eigp_report *report; /* NULL after an error */
    int without_digits;  /* the report's, counted once */
} check_record;

extern const char *const VERDICT_NAMES[3], *const MEASURE_NAMES[MEASURE_COUNT];

/* The names of the flags, from the lowest bit up to a NULL. */
extern const char *const FAULT_NAMES[], *const HINT_NAMES[];

const char *check_status(const check_record *record);

typedef struct {
    char text[32];
} number_text;

/* The shortest decimal that reads back as the value. */
number_text shortest_text(double value);

/* The two bounds on a figure, rounded outward to `digits` digits. Returns whether it was measured. */
bool measure_text(number_text bounds[2], const eigp_report *report, int claim, eigp_measure measure,
                  int digits);

void write_check_table(const check_record *record, FILE *out);
void write_check_json(const check_record *record, FILE *out);
void write_check_csv(const check_record *record, FILE *out);

void plot_add_check(plot_panel *panel, const check_record *record);

#endif
