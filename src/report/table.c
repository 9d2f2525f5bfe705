#include "report/table.h"

#include "base/memory.h"
#include "report/shared_digits.h"

#include <string.h>

/* A cell longer than this, beside short ones, does not widen its column. */
enum { GAP = 2, WIDEST_PADDING = 64 };

typedef struct {
    int before, after; /* characters on each side of the place where cells line up */
    bool is_shown;
} extent;

void egp_table_add(egp_table *rows, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    egp_print_list(&rows->cells, format, arguments);
    va_end(arguments);
    egp_put_bytes(&rows->cells, "", 1);
}

void egp_table_add_box(egp_table *rows, const egp_box_text *box)
{
    for (int k = 0; k < 4 && egp_writer_require(&rows->cells, box->out->status); k += 2) {
        egp_put_interval(&rows->cells, box->bound[k], box->bound[k + 1]);
        egp_put_bytes(&rows->cells, "", 1);
    }
}

static extent measure(const char *cell, egp_alignment align)
{
    int length = (int)strlen(cell), before = align == EGP_ALIGN_RIGHT ? length : 0;
    if (align == EGP_ALIGN_NUMBER)
        before = (int)strspn(cell, "[-0123456789");
    return (extent){before, length - before, length > 0};
}

static void measure_columns(const egp_table *rows, extent *widest)
{
    const egp_table_column *columns = rows->columns;
    for (int j = 0; j < rows->column_count; j++) {
        widest[j] = measure(columns[j].heading ? columns[j].heading : "", columns[j].align);
        widest[j].is_shown = columns[j].heading && !rows->drops_empty_columns;
    }
    for (size_t k = 0, at = 0; at < rows->cells.size; at += strlen(rows->cells.text + at) + 1) {
        size_t j = k++ % (size_t)rows->column_count;
        extent cell = measure(rows->cells.text + at, columns[j].align);
        widest[j].is_shown |= columns[j].heading && cell.is_shown;
        if (cell.before > widest[j].before)
            widest[j].before = cell.before;
        if (cell.after > widest[j].after && cell.after <= WIDEST_PADDING)
            widest[j].after = cell.after;
    }
}

/* Moves *cells on to the next row. With no cells, prints the headings. */
static void print_row(const egp_table *rows, const extent *extents, const char **cells, egp_writer *out)
{
    int owed = 0; /* spaces wait for the next text, so that no line ends with them */
    for (int j = 0; j < rows->column_count; j++) {
        const egp_table_column *column = &rows->columns[j];
        const char *text = cells ? *cells : column->heading;
        if (cells)
            *cells += strlen(text) + 1;
        if (!extents[j].is_shown)
            continue;
        extent own = measure(text, column->align);
        if (!cells && column->align == EGP_ALIGN_NUMBER && extents[j].before > 0)
            own = (extent){1, own.after - 1, true}; /* a heading starts over the units */
        owed += GAP + extents[j].before - own.before;
        if (*text) {
            egp_print(out, "%*s%s", owed, "", text);
            owed = 0;
        }
        if (own.after < extents[j].after)
            owed += extents[j].after - own.after;
    }
    egp_put(out, "\n");
}

void egp_table_print(egp_table *rows, egp_writer *out)
{
    egp_writer_require(out, rows->cells.status);
    extent *extents = egp_writer_allocate(out, (size_t)rows->column_count, sizeof *extents);
    if (extents) {
        measure_columns(rows, extents);
        print_row(rows, extents, NULL, out);
        for (const char *next = rows->cells.text; next && next < rows->cells.text + rows->cells.size;)
            print_row(rows, extents, &next, out);
    }
    egp_free(extents);
    egp_writer_close(&rows->cells);
}
