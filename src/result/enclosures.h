/* Lists of rectangles among which eigenvalues are shared out: each eigenvalue, with its multiplicity, belongs
 * to one part and lies in its rectangle. Once the rectangles are disjoint, the counts are exact. */
#ifndef EGP_RESULT_ENCLOSURES_H
#define EGP_RESULT_ENCLOSURES_H

#include "result/vectors.h"

typedef struct {
    egp_rectangle box;
    int count;
    const char *method;   /* a literal */
    egp_vectors *vectors; /* NULL where none are asked for, or proved */
    bool is_conjugate;    /* the true vectors are the conjugates of those held */
    bool has_real_vectors;
    int index;  /* the rank from 1, or 0 */
    int digits; /* how many to print; egp_result_assemble raises this, and sets the next */
    bool is_tight;
} egp_part;

typedef struct {
    egp_part *items;
    int size, capacity;
} egp_parts;

void egp_part_clear(egp_part *part);
void egp_parts_free(egp_parts *parts);

/* Takes the part over, even on failure. */
eigp_status egp_parts_add(egp_parts *parts, egp_part *part);

/* Moves all of `more` to the end of `parts`. */
eigp_status egp_parts_take(egp_parts *parts, egp_parts *more);

/* Adds each part's mirror image in the horizontal line through a point of `axis`; NULL is the real axis. */
eigp_status egp_parts_add_conjugates(egp_parts *parts, const egp_rectangle *axis);

/* Orders two parts, for qsort. */
int egp_compare_left_edges(const void *a, const void *b);

/* Drops the parts whose count is 0. */
void egp_parts_compact(egp_parts *parts);

/* Joins rectangles that meet, with their vectors to `bits` bits, until all are disjoint (Lemma merge).
 * They end in the order of their left edges. */
eigp_status egp_parts_merge(egp_parts *parts, long bits);

/* For the whole, merged spectrum of a real problem: marks what conjugation proves real (Lemma mirror). */
void egp_parts_prove_real(egp_parts *parts);

/* The logarithm of a lower bound on the spectral radius; minus infinity if every rectangle holds zero. */
double egp_parts_log_radius(const egp_parts *parts);

#endif
