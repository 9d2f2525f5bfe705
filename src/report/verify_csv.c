#include "report/verify.h"

#include "report/box_text.h"
#include "report/escape.h"

#include <stdlib.h>

void write_verify_csv_header(FILE *out)
{
    fputs("input,status,n,kind,re_lo,re_hi,im_lo,im_hi,count,index,method,tight,rectangle,column,row,pivot,"
          "note,version,sha256,options\n",
          out);
}

/* The cells that a record's rows share: before `kind`, and from `note` on. */
typedef struct {
    FILE *out;
    char *opening, *closing;
} shared_cells;

static shared_cells share_cells(const verify_record *record, FILE *out)
{
    shared_cells cells = {.out = out};
    text_stream text;
    write_escaped(text_stream_open(&text), record->input.path, ESCAPE_CSV);
    fprintf(text.file, ",%s,", OUTCOME_NAMES[record_outcome(record)]);
    if (record->result)
        fprintf(text.file, "%d", eigp_result_order(record->result));
    cells.opening = text_stream_close(&text);

    const char *note = record->result ? eigp_result_note(record->result) : record->input.error;
    write_escaped(text_stream_open(&text), note, ESCAPE_CSV);
    fprintf(text.file, ",%s,%s,", eigp_version(), record->input.sha256);
    write_escaped(text.file, record->options, ESCAPE_CSV);
    cells.closing = text_stream_close(&text);
    return cells;
}

static void write_box_opening(const shared_cells *cells, const char *kind, const box_text *box)
{
    fputs(cells->opening, cells->out);
    box_text_write(cells->out, box, (const char *const[]){kind, ",", ",", ",", ","});
}

static void write_eigenvalue(const shared_cells *cells, box_text *box, int i)
{
    const eigp_result *result = box->result;
    box_text_eigenvalue(box, i);
    write_box_opening(cells, ",eigenvalue,", box);
    /* A precision of 0 prints nothing for the index 0, which means that there is none. */
    fprintf(cells->out, "%d,%.0d,%s,%s,%d,,,,%s\n", eigp_result_count(result, i),
            eigp_result_index(result, i), eigp_result_method(result, i),
            eigp_result_is_tight(result, i) ? "true" : "false", i + 1, cells->closing);
}

static void write_basis(const shared_cells *cells, box_text *box, int i)
{
    int *pivots = pivot_rows(box->result, i);
    for (int column = 0; column < eigp_result_count(box->result, i) && !ferror(cells->out); column++)
        for (int row = 0; row < eigp_result_order(box->result); row++) {
            box_text_entry(box, i, column, row);
            write_box_opening(cells, ",vector,", box);
            fprintf(cells->out, ",,,,%d,%d,%d,%d,,,,\n", i + 1, column + 1, row + 1, pivots[column] + 1);
        }
    free(pivots);
}

static void write_result(const shared_cells *cells, const eigp_result *result, bool vectors)
{
    box_text box = box_text_new(result);
    for (int i = 0; i < eigp_result_size(result) && !ferror(cells->out); i++) {
        write_eigenvalue(cells, &box, i);
        if (vectors && eigp_result_has_vectors(result, i))
            write_basis(cells, &box, i);
    }
    box_text_free(&box);
    if (eigp_result_beyond_count(result) > 0)
        fprintf(cells->out, "%s,beyond,%s,,,,%d,,,,,,,,%s\n", cells->opening,
                eigp_result_beyond_magnitude(result), eigp_result_beyond_count(result), cells->closing);
    else if (eigp_result_size(result) == 0)
        fprintf(cells->out, "%s,empty,,,,,0,,,,,,,,%s\n", cells->opening, cells->closing);
}

void write_verify_csv(const verify_record *record, FILE *out)
{
    shared_cells cells = share_cells(record, out);
    if (record->result)
        write_result(&cells, record->result, record->settings->vectors);
    else
        fprintf(out, "%s,error,,,,,,,,,,,,,%s\n", cells.opening, cells.closing);
    free(cells.opening);
    free(cells.closing);
}
