#include "base/openmp.h"

/* Weak: they are there only if a dependency has brought OpenMP along. */
extern int omp_get_max_active_levels(void) __attribute__((weak));
extern int omp_get_max_threads(void) __attribute__((weak));
extern void omp_set_max_active_levels(int levels) __attribute__((weak));
extern void omp_set_num_threads(int threads) __attribute__((weak));

/* Only the levels bind a loop that names its own number of threads, as CHOLMOD's do. A BLAS must be told the
 * number too, or it would wait for threads that never start. */
egp_openmp egp_openmp_suspend(void)
{
    if (!omp_get_max_active_levels)
        return (egp_openmp){0};
    egp_openmp before = {omp_get_max_active_levels(), omp_get_max_threads()};
    egp_openmp_restore((egp_openmp){.levels = 0, .threads = 1});
    return before;
}

void egp_openmp_restore(egp_openmp before)
{
    if (before.threads > 0) {
        omp_set_max_active_levels(before.levels);
        omp_set_num_threads(before.threads);
    }
}
