/* An interval as people read it, with shared digits once. */
#ifndef CLI_SHARED_DIGITS_H
#define CLI_SHARED_DIGITS_H

/* A new string that stands for exactly the interval between two decimals; nothing is rounded:
 *     2.5                        a point
 *     1.4142135623730[94,96]     put each ending after the shared digits
 *     6.0221407[5,7]e+23
 *     1 + [-1.2e-16, 3e-16]      around a round number, where the bounds' digits differ early
 *     [0.5, 1.75]                with nothing shared */
char *interval_text(const char *low, const char *high);

#endif
