/* Storage and copies of fixed-point matrices. */
#include "mp/fixed.h"

#include "base/error.h"
#include "base/memory.h"
#include "mp/limbs.h"

eigp_status egp_fixed_new(egp_fixed *matrix, int rows, int columns, bool is_complex, long bits)
{
    egp_fixed made = {rows, columns, is_complex, egp_limbs_for(bits + 1), .bits = bits};
    size_t count = egp_fixed_size(&made) * (size_t)egp_fixed_planes(&made);
    *matrix = (egp_fixed){0};
    if (bits > INT_MAX ||
        !(made.limbs = egp_allocate(count, (size_t)made.width * sizeof(mp_limb_t) + sizeof(int))))
        return EGP_NO_MEMORY();
    made.sizes = memset(egp_fixed_limbs(&made, count), 0, count * sizeof(int));
    *matrix = made;
    return EIGP_OK;
}

void egp_fixed_store(const egp_fixed *matrix, size_t at, mpz_srcptr integer)
{
    matrix->sizes[at] = mpz_sgn(integer) * (int)mpz_size(integer);
    memcpy(egp_fixed_limbs(matrix, at), mpz_limbs_read(integer), mpz_size(integer) * sizeof(mp_limb_t));
}

void egp_fixed_measure(egp_fixed *matrix)
{
    size_t count = egp_fixed_size(matrix) * (size_t)egp_fixed_planes(matrix);
    int longest = 0;
    mp_limb_t leading = 0;
    for (size_t at = 0; at < count; at++)
        longest = abs(matrix->sizes[at]) > longest ? abs(matrix->sizes[at]) : longest;
    for (size_t at = 0; longest > 0 && at < count; at++)
        if (abs(matrix->sizes[at]) == longest)
            leading |= egp_fixed_limbs(matrix, at)[longest - 1];
    matrix->bits = leading == 0 ? 0 : 64L * longest - __builtin_clzl(leading);
}

eigp_status egp_fixed_identity(egp_fixed *matrix, int n)
{
    EGP_TRY(egp_fixed_new(matrix, n, n, false, 1));
    for (int i = 0; i < n; i++) {
        size_t at = egp_fixed_at(matrix, 0, i, i);
        matrix->sizes[at] = 1;
        *egp_fixed_limbs(matrix, at) = 1;
    }
    return EIGP_OK;
}

void egp_fixed_free(egp_fixed *matrix)
{
    egp_free(matrix->limbs);
    *matrix = (egp_fixed){0};
}

void egp_fixed_replace(egp_fixed *matrix, egp_fixed *replacement)
{
    egp_fixed_free(matrix);
    *matrix = *replacement;
    *replacement = (egp_fixed){0};
}

eigp_status egp_fixed_pick(egp_fixed *copy, const egp_fixed *matrix, const int *rows, int first_row,
                           int row_count, int first_column, int column_count)
{
    EGP_TRY(egp_fixed_new(copy, row_count, column_count, matrix->is_complex, matrix->bits));
    copy->exponent = matrix->exponent;
    copy->error = matrix->error;
    size_t to = 0;
    for (int plane = 0; plane < egp_fixed_planes(matrix); plane++)
        for (int j = first_column; j < first_column + column_count; j++)
            for (int i = 0; i < row_count; i++, to++) {
                size_t from = egp_fixed_at(matrix, plane, rows ? rows[i] : first_row + i, j);
                int size = copy->sizes[to] = matrix->sizes[from];
                for (int limb = 0; limb < abs(size); limb++)
                    egp_fixed_limbs(copy, to)[limb] = egp_fixed_limbs(matrix, from)[limb];
            }
    if (egp_fixed_size(copy) < egp_fixed_size(matrix))
        egp_fixed_measure(copy);
    return EIGP_OK;
}

eigp_status egp_fixed_pick_columns(egp_fixed *copy, const egp_fixed *matrix, const int *columns, int count)
{
    mpz_t view;
    EGP_TRY(egp_fixed_new(copy, matrix->rows, count, matrix->is_complex, matrix->bits));
    copy->exponent = matrix->exponent;
    copy->error = matrix->error;
    for (int plane = 0; plane < egp_fixed_planes(matrix); plane++)
        for (int j = 0; j < count; j++)
            for (int i = 0; i < matrix->rows; i++)
                egp_fixed_store(copy, egp_fixed_at(copy, plane, i, j),
                                egp_fixed_integer(view, matrix, egp_fixed_at(matrix, plane, i, columns[j])));
    egp_fixed_measure(copy);
    return EIGP_OK;
}

eigp_status egp_fixed_copy(egp_fixed *copy, const egp_fixed *matrix)
{
    return egp_fixed_pick(copy, matrix, NULL, 0, matrix->rows, 0, matrix->columns);
}

void egp_fixed_conjugate(egp_fixed *matrix)
{
    size_t size = egp_fixed_size(matrix);
    for (size_t at = size; matrix->is_complex && at < 2 * size; at++)
        matrix->sizes[at] = -matrix->sizes[at];
}

static eigp_status make_room(egp_fixed *matrix, long bits)
{
    egp_fixed wider;
    matrix->bits = egp_longer(matrix->bits, bits);
    if (egp_limbs_for(bits + 1) <= matrix->width)
        return EIGP_OK;
    EGP_TRY(egp_fixed_new(&wider, matrix->rows, matrix->columns, matrix->is_complex, matrix->bits));
    for (size_t at = 0; at < egp_fixed_size(matrix) * (size_t)egp_fixed_planes(matrix); at++)
        wider.sizes[at] =
            egp_limbs_shift(egp_fixed_limbs(&wider, at), egp_fixed_limbs(matrix, at), matrix->sizes[at], 0);
    wider.exponent = matrix->exponent;
    wider.error = matrix->error;
    egp_fixed_replace(matrix, &wider);
    return EIGP_OK;
}

eigp_status egp_fixed_place(egp_fixed *matrix, egp_fixed *own, const int *rows, const int *columns)
{
    egp_fixed_truncate(own, matrix->exponent);
    long shift = own->exponent - matrix->exponent;
    EGP_TRY(make_room(matrix, own->bits == 0 ? 0 : own->bits + shift));
    size_t from = 0;
    for (int plane = 0; plane < egp_fixed_planes(own); plane++)
        for (int j = 0; j < own->columns; j++)
            for (int i = 0; i < own->rows; i++, from++) {
                size_t to = egp_fixed_at(matrix, plane, rows[i], columns[j]);
                matrix->sizes[to] = egp_limbs_shift(egp_fixed_limbs(matrix, to), egp_fixed_limbs(own, from),
                                                    own->sizes[from], shift);
            }
    matrix->error = egp_magnitude_larger(matrix->error, own->error);
    return EIGP_OK;
}
