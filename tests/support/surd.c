#include "surd.h"

#include <stdlib.h>

surd surd_at(const rational_matrix *plain, const rational_matrix *root, int at)
{
    return (surd){plain->entries + at, root->entries ? root->entries + at : NULL};
}

static mpq_srcptr part(const rational *z, int plane)
{
    return plane ? z->im : z->re;
}

/* Of x + y sqrt(2). It overwrites both. */
static int sign_of_sum(mpq_ptr x, mpq_ptr y)
{
    int plain = mpq_sgn(x), root = mpq_sgn(y);
    mpq_mul(x, x, x);
    mpq_mul(y, y, y);
    mpq_mul_2exp(y, y, 1);
    return mpq_cmp(x, y) > 0 ? plain : root;
}

int surd_compare(surd a, surd b, int plane)
{
    if (!a.root && !b.root)
        return mpq_cmp(part(a.plain, plane), part(b.plain, plane));
    RATIONAL(gap);
    mpq_sub(gap.re, part(a.plain, plane), part(b.plain, plane));
    if (a.root)
        mpq_set(gap.im, part(a.root, plane));
    if (b.root)
        mpq_sub(gap.im, gap.im, part(b.root, plane));
    return sign_of_sum(gap.re, gap.im);
}

int surd_sign(surd a, int plane)
{
    RATIONAL(zero);
    return surd_compare(a, (surd){&zero, NULL}, plane);
}

bool surd_equal(surd a, surd b)
{
    return surd_compare(a, b, 0) == 0 && surd_compare(a, b, 1) == 0;
}

bool surd_reaches(surd a, mpq_srcptr modulus)
{
    RATIONAL(excess); /* |a|^2 - modulus^2, with the multiple of sqrt(2) in the second part */
    RATIONAL(term);
    rational_square_modulus(excess.re, a.plain);
    mpq_mul(term.re, modulus, modulus);
    mpq_sub(excess.re, excess.re, term.re);
    for (int plane = 0; a.root && plane < 2; plane++) {
        mpq_mul(term.re, part(a.root, plane), part(a.root, plane));
        mpq_mul(term.im, part(a.plain, plane), part(a.root, plane));
        rational_scale(&term, 2, 1);
        rational_add(&excess, 1, &term);
    }
    return sign_of_sum(excess.re, excess.im) >= 0;
}

/* The map from X + Y sqrt(2) to [X, 2Y; Y, X] keeps sums and products. */
bool surds_normalize(const rational_matrix *plain, const rational_matrix *root, const int *rows)
{
    int n = plain->rows, m = plain->columns;
    if (!root->entries)
        return rationals_normalize(plain, rows);
    rational_matrix doubled = rationals_new(2 * n, 2 * m);
    int *both = calloc(2 * (size_t)m, sizeof *both);
    if (!both)
        abort();
    for (int j = 0; j < 2 * m; j++) {
        both[j] = rows[j % m] + j / m * n;
        for (int i = 0; i < 2 * n; i++) {
            rational *entry = rationals_at(&doubled, i, j);
            rational_set(entry, rationals_at(i / n == j / m ? plain : root, i % n, j % m));
            rational_scale(entry, 2, i < n && j >= m);
        }
    }
    bool is_regular = rationals_normalize(&doubled, both);
    for (int j = 0; j < m; j++)
        for (int i = 0; i < 2 * n; i++)
            rational_set(rationals_at(i < n ? plain : root, i % n, j), rationals_at(&doubled, i, j));
    free(both);
    rationals_free(&doubled);
    return is_regular;
}
