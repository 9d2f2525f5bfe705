/* Long doubles of 16 bytes. They are x86's extended format with six bytes of any padding, or binary128, or
 * POWER's pair of doubles, and NumPy's files do not say which. */
#ifndef EGP_IO_LONG_DOUBLE_H
#define EGP_IO_LONG_DOUBLE_H

#include "io/span.h"

enum { EGP_EXTENDED_SIZE = 16 };

typedef struct {
    uint64_t significand;
    int exponent; /* of its leading bit */
    bool negative, is_special;
} egp_extended;

egp_extended egp_extended_at(const char *bytes);

/* Whether the data are zeros and normal numbers of x86's format, and are very unlikely to be anything else.
 */
bool egp_is_x86_extended(egp_span data);

#endif
