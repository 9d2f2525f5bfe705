/* The loss of orthogonality among the claimed vectors of a Hermitian problem (Lemma check-cosine). */
#ifndef EGP_CHECK_ORTHOGONALITY_H
#define EGP_CHECK_ORTHOGONALITY_H

#include "check/report.h"

/* `images` encloses B times the vectors, and is NULL with no pencil. Nothing is judged if B is proved not to
 * be positive definite, since it then defines no angles. */
eigp_status egp_judge_orthogonality(egp_claim *claims, const egp_balls *vectors, const egp_balls *images,
                                    double tolerance);

#endif
