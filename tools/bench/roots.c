#include "roots.h"

#include "matrix/matrix.h"
#include "support.h"

#include <arb_fmpz_poly.h>
#include <flint/fmpq_poly.h>
#include <flint/fmpz_poly_factor.h>
#include <math.h>

void roots_problem_init(roots_problem *job, problem p, int digits)
{
    if (!p.matrix)
        require(eigp_matrix_from_dense(EIGP_COL_MAJOR, EIGP_REAL, p.n, p.n, p.a, p.n, &p.matrix));
    *job = (roots_problem){.p = p, .digits = digits};
    fmpq_mat_init(job->a, p.n, p.n);
    mpq_t value;
    mpq_init(value);
    for (int j = 0; j < p.n; j++)
        for (size_t k = egp_matrix_column_start(p.matrix, j); k < egp_matrix_column_start(p.matrix, j + 1);
             k++) {
            egp_matrix_rational(value, p.matrix, k);
            fmpq_set_mpq(fmpq_mat_entry(job->a, egp_matrix_row_of(p.matrix, j, k), j), value);
        }
    mpq_clear(value);
}

void roots_problem_free(roots_problem *job)
{
    fmpq_mat_clear(job->a);
    problem_free(&job->p);
}

eigp_status run_roots(void *context)
{
    roots_problem *job = context;
    fmpq_poly_t characteristic;
    fmpz_poly_t numerator;
    fmpz_poly_factor_t factors;
    fmpq_poly_init(characteristic);
    fmpz_poly_init(numerator);
    fmpz_poly_factor_init(factors);
    fmpq_mat_charpoly(characteristic, job->a);
    fmpq_poly_get_numerator(numerator, characteristic);
    fmpz_poly_factor_squarefree(factors, numerator);
    job->distinct = 0;
    for (slong k = 0; k < factors->num; k++) {
        slong degree = fmpz_poly_degree(factors->p + k);
        acb_ptr roots = _acb_vec_init(degree);
        arb_fmpz_poly_complex_roots(roots, factors->p + k, 0, (slong)ceil(job->digits * log2(10)));
        _acb_vec_clear(roots, degree);
        job->distinct += (int)degree;
    }
    fmpz_poly_factor_clear(factors);
    fmpz_poly_clear(numerator);
    fmpq_poly_clear(characteristic);
    return EIGP_OK;
}
