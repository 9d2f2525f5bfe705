/* Residuals of claimed pairs, in twice the working precision (Lemma check-residual). */
#ifndef EGP_CHECK_CLAIM_RESIDUALS_H
#define EGP_CHECK_CLAIM_RESIDUALS_H

#include "check/report.h"
#include "check/scaled.h"

typedef struct {
    egp_scaled a, b;
} egp_pencil;

/* The power of two that turns an eigenvalue into one of the scaled pencil. */
static inline long egp_pencil_shift(const egp_pencil *pencil)
{
    return pencil->b.exponent - pencil->a.exponent;
}

/* Gives each claim the backward error with its column of `vectors`, and the verdict on that vector. A
 * column's largest part is at most 1, and at least 1/2 unless the claim has EIGP_FAULT_NO_VECTOR. For a
 * pencil, `images` may be a matrix with radii that receives the scaled B times the vectors; or NULL. */
eigp_status egp_judge_residuals(egp_claim *claims, const egp_balls *vectors, egp_pencil *pencil,
                                const double *tolerances, const egp_balls *images);

/* Whether a residual is complex. */
bool egp_residuals_are_complex(const egp_claim *claims, const egp_balls *vectors, const egp_pencil *pencil);

#endif
