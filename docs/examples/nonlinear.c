/* Proves where the circle x^2 + y^2 = 1 meets the parabola y = x^2. */
#include <stdio.h>

#include <eigenproof/nonlinear.h>

static int value(void *context, int i, mpfi_srcptr x, mpfi_ptr out)
{
    (void)context;
    if (i == 0) {
        mpfi_hypot(out, x, x + 1);
        mpfi_sqr(out, out);
        mpfi_sub_ui(out, out, 1);
    } else {
        mpfi_sqr(out, x);
        mpfi_sub(out, out, x + 1);
    }
    return 0;
}

static int derivative(void *context, int i, int j, mpfi_srcptr x, mpfi_ptr out)
{
    (void)context;
    if (i == 1 && j == 1)
        mpfi_set_si(out, -1);
    else
        mpfi_mul_ui(out, x + j, 2);
    return 0;
}

int main(void)
{
    const double guess[] = {0.8, 0.6};
    double low = 0, high = 0;
    eigp_nl_system *system = NULL;
    eigp_nl_result *result = NULL;
    eigp_status status = eigp_nl_system_new(2, value, derivative, NULL, &system);
    if (status == EIGP_OK)
        status = eigp_nl_prove(system, guess, NULL, &result);
    if (status == EIGP_OK && eigp_nl_result_bounds(result, 1, &low, &high) == EIGP_OK)
        printf("%s, with y in [%a, %a]\n", eigp_nl_claim_name(eigp_nl_result_claim(result)), low, high);
    else
        fprintf(stderr, "%s\n", result ? eigp_nl_result_note(result) : eigp_last_error());
    eigp_nl_result_free(result);
    eigp_nl_system_free(system);
    return status != EIGP_OK;
}
