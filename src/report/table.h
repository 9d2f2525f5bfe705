/* Aligned columns of ASCII text. */
#ifndef CLI_TABLE_H
#define CLI_TABLE_H

#include "report/box_text.h"

typedef enum {
    ALIGN_LEFT,
    ALIGN_RIGHT,
    ALIGN_NUMBER /* at the end of the whole part */
} alignment;

typedef struct {
    const char *heading; /* NULL leaves the column out */
    alignment align;
} table_column;

typedef struct {
    const table_column *columns;
    int column_count;
    char **cells; /* row by row; NULL at first */
    size_t cell_count;
} table;

/* Adds the next cell, and takes the string over. */
void table_add(table *rows, char *cell);

/* Adds two cells: the real and the imaginary part, with shared digits once. */
void table_add_box(table *rows, const box_text *box);

/* Prints the table, indented, and releases its cells. */
void table_print(table *rows, FILE *out);

#endif
