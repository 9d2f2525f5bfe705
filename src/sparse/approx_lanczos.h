/* ARPACK in shift-invert mode, away from the modes already found. Nothing here is trusted. */
#ifndef EGP_SPARSE_APPROX_LANCZOS_H
#define EGP_SPARSE_APPROX_LANCZOS_H

#include "sparse/approx_space.h"

/* The most pairs that one run can be asked for. */
static inline int egp_lanczos_most(const egp_space *space)
{
    return space->modes->order - space->modes->count - 2;
}

/* Adds up to `count` of the eigenpairs nearest to the factorer's shift: those that converge within
 * `restarts`. The modes end sorted. */
eigp_status egp_lanczos_run(egp_space *space, int count, int restarts);

/* A rough guess at the nearest eigenvalue that has no mode yet; a NaN if there is none. */
eigp_status egp_lanczos_pilot(egp_space *space, double *value);

#endif
