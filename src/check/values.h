/* The verdicts on the claimed values, each and as a set. */
#ifndef EGP_CHECK_VALUES_H
#define EGP_CHECK_VALUES_H

#include "check/report.h"

/* Judges afresh against the report's spectrum, and forgets all else about the claims. */
eigp_status egp_judge_values(eigp_report *report);

#endif
