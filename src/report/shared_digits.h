/* An interval as people read it, with shared digits once. */
#ifndef EGP_REPORT_SHARED_DIGITS_H
#define EGP_REPORT_SHARED_DIGITS_H

#include "report/writer.h"

/* Writes what stands for exactly the interval between two decimals; nothing is rounded:
 *     2.5                        a point
 *     1.4142135623730[94,96]     put each ending after the shared digits
 *     6.0221407[5,7]e+23
 *     1 + [-1.2e-16, 3e-16]      around a round number, where the bounds' digits differ early
 *     [0.5, 1.75]                with nothing shared */
void egp_put_interval(egp_writer *out, const char *low, const char *high);

#endif
