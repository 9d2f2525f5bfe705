#include "report/table.h"

#include "cli/system/support.h"
#include "report/shared_digits.h"

#include <stdlib.h>
#include <string.h>

/* A cell longer than this, beside short ones, does not widen its column. */
enum { GAP = 2, WIDEST_PADDING = 64 };

typedef struct {
    int before, after; /* characters on each side of the place where cells line up */
} extent;

void table_add(table *rows, char *cell)
{
    rows->cells = with_room(rows->cells, rows->cell_count, sizeof *rows->cells);
    rows->cells[rows->cell_count++] = cell;
}

void table_add_box(table *rows, const box_text *box)
{
    table_add(rows, interval_text(box->bound[EIGP_RE_LO], box->bound[EIGP_RE_HI]));
    table_add(rows, interval_text(box->bound[EIGP_IM_LO], box->bound[EIGP_IM_HI]));
}

static extent measure(const char *cell, alignment align)
{
    int length = (int)strlen(cell), before = align == ALIGN_RIGHT ? length : 0;
    if (align == ALIGN_NUMBER)
        before = (int)strspn(cell, "[-0123456789");
    return (extent){before, length - before};
}

static extent column_extent(const table *rows, int j)
{
    const table_column *column = &rows->columns[j];
    extent widest = measure(column->heading, column->align);
    for (size_t k = (size_t)j; k < rows->cell_count; k += (size_t)rows->column_count) {
        extent cell = measure(rows->cells[k], column->align);
        if (cell.before > widest.before)
            widest.before = cell.before;
        if (cell.after > widest.after && cell.after <= WIDEST_PADDING)
            widest.after = cell.after;
    }
    return widest;
}

/* With no cells, prints the headings. */
static void print_row(const table *rows, const extent *extents, char *const *cells, FILE *out)
{
    int owed = 0; /* spaces wait for the next text, so that no line ends with them */
    for (int j = 0; j < rows->column_count; j++) {
        const table_column *column = &rows->columns[j];
        if (!column->heading)
            continue;
        const char *text = cells ? cells[j] : column->heading;
        extent own = measure(text, column->align);
        if (!cells && column->align == ALIGN_NUMBER && extents[j].before > 0)
            own = (extent){1, own.after - 1}; /* a heading starts over the units */
        owed += GAP + extents[j].before - own.before;
        if (*text) {
            fprintf(out, "%*s%s", owed, "", text);
            owed = 0;
        }
        if (own.after < extents[j].after)
            owed += extents[j].after - own.after;
    }
    fputc('\n', out);
}

void table_print(table *rows, FILE *out)
{
    extent *extents = allocate_zeroed((size_t)rows->column_count, sizeof *extents);
    for (int j = 0; j < rows->column_count; j++)
        if (rows->columns[j].heading)
            extents[j] = column_extent(rows, j);
    print_row(rows, extents, NULL, out);
    for (size_t k = 0; k < rows->cell_count; k += (size_t)rows->column_count)
        print_row(rows, extents, rows->cells + k, out);
    for (size_t k = 0; k < rows->cell_count; k++)
        free(rows->cells[k]);
    free(rows->cells);
    free(extents);
    rows->cells = NULL;
    rows->cell_count = 0;
}
