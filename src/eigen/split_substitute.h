/* The invariant subspace of one rectangle of a block triangular matrix (Lemma substitution). */
#ifndef EGP_EIGEN_SPLIT_SUBSTITUTE_H
#define EGP_EIGEN_SPLIT_SUBSTITUTE_H

#include "eigen/split_form.h"

/* For rectangle `owner` of the answer, which has `count` eigenvalues. EIGP_WIDE, and NULL, if the form's
 * precision gives none. Also counts the products of numbers that it took. Threads may call it at once. */
eigp_status egp_substitute(egp_vectors **vectors, double *products, const egp_form *form, int owner,
                           int count);

#endif
