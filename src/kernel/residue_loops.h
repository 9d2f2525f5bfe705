/* The conversions of a residue kernel, written once. The including file defines TARGET, LANES, the
 * conversions narrowed() and widened(), and multiply_add(), which may round once or twice. */

#include "kernel/residue.h"

#include <string.h>

typedef double lanes __attribute__((vector_size(LANES * sizeof(double))));
typedef int32_t integer_lanes __attribute__((vector_size(LANES * sizeof(int32_t))));
typedef int16_t residue_lanes __attribute__((vector_size(LANES * sizeof(int16_t))));

/* This many sums stay in registers. */
enum { SUMS = 8, RUN = SUMS * LANES, CHUNK = EGP_RESIDUE_CHUNK };

TARGET static inline lanes spread(double value)
{
    return value - (lanes){0};
}

/* Rounds numbers below 2^51 to the nearest integers. */
TARGET static inline lanes nearest(lanes values)
{
    return values + 0x1.8p52 - 0x1.8p52;
}

TARGET static inline lanes residue_of(lanes values, const egp_primes *primes, int i)
{
    return multiply_add(nearest(values * primes->inverses[i]), spread(-primes->values[i]), values);
}

/* A run of each of `count` chunks, summed with the given weights. */
TARGET static inline void weigh(lanes *sums, const double *chunks, int count, const double *weights)
{
    for (int s = 0; s < SUMS; s++)
        sums[s] = spread(0);
    for (int k = 0; k < count; k++, chunks += CHUNK) {
        lanes weight = spread(weights[k]);
#pragma GCC unroll 8
        for (size_t s = 0; s < SUMS; s++) {
            lanes values;
            memcpy(&values, chunks + s * LANES, sizeof values);
            sums[s] = multiply_add(values, weight, sums[s]);
        }
    }
}

TARGET static void reduce(int16_t *residues, size_t stride, const double *digits, int digit_count,
                          const double *weights, const egp_primes *primes)
{
    for (int i = 0; i < primes->count; i++, residues += stride, weights += digit_count)
        for (size_t first = 0; first < CHUNK; first += RUN) {
            lanes sums[SUMS];
            weigh(sums, digits + first, digit_count, weights);
#pragma GCC unroll 8
            for (size_t s = 0; s < SUMS; s++) {
                integer_lanes wide = __builtin_convertvector(residue_of(sums[s], primes, i), integer_lanes);
                residue_lanes narrow = narrowed(wide);
                memcpy(residues + first + s * LANES, &narrow, sizeof narrow);
            }
        }
}

TARGET static void combine(double *digits, int digit_count, const int32_t *sums, size_t stride,
                           const double *cofactors, const egp_primes *primes)
{
    size_t count = (size_t)primes->count;
    double *residues = digits + (size_t)digit_count * CHUNK;
    for (size_t i = 0; i < count; i++)
        for (size_t first = 0; first < CHUNK; first += LANES) {
            lanes residue = residue_of(widened(sums + i * stride + first), primes, (int)i);
            memcpy(residues + i * CHUNK + first, &residue, sizeof residue);
        }
    for (size_t first = 0; first < CHUNK; first += RUN) {
        lanes run[SUMS];
        weigh(run, residues + first, primes->count, primes->inverses);
        for (size_t s = 0; s < SUMS; s++)
            run[s] = nearest(run[s]); /* how often M is to be taken off */
        memcpy(residues + count * CHUNK + first, run, sizeof run);
        for (size_t digit = 0; digit < (size_t)digit_count; digit++) {
            weigh(run, residues + first, primes->count + 1, cofactors + digit * (count + 1));
#pragma GCC unroll 8
            for (size_t s = 0; s < SUMS; s++)
                memcpy(digits + digit * CHUNK + first + s * LANES, &run[s], sizeof run[s]);
        }
    }
}
