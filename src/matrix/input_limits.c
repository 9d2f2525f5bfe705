#include "matrix/input_limits.h"

#include "base/error.h"
#include "base/memory.h"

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
