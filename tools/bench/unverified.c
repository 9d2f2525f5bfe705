#include "unverified.h"

#include "support.h"

#include <arpack.h>
#include <stdlib.h>
#include <string.h>
#include <suitesparse/cholmod.h>

enum { BASIS = 2 * WANTED + 1, WORK = BASIS * (BASIS + 8), RESTARTS = 1000, SHIFT_INVERT = 3, DONE = 99 };

static void run_arpack(cholmod_factor *factor, cholmod_common *common, double *values)
{
    size_t n = factor->n;
    a_int request = 0, info = 0, order = (a_int)n, pointers[11], selection[BASIS] = {0};
    a_int parameters[11] = {[0] = 1, [2] = RESTARTS, [3] = 1, [6] = SHIFT_INVERT};
    double *basis = allocate(n, (BASIS + 4) * sizeof *basis), *start = basis + BASIS * n,
           *vectors = start + n;
    double work[WORK];
    cholmod_dense right = {.nrow = n, .ncol = 1, .nzmax = n, .d = n, .xtype = CHOLMOD_REAL};
    cholmod_dense *solution = NULL, *scratch[2] = {NULL, NULL};
    for (;;) {
        dsaupd_c(&request, "I", order, "LM", WANTED, 0, start, BASIS, basis, order, parameters, pointers,
                 vectors, work, WORK, &info);
        if (request == DONE)
            break;
        right.x = vectors + pointers[0] - 1;
        if (!cholmod_solve2(CHOLMOD_A, factor, &right, NULL, &solution, NULL, &scratch[0], &scratch[1],
                            common))
            give_up("CHOLMOD could not solve");
        memcpy(vectors + pointers[1] - 1, solution->x, n * sizeof *vectors);
    }
    if (info == 0)
        dseupd_c(true, "A", selection, values, basis, order, 0, "I", order, "LM", WANTED, 0, start, BASIS,
                 basis, order, parameters, pointers, vectors, work, WORK, &info);
    if (info != 0)
        give_up("ARPACK failed with code %d", (int)info);
    cholmod_free_dense(&solution, common);
    cholmod_free_dense(&scratch[0], common);
    cholmod_free_dense(&scratch[1], common);
    free(basis);
}

void solve_unverified(const grid *matrix, double *values)
{
    cholmod_common common;
    cholmod_sparse a = {.nrow = (size_t)matrix->order,
                        .ncol = (size_t)matrix->order,
                        .nzmax = (size_t)matrix->starts[matrix->order],
                        .p = matrix->starts,
                        .i = matrix->rows,
                        .x = matrix->values,
                        .stype = 1,
                        .itype = CHOLMOD_INT,
                        .xtype = CHOLMOD_REAL,
                        .sorted = true,
                        .packed = true};
    cholmod_start(&common);
    cholmod_factor *factor = cholmod_analyze(&a, &common);
    if (!factor || !cholmod_factorize(&a, factor, &common))
        give_up("CHOLMOD could not factor the matrix");
    run_arpack(factor, &common, values);
    cholmod_free_factor(&factor, &common);
    cholmod_finish(&common);
}
