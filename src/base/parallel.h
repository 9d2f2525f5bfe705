/* Loops shared among threads. */
#ifndef EGP_BASE_PARALLEL_H
#define EGP_BASE_PARALLEL_H

#include <stdbool.h>

/* Does items [begin, end). Returns false only when it ran out of memory. */
typedef bool (*egp_range_task)(void *context, int begin, int end);

/* Sets how many threads the calling thread's loops may use; 0 is one a core. Returns the setting before. */
int egp_parallel_set_threads(int threads);

/* How many threads a loop of the calling thread may use. */
int egp_parallel_threads(void);

/* Runs the task over [0, count) in pieces, on several threads where `count * item_cost` (in rough
 * nanoseconds) pays for them. Returns false if a piece did. */
bool egp_parallel_for(int count, double item_cost, egp_range_task task, void *context);

#endif
