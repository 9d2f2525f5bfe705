/* Krawczyk's four enclosures G, K, V and P of L^-1 Z (Lemma interval-inverses): the linear step of S_p, of
 * the Newton operators and of the splittings. A function that returns false has ended the run. */
#ifndef EGP_NONLINEAR_INVERSE_H
#define EGP_NONLINEAR_INVERSE_H

#include "nonlinear/approx_preconditioner.h"

typedef struct {
    eigp_nl_inverse kind;
    egp_lu lu; /* of L, aL or I - r */
    egp_nl_preconditioner a;
    egp_band product; /* aL or I - aL */
    egp_band spread;  /* [-q, q] or [I - q, I + q] */
    mpfi_ptr work;
} egp_nl_inverse;

egp_nl_inverse egp_nl_inverse_new(const egp_nl_run *run, egp_pool *pool, const egp_band *shape);

/* Success proves every matrix in l regular. For a matrix inside the one before, `is_inside` keeps the
 * preconditioner and the pivot order, with which it cannot fail. */
bool egp_nl_inverse_prepare(egp_nl_run *run, egp_nl_inverse *inverse, const egp_band *l, bool is_inside);

/* Accepts the image run->centre - L^-1 z. */
bool egp_nl_inverse_step(egp_nl_run *run, egp_nl_inverse *inverse, mpfi_srcptr z);

/* A matrix with the band of the product of the preconditioner and `shape`. */
egp_band egp_nl_new_product(egp_pool *pool, const egp_nl_preconditioner *a, const egp_band *shape);

#endif
