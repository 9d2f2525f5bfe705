/* From listed entries to compressed columns: mirrored, sorted, summed, and without zeros. */
#ifndef EGP_MATRIX_SPARSE_COLUMNS_H
#define EGP_MATRIX_SPARSE_COLUMNS_H

#include "matrix/draft.h"

/* Leaves the values in the draft, and their indices in `matrix`. */
eigp_status egp_draft_compress(egp_draft *draft, eigp_matrix *matrix);

#endif
