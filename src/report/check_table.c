#include "report/check.h"

#include "report/escape.h"
#include "report/table.h"

#include <math.h>
#include <stdlib.h>

enum { ROWS_SHOWN = 10, SHOWN_DIGITS = 2 };

static void write_verdict(const eigp_report *report, FILE *out)
{
    int m = eigp_report_claims(report), missed = eigp_report_missed(report),
        tally[COUNT_OF(VERDICT_NAMES)] = {0};
    for (int j = 0; j < m; j++)
        tally[eigp_report_claim_verdict(report, j)]++;
    fprintf(out, "%s: %d of %d claim%s passed", VERDICT_NAMES[eigp_report_verdict(report)], tally[EIGP_PASS],
            m, plural(m));
    if (eigp_report_without_digits(report) > 0)
        fprintf(out, ", %d with no correct digit", eigp_report_without_digits(report));
    if (tally[EIGP_FAIL] > 0)
        fprintf(out, ", %d failed", tally[EIGP_FAIL]);
    if (tally[EIGP_UNDECIDED] > 0)
        fprintf(out, ", %d undecided", tally[EIGP_UNDECIDED]);
    if (missed > 0)
        fprintf(out, "; %d eigenvalue%s missed", missed, plural(missed));
    if (m < eigp_report_order(report))
        fprintf(out, "; only %d of %d eigenvalues judged", m, eigp_report_order(report));
    fputc('\n', out);
    if (*eigp_report_note(report)) {
        write_phrase(out, "note: ", eigp_report_note(report));
        fputc('\n', out);
    }
}

typedef struct {
    int claim, severity;
    double error;
} ranked_claim;

static int worst_first(const void *left, const void *right)
{
    const ranked_claim *a = left, *b = right;
    if (a->severity != b->severity)
        return b->severity - a->severity;
    return a->error == b->error ? a->claim - b->claim : a->error < b->error ? 1 : -1;
}

/* A wrong value comes before a wrong vector, and that before a skew one. Each is ranked by its own figure. */
static ranked_claim rank_claim(const eigp_report *report, int j)
{
    unsigned faults = eigp_report_claim_faults(report, j);
    ranked_claim ranked = {j, faults != 0, INFINITY};
    eigp_measure measure = EIGP_MEASURE_ERROR;
    if (faults & (EIGP_FAULT_NOT_FINITE | EIGP_FAULT_TOO_FAR | EIGP_FAULT_SURPLUS)) {
        ranked.severity = 5;
    } else if (faults & (EIGP_FAULT_NO_VECTOR | EIGP_FAULT_WRONG_VECTOR)) {
        ranked.severity = 4;
        measure = EIGP_MEASURE_BACKWARD_ERROR;
    } else if (faults & EIGP_FAULT_NOT_ORTHOGONAL) {
        ranked.severity = 3;
        measure = EIGP_MEASURE_ORTHOGONALITY;
    } else if (eigp_report_claim_verdict(report, j) == EIGP_UNDECIDED) {
        ranked.severity = 2;
    }
    eigp_report_claim_bounds(report, j, measure, NULL, &ranked.error);
    return ranked;
}

static ranked_claim *rank_claims(const eigp_report *report)
{
    size_t m = (size_t)eigp_report_claims(report);
    ranked_claim *ranked = allocate_zeroed(m, sizeof *ranked);
    for (int j = 0; j < (int)m; j++)
        ranked[j] = rank_claim(report, j);
    qsort(ranked, m, sizeof *ranked, worst_first);
    return ranked;
}

static char *value_text(double re, double im)
{
    if (im == 0)
        return copy_text(shortest_text(re).text);
    return format_text("%s%c%si", shortest_text(re).text, im < 0 ? '-' : '+', shortest_text(fabs(im)).text);
}

static char *upper_bound(const eigp_report *report, int j, eigp_measure measure)
{
    number_text bounds[2];
    measure_text(bounds, report, j, measure, SHOWN_DIGITS);
    return copy_text(bounds[1].text);
}

static void add_claim(table *rows, const check_record *record, int j)
{
    const eigp_report *report = record->report;
    number_text error[2];
    bool has_error = measure_text(error, report, j, EIGP_MEASURE_ERROR, SHOWN_DIGITS);
    int digits = eigp_report_claim_digits(report, j), dimension = eigp_report_claim_dimension(report, j);
    char *angle = upper_bound(report, j, EIGP_MEASURE_ANGLE);
    table_add(rows, format_text("%d", j + 1));
    table_add(rows, copy_text(VERDICT_NAMES[eigp_report_claim_verdict(report, j)]));
    table_add(rows, value_text(record->claims.re[j], record->claims.im[j]));
    table_add(rows, has_error ? format_text("[%s, %s]", error[0].text, error[1].text) : copy_text(""));
    table_add(rows, digits >= 0 ? format_text("%d", digits) : copy_text(""));
    table_add(rows, upper_bound(report, j,
                                record->vectors.path ? EIGP_MEASURE_BACKWARD_ERROR
                                                     : EIGP_MEASURE_VALUE_BACKWARD_ERROR));
    table_add(rows, dimension > 1 ? format_text("%s (%d)", angle, dimension) : copy_text(angle));
    table_add(rows, upper_bound(report, j, EIGP_MEASURE_ORTHOGONALITY));
    table_add(rows, copy_text(eigp_report_claim_reason(report, j)));
    free(angle);
}

static void drop_empty_columns(table_column *columns, const table *rows)
{
    for (int j = 0; j < rows->column_count; j++) {
        size_t k = (size_t)j;
        while (k < rows->cell_count && !*rows->cells[k])
            k += (size_t)rows->column_count;
        columns[j].heading = k < rows->cell_count ? columns[j].heading : NULL;
    }
}

static void write_claims(const check_record *record, FILE *out)
{
    const eigp_report *report = record->report;
    table_column columns[] = {{"#", ALIGN_RIGHT},    {"verdict", ALIGN_LEFT}, {"value", ALIGN_NUMBER},
                              {"error", ALIGN_LEFT}, {"digits", ALIGN_RIGHT}, {"backward", ALIGN_LEFT},
                              {"angle", ALIGN_LEFT}, {"cosine", ALIGN_LEFT},  {"", ALIGN_LEFT}};
    table rows = {.columns = columns, .column_count = COUNT_OF(columns)};
    ranked_claim *ranked = rank_claims(report);
    int m = record->claims.count, shown = record->settings->show_all || m < ROWS_SHOWN ? m : ROWS_SHOWN;
    for (int k = 0; k < shown; k++)
        add_claim(&rows, record, ranked[k].claim);
    drop_empty_columns(columns, &rows);
    fputc('\n', out);
    table_print(&rows, out);
    if (shown < m)
        fprintf(out, "  and %d more; --all lists them\n", m - shown);
    free(ranked);
}

static void write_missed(const check_record *record, FILE *out)
{
    const eigp_report *report = record->report;
    table_column columns[] = {
        {"missed eigenvalue", ALIGN_NUMBER}, {NULL, ALIGN_NUMBER}, {"copies", ALIGN_RIGHT}};
    table rows = {.columns = columns, .column_count = COUNT_OF(columns)};
    box_text box = box_text_of_report(report);
    int unlisted = eigp_report_missed(report), shown = 0;
    for (int i = 0; i < eigp_report_eigenvalues(report) && (shown < ROWS_SHOWN || record->settings->show_all);
         i++) {
        int missed = eigp_report_eigenvalue_missed(report, i);
        if (missed == 0)
            continue;
        box_text_eigenvalue(&box, i);
        if (!box_text_is_real(&box))
            columns[1].heading = "imaginary part";
        table_add_box(&rows, &box);
        table_add(&rows, format_text("%d of %d", missed, eigp_report_eigenvalue_count(report, i)));
        unlisted -= missed;
        shown++;
    }
    box_text_free(&box);
    fputc('\n', out);
    if (shown > 0)
        table_print(&rows, out);
    bool is_cut = shown == ROWS_SHOWN && !record->settings->show_all;
    if (unlisted > 0)
        fprintf(out,
                is_cut ? "  and %d more missed; --all lists them\n" : "  %d missed beyond every rectangle\n",
                unlisted);
}

/* The largest upper bound on each figure. */
static void write_extremes(const eigp_report *report, FILE *out)
{
    static const char *const NAMES[] = {"error", "backward error", "angle", "loss of orthogonality"};
    int written = 0;
    for (int measure = 0; measure < COUNT_OF(NAMES); measure++) {
        int worst = -1;
        double largest = -1, high;
        for (int j = 0; j < eigp_report_claims(report); j++)
            if (eigp_report_claim_bounds(report, j, (eigp_measure)measure, NULL, &high) && high > largest) {
                worst = j;
                largest = high;
            }
        number_text bounds[2];
        if (measure_text(bounds, report, worst, (eigp_measure)measure, SHOWN_DIGITS))
            fprintf(out, "%s%s %s", written++ ? ", " : "at most: ", NAMES[measure], bounds[1].text);
    }
    fputs(written ? "\n" : "", out);
}

/* A large atol lets a small eigenvalue pass with few digits. */
static void write_fewest_digits(const eigp_report *report, FILE *out)
{
    int worst = -1;
    for (int j = 0; j < eigp_report_claims(report); j++) {
        int digits = eigp_report_claim_digits(report, j);
        if (digits >= 0 && (worst < 0 || digits < eigp_report_claim_digits(report, worst)))
            worst = j;
    }
    if (worst >= 0)
        fprintf(out, "fewest correct digits: %d, in claim %d\n", eigp_report_claim_digits(report, worst),
                worst + 1);
}

/* Only one that was applied. An otol just below 1 would round to one that forbids nothing. */
static void write_tolerance(const check_record *record, eigp_tolerance which, FILE *out)
{
    double value = eigp_report_tolerance(record->report, which);
    bool tests_residuals = record->vectors.path && eigp_report_tolerance(record->report, EIGP_RTOL) < 1;
    if (isinf(value) || (which == EIGP_VTOL && !tests_residuals))
        return;
    if (which == EIGP_OTOL && value > 0.99 && value < 1)
        fprintf(out, ", otol 1 - %.2g", 1 - value);
    else
        fprintf(out, ", %s %.2g", TOLERANCE_NAMES[which], value);
}

static void write_terms(const check_record *record, FILE *out)
{
    const eigp_report *report = record->report;
    int n = eigp_report_order(report);
    write_phrase(out, "", record->matrix.path);
    fprintf(out, ": %d x %d, %s entries", n, n, ENTRIES_NAMES[record->settings->common.entries]);
    write_phrase(out, ", mass ", record->mass.path);
    fprintf(out, "; expect %s", EXPECT_NAMES[eigp_report_expect(report)]);
    write_phrase(out, " ", record->settings->shift);
    for (eigp_tolerance which = EIGP_RTOL; which <= EIGP_OTOL; which++)
        write_tolerance(record, which, out);
    fputc('\n', out);
}

void write_check_table(const check_record *record, FILE *out)
{
    if (!record->report) {
        write_phrase(out, "error: ", record->error);
        fputc('\n', out);
        return;
    }
    write_verdict(record->report, out);
    write_claims(record, out);
    if (eigp_report_missed(record->report) > 0)
        write_missed(record, out);
    fputc('\n', out);
    write_fewest_digits(record->report, out);
    write_extremes(record->report, out);
    write_terms(record, out);
}
