#include "eigen/system_iterate.h"

#include "base/error.h"

eigp_status egp_subspace_new(egp_subspace *subspace, const egp_fixed *a, const egp_fixed *b, int columns,
                             long unit)
{
    *subspace = (egp_subspace){.a = a, .b = b, .unit = unit};
    EGP_TRY(egp_fixed_new(&subspace->z, a->rows, columns, false));
    EGP_TRY(egp_fixed_new(&subspace->lambda, columns, columns, false));
    EGP_TRY(egp_fixed_new(&subspace->residual, a->rows, columns, false));
    return b ? egp_fixed_new(&subspace->bz, a->rows, columns, false) : EIGP_OK;
}

void egp_subspace_free(egp_subspace *subspace)
{
    egp_fixed_free(&subspace->z);
    egp_fixed_free(&subspace->lambda);
    egp_fixed_free(&subspace->bz);
    egp_fixed_free(&subspace->residual);
}

static eigp_status add_product(egp_subspace *subspace, int sign, const egp_fixed *left,
                               const egp_fixed *right)
{
    egp_fixed product;
    EGP_TRY(egp_fixed_multiply(&product, left, right));
    if (product.exponent < subspace->unit - GMP_NUMB_BITS)
        egp_fixed_truncate(&product, subspace->unit);
    eigp_status status = egp_fixed_add(&subspace->residual, sign, &product, 0);
    egp_fixed_free(&product);
    return status;
}

eigp_status egp_subspace_move(egp_subspace *subspace, egp_fixed *z_step, egp_fixed *lambda_step)
{
    egp_fixed b_step = {0};
    z_step->error = lambda_step->error = (egp_magnitude){0};
    eigp_status status = subspace->b ? egp_fixed_multiply(&b_step, subspace->b, z_step) : EIGP_OK;
    if (status == EIGP_OK && subspace->b) {
        egp_fixed_truncate(&b_step, subspace->unit);
        status = egp_fixed_add(&subspace->bz, 1, &b_step, 0);
    }
    if (status == EIGP_OK && egp_fixed_bits(&subspace->lambda) > 0)
        status = add_product(subspace, -1, subspace->b ? &b_step : z_step, &subspace->lambda);
    egp_fixed_free(&b_step);
    EGP_TRY(status);
    EGP_TRY(add_product(subspace, 1, subspace->a, z_step));
    EGP_TRY(egp_fixed_add(&subspace->z, 1, z_step, 0));
    EGP_TRY(egp_fixed_add(&subspace->lambda, 1, lambda_step, 0));
    return add_product(subspace, -1, egp_subspace_bz(subspace), lambda_step);
}
