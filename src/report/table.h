/* Aligned columns of ASCII text. */
#ifndef EGP_REPORT_TABLE_H
#define EGP_REPORT_TABLE_H

#include "report/box_text.h"

typedef enum {
    EGP_ALIGN_LEFT,
    EGP_ALIGN_RIGHT,
    EGP_ALIGN_NUMBER /* at the end of the whole part */
} egp_alignment;

typedef struct {
    const char *heading; /* NULL leaves the column out */
    egp_alignment align;
} egp_table_column;

typedef struct {
    const egp_table_column *columns;
    int column_count;
    bool drops_empty_columns;
    egp_writer cells; /* row by row, each with its NUL; zeroed at first */
} egp_table;

/* Adds the next cell. */
void egp_table_add(egp_table *rows, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Adds two cells: the real and the imaginary part, with shared digits once. */
void egp_table_add_box(egp_table *rows, const egp_box_text *box);

/* Prints the table, indented, and releases its cells. */
void egp_table_print(egp_table *rows, egp_writer *out);

#endif
