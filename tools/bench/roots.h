/* The exact rival: FLINT's characteristic polynomial, its squarefree factors, and Arb's isolated roots. */
#ifndef BENCH_ROOTS_H
#define BENCH_ROOTS_H

#include "problem.h"

#include <flint/fmpq_mat.h>

typedef struct {
    problem p; /* first, so that run_verify takes this as its context */
    fmpq_mat_t a;
    int digits;
    int distinct; /* eigenvalues, as the last run found */
} roots_problem;

/* Takes over a real problem with no mass. The entries are those of its matrix, exactly. */
void roots_problem_init(roots_problem *job, problem p, int digits);
void roots_problem_free(roots_problem *job);

eigp_status run_roots(void *context);

#endif
