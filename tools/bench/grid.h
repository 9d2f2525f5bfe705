/* The five-point Laplacian on an m x m grid, and its lowest eigenvalues in closed form. */
#ifndef BENCH_GRID_H
#define BENCH_GRID_H

#include <eigenproof/eigenproof.h>

#include <stdbool.h>

enum { WANTED = 10 };

/* Compressed columns, with both triangles. */
typedef struct {
    int side, order;
    int *starts, *rows;
    double *values;
} grid;

grid grid_new(int side);
void grid_free(grid *matrix);

/* Whether the result has the WANTED smallest, each rectangle with exactly the ranks that it claims. Also
 * gives the largest relative width. */
bool grid_check(const grid *matrix, const eigp_result *result, double *width);

/* The largest relative error of WANTED ascending approximations. */
double grid_error(const grid *matrix, const double *values);

#endif
