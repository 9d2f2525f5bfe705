/* Lower bounds on the dimension of a square matrix's null space, with no elimination (Lemma nullity). */
#ifndef EGP_NULLSPACE_NULLITY_H
#define EGP_NULLSPACE_NULLITY_H

#include "matrix/matrix.h"
#include "result/vectors.h"

typedef struct {
    const eigp_matrix *a;
    int proved;       /* A has at least this many independent null vectors */
    bool *is_crowded; /* a set of columns */
    int surplus;      /* by how many they outnumber the rows of their nonzero entries */
} egp_nullity;

/* Starts with what the pattern of zeros proves. Borrows the matrix. Free it after a failure too. */
eigp_status egp_nullity_new(egp_nullity *nullity, const eigp_matrix *a);
void egp_nullity_free(egp_nullity *nullity);

/* Tries to raise the bound to the number of columns of `basis`, which has pivot rows and is thought to
 * enclose the null space. Nothing is assumed of it, and a sharper one may succeed where it fails. */
eigp_status egp_nullity_raise(egp_nullity *nullity, const egp_vectors *basis);

#endif
