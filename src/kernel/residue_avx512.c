/* The residue kernel for AVX-512 with VNNI, whose one instruction multiplies and adds 32 pairs of residues.
 */
#include <immintrin.h>

#define TARGET __attribute__((target("avx512f,avx512vl,avx512vnni,fma")))
enum { LANES = 8, VECTOR_ROWS = 16 };

#define multiply_add _mm512_fmadd_pd
#define narrowed(wide) ((residue_lanes)_mm256_cvtepi32_epi16((__m256i)(wide)))
#define widened(sums) _mm512_cvtepi32_pd(_mm256_loadu_si256((const void *)(sums)))

#include "kernel/residue_loops.h"

/* With the intrinsic, gcc 12 copies each sum to another register and back. */
#define add_products(sum, a, b) __asm__("vpdpwssd %2, %1, %0" : "+v"(sum) : "v"(a), "v"(b))

TARGET static void tile(int32_t *sums, int kept, int pairs, const int16_t *rows, const int16_t *columns)
{
    __m512i own[2 * EGP_RESIDUE_COLUMNS];
#pragma GCC unroll 16
    for (size_t at = 0; at < (size_t)2 * EGP_RESIDUE_COLUMNS; at++)
        own[at] =
            kept ? _mm512_mullo_epi32(_mm512_loadu_si512(sums + at * VECTOR_ROWS), _mm512_set1_epi32(kept))
                 : _mm512_setzero_si512();
    for (size_t pair = 0; pair < (size_t)pairs; pair++) {
        const __m512i *row = (const void *)(rows + pair * 2 * EGP_RESIDUE_ROWS);
        __m512i upper = _mm512_loadu_si512(row), lower = _mm512_loadu_si512(row + 1);
#pragma GCC unroll 8
        for (size_t j = 0; j < EGP_RESIDUE_COLUMNS; j++) {
            int32_t both;
            memcpy(&both, columns + 2 * (pair * EGP_RESIDUE_COLUMNS + j), sizeof both);
            __m512i column = _mm512_set1_epi32(both);
            add_products(own[2 * j], upper, column);
            add_products(own[2 * j + 1], lower, column);
        }
    }
#pragma GCC unroll 16
    for (size_t at = 0; at < (size_t)2 * EGP_RESIDUE_COLUMNS; at++)
        _mm512_storeu_si512(sums + at * VECTOR_ROWS, own[at]);
}

static bool is_supported(void)
{
    return __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512vl") &&
           __builtin_cpu_supports("avx512vnni") && __builtin_cpu_supports("fma");
}

const egp_residue_kernel egp_residue_avx512 = {is_supported, reduce, tile, combine};
