#include "report/verify.h"

#include "report/escape.h"
#include "report/table.h"

#include <stdlib.h>

static void write_heading(const verify_record *record, FILE *out)
{
    const verify_settings *settings = record->settings;
    int n = eigp_result_order(record->result);
    write_phrase(out, "", record->input.path);
    fprintf(out, ": %d x %d, %s, %s entries", n, n, record->kind, ENTRIES_NAMES[settings->common.entries]);
    write_phrase(out, ", mass ", settings->mass.path);
    write_phrase(out, ", radius ", settings->radius);
    write_phrase(out, ", relative radius ", settings->relative_radius);
    write_phrase(out, ", radii ", settings->radii.path);
    if (settings->smallest > 0)
        fprintf(out, ", the %d smallest", settings->smallest);
    if (settings->largest > 0)
        fprintf(out, ", the %d largest", settings->largest);
    write_phrase(out, ", between ", settings->between[0]);
    write_phrase(out, " and ", settings->between[1]);
    fputc('\n', out);
}

/* The numbers of the eigenvalues in rectangle i: their ranks where those are proved, or else a running count.
 */
static char *numbers_of(const eigp_result *result, int i, int earlier)
{
    int first = eigp_result_index(result, i) > 0 ? eigp_result_index(result, i) : earlier + 1;
    int last = first + eigp_result_count(result, i) - 1;
    return first == last ? format_text("%d", first) : format_text("%d-%d", first, last);
}

static void write_eigenvalues(box_text *box, FILE *out)
{
    const eigp_result *result = box->result;
    table_column columns[] = {{"#", ALIGN_RIGHT},     {"eigenvalue", ALIGN_NUMBER}, {NULL, ALIGN_NUMBER},
                              {"count", ALIGN_RIGHT}, {"method", ALIGN_LEFT},       {"", ALIGN_LEFT}};
    table rows = {.columns = columns, .column_count = COUNT_OF(columns)};
    for (int i = 0, earlier = 0; i < eigp_result_size(result); earlier += eigp_result_count(result, i++)) {
        box_text_eigenvalue(box, i);
        if (!box_text_is_real(box)) {
            columns[1].heading = "real part";
            columns[2].heading = "imaginary part";
        }
        table_add(&rows, numbers_of(result, i, earlier));
        table_add_box(&rows, box);
        table_add(&rows, format_text("%d", eigp_result_count(result, i)));
        table_add(&rows, copy_text(eigp_result_method(result, i)));
        table_add(&rows, copy_text(eigp_result_is_tight(result, i) ? "" : "wide"));
    }
    fputc('\n', out);
    table_print(&rows, out);
}

static void write_column(box_text *box, int i, int column, int pivot, FILE *out)
{
    table_column columns[] = {
        {"row", ALIGN_RIGHT}, {"entry", ALIGN_NUMBER}, {NULL, ALIGN_NUMBER}, {"", ALIGN_LEFT}};
    table rows = {.columns = columns, .column_count = COUNT_OF(columns)};
    for (int row = 0; row < eigp_result_order(box->result); row++) {
        box_text_entry(box, i, column, row);
        if (!box_text_is_real(box)) {
            columns[1].heading = "real part";
            columns[2].heading = "imaginary part";
        }
        table_add(&rows, format_text("%d", row + 1));
        table_add_box(&rows, box);
        table_add(&rows, copy_text(row == pivot ? "pivot" : ""));
    }
    table_print(&rows, out);
}

static void write_basis(box_text *box, int i, const char *numbers, FILE *out)
{
    int count = eigp_result_count(box->result, i);
    if (!eigp_result_has_vectors(box->result, i)) {
        fprintf(out, "\n  %s %s: not proved\n", count == 1 ? "eigenvector" : "invariant subspace", numbers);
        return;
    }
    int *pivots = pivot_rows(box->result, i);
    for (int column = 0; column < count && !ferror(out); column++) {
        if (count == 1)
            fprintf(out, "\n  eigenvector %s\n", numbers);
        else
            fprintf(out, "\n  invariant subspace %s, basis vector %d of %d\n", numbers, column + 1, count);
        write_column(box, i, column, pivots[column], out);
    }
    free(pivots);
}

static void write_vectors(box_text *box, FILE *out)
{
    const eigp_result *result = box->result;
    for (int i = 0, earlier = 0; i < eigp_result_size(result); earlier += eigp_result_count(result, i++)) {
        char *numbers = numbers_of(result, i, earlier);
        write_basis(box, i, numbers, out);
        free(numbers);
    }
}

static void write_summary(const verify_record *record, FILE *out)
{
    const eigp_result *result = record->result;
    int size = eigp_result_size(result), enclosed = 0, tight = 0, digits = record->settings->digits;
    for (int i = 0; i < size; i++) {
        enclosed += eigp_result_count(result, i);
        tight += eigp_result_is_tight(result, i) ? eigp_result_count(result, i) : 0;
    }
    fprintf(out, "%s: %d", OUTCOME_NAMES[record_outcome(record)], enclosed);
    if (enclosed != eigp_result_order(result))
        fprintf(out, " of %d", eigp_result_order(result));
    fprintf(out, " eigenvalue%s", plural(eigp_result_order(result)));
    if (size > 0) {
        fprintf(out, " in %d enclosure%s, ", size, plural(size));
        if (tight == enclosed)
            fputs("all", out);
        else
            fprintf(out, "%d eigenvalue%s", tight, plural(tight));
        if (verify_has_uncertain_entries(record->settings))
            fputs(" separated", out);
        else
            fprintf(out, " tight to %d digit%s", digits, plural(digits));
    }
    fputc('\n', out);
}

void write_verify_table(const verify_record *record, FILE *out)
{
    const eigp_result *result = record->result;
    if (!result) {
        write_phrase(out, "error: ", record->input.error);
        fputc('\n', out);
        return;
    }
    write_heading(record, out);
    box_text box = box_text_new(result);
    if (eigp_result_size(result) > 0)
        write_eigenvalues(&box, out);
    if (eigp_result_beyond_count(result) > 0)
        fprintf(out, "\n  and %d more, infinite or of magnitude at least %s\n",
                eigp_result_beyond_count(result), eigp_result_beyond_magnitude(result));
    if (record->settings->vectors)
        write_vectors(&box, out);
    box_text_free(&box);
    fputc('\n', out);
    if (*eigp_result_note(result)) {
        write_phrase(out, "note: ", eigp_result_note(result));
        fputc('\n', out);
    }
    write_summary(record, out);
}
