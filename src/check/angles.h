/* The angle from each claimed vector to the invariant subspace of its eigenvalue's cluster. */
#ifndef EGP_CHECK_ANGLES_H
#define EGP_CHECK_ANGLES_H

#include "check/report.h"

/* The claims have their sites and residuals. */
eigp_status egp_measure_angles(eigp_report *report, const egp_balls *vectors);

#endif
