/* Every allocation of the library goes through here, so that tests can fail each in turn. */
#ifndef EGP_BASE_MEMORY_H
#define EGP_BASE_MEMORY_H

#include <stddef.h>

/* These give NULL on failure or overflow, and never for a count of 0. */
void *egp_allocate(size_t count, size_t size);
void *egp_allocate_zeroed(size_t count, size_t size);
void *egp_allocate_aligned(size_t count, size_t size);        /* to 64 bytes */
void *egp_reallocate(void *block, size_t count, size_t size); /* on failure `block` stays valid */
char *egp_copy_text(const char *text);
void egp_free(void *block);

/* Bytes that the process may still take: the least of its address-space and data limits, its control
 * group's limit, and the machine's memory. */
double egp_memory_available(void);

/* For tests: lets `successes` allocations pass and fails the next one. A negative value turns that off.
 * Returns what was left of the previous countdown, which is negative once it has struck. */
long egp_fail_allocation_after(long successes);

/* For tests: blocks allocated and not yet freed. */
long egp_live_allocations(void);

#endif
