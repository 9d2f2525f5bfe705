/* What a floating-point factorisation proves about the number of eigenvalues below a point (Lemma inertia).
 */
#ifndef EGP_SPARSE_INERTIA_H
#define EGP_SPARSE_INERTIA_H

#include "sparse/pencil.h"

typedef enum { EGP_AT_LEAST = -1, EGP_AT_MOST = 1 } egp_count_side;

/* The matrix A - shift B - side diag(margins). */
typedef struct {
    const egp_sparse_pencil *pencil;
    double shift;
    egp_count_side side;
    const double *margins; /* may be NULL where nothing is to be proved */
} egp_shifted;

#define EGP_LEAST_MARGIN 0x1p-300

/* One entry of that matrix, rounded. */
static inline double egp_shifted_entry(const egp_shifted *matrix, int column, long entry)
{
    const egp_sparse_pencil *pencil = matrix->pencil;
    double value = pencil->a.term[0][entry] - matrix->shift * pencil->b.term[0][entry];
    bool has_margin = matrix->margins && entry == pencil->diagonal[column];
    return has_margin ? value - matrix->side * matrix->margins[column] : value;
}

/* L D L', with row k standing for row permutation[k] of the matrix. Column k has length[k] entries from
 * start[k]: the pivot in the place of L's 1, and then ascending rows. None of it is trusted. */
typedef struct {
    const egp_index *permutation, *start, *length, *row;
    const double *value;
} egp_ldl;

/* On EIGP_OK, at most or at least (as `side` says) *count eigenvalues are less than the shift. EIGP_WIDE if
 * the margins do not outweigh the factorisation's residual. Then `needed` has, for each row, the margin that
 * would have; or infinity, if the factor is of no use. */
eigp_status egp_inertia_prove(const egp_shifted *matrix, const egp_ldl *factor, int *count, double *needed);

/* A proved lower bound on B's eigenvalues from its rows alone. It may be negative. */
double egp_inertia_mass_dominance(const egp_sparse_pencil *pencil);

#endif
