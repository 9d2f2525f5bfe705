/* The kernel for AVX2 with FMA. */
#include <immintrin.h>

#define TARGET __attribute__((target("avx2,fma")))
enum { TILE_ROWS = 4, TILE_COLUMNS = 6, STRIP_LANES = 2 };

typedef __m256d lanes;
#define fused _mm256_fmadd_pd
#define multiply_add fused
#define broadcast _mm256_set1_pd
#define load _mm256_loadu_pd
#define store _mm256_storeu_pd

#include "kernel/compensated_loops.h"

static bool is_supported(void)
{
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
}

const egp_kernel egp_kernel_avx2 = {"avx2",       is_supported, TILE_ROWS,  TILE_COLUMNS, tile,
                                    add_multiple, add_sparse,   plain_tile, false};
