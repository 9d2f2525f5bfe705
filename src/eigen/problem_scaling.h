/* Scaling by powers of two (Lemma scaling). */
#ifndef EGP_EIGEN_PROBLEM_SCALING_H
#define EGP_EIGEN_PROBLEM_SCALING_H

/* Entry (i, j) is multiplied by 2^(rows[i] + columns[j] + all). */
typedef struct {
    int n;
    const long *rows, *columns;
    long all;
} egp_scaling;

static inline long egp_scaling_at(const egp_scaling *scaling, int row, int column)
{
    return scaling->rows[row] + scaling->columns[column] + scaling->all;
}

#endif
