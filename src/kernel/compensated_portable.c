/* The kernel for any processor. Without a fused multiply-add in hardware it is slow, and as exact. */
#include <math.h>
#include <string.h>

#define TARGET
enum { TILE_ROWS = 2, TILE_COLUMNS = 6, STRIP_LANES = 2 };

typedef double lanes __attribute__((vector_size(TILE_ROWS * sizeof(double))));

static inline lanes fused(lanes a, lanes b, lanes c)
{
    return (lanes){fma(a[0], b[0], c[0]), fma(a[1], b[1], c[1])};
}

static inline lanes multiply_add(lanes a, lanes b, lanes c)
{
    return a * b + c;
}

static inline lanes broadcast(double value)
{
    return (lanes){value, value};
}

static inline lanes load(const double *values)
{
    return (lanes){values[0], values[1]};
}

static inline void store(double *values, lanes stored)
{
    memcpy(values, &stored, sizeof stored);
}

#include "kernel/compensated_loops.h"

static bool is_supported(void)
{
    return true;
}

const egp_kernel egp_kernel_portable = {"portable",   is_supported, TILE_ROWS,  TILE_COLUMNS, tile,
                                        add_multiple, add_sparse,   plain_tile, false};
