/* Reference figures: the papers', with misprints corrected, except where marked as recomputed. */
#ifndef TABLES_PUBLISHED_H
#define TABLES_PUBLISHED_H

#include "problems.h"

#define COUNT(array) ((int)(sizeof(array) / sizeof((array)[0])))

static const double sp_orders[] = {2, 3.73205080757, 6.46410161514, 11};
static const int sp_eigenvalue_steps[] = {2, 1, 1, 0, 0, 0, 0}; /* each with 3 values and 4 eliminations */

static const struct {
    problem_kind kind;
    eigp_nl_splitting splitting;
    int steps;
    double low, high; /* of x_13 or x_64 after one step */
} mayer_rows[] = {{GRID, EIGP_NL_SPLIT_FULL, 3, -0.075543435, -0.055850296},
                  {GRID, EIGP_NL_SPLIT_HESSENBERG, 9, -0.818349472, -0.017581017},
                  {GRID, EIGP_NL_SPLIT_GAUSS_SEIDEL, 13, -0.939673922, -0.010204418},
                  {GRID, EIGP_NL_SPLIT_TRIDIAGONAL, 13, -0.967493377, -0.010506524},
                  {GRID, EIGP_NL_SPLIT_JACOBI, 18, -1, -0.005475390},
                  {INTEGRAL, EIGP_NL_SPLIT_FULL, 4, 1.100013617, 1.301760355},
                  {INTEGRAL, EIGP_NL_SPLIT_GAUSS_SEIDEL, 4, 1.094692713, 1.314535564},
                  {INTEGRAL, EIGP_NL_SPLIT_BACKWARD, 4, 1.068543326, 1.589988155},
                  {INTEGRAL, EIGP_NL_SPLIT_TRIDIAGONAL, 5, 1.068958556, 1.587463430},
                  {INTEGRAL, EIGP_NL_SPLIT_JACOBI, 5, 1.068543326, 1.589988155}};
static const double grid_zero = -0.0683719134705, integral_zero = 1.251259545113;

/* Steps of NREIDK and NREIDK*. All but the first pair are recomputed. */
static const struct {
    problem_kind kind;
    int n, published[2], at_53_bits[2], to_tolerance[2];
    double third; /* x_3 */
} alefeld_rows[] = {{BOUNDARY_1, 5, {80, 14}, {107, 16}, {63, 11}, -0.082424385955},
                    {BOUNDARY_1, 10, {264, 24}, {349, 27}, {215, 21}, -0.077624767611},
                    {BOUNDARY_2, 5, {90, 14}, {120, 16}, {71, 12}, -0.113478165704},
                    {BOUNDARY_2, 10, {299, 25}, {397, 29}, {243, 22}, -0.090509291754}};

/* The limits, recomputed. The paper gives the fixed interval [-3, 3]. */
static const struct {
    problem_kind kind;
    eigp_nl_method method;
    eigp_nl_inverse inverse;
    double low, high;
} strip_rows[] = {{STRIP, EIGP_NL_SIMPLIFIED_NEWTON, EIGP_NL_INVERSE_G, -2.5, 2},
                  {STRIP, EIGP_NL_SIMPLIFIED_NEWTON, EIGP_NL_INVERSE_K, -3, 3},
                  {STRIP, EIGP_NL_SIMPLIFIED_NEWTON, EIGP_NL_INVERSE_V, -2.5, 2},
                  {STRIP, EIGP_NL_SIMPLIFIED_NEWTON, EIGP_NL_INVERSE_P, -2.5, 2},
                  {STRIP, EIGP_NL_KRAWCZYK_0, EIGP_NL_INVERSE_G, -3, 3},
                  {STRIP, EIGP_NL_OPTIMAL_0, EIGP_NL_INVERSE_G, -1.5, 1.5},
                  {CUBIC_STRIP, EIGP_NL_KRAWCZYK_0, EIGP_NL_INVERSE_G, 0.971181556, 1.028818444},
                  {CUBIC_STRIP, EIGP_NL_KRAWCZYK, EIGP_NL_INVERSE_G, 0.979500913, 1.020499087},
                  {CUBIC_STRIP, EIGP_NL_OPTIMAL_0, EIGP_NL_INVERSE_G, 0.9797557618, 1.019764085},
                  {CUBIC_STRIP, EIGP_NL_OPTIMAL, EIGP_NL_INVERSE_G, 0.9797557618, 1.019764085}};

/* Steps to width 1e-10 on Alefeld's problem 2 with n = 5, recomputed. */
static const struct {
    eigp_nl_method method;
    eigp_nl_preconditioner p;
    int steps;
} comparison_rows[] = {{EIGP_NL_RGI, 0, 141},   {EIGP_NL_RGID, 0, 140},
                       {EIGP_NL_NRGID, 0, 140}, {EIGP_NL_REI, 0, 71},
                       {EIGP_NL_REID, 0, 71},   {EIGP_NL_REIDK, 0, 71},
                       {EIGP_NL_NREID, 0, 71},  {EIGP_NL_ORDER, EIGP_NL_PRECONDITION_DIAGONAL, 140},
                       {EIGP_NL_ORDER, 0, 6},   {EIGP_NL_ORDER_NEWTON, 0, 3}};

#endif
