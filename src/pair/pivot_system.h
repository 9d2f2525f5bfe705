/* The system Az = lambda z with z_p = 1, in real unknowns: n real parts and, if complex, n imaginary parts.
 * The correction to lambda takes the place of z_p. Dense arrays are m x m, by columns. */
#ifndef EGP_PAIR_PIVOT_SYSTEM_H
#define EGP_PAIR_PIVOT_SYSTEM_H

#include "nonlinear/pool.h"
#include "pair/entries.h"

typedef struct {
    const eigp_matrix *matrix;
    int n, m, pivot;
    mpfr_exp_t scale;   /* `parts` and `lambda` are divided by 2^scale */
    mpfi_ptr parts;     /* of the matrix */
    mpfi_ptr z, lambda; /* points: 2 n and 2 of them */
    mpfi_ptr residual;  /* 2 n */
    mpfi_ptr scratch;   /* 2 */
    double *jacobian, *jacobian_error, *inverse;
    double *work; /* EGP_PAIR_WORK m */
    int *rows;    /* m */
} egp_pair;

enum { EGP_PAIR_WORK = 64 };

/* The point that holds unknown k. */
static inline mpfi_ptr egp_pair_unknown(const egp_pair *pair, int k)
{
    return k % pair->n == pair->pivot ? pair->lambda + k / pair->n : pair->z + k;
}

/* Both enclose at the current point. */
void egp_pair_enclose_residual(egp_pair *pair);
void egp_pair_enclose_jacobian(egp_pair *pair);

/* Untrusted. The first sets the pivot, z and lambda from a finite pair with a nonzero vector. The second
 * improves them, leaves the inverse of a nearby Jacobian, and returns whether it has one. */
void egp_pair_approx_start(egp_pair *pair, eigp_field field, const double *value, const double *vector);
bool egp_pair_approx_refine(egp_pair *pair);

#endif
