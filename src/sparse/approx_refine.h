/* Improves modes beyond binary64 from their accurate residuals. Nothing here is trusted. */
#ifndef EGP_SPARSE_APPROX_REFINE_H
#define EGP_SPARSE_APPROX_REFINE_H

#include "sparse/approx_space.h"
#include "sparse/mode_residuals.h"

/* One Newton-like step for the window's modes that are marked, and for those too close to them to tell apart.
 * It gains some nine digits, and gives the modes another term when they need one. The residuals are used up.
 */
eigp_status egp_approx_refine(egp_space *space, const egp_window *window, const egp_residuals *residuals,
                              const bool *is_marked);

/* Lists the columns of a complex matrix, the most independent first. */
eigp_status egp_approx_independent(int *columns, const double *pairs, int rows, int count);

#endif
