#include "report/check.h"

#include "report/box_text.h"
#include "report/escape.h"

/* How many cells lie in each run of columns that a row may leave empty. */
enum { CLAIM_CELLS = 4, EIGENVALUE_CELLS = 5, FIGURE_CELLS = 2 * MEASURE_COUNT + 5 };

static void write_header(FILE *out)
{
    fputs("input,status,kind,claim,verdict,value_re,value_im,re_lo,re_hi,im_lo,im_hi,count", out);
    for (int measure = 0; measure < MEASURE_COUNT; measure++)
        fprintf(out, ",%s_lo,%s_hi", MEASURE_NAMES[measure], MEASURE_NAMES[measure]);
    fputs(",digits,dimension,condition,backward_stable,faults,note,judged,without_digits\n", out);
}

static void skip(FILE *out, int cells)
{
    for (int k = 0; k < cells; k++)
        fputc(',', out);
}

static void open_row(FILE *out, const check_record *record, const char *kind)
{
    write_escaped(out, record->matrix.path, ESCAPE_CSV);
    fprintf(out, ",%s,%s", check_status(record), kind);
}

static void close_row(FILE *out, const check_record *record, const char *note)
{
    fputc(',', out);
    write_escaped(out, note, ESCAPE_CSV);
    if (record->report)
        fprintf(out, ",%d,%d\n", eigp_report_claims(record->report), record->without_digits);
    else
        fputs(",,\n", out);
}

static void write_eigenvalue(FILE *out, box_text *box, int i, int count)
{
    box_text_eigenvalue(box, i);
    box_text_write(out, box, (const char *const[]){",", ",", ",", ",", ","});
    fprintf(out, "%d", count);
}

static void write_figures(FILE *out, const eigp_report *report, int j)
{
    number_text bounds[2];
    for (eigp_measure measure = 0; measure <= EIGP_MEASURE_VALUE_BACKWARD_ERROR; measure++) {
        measure_text(bounds, report, j, measure, FULL_DIGITS);
        fprintf(out, ",%s,%s", bounds[0].text, bounds[1].text);
    }
    fputc(',', out);
    if (eigp_report_claim_digits(report, j) >= 0)
        fprintf(out, "%d", eigp_report_claim_digits(report, j));
    fprintf(out, ",%.0d,", eigp_report_claim_dimension(report, j)); /* prints nothing for 0 */
    if (eigp_report_claim_condition(report, j) > 0)
        fprintf(out, "%.3g", eigp_report_claim_condition(report, j));
    fputs(eigp_report_claim_is_backward_stable(report, j) ? ",true," : ",,", out);
    for (int bit = 0, written = 0; FAULT_NAMES[bit]; bit++)
        if (eigp_report_claim_faults(report, j) >> bit & 1)
            fprintf(out, "%s%s", written++ ? " " : "", FAULT_NAMES[bit]);
}

static void write_claim(FILE *out, const check_record *record, box_text *box, int j)
{
    const eigp_report *report = record->report;
    int i = eigp_report_claim_eigenvalue(report, j);
    open_row(out, record, "claim");
    fprintf(out, ",%d,%s,%s,%s", j + 1, VERDICT_NAMES[eigp_report_claim_verdict(report, j)],
            shortest_text(record->claims.re[j]).text, shortest_text(record->claims.im[j]).text);
    if (i >= 0)
        write_eigenvalue(out, box, i, eigp_report_eigenvalue_count(report, i));
    else
        skip(out, EIGENVALUE_CELLS);
    write_figures(out, report, j);
    close_row(out, record, eigp_report_claim_reason(report, j));
}

static void write_missed(FILE *out, const check_record *record, box_text *box)
{
    int unlisted = eigp_report_missed(record->report);
    for (int i = 0; i < eigp_report_eigenvalues(record->report); i++) {
        int missed = eigp_report_eigenvalue_missed(record->report, i);
        if (missed == 0)
            continue;
        open_row(out, record, "missed");
        skip(out, CLAIM_CELLS);
        write_eigenvalue(out, box, i, missed);
        skip(out, FIGURE_CELLS);
        close_row(out, record, "");
        unlisted -= missed;
    }
    if (unlisted > 0) {
        open_row(out, record, "missed_beyond");
        skip(out, CLAIM_CELLS + EIGENVALUE_CELLS);
        fprintf(out, "%d", unlisted);
        skip(out, FIGURE_CELLS);
        close_row(out, record, "");
    }
}

void write_check_csv(const check_record *record, FILE *out)
{
    write_header(out);
    if (record->report) {
        box_text box = box_text_of_report(record->report);
        for (int j = 0; j < record->claims.count && !ferror(out); j++)
            write_claim(out, record, &box, j);
        write_missed(out, record, &box);
        box_text_free(&box);
    }
    const char *note = record->report ? eigp_report_note(record->report) : record->error;
    if (*note) {
        open_row(out, record, record->report ? "note" : "error");
        skip(out, CLAIM_CELLS + EIGENVALUE_CELLS + FIGURE_CELLS);
        close_row(out, record, note);
    }
}
