/* Entries in the order that a source gives them. */
#ifndef EGP_MATRIX_DRAFT_H
#define EGP_MATRIX_DRAFT_H

#include "matrix/matrix.h"
#include "matrix/real_list.h"

/* How the entries that are left out follow from the stored triangle. */
typedef enum { EGP_GENERAL, EGP_SYMMETRIC, EGP_SKEW_SYMMETRIC, EGP_HERMITIAN } egp_symmetry;

typedef enum {
    EGP_BY_COLUMNS, /* under a symmetry the lower triangle, and without its diagonal if skew */
    EGP_BY_ROWS,    /* general only */
    EGP_LISTED      /* each with its position, in any order; duplicates are summed */
} egp_ordering;

typedef struct {
    int row, column; /* from 0 */
} egp_position;

/* Starts zeroed. Whoever fills it sees to it that the counts of parts and positions fit the shape. */
typedef struct {
    int rows, columns;
    eigp_field field;
    egp_symmetry symmetry;
    egp_ordering ordering;
    egp_real_list parts;
    egp_position *positions;
    size_t listed;
    const char *name; /* borrowed; NULL for a caller's array, which gets no warnings */
    char *warnings;
} egp_draft;

void egp_draft_free(egp_draft *draft);

/* Makes room for this many entries, once the shape, field and ordering are set. Fails before it allocates if
 * the finished matrix cannot fit in memory. */
eigp_status egp_draft_reserve(egp_draft *draft, size_t entries);

eigp_status egp_draft_warn(egp_draft *draft, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Whether mirroring an entry negates its real (0) or imaginary (1) part. */
static inline bool egp_mirror_negates(egp_symmetry symmetry, int component)
{
    return symmetry == EGP_SKEW_SYMMETRIC || (symmetry == EGP_HERMITIAN && component == 1);
}

#endif
