/* Vectors of complex rational numbers, and the exact test of A v = 0. */
#ifndef EGP_NULLSPACE_NULL_VECTOR_H
#define EGP_NULLSPACE_NULL_VECTOR_H

#include "matrix/matrix.h"

/* Entry i is parts[2 i] + i parts[2 i + 1]; a real vector has parts[i]. */
typedef struct {
    int size;
    eigp_field field;
    mpq_ptr parts;
} egp_rational_vector;

/* Zero. Freeing it is safe after a failure too. */
eigp_status egp_rational_vector_new(egp_rational_vector *vector, int size, eigp_field field);
void egp_rational_vector_free(egp_rational_vector *vector);

static inline mpq_ptr egp_rational_entry(const egp_rational_vector *vector, int row)
{
    return vector->parts + (size_t)row * vector->field;
}

bool egp_rational_entry_is_zero(const egp_rational_vector *vector, int row);

/* Whether A v = 0, in one pass over the columns where v is not zero. `image` receives A v, and must be
 * complex if A or v is. */
bool egp_is_null_vector(const eigp_matrix *a, const egp_rational_vector *v, const egp_rational_vector *image);

#endif
