/* LAPACK's sweeps stop when each row is about as large as its column. They miss a small imbalance that builds
 * up along chains, as convection gives, and that makes the eigenvalues exponentially ill conditioned. */
#ifndef EGP_LAPACK_APPROX_CHAINS_H
#define EGP_LAPACK_APPROX_CHAINS_H

#include "kernel/balls.h"

/* Adds the similarity that best evens out each |a_ij| with |a_ji| to the exponents, if it is worth having. */
eigp_status egp_approx_balance_chains(long *rows, long *columns, bool *has_changed, const egp_balls *moduli);

#endif
