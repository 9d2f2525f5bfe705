/* From a draft to a matrix. */
#ifndef EGP_MATRIX_ASSEMBLE_H
#define EGP_MATRIX_ASSEMBLE_H

#include "matrix/draft.h"

/* The draft must still be freed. */
eigp_status egp_draft_finish(egp_draft *draft, eigp_matrix **matrix);

#endif
