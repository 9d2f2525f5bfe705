/* All that goes beyond C11 and POSIX. linux.c has it for Linux with glibc, and posix.c does without. */
#ifndef EGP_PLATFORM_PLATFORM_H
#define EGP_PLATFORM_PLATFORM_H

#include <stdbool.h>

typedef void (*egp_function)(void);

/* Whether the library that holds `function` is known to be, or to be built on, the one that exports `other`
 * under that name. */
bool egp_platform_shares_library(egp_function function, egp_function other, const char *other_name);

/* Gives rand() a scratch state until the restoring call. False where that cannot be done. One thread at a
 * time. */
bool egp_platform_set_rand_aside(void);
void egp_platform_restore_rand(void);

#endif
