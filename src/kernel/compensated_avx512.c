/* The kernel for AVX-512. */
#include <immintrin.h>

#define TARGET __attribute__((target("avx512f,fma")))
enum { TILE_ROWS = 8, TILE_COLUMNS = 12, STRIP_LANES = 4 };

typedef __m512d lanes;
#define fused _mm512_fmadd_pd
#define multiply_add fused
#define broadcast _mm512_set1_pd
#define load _mm512_loadu_pd
#define store _mm512_storeu_pd

#include "kernel/compensated_loops.h"

static bool is_supported(void)
{
    return __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("fma");
}

const egp_kernel egp_kernel_avx512 = {"avx512",     is_supported, TILE_ROWS,  TILE_COLUMNS, tile,
                                      add_multiple, add_sparse,   plain_tile, true};
