/* A proved inverse (Lemma inverse). How the approximation Y was found does not matter to the proof. */
#include "base/error.h"
#include "mp/approx_inverse.h"

/* Gives Y its error, from G = I - YX over the whole enclosure. */
static eigp_status prove_inverse(egp_fixed *y, const egp_fixed *matrix)
{
    egp_fixed product, defect = {0};
    egp_magnitude g = {0}, y_norm;
    y->error = (egp_magnitude){0};
    EGP_TRY(egp_fixed_multiply(&product, y, matrix));
    eigp_status status = egp_fixed_identity(&defect, y->rows);
    if (status == EIGP_OK)
        status = egp_fixed_add(&defect, -1, &product, 0);
    if (status == EIGP_OK)
        status = egp_fixed_norm(&g, &defect, true);
    egp_fixed_free(&product);
    egp_fixed_free(&defect);
    EGP_TRY(status);
    EGP_TRY(egp_fixed_norm(&y_norm, y, true));
    y->error = egp_magnitude_scale(egp_magnitude_multiply(g, y_norm), 1);
    return egp_magnitude_top(g) > -1 ? EIGP_WIDE : EIGP_OK;
}

eigp_status egp_fixed_invert(egp_fixed *inverse, const egp_fixed *matrix, long unit, long rounds)
{
    long defect;
    *inverse = (egp_fixed){0};
    eigp_status status = egp_approx_precondition(inverse, &defect, matrix, rounds);
    if (status == EIGP_OK) {
        long size = egp_fixed_top(inverse), order = egp_exponent(matrix->rows);
        status = egp_approx_polish(
            inverse, defect, matrix,
            egp_longer(unit - size - order - 3, egp_magnitude_top(matrix->error) + size - 2));
    }
    if (status == EIGP_OK)
        status = prove_inverse(inverse, matrix);
    if (status != EIGP_OK)
        egp_fixed_free(inverse);
    return status;
}
