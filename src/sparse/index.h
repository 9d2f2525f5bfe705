/* The type of the index arrays that CHOLMOD borrows or lends. It need not be long. */
#ifndef EGP_SPARSE_INDEX_H
#define EGP_SPARSE_INDEX_H

#include <suitesparse/SuiteSparse_config.h>

typedef SuiteSparse_long egp_index;

#endif
