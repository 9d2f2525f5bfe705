/* The residue kernel for AVX2. */
#include <immintrin.h>

#define TARGET __attribute__((target("avx2,fma")))
enum { LANES = 4, VECTOR_ROWS = 8 };

#define multiply_add _mm256_fmadd_pd
#define narrowed(wide) ((residue_lanes)_mm_cvtsi128_si64(_mm_packs_epi32((__m128i)(wide), (__m128i)(wide))))
#define widened(sums) _mm256_cvtepi32_pd(_mm_loadu_si128((const void *)(sums)))

#include "kernel/residue_loops.h"

/* Two vectors of rows and four columns, as many as the registers hold. */
TARGET static inline void quarter(int32_t *sums, int kept, int pairs, const int16_t *rows,
                                  const int16_t *columns)
{
    __m256i own[4][2] = {0};
    for (size_t pair = 0; pair < (size_t)pairs; pair++) {
        const __m256i *row = (const void *)(rows + pair * 2 * EGP_RESIDUE_ROWS);
        __m256i upper = _mm256_loadu_si256(row), lower = _mm256_loadu_si256(row + 1);
#pragma GCC unroll 4
        for (size_t j = 0; j < 4; j++) {
            int32_t both;
            memcpy(&both, columns + 2 * (pair * EGP_RESIDUE_COLUMNS + j), sizeof both);
            own[j][0] = _mm256_add_epi32(own[j][0], _mm256_madd_epi16(upper, _mm256_set1_epi32(both)));
            own[j][1] = _mm256_add_epi32(own[j][1], _mm256_madd_epi16(lower, _mm256_set1_epi32(both)));
        }
    }
#pragma GCC unroll 8
    for (size_t at = 0; at < 8; at++) {
        __m256i *out = (void *)(sums + at / 2 * EGP_RESIDUE_ROWS + at % 2 * VECTOR_ROWS),
                sum = own[at / 2][at % 2];
        if (kept)
            sum = _mm256_add_epi32(sum, _mm256_sign_epi32(_mm256_loadu_si256(out), _mm256_set1_epi32(kept)));
        _mm256_storeu_si256(out, sum);
    }
}

TARGET static void tile(int32_t *sums, int kept, int pairs, const int16_t *rows, const int16_t *columns)
{
    for (size_t i = 0; i < EGP_RESIDUE_ROWS; i += (size_t)2 * VECTOR_ROWS)
        for (size_t j = 0; j < EGP_RESIDUE_COLUMNS; j += 4)
            quarter(sums + j * EGP_RESIDUE_ROWS + i, kept, pairs, rows + 2 * i, columns + 2 * j);
}

static bool is_supported(void)
{
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
}

const egp_residue_kernel egp_residue_avx2 = {is_supported, reduce, tile, combine};
