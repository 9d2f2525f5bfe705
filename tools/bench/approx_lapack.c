/* LAPACK's answer to a problem. */
#include "problem.h"
#include "support.h"

#include <lapacke.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    void *main;
    double *real;
    lapack_int *integer;
    lapack_int main_size, real_size, integer_size;
} workspace;

const char *problem_driver(const problem *p)
{
    static const char *const NAMES[2][2][2] = {{{"dgeev", "zgeev"}, {"dsyevd", "zheevd"}},
                                               {{"dggev3", "zggev3"}, {"dsygvd", "zhegvd"}}};
    return NAMES[p->b != NULL][p->hermitian][p->field == EIGP_COMPLEX];
}

bool problem_mass_is_definite(const problem *p)
{
    void *factor = memcpy(p->scratch, p->b, problem_bytes(p));
    return (p->field == EIGP_COMPLEX ? LAPACKE_zpotrf(LAPACK_COL_MAJOR, 'L', p->n, factor, p->n)
                                     : LAPACKE_dpotrf(LAPACK_COL_MAJOR, 'L', p->n, factor, p->n)) == 0;
}

static int call_hermitian(const problem *p, char job, const workspace *w)
{
    int n = p->n;
    void *a = p->vectors, *b = p->scratch;
    if (p->field == EIGP_REAL && !p->b)
        return LAPACKE_dsyevd_work(LAPACK_COL_MAJOR, job, 'L', n, a, n, p->values, w->main, w->main_size,
                                   w->integer, w->integer_size);
    if (p->field == EIGP_REAL)
        return LAPACKE_dsygvd_work(LAPACK_COL_MAJOR, 1, job, 'L', n, a, n, b, n, p->values, w->main,
                                   w->main_size, w->integer, w->integer_size);
    if (!p->b)
        return LAPACKE_zheevd_work(LAPACK_COL_MAJOR, job, 'L', n, a, n, p->values, w->main, w->main_size,
                                   w->real, w->real_size, w->integer, w->integer_size);
    return LAPACKE_zhegvd_work(LAPACK_COL_MAJOR, 1, job, 'L', n, a, n, b, n, p->values, w->main, w->main_size,
                               w->real, w->real_size, w->integer, w->integer_size);
}

/* With the workspace that src/lapack/approx_eig.c gives: the queries leave out the room for blocked steps. */
static int solve_hermitian(const problem *p, char job)
{
    double main_wanted[2] = {0}, real_wanted = 0;
    lapack_int integers_wanted = 0;
    memcpy(p->vectors, p->a, problem_bytes(p));
    if (p->b)
        memcpy(p->scratch, p->b, problem_bytes(p));
    int info = call_hermitian(p, job, &(workspace){main_wanted, &real_wanted, &integers_wanted, -1, -1, -1});
    if (info != 0)
        return info;
    workspace w = {.main_size = (lapack_int)main_wanted[0] + 64 * p->n + 4160,
                   .real_size = (lapack_int)real_wanted + 8 * p->n,
                   .integer_size = integers_wanted + 1};
    w.main = allocate_unset((size_t)w.main_size + p->n, p->field * sizeof(double));
    w.real = allocate_unset(w.real_size, sizeof *w.real);
    w.integer = allocate_unset(w.integer_size, sizeof *w.integer);
    info = call_hermitian(p, job, &w);
    free(w.main);
    free(w.real);
    free(w.integer);
    return info;
}

static int solve_general(const problem *p, char job)
{
    int n = p->n;
    void *a = memcpy(p->scratch, p->a, problem_bytes(p)), *values = p->values, *vectors = p->vectors;
    if (p->field == EIGP_COMPLEX)
        return LAPACKE_zgeev(LAPACK_COL_MAJOR, 'N', job, n, a, n, values, NULL, 1, vectors, n);
    return LAPACKE_dgeev(LAPACK_COL_MAJOR, 'N', job, n, a, n, values, p->values + n, NULL, 1, vectors, n);
}

static int solve_pencil(const problem *p, char job)
{
    int n = p->n;
    void *a = memcpy(p->scratch, p->a, problem_bytes(p)), *values = p->values, *vectors = p->vectors;
    void *b = memcpy(allocate_unset(1, problem_bytes(p)), p->b, problem_bytes(p));
    void *betas = allocate(n, 2 * sizeof(double));
    int info = p->field == EIGP_COMPLEX ? LAPACKE_zggev3(LAPACK_COL_MAJOR, 'N', job, n, a, n, b, n, values,
                                                         betas, NULL, 1, vectors, n)
                                        : LAPACKE_dggev3(LAPACK_COL_MAJOR, 'N', job, n, a, n, b, n, values,
                                                         p->values + n, betas, NULL, 1, vectors, n);
    free(b);
    free(betas);
    return info;
}

static eigp_status solve(const problem *p, char job)
{
    int info = p->hermitian ? solve_hermitian(p, job) : p->b ? solve_pencil(p, job) : solve_general(p, job);
    if (info != 0)
        give_up("%s failed with info %d", problem_driver(p), info);
    return EIGP_OK;
}

eigp_status run_lapack(void *context)
{
    return solve(context, 'V');
}

eigp_status run_lapack_bare(void *context)
{
    return solve(context, 'N');
}
