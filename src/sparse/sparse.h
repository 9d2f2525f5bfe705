/* Part of the spectrum of a large sparse Hermitian matrix or definite pencil, with no dense n x n array. */
#ifndef EGP_SPARSE_SPARSE_H
#define EGP_SPARSE_SPARSE_H

#include "effort/budget.h"
#include "result/result.h"

/* Call it inside the arithmetic environment, for a Hermitian `a` and mass of one order, with a selection and
 * no radii. EIGP_ERROR_UNSUPPORTED in a build without the sparse libraries, or for a mass matrix that is not
 * proved positive definite. EIGP_ERROR_UNPROVED where the ranks cannot be proved. If the budget ends before
 * they are, the answer is one interval around the whole spectrum. */
eigp_status egp_sparse_verify(const eigp_matrix *a, const eigp_options *options, egp_budget *budget,
                              eigp_result **result);

/* The two steps of that call follow, for a caller that has more eigenvalues to add in between. */
typedef struct {
    egp_enclosures selected;
    egp_enclosures others; /* at most two half-lines, which hold all other eigenvalues */
    const char *advice;    /* why refinement stopped short; or NULL */
    double started, seconds_approximating;
} egp_sparse_answer;

/* Free the answer after a failure too. */
eigp_status egp_sparse_solve(egp_sparse_answer *answer, const eigp_matrix *a, const eigp_options *options,
                             egp_budget *budget);
void egp_sparse_answer_free(egp_sparse_answer *answer);

/* Takes the selected enclosures over. */
eigp_status egp_sparse_assemble(eigp_result **result, egp_sparse_answer *answer, int order,
                                const eigp_options *options);

#endif
