#include "problem.h"

#include "support.h"

#include <lapacke.h>
#include <stdlib.h>
#include <string.h>

static size_t doubles_in_matrix(const problem *p)
{
    return (size_t)p->n * p->n * (p->field == EIGP_COMPLEX ? 2 : 1);
}

static problem problem_new(int n, eigp_field field, bool hermitian)
{
    problem p = {.n = n, .field = field, .hermitian = hermitian};
    p.a = allocate(doubles_in_matrix(&p), sizeof(double));
    p.vectors = allocate(doubles_in_matrix(&p), sizeof(double));
    p.scratch = allocate(doubles_in_matrix(&p), sizeof(double));
    p.values = allocate(n, 2 * sizeof(double));
    return p;
}

static void mirror_lower_triangle(const problem *p, double *a)
{
    size_t n = p->n, parts = p->field == EIGP_COMPLEX ? 2 : 1;
    for (size_t j = 0; j < n; j++)
        for (size_t i = j; i < n; i++) {
            const double *lower = a + parts * (i + j * n);
            double *upper = a + parts * (j + i * n);
            upper[0] = lower[0];
            if (parts == 2)
                upper[1] = i == j ? 0 : -lower[1];
        }
}

static void fill(const problem *p, double *a, unsigned short seed)
{
    unsigned short state[3] = {0x330e, seed, (unsigned short)p->n};
    for (size_t k = 0; k < doubles_in_matrix(p); k++) {
        double high = erand48(state); /* 48 bits; full mantissas need a second draw */
        a[k] = (2 * high - 1) + 0x1p-47 * erand48(state);
    }
    if (p->hermitian)
        mirror_lower_triangle(p, a);
}

problem problem_random(int n, eigp_field field, bool hermitian)
{
    problem p = problem_new(n, field, hermitian);
    fill(&p, p.a, 1);
    return p;
}

void problem_add_mass(problem *p)
{
    p->b = allocate(doubles_in_matrix(p), sizeof(double));
    fill(p, p->b, 2);
    for (size_t i = 0; i < (size_t)p->n; i++)
        p->b[i + i * p->n] += p->n + 1; /* diagonally dominant, so definite */
    require(eigp_matrix_from_dense(EIGP_COL_MAJOR, EIGP_REAL, p->n, p->n, p->b, p->n, &p->mass));
    require(eigp_options_set_mass(p->options, p->mass));
}

problem problem_of_matrix(eigp_matrix *matrix)
{
    problem p =
        problem_new(eigp_matrix_rows(matrix), eigp_matrix_field(matrix), eigp_matrix_is_hermitian(matrix));
    p.matrix = matrix;
    require(eigp_matrix_to_dense(matrix, EIGP_COL_MAJOR, p.a, p.n));
    return p;
}

void problem_free(problem *p)
{
    free(p->a);
    free(p->b);
    free(p->values);
    free(p->vectors);
    free(p->scratch);
    eigp_options_free(p->options);
    eigp_check_options_free(p->check_options);
    eigp_matrix_free(p->matrix);
    eigp_matrix_free(p->mass);
}

const char *problem_driver(const problem *p)
{
    if (p->b)
        return "dsygvd";
    if (p->field == EIGP_COMPLEX)
        return p->hermitian ? "zheevd" : "zgeev";
    return p->hermitian ? "dsyevd" : "dgeev";
}

static int solve_hermitian(problem *p)
{
    int n = p->n;
    memcpy(p->vectors, p->a, doubles_in_matrix(p) * sizeof(double));
    if (p->b) {
        memcpy(p->scratch, p->b, doubles_in_matrix(p) * sizeof(double));
        return LAPACKE_dsygvd(LAPACK_COL_MAJOR, 1, 'V', 'L', n, p->vectors, n, p->scratch, n, p->values);
    }
    if (p->field == EIGP_COMPLEX)
        return LAPACKE_zheevd(LAPACK_COL_MAJOR, 'V', 'L', n, (lapack_complex_double *)p->vectors, n,
                              p->values);
    return LAPACKE_dsyevd(LAPACK_COL_MAJOR, 'V', 'L', n, p->vectors, n, p->values);
}

static int solve_general(problem *p)
{
    int n = p->n;
    memcpy(p->scratch, p->a, doubles_in_matrix(p) * sizeof(double));
    if (p->field == EIGP_COMPLEX)
        return LAPACKE_zgeev(LAPACK_COL_MAJOR, 'N', 'V', n, (lapack_complex_double *)p->scratch, n,
                             (lapack_complex_double *)p->values, NULL, 1, (lapack_complex_double *)p->vectors,
                             n);
    return LAPACKE_dgeev(LAPACK_COL_MAJOR, 'N', 'V', n, p->scratch, n, p->values, p->values + n, NULL, 1,
                         p->vectors, n);
}

eigp_status run_lapack(void *context)
{
    problem *p = context;
    int info = p->hermitian ? solve_hermitian(p) : solve_general(p);
    if (info != 0)
        give_up("%s failed with info %d", problem_driver(p), info);
    return EIGP_OK;
}

eigp_status run_verify(void *context)
{
    const problem *p = context;
    eigp_result *result = NULL;
    eigp_status status;
    if (p->matrix)
        status = eigp_verify(p->matrix, p->options, &result);
    else if (p->field == EIGP_COMPLEX)
        status = eigp_zverify(EIGP_COL_MAJOR, p->n, p->a, p->n, p->options, &result);
    else
        status = eigp_dverify(EIGP_COL_MAJOR, p->n, p->a, p->n, p->options, &result);
    eigp_result_free(result);
    return status;
}
