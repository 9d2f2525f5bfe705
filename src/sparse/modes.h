/* A list of approximate eigenpairs of the scaled pencil. The proofs take them as exact data, and assume
 * nothing about them. */
#ifndef EGP_SPARSE_MODES_H
#define EGP_SPARSE_MODES_H

#include "sparse/count.h"

typedef struct {
    int order, count, capacity;
    int terms;                     /* a vector is the sum of its columns in this many planes */
    double *planes[EGP_MAX_TERMS]; /* start from {.order = n, .terms = 1} */
    egp_expansion *values;
} egp_modes;

/* Modes first to end - 1 stand for the eigenvalues between two proved cuts, which may be infinite. */
typedef struct {
    egp_cut lower, upper;
    int first, end;
} egp_window;

static inline double *egp_mode_vector(const egp_modes *modes, int term, int mode)
{
    return modes->planes[term] + (size_t)mode * (size_t)modes->order;
}

static inline double egp_mode_value(const egp_modes *modes, int mode)
{
    return modes->values[mode].term[0];
}

void egp_modes_free(egp_modes *modes);

/* Only while there is one term. */
eigp_status egp_modes_append(egp_modes *modes, double value, const double *vector);

eigp_status egp_modes_add_term(egp_modes *modes);

/* Sorts modes first to end - 1 by value. */
void egp_modes_sort(const egp_modes *modes, int first, int end);

/* How many of the sorted modes have a value below `point`. */
int egp_modes_below(const egp_modes *modes, double point);

#endif
