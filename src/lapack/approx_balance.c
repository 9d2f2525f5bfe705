#include "lapack/approx_balance.h"

#include "base/error.h"
#include "base/memory.h"
#include "lapack/approx_arrays.h"

/* In bits. A smaller imbalance costs less than another pass over the matrix. */
enum { WORTHWHILE_RANGE = 16 };

/* The logarithms of the scaling that makes |a_ij| = |a_ji| along a spanning forest. Returns their range. */
static double find_potentials(double *potentials, int *queue, const egp_balls *moduli)
{
    int n = moduli->rows, found = 0;
    double least = 0, most = 0;
    for (int i = 0; i < n; i++)
        potentials[i] = NAN;
    for (int next = 0, root = 0; found < n; next++) {
        if (next == found) {
            while (!isnan(potentials[root]))
                root++;
            potentials[queue[found++] = root] = 0;
        }
        for (int i = 0, j = queue[next]; i < n; i++) {
            if (!isnan(potentials[i]) || moduli->re[egp_at(moduli, i, j)] == 0 ||
                moduli->re[egp_at(moduli, j, i)] == 0)
                continue;
            queue[found++] = i;
            potentials[i] =
                potentials[j] + log2(moduli->re[egp_at(moduli, i, j)] / moduli->re[egp_at(moduli, j, i)]) / 2;
            least = fmin(least, potentials[i]);
            most = fmax(most, potentials[i]);
        }
    }
    return most - least;
}

static bool lowers_norm(const double *potentials, const egp_balls *moduli)
{
    double norm = egp_norm2(moduli->re, NULL, egp_balls_size(moduli)), left = norm * norm * (1 - 0x1p-30);
    for (int j = 0; j < moduli->columns && left > 0; j++)
        for (int i = 0; i < moduli->rows; i++) {
            double entry = moduli->re[egp_at(moduli, i, j)];
            left -= entry == 0 ? 0 : entry * entry * exp2(2 * (potentials[j] - potentials[i]));
        }
    return left > 0;
}

/* LAPACK's sweeps stop when each row is about as large as its column. They miss a small imbalance that builds
 * up along a chain, as convection gives, and that makes the eigenvalues exponentially ill conditioned. */
static eigp_status balance_chains(long *rows, long *columns, bool *has_changed, const egp_balls *moduli)
{
    int n = moduli->rows;
    double *potentials = egp_allocate((size_t)n, sizeof(double) + sizeof(int));
    if (!potentials)
        return EGP_NO_MEMORY();
    bool is_better = find_potentials(potentials, (int *)(potentials + n), moduli) > WORTHWHILE_RANGE &&
                     lowers_norm(potentials, moduli);
    *has_changed |= is_better;
    for (int i = 0; is_better && i < n; i++) {
        rows[i] -= lround(potentials[i]);
        columns[i] += lround(potentials[i]);
    }
    egp_free(potentials);
    return EIGP_OK;
}

eigp_status egp_approx_balance(long *rows, long *columns, bool *has_changed, const egp_balls *moduli,
                               bool are_zeros_exact)
{
    int n = moduli->rows;
    lapack_int low, high;

    double *scales = egp_allocate((size_t)n, sizeof *scales);
    if (!scales)
        return EGP_NO_MEMORY();
    bool is_done = LAPACKE_dgebal_work(LAPACK_COL_MAJOR, 'S', n, moduli->re, n, &low, &high, scales) == 0;
    *has_changed = false;
    for (int i = 0; is_done && i < n; i++) {
        int exponent = egp_exponent(scales[i]) - 1;
        rows[i] -= exponent;
        columns[i] += exponent;
        *has_changed |= exponent != 0;
    }
    egp_free(scales);
    return is_done && are_zeros_exact ? balance_chains(rows, columns, has_changed, moduli) : EIGP_OK;
}

/* Scaling by less than this gains nothing. */
static int worthwhile_exponent(double size)
{
    return size > 0 && size < 0x1p-6 ? -egp_exponent(size) : 0;
}

eigp_status egp_approx_equilibrate(long *rows, long *columns, bool *has_changed, const egp_balls *moduli,
                                   bool is_hermitian)
{
    int n = moduli->rows;
    double *largest = egp_allocate_zeroed((size_t)n, sizeof *largest);
    if (!largest)
        return EGP_NO_MEMORY();
    for (int j = 0; j < n; j++)
        for (int i = 0; i < n; i++)
            largest[i] = egp_max(largest[i], moduli->re[egp_at(moduli, i, j)]);
    *has_changed = false;
    for (int j = 0; j < n; j++) {
        double diagonal = moduli->re[egp_at(moduli, j, j)], in_column = 0;
        for (int i = 0; !is_hermitian && i < n; i++)
            in_column = egp_max(in_column,
                                egp_scale(moduli->re[egp_at(moduli, i, j)], worthwhile_exponent(largest[i])));
        int row = worthwhile_exponent(largest[j]), column = worthwhile_exponent(in_column);
        if (is_hermitian) /* in a definite matrix, whose largest entry is 1, the second term is the smaller */
            row = column = worthwhile_exponent(fmax(diagonal, largest[j] * largest[j])) / 2;
        rows[j] += row;
        columns[j] += column;
        *has_changed |= row != 0 || column != 0;
    }
    egp_free(largest);
    return EIGP_OK;
}
