/* What both forms of the one-pair proof need from a matrix. */
#ifndef EGP_PAIR_ENTRIES_H
#define EGP_PAIR_ENTRIES_H

#include "matrix/matrix.h"

#include <mpfi.h>

eigp_status egp_pair_check_matrix(const eigp_matrix *matrix);

/* Encloses a part's exact value. */
void egp_pair_enclose_part(mpfi_ptr out, const eigp_matrix *matrix, size_t part);

#endif
