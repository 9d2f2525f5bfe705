/* The residue kernel in plain C. */
#define TARGET
enum { LANES = 2 };

#define multiply_add(a, b, c) ((a) * (b) + (c))
#define narrowed(wide) __builtin_convertvector(wide, residue_lanes)
#define widened(sums) ((lanes){(sums)[0], (sums)[1]})

#include "kernel/residue_loops.h"

static void tile(int32_t *sums, int kept, int pairs, const int16_t *rows, const int16_t *columns)
{
    int32_t own[EGP_RESIDUE_COLUMNS][EGP_RESIDUE_ROWS] = {{0}};
    for (int term = 0; term < 2 * pairs; term++) {
        const int16_t *row = rows + (size_t)(term / 2) * 2 * EGP_RESIDUE_ROWS + term % 2;
        const int16_t *column = columns + (size_t)(term / 2) * 2 * EGP_RESIDUE_COLUMNS + term % 2;
        int16_t adjacent[EGP_RESIDUE_ROWS];
        for (size_t i = 0; i < EGP_RESIDUE_ROWS; i++)
            adjacent[i] = row[2 * i];
        for (size_t j = 0; j < EGP_RESIDUE_COLUMNS; j++)
            for (size_t i = 0; i < EGP_RESIDUE_ROWS; i++)
                own[j][i] += adjacent[i] * column[2 * j];
    }
    for (int j = 0; j < EGP_RESIDUE_COLUMNS; j++)
        for (int i = 0; i < EGP_RESIDUE_ROWS; i++, sums++)
            *sums = own[j][i] + (kept ? kept * *sums : 0);
}

static bool is_supported(void)
{
    return true;
}

const egp_residue_kernel egp_residue_portable = {is_supported, reduce, tile, combine};
