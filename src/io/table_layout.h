/* Where the numbers of a table are, among its titles, header and row labels. */
#ifndef EGP_IO_TABLE_LAYOUT_H
#define EGP_IO_TABLE_LAYOUT_H

#include "io/cells.h"

typedef struct {
    size_t rows, columns; /* of numbers */
    size_t indent;        /* empty cells before each row */
    bool has_row_labels;
} egp_table_layout;

/* Leaves the reader before the first row of numbers. */
eigp_status egp_find_table_layout(egp_reader *reader, char separator, egp_table_layout *layout);

#endif
