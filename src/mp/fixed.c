/* Storage, sums and scalings of fixed-point matrices. */
#include "mp/fixed.h"

#include "base/error.h"
#include "base/memory.h"

/* Bits this far below the error say nothing. */
enum { GUARD_BITS = 16 };

static mpz_ptr new_plane(size_t size)
{
    mpz_ptr plane = egp_allocate(size, sizeof *plane);
    for (size_t at = 0; plane && at < size; at++)
        mpz_init(plane + at);
    return plane;
}

static void free_plane(mpz_ptr plane, size_t size)
{
    for (size_t at = 0; plane && at < size; at++)
        mpz_clear(plane + at);
    egp_free(plane);
}

static eigp_status make_complex(egp_fixed *matrix)
{
    if (!matrix->im && !(matrix->im = new_plane(egp_fixed_size(matrix))))
        return EGP_NO_MEMORY();
    return EIGP_OK;
}

eigp_status egp_fixed_new(egp_fixed *matrix, int rows, int columns, bool is_complex)
{
    *matrix = (egp_fixed){.rows = rows, .columns = columns};
    matrix->re = new_plane(egp_fixed_size(matrix));
    if (matrix->re && (!is_complex || make_complex(matrix) == EIGP_OK))
        return EIGP_OK;
    egp_fixed_free(matrix);
    return EGP_NO_MEMORY();
}

eigp_status egp_fixed_identity(egp_fixed *matrix, int n)
{
    EGP_TRY(egp_fixed_new(matrix, n, n, false));
    for (int i = 0; i < n; i++)
        mpz_set_ui(matrix->re + egp_fixed_at(matrix, i, i), 1);
    return EIGP_OK;
}

void egp_fixed_free(egp_fixed *matrix)
{
    free_plane(matrix->re, egp_fixed_size(matrix));
    free_plane(matrix->im, egp_fixed_size(matrix));
    *matrix = (egp_fixed){0};
}

void egp_fixed_replace(egp_fixed *matrix, egp_fixed *replacement)
{
    egp_fixed_free(matrix);
    *matrix = *replacement;
    *replacement = (egp_fixed){0};
}

eigp_status egp_fixed_pick(egp_fixed *copy, const egp_fixed *matrix, const int *rows, int row_count,
                           int first_column, int column_count)
{
    EGP_TRY(egp_fixed_new(copy, row_count, column_count, matrix->im));
    copy->exponent = matrix->exponent;
    copy->error = matrix->error;
    for (int j = 0; j < column_count; j++)
        for (int i = 0; i < row_count; i++) {
            size_t from = egp_fixed_at(matrix, rows ? rows[i] : i, first_column + j),
                   to = egp_fixed_at(copy, i, j);
            mpz_set(copy->re + to, matrix->re + from);
            if (matrix->im)
                mpz_set(copy->im + to, matrix->im + from);
        }
    return EIGP_OK;
}

eigp_status egp_fixed_copy(egp_fixed *copy, const egp_fixed *matrix)
{
    return egp_fixed_pick(copy, matrix, NULL, matrix->rows, 0, matrix->columns);
}

static void shift_entry(const egp_fixed *matrix, size_t at, long bits)
{
    if (mpz_sgn(matrix->re + at))
        mpz_mul_2exp(matrix->re + at, matrix->re + at, (mp_bitcnt_t)bits);
    if (matrix->im && mpz_sgn(matrix->im + at))
        mpz_mul_2exp(matrix->im + at, matrix->im + at, (mp_bitcnt_t)bits);
}

/* Makes the grid at least as fine as the addend's, and gives the matrix the planes that the addend has. */
static eigp_status make_room(egp_fixed *matrix, const egp_fixed *addend)
{
    if (addend->im)
        EGP_TRY(make_complex(matrix));
    if (egp_fixed_bits(matrix) == 0)
        matrix->exponent = addend->exponent;
    if (matrix->exponent <= addend->exponent)
        return EIGP_OK;
    for (size_t at = 0; at < egp_fixed_size(matrix); at++)
        shift_entry(matrix, at, matrix->exponent - addend->exponent);
    matrix->exponent = addend->exponent;
    return EIGP_OK;
}

static void add_shifted(mpz_ptr sum, int sign, mpz_srcptr term, long bits, mpz_ptr scratch)
{
    if (mpz_sgn(term) == 0)
        return;
    mpz_mul_2exp(scratch, term, (mp_bitcnt_t)bits);
    if (sign > 0)
        mpz_add(sum, sum, scratch);
    else
        mpz_sub(sum, sum, scratch);
}

static void add_entry(const egp_fixed *matrix, size_t to, int sign, const egp_fixed *addend, size_t from,
                      mpz_ptr scratch)
{
    add_shifted(matrix->re + to, sign, addend->re + from, addend->exponent - matrix->exponent, scratch);
    if (addend->im)
        add_shifted(matrix->im + to, sign, addend->im + from, addend->exponent - matrix->exponent, scratch);
}

eigp_status egp_fixed_add(egp_fixed *matrix, int sign, const egp_fixed *addend, int first_column)
{
    mpz_t scratch;
    EGP_TRY(make_room(matrix, addend));
    mpz_init(scratch);
    for (size_t at = 0; at < egp_fixed_size(addend); at++)
        add_entry(matrix, egp_fixed_at(matrix, 0, first_column) + at, sign, addend, at, scratch);
    mpz_clear(scratch);
    matrix->error = egp_magnitude_add(matrix->error, addend->error);
    return EIGP_OK;
}

eigp_status egp_fixed_shift(egp_fixed *matrix, const egp_fixed *shift)
{
    mpz_t scratch;
    EGP_TRY(make_room(matrix, shift));
    mpz_init(scratch);
    for (int i = 0; i < matrix->rows; i++)
        add_entry(matrix, egp_fixed_at(matrix, i, i), -1, shift, 0, scratch);
    mpz_clear(scratch);
    return EIGP_OK;
}

void egp_fixed_conjugate(egp_fixed *matrix)
{
    for (size_t at = 0; matrix->im && at < egp_fixed_size(matrix); at++)
        mpz_neg(matrix->im + at, matrix->im + at);
}

static void find_range(const long *exponents, int count, long *least, long *most)
{
    *least = *most = exponents ? exponents[0] : 0;
    for (int i = 1; exponents && i < count; i++) {
        *least = egp_shorter(*least, exponents[i]);
        *most = egp_longer(*most, exponents[i]);
    }
}

void egp_fixed_scale(egp_fixed *matrix, const long *row_exponents, const long *column_exponents)
{
    long least_row, most_row, least_column, most_column;
    find_range(row_exponents, matrix->rows, &least_row, &most_row);
    find_range(column_exponents, matrix->columns, &least_column, &most_column);
    long least = least_row + least_column, most = most_row + most_column;
    for (int j = 0; most > least && j < matrix->columns; j++)
        for (int i = 0; i < matrix->rows; i++)
            shift_entry(matrix, egp_fixed_at(matrix, i, j),
                        (row_exponents ? row_exponents[i] : 0) +
                            (column_exponents ? column_exponents[j] : 0) - least);
    matrix->exponent += least;
    matrix->error = egp_magnitude_scale(matrix->error, most);
}

void egp_fixed_scale_all(egp_fixed *matrix, long exponent)
{
    matrix->exponent += exponent;
    matrix->error = egp_magnitude_scale(matrix->error, exponent);
}

/* How many low bits are zero in every integer; ULONG_MAX for a matrix of zeros. */
static mp_bitcnt_t common_zeros(const egp_fixed *matrix)
{
    mp_bitcnt_t zeros = ULONG_MAX;
    mpz_srcptr planes[] = {matrix->re, matrix->im};
    for (int plane = 0; plane < 2 && planes[plane]; plane++)
        for (size_t at = 0; zeros > 0 && at < egp_fixed_size(matrix); at++)
            if (mpz_sgn(planes[plane] + at)) {
                mp_bitcnt_t own = mpz_scan1(planes[plane] + at, 0);
                zeros = own < zeros ? own : zeros;
            }
    return zeros;
}

void egp_fixed_truncate(egp_fixed *matrix, long unit)
{
    mp_bitcnt_t zeros = common_zeros(matrix);
    if (zeros == ULONG_MAX)
        return;
    unit = egp_longer(unit, egp_magnitude_top(matrix->error) - GUARD_BITS);
    long dropped = egp_longer(unit - matrix->exponent, (long)zeros);
    if (dropped > (long)zeros)
        matrix->error = egp_magnitude_add(matrix->error, egp_magnitude_of(2, unit));
    mpz_ptr planes[] = {matrix->re, matrix->im};
    for (int plane = 0; dropped > 0 && plane < 2 && planes[plane]; plane++)
        for (size_t at = 0; at < egp_fixed_size(matrix); at++)
            if (mpz_sgn(planes[plane] + at))
                mpz_tdiv_q_2exp(planes[plane] + at, planes[plane] + at, (mp_bitcnt_t)dropped);
    matrix->exponent += dropped;
}

long egp_fixed_bits(const egp_fixed *matrix)
{
    size_t limbs = 0;
    mp_limb_t leading = 0;
    mpz_srcptr planes[] = {matrix->re, matrix->im};
    for (int plane = 0; plane < 2 && planes[plane]; plane++)
        for (size_t at = 0; at < egp_fixed_size(matrix); at++) {
            size_t size = mpz_size(planes[plane] + at);
            if (size == 0 || size < limbs)
                continue;
            leading = (size > limbs ? 0 : leading) | mpz_getlimbn(planes[plane] + at, (mp_size_t)size - 1);
            limbs = size;
        }
    return limbs == 0 ? 0 : (long)((limbs - 1) * GMP_NUMB_BITS + mpn_sizeinbase(&leading, 1, 2));
}

long egp_fixed_top(const egp_fixed *matrix)
{
    long bits = egp_fixed_bits(matrix);
    return bits == 0 ? EGP_NO_EXPONENT : matrix->exponent + bits;
}
