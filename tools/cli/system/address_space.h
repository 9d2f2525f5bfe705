/* Life under `ulimit -v` or `ulimit -d`. OpenBLAS maps a large buffer for each thread, and retries for ever
 * when it cannot. So the program starts no more threads than fit, and keeps room for their buffers. */
#ifndef CLI_ADDRESS_SPACE_H
#define CLI_ADDRESS_SPACE_H

/* Call first in main. */
void address_space_prepare(void);

/* How many threads, over all jobs, the limit allows; 0 where there is no limit. */
int address_space_threads(void);

/* Sets room aside for that many threads, before any of them runs. */
void address_space_set_aside(int threads);

/* The bytes that are left for matrices. */
double address_space_left(void);

/* NULL, or a new message when work on `name` that needs these bytes would crowd out a buffer. */
char *address_space_refusal(const char *name, double needed);

#endif
