/* Notices single-precision results that fail the tolerances for doubles. */
#ifndef EGP_CHECK_SINGLE_H
#define EGP_CHECK_SINGLE_H

#include "check/vectors.h"

/* The report is judged. The array's values may be NULL. */
bool egp_suggests_single(const eigp_report *report, const egp_vector_array *vectors);

#endif
