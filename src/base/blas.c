#include "base/blas.h"

#include "platform/platform.h"

#include <eigenproof/options.h>

#include <cblas.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

/* Weak, so that other providers link too. */
extern void openblas_set_num_threads(int threads) __attribute__((weak));
extern int openblas_get_parallel(void) __attribute__((weak));
extern char *openblas_get_config(void) __attribute__((weak));

static bool is_thread_safe;
static int callers = 1;
static pthread_once_t identified = PTHREAD_ONCE_INIT;

/* OpenBLAS's serial build hands out its buffers without a lock, and its OpenMP build warns of corruption with
 * several callers. Other providers cannot be told apart through the BLAS's interface. */
static bool is_openblas_with_pthreads(void)
{
    enum { WITH_PTHREADS = 1 };
    return openblas_get_parallel && openblas_get_config && openblas_get_parallel() == WITH_PTHREADS &&
           egp_platform_shares_library((egp_function)cblas_dgemm, (egp_function)openblas_get_parallel,
                                       "openblas_get_parallel");
}

/* OpenBLAS has 2 MAX_THREADS buffers. Its own threads may hold half, and each caller holds one. A quarter of
 * the callers' half is left to the host. */
static void identify(void)
{
    static const char KEY[] = "MAX_THREADS=";
    is_thread_safe = is_openblas_with_pthreads();
    const char *limit = is_thread_safe ? strstr(openblas_get_config(), KEY) : NULL;
    int threads = limit ? (int)strtol(limit + strlen(KEY), NULL, 10) : 0;
    if (threads > 0)
        callers = threads - threads / 4;
}

bool egp_blas_is_thread_safe(void)
{
    pthread_once(&identified, identify);
    return is_thread_safe;
}

int egp_blas_callers(void)
{
    pthread_once(&identified, identify);
    return callers;
}

int eigp_set_blas_threads(int threads)
{
    if (!openblas_set_num_threads || threads < 1)
        return 0;
    openblas_set_num_threads(threads);
    return 1;
}
