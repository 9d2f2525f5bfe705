/* Disjoint sets of indices. `parents` starts as 0, 1, 2, ...; a set is named by its least member. */
#ifndef EGP_BASE_SETS_H
#define EGP_BASE_SETS_H

#include <stdbool.h>

static inline int egp_set_of(int *parents, int i)
{
    while (parents[i] != i) {
        parents[i] = parents[parents[i]];
        i = parents[i];
    }
    return i;
}

/* Returns whether the sets were distinct. */
static inline bool egp_unite(int *parents, int i, int j)
{
    int a = egp_set_of(parents, i), b = egp_set_of(parents, j);
    parents[a > b ? a : b] = a > b ? b : a;
    return a != b;
}

/* Orders two indices, for qsort and bsearch. */
static inline int egp_compare_indices(const void *a, const void *b)
{
    return *(const int *)a - *(const int *)b;
}

#endif
