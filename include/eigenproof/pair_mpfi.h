/* One real, simple eigenpair of a real matrix, at any precision, as the zero of (Az - lambda z, z'z - 1).
 * A box has n + 1 components: z, then lambda. The options choose S_p's p and s, the precision and the rest.
 * EIGP_NL_UNIQUE_ZERO also proves the eigenvalue algebraically simple. A step costs O(n^3) in MPFI. */
#ifndef EIGENPROOF_PAIR_MPFI_H
#define EIGENPROOF_PAIR_MPFI_H

#include <eigenproof/matrix.h>
#include <eigenproof/nonlinear.h>

#ifdef __cplusplus
extern "C" {
#endif

/* eigp_nl_solve from a start box. */
EIGP_API eigp_status eigp_pair_solve_mpfi(const eigp_matrix *matrix, mpfi_srcptr start,
                                          const eigp_nl_options *options, eigp_nl_result **result);

/* eigp_nl_prove_mpfi from an approximate pair, whose vector may have any length but 0. */
EIGP_API eigp_status eigp_pair_prove_mpfi(const eigp_matrix *matrix, mpfi_srcptr guess,
                                          const eigp_nl_options *options, eigp_nl_result **result);

#ifdef __cplusplus
}
#endif

#endif
