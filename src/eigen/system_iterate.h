/* Points Z and Lambda of any precision, with an enclosure of A Z - B Z Lambda (Lemma moved-residual). */
#ifndef EGP_EIGEN_SYSTEM_ITERATE_H
#define EGP_EIGEN_SYSTEM_ITERATE_H

#include "mp/fixed.h"

typedef struct {
    const egp_fixed *a, *b; /* b is NULL for the identity */
    long unit;              /* what lies below 2^unit is left to the error */
    egp_fixed z, lambda, bz, residual;
} egp_iterate;

/* Starts at zero. The caller frees it in every case. */
eigp_status egp_iterate_new(egp_iterate *iterate, const egp_fixed *a, const egp_fixed *b, int columns,
                            long unit);
void egp_iterate_free(egp_iterate *iterate);

/* Adds the centres of the steps, whose errors it clears. Short steps make this cheap at any precision. */
eigp_status egp_iterate_move(egp_iterate *iterate, egp_fixed *z_step, egp_fixed *lambda_step);

static inline const egp_fixed *egp_iterate_bz(const egp_iterate *iterate)
{
    return iterate->b ? &iterate->bz : &iterate->z;
}

#endif
