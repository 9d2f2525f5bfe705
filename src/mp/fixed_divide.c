/* Long division of matrices. For any exact Q, X^-1 C = Q + X^-1 (C - X Q), so only the last, small remainder
 * meets the proved inverse (Lemma inverse). */
#include "base/error.h"
#include "mp/fixed.h"

/* About the bits that a step gains. */
enum { STEP_BITS = 300 };

/* Moves the leading bits of the remainder's quotient into `quotient`. */
static eigp_status divide_once(egp_fixed *quotient, egp_fixed *remainder, const egp_fixed *left,
                               const egp_fixed *inverse)
{
    egp_fixed head, step = {0}, product = {0}, centre = *inverse;
    long unit = egp_fixed_top(remainder) - STEP_BITS;
    centre.error = (egp_magnitude){0};
    EGP_TRY(egp_fixed_copy(&head, remainder));
    egp_fixed_truncate(&head, unit);
    head.error = (egp_magnitude){0};
    eigp_status status = egp_fixed_multiply(&step, &centre, &head);
    egp_fixed_truncate(&step, unit - egp_fixed_top(left));
    step.error = (egp_magnitude){0};
    if (status == EIGP_OK)
        status = egp_fixed_multiply(&product, left, &step);
    if (status == EIGP_OK)
        status = egp_fixed_add(remainder, -1, &product, 0);
    if (status == EIGP_OK)
        status = egp_fixed_add(quotient, 1, &step, 0);
    egp_fixed_free(&head);
    egp_fixed_free(&step);
    egp_fixed_free(&product);
    return status;
}

static eigp_status divide(egp_fixed *quotient, egp_fixed *remainder, const egp_fixed *left,
                          const egp_fixed *inverse, long unit)
{
    egp_fixed last;
    long slack = egp_magnitude_top(inverse->error) + egp_exponent(left->rows), size = egp_fixed_top(inverse);
    for (long before = LONG_MAX, top; (top = egp_fixed_top(remainder)) < before; before = top) {
        if (top + slack <= egp_longer(unit, egp_magnitude_top(remainder->error) + size))
            break;
        EGP_TRY(divide_once(quotient, remainder, left, inverse));
    }
    egp_fixed_truncate(remainder, unit - size - egp_exponent(left->rows));
    EGP_TRY(egp_fixed_multiply(&last, inverse, remainder));
    eigp_status status = egp_fixed_add(quotient, 1, &last, 0);
    egp_fixed_free(&last);
    egp_fixed_truncate(quotient, unit);
    return status;
}

eigp_status egp_fixed_divide(egp_fixed *matrix, const egp_fixed *left, long unit, int rounds)
{
    egp_fixed inverse, quotient = {0};
    long inverse_unit = egp_longer(unit - egp_longer(egp_fixed_top(matrix), unit) - egp_exponent(left->rows),
                                   -egp_fixed_top(left) - STEP_BITS);
    if (egp_fixed_bits(left) == 0)
        return EIGP_WIDE;
    eigp_status status = egp_fixed_invert(&inverse, left, inverse_unit, rounds);
    if (status == EIGP_OK)
        status = egp_fixed_new(&quotient, matrix->rows, matrix->columns, false);
    if (status == EIGP_OK)
        status = divide(&quotient, matrix, left, &inverse, unit);
    if (status == EIGP_OK)
        egp_fixed_replace(matrix, &quotient);
    egp_fixed_free(&inverse);
    egp_fixed_free(&quotient);
    return status;
}
