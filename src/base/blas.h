/* What is known of the BLAS that this process has loaded, which need not be the one that was linked. */
#ifndef EGP_BASE_BLAS_H
#define EGP_BASE_BLAS_H

#include <stdbool.h>

/* Whether its products are known to be right while other threads, the host's too, are calling it. */
bool egp_blas_is_thread_safe(void);

/* How many of our calls may use it at once. */
int egp_blas_callers(void);

#endif
