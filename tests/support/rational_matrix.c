#include "rational.h"

#include <stdlib.h>

rational_matrix rationals_new(int rows, int columns)
{
    rational_matrix a = {rows, columns, calloc((size_t)rows * (size_t)columns + 1, sizeof(rational))};
    if (!a.entries)
        abort();
    for (int at = 0; at < rationals_size(&a); at++)
        a.entries[at] = rational_zero();
    return a;
}

void rationals_free(rational_matrix *a)
{
    for (int at = 0; at < rationals_size(a); at++)
        rational_clear(a->entries + at);
    free(a->entries);
    *a = (rational_matrix){0};
}

rational_matrix rationals_identity(int n)
{
    rational_matrix a = rationals_new(n, n);
    for (int i = 0; i < n; i++)
        rational_set_doubles(rationals_at(&a, i, i), 1, 0);
    return a;
}

rational_matrix rationals_copy(const rational_matrix *a)
{
    rational_matrix copy = rationals_new(a->rows, a->columns);
    for (int at = 0; at < rationals_size(a); at++)
        rational_set(copy.entries + at, a->entries + at);
    return copy;
}

rational_matrix rationals_adjoint(const rational_matrix *a)
{
    rational_matrix adjoint = rationals_new(a->columns, a->rows);
    for (int j = 0; j < a->columns; j++)
        for (int i = 0; i < a->rows; i++) {
            mpq_set(rationals_at(&adjoint, j, i)->re, rationals_at(a, i, j)->re);
            mpq_neg(rationals_at(&adjoint, j, i)->im, rationals_at(a, i, j)->im);
        }
    return adjoint;
}

rational_matrix rationals_product(const rational_matrix *a, const rational_matrix *b)
{
    rational_matrix product = rationals_new(a->rows, b->columns);
    for (int j = 0; j < b->columns; j++)
        for (int k = 0; k < b->rows; k++)
            for (int i = 0; i < a->rows; i++)
                rational_add_product(rationals_at(&product, i, j), rationals_at(a, i, k),
                                     rationals_at(b, k, j));
    return product;
}

bool rationals_are_real(const rational_matrix *a)
{
    for (int at = 0; at < rationals_size(a); at++)
        if (mpq_sgn(a->entries[at].im))
            return false;
    return true;
}

bool rationals_are_hermitian(const rational_matrix *a)
{
    rational_matrix adjoint = rationals_adjoint(a);
    bool is_same = true;
    for (int at = 0; at < rationals_size(a); at++)
        is_same = is_same && rational_equal(a->entries + at, adjoint.entries + at);
    rationals_free(&adjoint);
    return is_same;
}

/* Column `to` += factor * column `from`, which may be the same. */
static void add_column(const rational_matrix *a, int to, const rational *factor, int from)
{
    RATIONAL(entry);
    for (int i = 0; !rational_is_zero(factor) && i < a->rows; i++) {
        rational_set(&entry, rationals_at(a, i, from));
        rational_add_product(rationals_at(a, i, to), factor, &entry);
    }
}

bool rationals_normalize(const rational_matrix *a, const int *rows)
{
    RATIONAL(factor);
    for (int k = 0; k < a->columns; k++) {
        rational *pivot = rationals_at(a, rows[k], k);
        rational_set_doubles(&factor, 1, 0);
        for (int j = k + 1; j < a->columns && rational_is_zero(pivot); j++)
            add_column(a, k, &factor, j);
        if (rational_is_zero(pivot))
            return false;
        rational_set(&factor, pivot);
        rational_invert(&factor);
        for (int i = 0; i < a->rows; i++)
            rational_multiply(rationals_at(a, i, k), &factor);
        for (int j = 0; j < a->columns; j++) {
            rational_set_doubles(&factor, 0, 0);
            rational_add(&factor, -1, rationals_at(a, rows[k], j));
            if (j != k)
                add_column(a, j, &factor, k);
        }
    }
    return true;
}

rational_matrix rationals_inverse(const rational_matrix *a)
{
    int n = a->rows, *rows = calloc((size_t)n, sizeof *rows);
    rational_matrix stacked = rationals_new(2 * n, n), inverse = {0};
    if (!rows)
        abort();
    for (int j = 0; j < n; j++) {
        rows[j] = j;
        rational_set_doubles(rationals_at(&stacked, n + j, j), 1, 0);
        for (int i = 0; i < n; i++)
            rational_set(rationals_at(&stacked, i, j), rationals_at(a, i, j));
    }
    if (rationals_normalize(&stacked, rows))
        inverse = rationals_new(n, n);
    for (int at = 0; at < rationals_size(&inverse); at++)
        rational_set(inverse.entries + at, rationals_at(&stacked, n + at % n, at / n));
    rationals_free(&stacked);
    free(rows);
    return inverse;
}

char *rationals_text(const rational_matrix *a)
{
    char *text = NULL;
    size_t size = 0;
    bool is_real = rationals_are_real(a);
    FILE *stream = open_memstream(&text, &size);
    if (!stream)
        abort();
    fprintf(stream, "%%%%MatrixMarket matrix array %s general\n%d %d\n", is_real ? "real" : "complex",
            a->rows, a->columns);
    for (int at = 0; at < rationals_size(a); at++) {
        decimal_print(stream, a->entries[at].re);
        if (!is_real) {
            fputc(' ', stream);
            decimal_print(stream, a->entries[at].im);
        }
        fputc('\n', stream);
    }
    if (fclose(stream) != 0)
        abort();
    return text;
}
