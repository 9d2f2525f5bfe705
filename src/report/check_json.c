#include "report/check.h"

#include "report/json.h"

static void write_flags(FILE *out, const char *key, unsigned flags, const char *const *names)
{
    if (flags == 0)
        return;
    fprintf(out, ", \"%s\": [", key);
    for (int bit = 0, written = 0; names[bit]; bit++)
        if (flags >> bit & 1)
            fprintf(out, "%s\"%s\"", written++ ? ", " : "", names[bit]);
    fputc(']', out);
}

static void write_eigenvalue(FILE *out, box_text *box, int i, int count)
{
    box_text_eigenvalue(box, i);
    write_json_box_opening(out, box);
    fprintf(out, ", \"count\": %d}", count);
}

static void write_figures(FILE *out, const eigp_report *report, int j)
{
    number_text bounds[2];
    for (eigp_measure measure = 0; measure <= EIGP_MEASURE_VALUE_BACKWARD_ERROR; measure++)
        if (measure_text(bounds, report, j, measure, FULL_DIGITS))
            fprintf(out, ", \"%s\": [\"%s\", \"%s\"]", MEASURE_NAMES[measure], bounds[0].text,
                    bounds[1].text);
    if (eigp_report_claim_digits(report, j) >= 0)
        fprintf(out, ", \"digits\": %d", eigp_report_claim_digits(report, j));
    if (eigp_report_claim_dimension(report, j) > 0)
        fprintf(out, ", \"dimension\": %d", eigp_report_claim_dimension(report, j));
    if (eigp_report_claim_condition(report, j) > 0)
        fprintf(out, ", \"condition\": %.3g", eigp_report_claim_condition(report, j));
    if (eigp_report_claim_is_backward_stable(report, j))
        fputs(", \"backward_stable\": true", out);
}

static void write_claim(FILE *out, const check_record *record, box_text *box, int j)
{
    const eigp_report *report = record->report;
    fprintf(out, "%s{\"verdict\": \"%s\"", j ? ", " : "",
            VERDICT_NAMES[eigp_report_claim_verdict(report, j)]);
    write_json_text(out, "reason", eigp_report_claim_reason(report, j));
    write_flags(out, "faults", eigp_report_claim_faults(report, j), FAULT_NAMES);
    fprintf(out, ", \"value\": {\"re\": \"%s\", \"im\": \"%s\"}", shortest_text(record->claims.re[j]).text,
            shortest_text(record->claims.im[j]).text);
    write_figures(out, report, j);
    int i = eigp_report_claim_eigenvalue(report, j);
    if (i >= 0) {
        fputs(", \"eigenvalue\": ", out);
        write_eigenvalue(out, box, i, eigp_report_eigenvalue_count(report, i));
    }
    fputc('}', out);
}

static void write_missed(FILE *out, const eigp_report *report, box_text *box)
{
    int listed = 0;
    fputs(", \"missed\": [", out);
    for (int i = 0; i < eigp_report_eigenvalues(report); i++)
        if (eigp_report_eigenvalue_missed(report, i) > 0) {
            fputs(listed ? ", " : "", out);
            write_eigenvalue(out, box, i, eigp_report_eigenvalue_missed(report, i));
            listed += eigp_report_eigenvalue_missed(report, i);
        }
    fputc(']', out);
    if (listed < eigp_report_missed(report))
        fprintf(out, ", \"missed_beyond\": %d", eigp_report_missed(report) - listed);
}

static void write_report(FILE *out, const check_record *record)
{
    const eigp_report *report = record->report;
    const check_settings *settings = record->settings;
    box_text box = box_text_of_report(report);
    fprintf(out, ", \"n\": %d", eigp_report_order(report));
    fprintf(out, ", \"judged\": %d, \"without_digits\": %d", eigp_report_claims(report),
            eigp_report_without_digits(report));
    write_json_text(out, "entries", ENTRIES_NAMES[settings->common.entries]);
    write_json_text(out, "expect", EXPECT_NAMES[eigp_report_expect(report)]);
    write_json_text(out, "shift", settings->shift);
    write_json_text(out, "precision", PRECISION_NAMES[settings->precision]);
    for (eigp_tolerance which = EIGP_RTOL; which <= EIGP_OTOL; which++)
        write_json_text(out, TOLERANCE_NAMES[which],
                        shortest_text(eigp_report_tolerance(report, which)).text);
    write_json_text(out, "note", eigp_report_note(report));
    write_flags(out, "hints", eigp_report_hints(report), HINT_NAMES);
    fputs(", \"claims\": [", out);
    for (int j = 0; j < eigp_report_claims(report) && !ferror(out); j++)
        write_claim(out, record, &box, j);
    fputc(']', out);
    write_missed(out, report, &box);
    fprintf(out, ", \"seconds\": {\"read\": %.6f, \"check\": %.6f}", record->read_seconds,
            record->check_seconds);
    box_text_free(&box);
}

void write_check_json(const check_record *record, FILE *out)
{
    write_json_opening(out, record->matrix.path, check_status(record));
    if (record->report)
        write_report(out, record);
    write_json_text(out, "error", record->error);
    write_json_warnings(out, record->warnings);
    write_json_text(out, "version", eigp_version());
    write_json_text(out, "sha256", record->matrix.sha256);
    write_json_source(out, "values", &record->values);
    write_json_source(out, "vectors", &record->vectors);
    write_json_source(out, "mass", &record->mass);
    fputs("}\n", out);
}
