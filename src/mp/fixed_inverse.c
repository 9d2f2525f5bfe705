/* A proved inverse (Lemma inverse). How the approximation Y is improved does not matter to the proof. */
#include "base/error.h"
#include "lapack/approx_inverse.h"
#include "mp/fixed.h"

/* The inverse Y of X in the making, and G = I - YX for the centre of X. */
typedef struct {
    egp_fixed centre, y, defect;
    egp_magnitude y_norm, defect_norm;
    long centre_top;
} inversion;

static eigp_status measure(inversion *work)
{
    egp_fixed product;
    work->y.error = (egp_magnitude){0};
    egp_fixed_free(&work->defect);
    EGP_TRY(egp_fixed_identity(&work->defect, work->y.rows));
    EGP_TRY(egp_fixed_multiply(&product, &work->y, &work->centre));
    eigp_status status = egp_fixed_add(&work->defect, -1, &product, 0);
    egp_fixed_free(&product);
    EGP_TRY(status);
    EGP_TRY(egp_fixed_norm(&work->y_norm, &work->y, true));
    return egp_fixed_norm(&work->defect_norm, &work->defect, true);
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

eigp_status egp_fixed_rough_inverse(egp_fixed *factor, const egp_fixed *matrix)
{
    egp_balls rounded, inverse;
    long top = egp_fixed_top(matrix);
    *factor = (egp_fixed){0};
    if (top == EGP_NO_EXPONENT)
        return EIGP_WIDE;
    EGP_TRY(egp_fixed_to_balls(&rounded, matrix, -top));
    eigp_status status = invert_with_noise(&inverse, &rounded);
    if (status == EIGP_OK)
        status = egp_fixed_from_balls(factor, &inverse, -top, 62 + egp_exponent(egp_balls_largest(&inverse)));
    factor->error = (egp_magnitude){0};
    egp_balls_free(&rounded);
    egp_balls_free(&inverse);
    return status;
}

/* Y = (an approximate inverse of YX) Y, which takes about 15 digits off the condition of YX. */
static eigp_status precondition(inversion *work)
{
    egp_fixed current = {0}, factor = {0}, product = {0};
    eigp_status status = egp_fixed_multiply(&current, &work->y, &work->centre);
    if (status == EIGP_OK)
        status = egp_fixed_rough_inverse(&factor, &current);
    if (status == EIGP_OK)
        status = egp_fixed_multiply(&product, &factor, &work->y);
    if (status == EIGP_OK) {
        product.error = (egp_magnitude){0};
        egp_fixed_truncate(&product, -work->centre_top - 120);
        egp_fixed_replace(&work->y, &product);
    }
    egp_fixed_free(&current);
    egp_fixed_free(&factor);
    return status == EIGP_OK ? measure(work) : status;
}

/* Y += GY, which squares G. */
static eigp_status newton_step(inversion *work, long final_defect)
{
    egp_fixed step;
    long next_defect = egp_longer(2 * egp_magnitude_top(work->defect_norm), final_defect);
    long margin = 4 + 2L * egp_exponent(work->y.rows), unit = next_defect - work->centre_top - margin;
    egp_fixed_truncate(&work->defect, next_defect - margin);
    EGP_TRY(egp_fixed_multiply(&step, &work->defect, &work->y));
    step.error = (egp_magnitude){0};
    egp_fixed_truncate(&step, unit);
    eigp_status status = egp_fixed_add(&work->y, 1, &step, 0);
    egp_fixed_free(&step);
    return status < 0 ? status : measure(work);
}

static eigp_status invert(inversion *work, egp_magnitude error, long unit, int rounds)
{
    int n = work->centre.rows;
    EGP_TRY(egp_fixed_identity(&work->y, n));
    do {
        eigp_status status = rounds-- > 0 ? precondition(work) : EIGP_WIDE;
        if (status != EIGP_OK)
            return status;
    } while (egp_magnitude_top(work->defect_norm) > -3);

    egp_magnitude row_error = egp_magnitude_multiply(error, egp_magnitude_of(n, 0));
    long final_defect = egp_longer(unit - egp_magnitude_top(work->y_norm) - 2,
                                   egp_magnitude_top(egp_magnitude_multiply(work->y_norm, row_error)) - 2);
    for (long before = 0, now; (now = egp_magnitude_top(work->defect_norm)) > final_defect && now < before;
         before = now)
        EGP_TRY(newton_step(work, final_defect - 2));

    egp_magnitude g = egp_magnitude_add(work->defect_norm, egp_magnitude_multiply(work->y_norm, row_error));
    if (egp_magnitude_top(g) > -1)
        return EIGP_WIDE;
    work->y.error = egp_magnitude_scale(egp_magnitude_multiply(g, work->y_norm), 1);
    return EIGP_OK;
}

eigp_status egp_fixed_invert(egp_fixed *inverse, const egp_fixed *matrix, long unit, int rounds)
{
    inversion work = {.centre = *matrix, .centre_top = egp_fixed_top(matrix)};
    work.centre.error = (egp_magnitude){0};
    *inverse = (egp_fixed){0};
    eigp_status status = invert(&work, matrix->error, unit, rounds);
    if (status == EIGP_OK)
        egp_fixed_replace(inverse, &work.y);
    egp_fixed_free(&work.y);
    egp_fixed_free(&work.defect);
    return status;
}
