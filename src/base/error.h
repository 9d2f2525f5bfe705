/* How a failure gets its message. */
#ifndef EGP_BASE_ERROR_H
#define EGP_BASE_ERROR_H

#include <eigenproof/common.h>

/* Sets the calling thread's message. An argument may be eigp_last_error(), to add context to it. */
void egp_set_message(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* `return EGP_FAIL(status, format, ...)`. A macro, so that analysers see which status comes back. */
#define EGP_FAIL(status, ...) (egp_set_message(__VA_ARGS__), (status))

#define EGP_NO_MEMORY() EGP_FAIL(EIGP_ERROR_MEMORY, "out of memory")

/* Passes a failure up, from a function that holds nothing to release. */
#define EGP_TRY(call)                                                                                        \
    do {                                                                                                     \
        eigp_status tried_ = (call);                                                                         \
        if (tried_ < 0)                                                                                      \
            return tried_;                                                                                   \
    } while (0)

#endif
