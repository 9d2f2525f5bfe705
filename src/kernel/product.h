/* Matrix products by the BLAS or our own kernel, with a-priori error bounds (Lemma blas-product). */
#ifndef EGP_KERNEL_PRODUCT_H
#define EGP_KERNEL_PRODUCT_H

#include "kernel/balls.h"

/* A left factor of points, with what its error bounds need. It borrows the matrix. */
typedef struct {
    egp_balls matrix;
    bool is_adjoint; /* the factor is the matrix's conjugate transpose */
    double *row_norms;
    egp_balls moduli; /* where held, bounds are entrywise, for the price of a second product */
} egp_factor;

/* The matrix's radii, if any, are ignored. */
eigp_status egp_factor_new(egp_factor *factor, const egp_balls *matrix, bool is_adjoint, bool is_entrywise);
void egp_factor_free(egp_factor *factor);

/* The error of a product's entry is at most this times the sum of its terms' moduli. */
double egp_product_error(int inner, bool are_both_complex);

/* Encloses left * right in `product`, which has radii, and an imaginary plane if either factor has. */
eigp_status egp_product_enclose(const egp_balls *product, const egp_factor *left, const egp_balls *right);

/* The centres alone, as product = sign left right + kept product, with `sign` 1 or -1 and `kept` 0 or 1.
 * A product with no imaginary plane gets the real part. */
void egp_product_centres(const egp_balls *product, double sign, const egp_balls *left, bool is_adjoint,
                         const egp_balls *right, double kept);

/* Upper bounds on a product of real matrices with no entry below EGP_TINY. */
void egp_product_above(const egp_balls *product, const egp_balls *left, bool is_transposed,
                       const egp_balls *right);

/* The centres of x^H x, in half the time of a product and within the same error. */
void egp_product_gram(const egp_balls *gram, const egp_balls *x);

#endif
