#include "report/verify.h"

#include "report/json.h"

#include <stdlib.h>

static void write_column(box_text *box, int i, int column, FILE *out)
{
    fputs(column ? ", [" : "[", out);
    for (int row = 0, n = eigp_result_order(box->result); row < n; row++) {
        box_text_entry(box, i, column, row);
        write_json_box_opening(out, box);
        fputs(row + 1 < n ? "}, " : "}]", out);
    }
}

static void write_basis(box_text *box, int i, FILE *out)
{
    if (!eigp_result_has_vectors(box->result, i)) {
        fputs(", \"pivots\": null, \"vectors\": null", out);
        return;
    }
    int count = eigp_result_count(box->result, i), *pivots = pivot_rows(box->result, i);
    for (int column = 0; column < count; column++)
        fprintf(out, "%s%d", column ? ", " : ", \"pivots\": [", pivots[column] + 1);
    free(pivots);
    fputs("], \"vectors\": [", out);
    for (int column = 0; column < count && !ferror(out); column++)
        write_column(box, i, column, out);
    fputc(']', out);
}

static void write_eigenvalues(const eigp_result *result, bool vectors, FILE *out)
{
    box_text box = box_text_new(result);
    fputs(", \"eigenvalues\": [", out);
    for (int i = 0; i < eigp_result_size(result) && !ferror(out); i++) {
        fputs(i ? ", " : "", out);
        box_text_eigenvalue(&box, i);
        write_json_box_opening(out, &box);
        fprintf(out, ", \"count\": %d", eigp_result_count(result, i));
        write_json_text(out, "method", eigp_result_method(result, i));
        fputs(eigp_result_is_tight(result, i) ? ", \"tight\": true" : ", \"tight\": false", out);
        if (eigp_result_index(result, i) > 0)
            fprintf(out, ", \"index\": %d", eigp_result_index(result, i));
        if (vectors)
            write_basis(&box, i, out);
        fputc('}', out);
    }
    fputc(']', out);
    box_text_free(&box);
}

static void write_result(const verify_record *record, FILE *out)
{
    const eigp_result *result = record->result;
    fprintf(out, ", \"n\": %d", eigp_result_order(result));
    write_json_text(out, "entries", ENTRIES_NAMES[record->settings->common.entries]);
    write_json_text(out, "note", eigp_result_note(result));
    write_eigenvalues(result, record->settings->vectors, out);
    if (eigp_result_beyond_count(result) > 0) {
        fprintf(out, ", \"beyond\": {\"count\": %d", eigp_result_beyond_count(result));
        write_json_text(out, "magnitude", eigp_result_beyond_magnitude(result));
        fputc('}', out);
    }
    fprintf(out, ", \"seconds\": {\"read\": %.6f, \"approximate\": %.6f, \"verify\": %.6f}",
            record->read_seconds, eigp_result_seconds(result, EIGP_PHASE_APPROXIMATE),
            eigp_result_seconds(result, EIGP_PHASE_VERIFY));
}

void write_verify_json(const verify_record *record, FILE *out)
{
    write_json_opening(out, record->input.path, OUTCOME_NAMES[record_outcome(record)]);
    if (record->result)
        write_result(record, out);
    write_json_text(out, "error", record->input.error);
    write_json_warnings(out, record->warnings);
    write_json_text(out, "version", eigp_version());
    write_json_text(out, "sha256", record->input.sha256);
    fprintf(out, ", \"options\": %s}\n", record->options);
}
