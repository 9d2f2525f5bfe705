/* Which guess to try for a balanced problem. No bound depends on these choices. */
#ifndef EGP_EIGEN_APPROX_DECOMPOSITION_H
#define EGP_EIGEN_APPROX_DECOMPOSITION_H

#include "eigen/system_basis.h"

/* In the order in which they are tried. */
typedef enum { EGP_GUESS_GIVEN, EGP_GUESS_HERMITIAN, EGP_GUESS_GENERAL, EGP_GUESS_KINDS } egp_guess_kind;

/* EIGP_WIDE if the kind does not suit the problem, or finds nothing. The caller frees the guess. */
eigp_status egp_approx_decompose(egp_guess *guess, const egp_balanced *balanced, egp_guess_kind kind);

/* Whether a proved basis is good enough to go on with. */
bool egp_approx_is_worth_keeping(const egp_basis *basis, egp_guess_kind kind);

/* Whether only eigenvalues are wanted, and the guess shows them so far apart, and from zero, that the
 * Kato-Temple bound should be tight for all. */
bool egp_approx_favours_temple(const egp_guess *guess, const egp_balanced *balanced);

#endif
