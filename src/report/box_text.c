#include "report/box_text.h"

#include "cli/system/support.h"

#include <stdlib.h>
#include <string.h>

static void require(eigp_status status)
{
    if (status < 0)
        fatal(eigp_last_error());
}

static box_text with_room_for(const eigp_result *result, const eigp_report *report, size_t size)
{
    char *room = allocate_zeroed(4, size);
    return (box_text){result, report, size, {room, room + size, room + 2 * size, room + 3 * size}};
}

box_text box_text_new(const eigp_result *result)
{
    return with_room_for(result, NULL, eigp_result_text_size(result));
}

box_text box_text_of_report(const eigp_report *report)
{
    return with_room_for(NULL, report, eigp_report_text_size(report));
}

void box_text_free(box_text *box)
{
    free(box->bound[0]);
}

void box_text_eigenvalue(box_text *box, int i)
{
    for (eigp_bound side = EIGP_RE_LO; side <= EIGP_IM_HI; side++)
        require(box->report ? eigp_report_eigenvalue_text(box->report, i, side, box->bound[side], box->size)
                            : eigp_result_eigenvalue_text(box->result, i, side, box->bound[side], box->size));
}

void box_text_entry(box_text *box, int i, int column, int row)
{
    for (eigp_bound side = EIGP_RE_LO; side <= EIGP_IM_HI; side++)
        require(eigp_result_vector_text(box->result, i, column, row, side, box->bound[side], box->size));
}

bool box_text_is_real(const box_text *box)
{
    return strcmp(box->bound[EIGP_IM_LO], "0") == 0 && strcmp(box->bound[EIGP_IM_HI], "0") == 0;
}

void box_text_write(FILE *out, const box_text *box, const char *const around[5])
{
    for (int k = 0; k < 4; k++) {
        fputs(around[k], out);
        fputs(box->bound[k], out);
    }
    fputs(around[4], out);
}

int *pivot_rows(const eigp_result *result, int i)
{
    int *rows = allocate_zeroed((size_t)eigp_result_count(result, i), sizeof *rows);
    require(eigp_result_pivots(result, i, rows));
    return rows;
}
