/* A dense eigenproblem, by columns, with LAPACK's answer to it. */
#ifndef BENCH_PROBLEM_H
#define BENCH_PROBLEM_H

#include <eigenproof/eigenproof.h>

#include <stdbool.h>

typedef struct {
    int n;
    eigp_field field;
    bool hermitian;
    double *a;
    double *b;       /* positive definite, for a real symmetric pencil; else NULL */
    double *values;  /* 2n: as the driver writes them, with dgeev's imaginary parts in the second half */
    double *vectors; /* n x n */
    double *scratch; /* n x n, for what the driver destroys */
    eigp_options *options;
    eigp_check_options *check_options;
    eigp_matrix *matrix, *mass; /* NULL, or freed with the problem like the options */
} problem;

/* Entries are uniform in [-1, 1), and the same on every run. */
problem problem_random(int n, eigp_field field, bool hermitian);
void problem_add_mass(problem *p);
problem problem_of_matrix(eigp_matrix *matrix); /* takes the matrix over */
void problem_free(problem *p);

const char *problem_driver(const problem *p);

/* These are measured calls, whose context is a problem. LAPACK computes vectors too. */
eigp_status run_lapack(void *context);
eigp_status run_verify(void *context); /* on `matrix` if there is one, else on the array */

#endif
