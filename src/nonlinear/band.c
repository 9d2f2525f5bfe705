#include "nonlinear/band.h"

#include "nonlinear/intervals.h"

static int at_most(long value, int limit)
{
    return value < limit ? (int)value : limit;
}

egp_band egp_band_new(egp_pool *pool, int n, long lower, long upper)
{
    egp_band a = {.n = n, .lower = at_most(lower, n - 1), .upper = at_most(upper, n - 1)};
    a.row_length = (size_t)at_most((long)a.lower + a.upper + 1, n);
    a.entries = egp_pool_intervals(pool, (size_t)n * a.row_length);
    a.scratch = egp_pool_intervals(pool, 1);
    return a;
}

static void clear_row(egp_band *a, int i)
{
    for (int j = egp_band_first(a, i); j < egp_band_end(a, i); j++)
        mpfi_set_ui(egp_band_at(a, i, j), 0);
}

void egp_band_copy(egp_band *out, const egp_band *a)
{
    for (int i = 0; i < a->n; i++) {
        int first = egp_band_first(a, i);
        clear_row(out, i);
        egp_box_copy(egp_band_end(a, i) - first, egp_band_at(out, i, first), egp_band_at(a, i, first));
    }
}

void egp_band_multiply(egp_band *out, const egp_band *a, const egp_band *b)
{
    for (int i = 0; i < a->n; i++) {
        clear_row(out, i);
        for (int k = egp_band_first(a, i); k < egp_band_end(a, i); k++)
            for (int j = egp_band_first(b, k); j < egp_band_end(b, k); j++)
                egp_mpfi_add_product(egp_band_at(out, i, j), egp_band_at(a, i, k), egp_band_at(b, k, j),
                                     out->scratch);
    }
}

void egp_band_apply(mpfi_ptr out, const egp_band *a, mpfi_srcptr x)
{
    for (int i = 0; i < a->n; i++) {
        mpfi_set_ui(out + i, 0);
        for (int j = egp_band_first(a, i); j < egp_band_end(a, i); j++)
            egp_mpfi_add_product(out + i, egp_band_at(a, i, j), x + j, a->scratch);
    }
}

void egp_band_subtract_from_identity(egp_band *a)
{
    for (int i = 0; i < a->n; i++) {
        for (int j = egp_band_first(a, i); j < egp_band_end(a, i); j++)
            mpfi_neg(egp_band_at(a, i, j), egp_band_at(a, i, j));
        mpfi_add_ui(egp_band_at(a, i, i), egp_band_at(a, i, i), 1);
    }
}
