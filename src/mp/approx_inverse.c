#include "mp/approx_inverse.h"

#include "base/error.h"
#include "lapack/approx_inverse.h"

/* Y times the matrix is kept to this many bits while it is preconditioned. */
enum { PRECONDITIONER_BITS = 64 };

eigp_status egp_approx_multiply(egp_fixed *product, const egp_fixed *left, const egp_fixed *right, long unit)
{
    egp_fixed a = egp_fixed_centre(left), b = egp_fixed_centre(right), short_a = {0}, short_b = {0};
    long margin = egp_exponent(left->columns);
    eigp_status status = egp_fixed_shorten(&short_a, &a, unit - egp_fixed_top(&b) - margin);
    if (status == EIGP_OK)
        status = egp_fixed_shorten(&short_b, &b, unit - egp_fixed_top(&a) - margin);
    a = egp_fixed_centre(short_a.limbs ? &short_a : left);
    b = egp_fixed_centre(short_b.limbs ? &short_b : right);
    *product = (egp_fixed){0};
    if (status == EIGP_OK && (status = egp_fixed_multiply(product, &a, &b)) == EIGP_OK)
        egp_fixed_truncate(product, unit);
    product->error = (egp_magnitude){0};
    egp_fixed_free(&short_a);
    egp_fixed_free(&short_b);
    return status;
}

/* For entries near 1. A larger inverse may be singular once rounded, or gain nothing, so noise is added until
 * it is small enough. */
static eigp_status invert_with_noise(egp_balls *inverse, const egp_balls *matrix)
{
    enum { LEAST_NOISE = -50, MOST_NOISE = -30, NOISE_STEP = 4 };
    for (int exponent = LEAST_NOISE;; exponent += NOISE_STEP) {
        eigp_status status = egp_approx_invert(inverse, matrix);
        if (status < 0 || exponent > MOST_NOISE || (status == EIGP_OK && egp_balls_largest(inverse) < 0x1p51))
            return status;
        egp_balls_free(inverse);
        egp_approx_disturb(matrix->re, egp_balls_size(matrix), egp_scale(1, exponent));
    }
}

eigp_status egp_approx_rough_inverse(egp_fixed *inverse, const egp_fixed *matrix)
{
    egp_balls rounded, inverted;
    long top = egp_fixed_top(matrix);
    *inverse = (egp_fixed){0};
    if (top == EGP_NO_EXPONENT)
        return EIGP_WIDE;
    EGP_TRY(egp_fixed_to_balls(&rounded, matrix, -top));
    eigp_status status = invert_with_noise(&inverted, &rounded);
    if (status == EIGP_OK)
        status =
            egp_fixed_from_balls(inverse, &inverted, -top, 62 + egp_exponent(egp_balls_largest(&inverted)));
    inverse->error = (egp_magnitude){0};
    egp_balls_free(&rounded);
    egp_balls_free(&inverted);
    return status;
}

/* defect = I - product, and the exponent of its norm. */
static eigp_status measure(egp_fixed *defect, long *size, const egp_fixed *product)
{
    egp_magnitude norm;
    egp_fixed_free(defect);
    EGP_TRY(egp_fixed_identity(defect, product->rows));
    EGP_TRY(egp_fixed_add(defect, -1, product, 0));
    EGP_TRY(egp_fixed_norm(&norm, defect, true));
    *size = egp_magnitude_top(norm);
    return EIGP_OK;
}

/* Y = (a rough inverse of the product) Y */
static eigp_status precondition_once(egp_fixed *y, const egp_fixed *product, long unit)
{
    egp_fixed factor, better = {0};
    eigp_status status = egp_approx_rough_inverse(&factor, product);
    if (status == EIGP_OK && y->limbs)
        status = egp_approx_multiply(&better, &factor, y, unit);
    if (status == EIGP_OK)
        egp_fixed_replace(y, y->limbs ? &better : &factor);
    egp_fixed_free(&factor);
    return status;
}

eigp_status egp_approx_precondition(egp_fixed *y, long *defect, const egp_fixed *matrix, long rounds)
{
    long unit = -PRECONDITIONER_BITS - egp_exponent(matrix->rows);
    egp_fixed difference = {0};
    *defect = 0;
    eigp_status status = y->limbs ? EIGP_OK : precondition_once(y, matrix, 0);
    while (status == EIGP_OK && *defect > -3) {
        egp_fixed product;
        status = egp_approx_multiply(&product, y, matrix, unit);
        if (status == EIGP_OK)
            status = measure(&difference, defect, &product);
        if (status == EIGP_OK && *defect > -3)
            status = --rounds > 0 ? precondition_once(y, &product, unit - egp_fixed_top(matrix)) : EIGP_WIDE;
        egp_fixed_free(&product);
    }
    egp_fixed_free(&difference);
    *defect = egp_longer(*defect, -PRECONDITIONER_BITS);
    return status;
}

/* Y += (I - Y matrix) Y, for a defect of 2^unit. Gives the defect before it. */
static eigp_status newton_step(egp_fixed *y, long *defect, const egp_fixed *matrix, long unit)
{
    egp_fixed product, difference = {0}, step = {0};
    unit -= 4 + 2L * egp_exponent(y->rows);
    eigp_status status = egp_approx_multiply(&product, y, matrix, unit);
    if (status == EIGP_OK)
        status = measure(&difference, defect, &product);
    egp_fixed_free(&product);
    if (status == EIGP_OK)
        status = egp_approx_multiply(&step, &difference, y, unit - egp_fixed_top(matrix));
    if (status == EIGP_OK)
        status = egp_fixed_add(y, 1, &step, 0);
    egp_fixed_free(&difference);
    egp_fixed_free(&step);
    return status;
}

eigp_status egp_approx_polish(egp_fixed *y, long defect, const egp_fixed *matrix, long unit)
{
    for (long before = 0; defect > unit && defect < before;) {
        long next = egp_longer(2 * defect, unit);
        before = defect;
        EGP_TRY(newton_step(y, &defect, matrix, next));
        defect = egp_longer(2 * defect, next);
    }
    return EIGP_OK;
}
