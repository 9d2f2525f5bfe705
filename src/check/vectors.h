/* The verdicts on the claimed vectors. */
#ifndef EGP_CHECK_VECTORS_H
#define EGP_CHECK_VECTORS_H

#include "check/claim_residuals.h"

/* The caller's n x m array. A real one holds conjugate pairs as dgeev packs them. */
typedef struct {
    const double *values;
    eigp_field field;
    bool is_row_major, is_conjugated;
    int leading;
} egp_vector_array;

/* The report's values are judged. */
eigp_status egp_judge_vectors(eigp_report *report, egp_pencil *pencil, egp_vector_array array);

#endif
