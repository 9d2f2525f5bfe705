#include "eigen/system_iterate.h"

#include "base/error.h"

eigp_status egp_iterate_new(egp_iterate *iterate, const egp_fixed *a, const egp_fixed *b, int columns,
                            long unit)
{
    *iterate = (egp_iterate){.a = a, .b = b, .unit = unit};
    EGP_TRY(egp_fixed_new(&iterate->z, a->rows, columns, false, 0));
    EGP_TRY(egp_fixed_new(&iterate->lambda, columns, columns, false, 0));
    EGP_TRY(egp_fixed_new(&iterate->residual, a->rows, columns, false, 0));
    return b ? egp_fixed_new(&iterate->bz, a->rows, columns, false, 0) : EIGP_OK;
}

void egp_iterate_free(egp_iterate *iterate)
{
    egp_fixed_free(&iterate->z);
    egp_fixed_free(&iterate->lambda);
    egp_fixed_free(&iterate->bz);
    egp_fixed_free(&iterate->residual);
}

static eigp_status add_product(egp_iterate *iterate, int sign, const egp_fixed *left, const egp_fixed *right)
{
    egp_fixed product;
    EGP_TRY(egp_fixed_multiply_to(&product, left, right, iterate->unit));
    eigp_status status = egp_fixed_add(&iterate->residual, sign, &product, 0);
    egp_fixed_free(&product);
    return status;
}

eigp_status egp_iterate_move(egp_iterate *iterate, egp_fixed *z_step, egp_fixed *lambda_step)
{
    egp_fixed b_step = {0};
    z_step->error = lambda_step->error = (egp_magnitude){0};
    eigp_status status = iterate->b ? egp_fixed_multiply(&b_step, iterate->b, z_step) : EIGP_OK;
    if (status == EIGP_OK && iterate->b) {
        egp_fixed_truncate(&b_step, iterate->unit);
        status = egp_fixed_add(&iterate->bz, 1, &b_step, 0);
    }
    if (status == EIGP_OK && iterate->lambda.bits > 0)
        status = add_product(iterate, -1, iterate->b ? &b_step : z_step, &iterate->lambda);
    egp_fixed_free(&b_step);
    EGP_TRY(status);
    EGP_TRY(add_product(iterate, 1, iterate->a, z_step));
    EGP_TRY(egp_fixed_add(&iterate->z, 1, z_step, 0));
    EGP_TRY(egp_fixed_add(&iterate->lambda, 1, lambda_step, 0));
    return add_product(iterate, -1, egp_iterate_bz(iterate), lambda_step);
}
