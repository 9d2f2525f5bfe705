/* The papers' examples, described through the public header. The tables and the tests share them. */
#ifndef TABLES_PROBLEMS_H
#define TABLES_PROBLEMS_H

#include <eigenproof/nonlinear.h>

typedef enum {
    QUINTIC,     /* x^5 + x - 3 */
    STRIP,       /* Krawczyk's published strip */
    CUBIC_STRIP, /* 3 x_1 - x_2 + x_1^3 - [2.9, 3.1], and its mirror image */
    GRID,        /* Mayer's example 1 */
    INTEGRAL,    /* Mayer's example 2 */
    BOUNDARY_1,  /* Alefeld's u'' = 2 (u - t/2 + 1)^3 */
    BOUNDARY_2   /* and u'' = exp u */
} problem_kind;

typedef struct {
    problem_kind kind;
    int n;
    eigp_nl_system *system;
    eigp_nl_options *options;
    mpfi_ptr start;
    eigp_nl_result *result;
} problem;

/* Ends the program on a negative status. */
eigp_status must(eigp_status status);

/* With its published start box. Only the boundary-value problems use `n`. */
problem *problem_new(problem_kind kind, int n, long precision);
void problem_free(problem *p);
void problem_set_start(problem *p, double low, double high);

/* Replaces p->result. A tolerance of 0 iterates until nothing changes. */
eigp_status problem_solve(problem *p, eigp_nl_method method, double tolerance, int step_limit);

/* Example A (0) or B (1) of the S_p paper, from its start box; the eigenvalue is the last component. */
eigp_nl_result *solve_eigenvalue_example(int example, int p, int s);

/* The order of S_p on the quintic, from its last widths above rounding level. */
double measure_order(int p);

double lower_end(const eigp_nl_result *result, int i);
double upper_end(const eigp_nl_result *result, int i);

#endif
