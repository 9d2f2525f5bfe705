/* The schedule of S_p, written once for every number type (Lemma sp-step). */
#ifndef EGP_NONLINEAR_SP_SCHEME_H
#define EGP_NONLINEAR_SP_SCHEME_H

#include <stdbool.h>

/* A system holds the box Z, the point x with f(x), and the point u before it. An operation returns false to
 * end the iteration, and records why in the system. */
typedef struct {
    /* u = x, x = mid Z; encloses f(x) and, once there is a u, the slope f[x, u]. */
    bool (*move_point)(void *system);
    /* Encloses the second derivative over X^k, the box at the start of this step. NULL where it is constant.
     */
    bool (*enclose_curvature)(void *system);
    /* Z = (x - T^-1 f(x)) meet Z, with T the Jacobian enclosure L for the first step and T(Z) after it.
     * The existence test looks at the image before the intersection. */
    bool (*linear_step)(void *system, bool is_first);
    /* Called when X^(k+1) = Z is complete. May be NULL. */
    bool (*end_step)(void *system);
} egp_sp_operations;

/* Runs steps k = 0, 1, ... until an operation ends the iteration or `step_limit` of them are complete.
 * Returns the number of completed steps. */
int egp_sp_iterate(const egp_sp_operations *operations, void *system, int p, int step_limit);

#endif
