/* The loss of orthogonality among the claimed vectors (Lemma check-cosine). */
#ifndef EGP_CHECK_ORTHOGONALITY_H
#define EGP_CHECK_ORTHOGONALITY_H

#include "check/report.h"

/* `images` encloses B times the vectors, and is NULL for the plain inner product. A B that is proved not to
 * be positive definite defines no angles, so nothing is then measured unless the caller `insists`. */
eigp_status egp_judge_orthogonality(egp_claim *claims, const egp_balls *vectors, const egp_balls *images,
                                    double tolerance, bool insists);

#endif
