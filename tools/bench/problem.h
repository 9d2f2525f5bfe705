/* A dense eigenproblem, by columns, with LAPACK's answer to it. */
#ifndef BENCH_PROBLEM_H
#define BENCH_PROBLEM_H

#include <eigenproof/eigenproof.h>

#include <stdbool.h>

typedef struct {
    int n;
    eigp_field field;
    bool hermitian; /* and any mass is positive definite */
    double *a;
    double *b;       /* the mass, or NULL */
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

/* Most eigenvalues of these two are the rounding errors of their entries. */
problem problem_kernel(int n);     /* exp(-(x_i - x_j)^2 / 0.02), for x uniform in [0, 1) */
problem problem_covariance(int n); /* S S', for a normal S of n x n/10 */

/* Reads a file exactly, with NAME.mass.mtx as the mass of NAME.mtx if it is there, and takes the options
 * over. Returns what went wrong, or NULL. Either way the problem must be freed. */
const char *problem_read(problem *p, const char *path, eigp_options *options);
bool is_mass_file(const char *path);

void problem_free(problem *p);

size_t problem_bytes(const problem *p); /* of one matrix */
const char *problem_driver(const problem *p);
bool problem_mass_is_definite(const problem *p); /* as LAPACK sees it */

/* These are measured calls, whose context is a problem. */
eigp_status run_lapack(void *context);      /* with vectors */
eigp_status run_lapack_bare(void *context); /* without */
eigp_status run_verify(void *context);      /* on `matrix` if there is one, else on the array */

#endif
