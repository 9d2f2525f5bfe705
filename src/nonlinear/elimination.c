#include "nonlinear/elimination.h"

#include "nonlinear/intervals.h"

static void subtract_product(mpfi_ptr sum, mpfi_srcptr x, mpfi_srcptr y, mpfi_ptr scratch)
{
    mpfi_mul(scratch, x, y);
    mpfr_sub(&sum->left, &sum->left, &scratch->right, MPFR_RNDD);
    mpfr_sub(&sum->right, &sum->right, &scratch->left, MPFR_RNDU);
}

static void divide(mpfi_ptr x, mpfi_srcptr divisor)
{
    mpfi_div(x, x, divisor);
}

egp_lu egp_lu_new(egp_pool *pool, const egp_band *shape)
{
    static const egp_lu_arithmetic outward = {subtract_product, divide};
    egp_lu lu = {.arithmetic = &outward};
    /* Row exchanges widen the upper band by the lower one. */
    lu.factors = egp_band_new(pool, shape->n, shape->lower, (long)shape->lower + shape->upper);
    lu.pivot_rows = egp_pool_take(pool, (size_t)shape->n, sizeof *lu.pivot_rows);
    return lu;
}

static int column_end(const egp_band *a, int k)
{
    return a->lower < a->n - k ? k + a->lower + 1 : a->n;
}

static void update(const egp_lu *lu, mpfi_ptr sum, mpfi_srcptr x, mpfi_srcptr y)
{
    if (!egp_mpfi_is_zero(x) && !egp_mpfi_is_zero(y))
        lu->arithmetic->subtract_product(sum, x, y, lu->factors.scratch);
}

static int farthest_row(const egp_band *a, int k)
{
    int best = k;
    mpfr_srcptr best_distance = NULL;
    for (int i = k; i < column_end(a, k); i++) {
        mpfi_srcptr entry = egp_band_at(a, i, k);
        if (!egp_mpfi_is_pivot(entry))
            continue;
        mpfr_srcptr distance = mpfr_sgn(&entry->left) > 0 ? &entry->left : &entry->right;
        if (!best_distance || mpfr_cmpabs(distance, best_distance) > 0) {
            best = i;
            best_distance = distance;
        }
    }
    return best;
}

/* Earlier multipliers stay in their rows, which keeps them inside the band. */
static void eliminate_column(egp_lu *lu, int k)
{
    egp_band *a = &lu->factors;
    int end = egp_band_end(a, k);
    for (int j = k; j < end && lu->pivot_rows[k] != k; j++)
        mpfi_swap(egp_band_at(a, k, j), egp_band_at(a, lu->pivot_rows[k], j));
    for (int i = k + 1; i < column_end(a, k); i++) {
        mpfi_ptr multiplier = egp_band_at(a, i, k);
        if (egp_mpfi_is_zero(multiplier))
            continue;
        lu->arithmetic->divide(multiplier, egp_band_at(a, k, k));
        for (int j = k + 1; j < end; j++)
            update(lu, egp_band_at(a, i, j), multiplier, egp_band_at(a, k, j));
    }
}

static bool eliminate(egp_lu *lu, egp_pivoting pivoting, bool (*is_acceptable)(mpfi_srcptr pivot))
{
    for (int k = 0; k < lu->factors.n; k++) {
        if (pivoting != EGP_PIVOT_AS_BEFORE)
            lu->pivot_rows[k] = pivoting == EGP_PIVOT_FARTHEST ? farthest_row(&lu->factors, k) : k;
        if (!is_acceptable(egp_band_at(&lu->factors, lu->pivot_rows[k], k)))
            return false;
        eliminate_column(lu, k);
    }
    return true;
}

bool egp_lu_factor(egp_lu *lu, const egp_band *a, egp_pivoting pivoting)
{
    egp_band_copy(&lu->factors, a);
    return eliminate(lu, pivoting, egp_mpfi_is_pivot);
}

/* Row exchanges spoil an H-matrix. They also give a tridiagonal matrix's factor a second superdiagonal, along
 * which widths grow exponentially. */
bool egp_lu_factor_best(egp_lu *lu, const egp_band *a)
{
    bool is_long_tridiagonal = a->lower <= 1 && a->upper <= 1 && a->n > 2;
    if ((is_long_tridiagonal || egp_lu_proves_dominance(lu, a, 1)) &&
        egp_lu_factor(lu, a, EGP_PIVOT_DIAGONAL))
        return true;
    return egp_lu_factor(lu, a, EGP_PIVOT_FARTHEST);
}

void egp_lu_solve(const egp_lu *lu, mpfi_ptr b)
{
    const egp_band *a = &lu->factors;
    for (int k = 0; k < a->n; k++) {
        if (lu->pivot_rows[k] != k) {
            /* By value: b may belong to a pool that outlives this one. */
            mpfi_set(a->scratch, b + k);
            mpfi_set(b + k, b + lu->pivot_rows[k]);
            mpfi_set(b + lu->pivot_rows[k], a->scratch);
        }
        for (int i = k + 1; i < column_end(a, k); i++)
            update(lu, b + i, egp_band_at(a, i, k), b + k);
    }
    for (int i = a->n - 1; i >= 0; i--) {
        for (int j = i + 1; j < egp_band_end(a, i); j++)
            update(lu, b + i, egp_band_at(a, i, j), b + j);
        lu->arithmetic->divide(b + i, egp_band_at(a, i, i));
    }
}

/* Loads -|a|, and returns whether it is finite. */
static bool load_negated_magnitudes(egp_lu *lu, const egp_band *a)
{
    egp_band_copy(&lu->factors, a);
    for (int i = 0; i < a->n; i++)
        for (int j = egp_band_first(a, i); j < egp_band_end(a, i); j++) {
            mpfi_ptr entry = egp_band_at(&lu->factors, i, j);
            if (!egp_mpfi_is_finite(entry))
                return false;
            egp_mpfi_magnitude(entry, entry);
            mpfi_neg(entry, entry);
        }
    return true;
}

bool egp_lu_proves_dominance(egp_lu *lu, const egp_band *a, double bound)
{
    if (!load_negated_magnitudes(lu, a))
        return false;
    for (int i = 0; i < a->n; i++) {
        mpfi_ptr diagonal = egp_band_at(&lu->factors, i, i);
        egp_mpfi_mignitude(diagonal, egp_band_at(a, i, i));
        mpfi_set_d(lu->factors.scratch, bound);
        mpfi_mul(diagonal, diagonal, lu->factors.scratch);
    }
    return eliminate(lu, EGP_PIVOT_DIAGONAL, egp_mpfi_is_positive);
}

bool egp_lu_proves_m_matrix(egp_lu *lu, const egp_band *a)
{
    for (int i = 0; i < a->n; i++)
        for (int j = egp_band_first(a, i); j < egp_band_end(a, i); j++) {
            mpfi_srcptr entry = egp_band_at(a, i, j);
            if (i == j ? !egp_mpfi_is_positive(entry) : mpfr_sgn(&entry->right) > 0)
                return false;
        }
    return egp_lu_proves_dominance(lu, a, 1);
}

bool egp_lu_proves_contraction(egp_lu *lu, const egp_band *c)
{
    if (!load_negated_magnitudes(lu, c))
        return false;
    for (int i = 0; i < c->n; i++)
        mpfi_add_ui(egp_band_at(&lu->factors, i, i), egp_band_at(&lu->factors, i, i), 1);
    return eliminate(lu, EGP_PIVOT_DIAGONAL, egp_mpfi_is_positive);
}
