/* Newton's method on a panel of groups, with exact residuals and the binary64 basis as preconditioner. */
#ifndef EGP_EIGEN_SHARPEN_NEWTON_H
#define EGP_EIGEN_SHARPEN_NEWTON_H

#include "eigen/approx_sp_steps.h"
#include "eigen/system_panel.h"

/* The balanced matrices in higher precision, and perhaps better points than the guess. */
typedef struct {
    egp_fixed a, b;
    long unit; /* of their grid */
    egp_points points;
} egp_precise;

/* Fine enough for the named groups, with small matrices that are accurate to 2^accuracy. EIGP_WIDE if the
 * budget refuses. The caller frees them in every case. */
eigp_status egp_precise_new(egp_precise *precise, const egp_groups *groups, const int *names, int count,
                            long accuracy);
void egp_precise_free(egp_precise *precise);

/* Brings the panel's residual to about 2^target, and gives it the system at those points. EIGP_WIDE if not
 * even one step could be taken. */
eigp_status egp_refine(egp_panel *panel, const egp_precise *precise, long target);

#endif
