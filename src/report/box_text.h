/* The four decimal bounds of a rectangle or of a vector's entry, as the library rounds them. */
#ifndef CLI_BOX_TEXT_H
#define CLI_BOX_TEXT_H

#include <eigenproof/eigenproof.h>

#include <stdbool.h>
#include <stdio.h>

typedef struct {
    const eigp_result *result;
    const eigp_report *report; /* in place of the result; it has only eigenvalues */
    size_t size;
    char *bound[4]; /* by eigp_bound */
} box_text;

box_text box_text_new(const eigp_result *result);
box_text box_text_of_report(const eigp_report *report);
void box_text_free(box_text *box);

void box_text_eigenvalue(box_text *box, int i);
void box_text_entry(box_text *box, int i, int column, int row);

bool box_text_is_real(const box_text *box);

/* Writes the bounds, with around[k] before bound k and around[4] at the end. */
void box_text_write(FILE *out, const box_text *box, const char *const around[5]);

/* A new array: the pivot rows of rectangle i, from 0. */
int *pivot_rows(const eigp_result *result, int i);

#endif
