#include "problem.h"

#include "support.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char MASS_ENDING[] = ".mass.mtx";

static size_t doubles_in_matrix(const problem *p)
{
    return (size_t)p->n * p->n * (p->field == EIGP_COMPLEX ? 2 : 1);
}

size_t problem_bytes(const problem *p)
{
    return doubles_in_matrix(p) * sizeof(double);
}

static void allocate_arrays(problem *p)
{
    p->a = allocate(1, problem_bytes(p));
    p->vectors = allocate(1, problem_bytes(p));
    p->scratch = allocate(1, problem_bytes(p));
    p->values = allocate(p->n, 2 * sizeof(double));
}

static problem problem_new(int n, eigp_field field, bool hermitian)
{
    problem p = {.n = n, .field = field, .hermitian = hermitian};
    allocate_arrays(&p);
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

problem problem_kernel(int n)
{
    problem p = problem_new(n, EIGP_REAL, true);
    double *x = allocate(n, sizeof *x);
    unsigned short state[3] = {0x330e, 3, (unsigned short)n};
    for (int i = 0; i < n; i++)
        x[i] = erand48(state);
    for (size_t j = 0; j < (size_t)n; j++)
        for (size_t i = 0; i < (size_t)n; i++)
            p.a[i + j * n] = exp(-(x[i] - x[j]) * (x[i] - x[j]) / 0.02);
    free(x);
    return p;
}

problem problem_covariance(int n)
{
    problem p = problem_new(n, EIGP_REAL, true);
    double *sample = allocate(n, sizeof *sample);
    unsigned short state[3] = {0x330e, 4, (unsigned short)n};
    for (int k = 0; k == 0 || k < n / 10; k++) {
        for (int i = 0; i < n; i++) { /* Box and Muller's normal numbers */
            double length = sqrt(-2 * log(1 - erand48(state)));
            sample[i] = length * cos(2 * M_PI * erand48(state));
        }
        for (size_t j = 0; j < (size_t)n; j++)
            for (size_t i = 0; i < (size_t)n; i++)
                p.a[i + j * n] += sample[i] * sample[j];
    }
    free(sample);
    return p;
}

/* The nearest doubles, in the problem's field. */
static eigp_status round_matrix(const problem *p, const eigp_matrix *matrix, double *a)
{
    eigp_status status = eigp_matrix_to_dense(matrix, EIGP_COL_MAJOR, a, p->n);
    for (size_t k = (size_t)p->n * p->n; eigp_matrix_field(matrix) != p->field && k-- > 0;) {
        a[2 * k] = a[k];
        a[2 * k + 1] = 0;
    }
    return status;
}

static eigp_status read_mass(const char *path, eigp_matrix **mass)
{
    const char *ending = strrchr(path, '.');
    if (!ending || strcmp(ending, ".mtx") != 0)
        return EIGP_OK;
    size_t size = strlen(path) + sizeof MASS_ENDING;
    char *name = allocate(size, 1);
    snprintf(name, size, "%.*s%s", (int)(ending - path), path, MASS_ENDING);
    eigp_status status = access(name, F_OK) == 0
                             ? eigp_matrix_read_with(name, EIGP_ENTRIES_EXACT, EIGP_READ_SQUARE, mass)
                             : EIGP_OK;
    free(name);
    return status;
}

bool is_mass_file(const char *path)
{
    size_t length = strlen(path), ending = strlen(MASS_ENDING);
    return length > ending && strcmp(path + length - ending, MASS_ENDING) == 0;
}

const char *problem_read(problem *p, const char *path, eigp_options *options)
{
    *p = (problem){.options = options};
    if (eigp_matrix_read_with(path, EIGP_ENTRIES_EXACT, EIGP_READ_SQUARE, &p->matrix) < 0 ||
        read_mass(path, &p->mass) < 0)
        return eigp_last_error();
    p->n = eigp_matrix_rows(p->matrix);
    if (p->mass && eigp_matrix_rows(p->mass) != p->n)
        return "its mass has another order";
    p->field =
        p->mass && eigp_matrix_field(p->mass) == EIGP_COMPLEX ? EIGP_COMPLEX : eigp_matrix_field(p->matrix);
    p->hermitian = eigp_matrix_is_hermitian(p->matrix);
    allocate_arrays(p);
    if (round_matrix(p, p->matrix, p->a) < 0)
        return eigp_last_error();
    if (!p->mass)
        return NULL;
    p->b = allocate(1, problem_bytes(p));
    if (round_matrix(p, p->mass, p->b) < 0 || eigp_options_set_mass(options, p->mass) < 0)
        return eigp_last_error();
    p->hermitian = p->hermitian && eigp_matrix_is_hermitian(p->mass) && problem_mass_is_definite(p);
    return NULL;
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
