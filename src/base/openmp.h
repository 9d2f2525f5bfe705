/* Keeps a dependency's OpenMP loops on the calling thread. eigenproof itself has none. */
#ifndef EGP_BASE_OPENMP_H
#define EGP_BASE_OPENMP_H

/* These settings belong to the calling thread. */
typedef struct {
    int levels, threads;
} egp_openmp;

/* Returns the settings before. */
egp_openmp egp_openmp_suspend(void);
void egp_openmp_restore(egp_openmp before);

#endif
