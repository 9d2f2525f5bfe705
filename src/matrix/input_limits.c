#include "matrix/input_limits.h"

#include "base/error.h"
#include "base/memory.h"

eigp_status egp_require_fraction_digits(double above, double below)
{
    if (above <= EGP_MAX_DIGITS && below <= EGP_MAX_DIGITS)
        return EIGP_OK;
    return EGP_FAIL(EIGP_ERROR_LIMIT, "a fraction's %s has more than the limit of %d digits; round it",
                    above > below ? "numerator" : "denominator", EGP_MAX_DIGITS);
}

eigp_status egp_require_memory(double bytes)
{
    const double megabyte = 1e6;
    if (bytes < 16 * megabyte) /* asking the system would cost more than trying */
        return EIGP_OK;
    double available = egp_memory_available();
    if (bytes <= available)
        return EIGP_OK;
    return EGP_FAIL(
        EIGP_ERROR_MEMORY,
        "holding the input needs %.0f MB more memory, but %.0f MB are available; raise the memory "
        "limit or use a larger machine",
        bytes / megabyte, available / megabyte);
}
