/* Lists of rectangles among which eigenvalues are shared out: each eigenvalue, with its multiplicity, belongs
 * to one enclosure and lies in its rectangle. Once the rectangles are disjoint, the counts are exact. */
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
} egp_enclosure;

typedef struct {
    egp_enclosure *items;
    int size, capacity;
} egp_enclosures;

void egp_enclosure_clear(egp_enclosure *enclosure);
void egp_enclosures_free(egp_enclosures *enclosures);

/* Takes the enclosure over, even on failure. */
eigp_status egp_enclosures_add(egp_enclosures *enclosures, egp_enclosure *enclosure);

/* Moves all of `more` to the end of `enclosures`. */
eigp_status egp_enclosures_take(egp_enclosures *enclosures, egp_enclosures *more);

/* Adds each enclosure's mirror image in the horizontal line through a point of `axis`; NULL is the real axis.
 */
eigp_status egp_enclosures_add_conjugates(egp_enclosures *enclosures, const egp_rectangle *axis);

/* Orders two enclosures, for qsort. */
int egp_compare_left_edges(const void *a, const void *b);

/* Drops the enclosures whose count is 0. */
void egp_enclosures_compact(egp_enclosures *enclosures);

/* Joins rectangles that meet, with their vectors to `bits` bits, until all are disjoint (Lemma merge).
 * They end in the order of their left edges. */
eigp_status egp_enclosures_merge(egp_enclosures *enclosures, long bits);

/* For the whole, merged spectrum of a real problem: marks what conjugation proves real (Lemma mirror). */
void egp_enclosures_prove_real(egp_enclosures *enclosures);

/* The logarithm of a lower bound on the spectral radius; minus infinity if every rectangle holds zero. */
double egp_enclosures_log_radius(const egp_enclosures *enclosures);

#endif
