/* A matrix times a power of two that brings its largest part into [1/2, 1] (Lemma check-scaling). */
#ifndef EGP_CHECK_SCALED_H
#define EGP_CHECK_SCALED_H

#include "check/range.h"
#include "kernel/multiplier.h"
#include "matrix/matrix.h"

typedef struct {
    const eigp_matrix *matrix; /* NULL stands for the identity, which is not scaled */
    long exponent;             /* the matrix is 2^exponent times the scaled one */
    double rough_norm;         /* the scaled 1-norm as computed; zero only for a zero matrix */
    double least_column;       /* likewise the least 1-norm of a column that is not zero */
    egp_range norm;

    /* Once prepared. It must then stay where it is. */
    egp_operand operand;
    egp_multiplier multiplier;
} egp_scaled;

/* About the modulus of a stored entry, not scaled. */
static inline double egp_entry_modulus(const eigp_matrix *matrix, size_t entry)
{
    const double *parts = &matrix->head[entry * matrix->field];
    return matrix->field == EIGP_COMPLEX ? fmin(hypot(parts[0], parts[1]), DBL_MAX) : fabs(parts[0]);
}

egp_scaled egp_scaled_of(const eigp_matrix *matrix);

/* Makes the multiplier, if there is none yet. A sparse matrix stays sparse. */
eigp_status egp_scaled_prepare(egp_scaled *scaled);
void egp_scaled_free(egp_scaled *scaled);

/* Returns the head of a scaled part, and writes its tail. */
double egp_scaled_part(const egp_scaled *scaled, size_t part, double *tail);

#endif
