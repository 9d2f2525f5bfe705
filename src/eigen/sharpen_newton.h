/* Newton's method on a panel of groups, with exact residuals and the binary64 basis as preconditioner. */
#ifndef EGP_EIGEN_SHARPEN_NEWTON_H
#define EGP_EIGEN_SHARPEN_NEWTON_H

#include "eigen/system_panel.h"

/* The balanced matrices in higher precision. */
typedef struct {
    egp_fixed a, b;
    long unit; /* of their grid */
} egp_precise;

/* Brings the panel's residual to about 2^target, proves it again, and harvests it. */
eigp_status egp_refine(egp_panel *panel, const egp_precise *precise, long target, egp_outcome *outcomes);

#endif
