/* Points Z and Lambda of any precision, with an enclosure of A Z - B Z Lambda (Lemma moved-residual). */
#ifndef EGP_EIGEN_SYSTEM_ITERATE_H
#define EGP_EIGEN_SYSTEM_ITERATE_H

#include "mp/fixed.h"

typedef struct {
    const egp_fixed *a, *b; /* b is NULL for the identity */
    long unit;              /* what lies below 2^unit is left to the error */
    egp_fixed z, lambda, bz, residual;
} egp_subspace;

/* Starts at zero. The caller frees it in every case. */
eigp_status egp_subspace_new(egp_subspace *subspace, const egp_fixed *a, const egp_fixed *b, int columns,
                             long unit);
void egp_subspace_free(egp_subspace *subspace);

/* Adds the centres of the steps, whose errors it clears. Short steps make this cheap at any precision. */
eigp_status egp_subspace_move(egp_subspace *subspace, egp_fixed *z_step, egp_fixed *lambda_step);

static inline const egp_fixed *egp_subspace_bz(const egp_subspace *subspace)
{
    return subspace->b ? &subspace->bz : &subspace->z;
}

#endif
