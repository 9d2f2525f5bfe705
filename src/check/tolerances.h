/* The default tolerances. They are choices and not bounds: a verdict is proved for those that are stated. */
#ifndef EGP_CHECK_TOLERANCES_H
#define EGP_CHECK_TOLERANCES_H

#include "check/claim_residuals.h"

/* Before any eigenvalue is known. The report has its claims, and what they are expected to be. */
void egp_tolerances_start(eigp_report *report, const eigp_check_options *options, const egp_pencil *pencil);

/* Lowers a default atol to what the balanced matrix gives. It needs a dense array, unless A is Hermitian. */
eigp_status egp_tolerances_balance(eigp_report *report, const egp_scaled *a);

/* Holds a default atol below the eigenvalues that are judged, as far as the report's spectrum shows them. */
eigp_status egp_tolerances_cap(eigp_report *report);

#endif
