#include "matrix/exact.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_LISTED_ORDER = 8 };

const char *exact_number(mpq_ptr value, const char *text)
{
    text += strspn(text, " ");
    bool negative = *text == '-', is_fraction = false;
    long exponent = 0;
    mpq_set_ui(value, 0, 1);
    for (text += negative; *text == '.' || (*text >= '0' && *text <= '9'); text++) {
        if (*text != '.') {
            mpz_mul_ui(mpq_numref(value), mpq_numref(value), 10);
            mpz_add_ui(mpq_numref(value), mpq_numref(value), (unsigned long)(*text - '0'));
            exponent -= is_fraction;
        }
        is_fraction = is_fraction || *text == '.';
    }
    unsigned long base = *text == 'p' ? 2 : 10;
    if (*text == 'e' || *text == 'p') {
        char *end;
        exponent += strtol(text + 1, &end, 10);
        text = end;
    }
    mpz_ui_pow_ui(mpq_denref(value), base, (unsigned long)labs(exponent));
    if (exponent > 0) {
        mpz_mul(mpq_numref(value), mpq_numref(value), mpq_denref(value));
        mpz_set_ui(mpq_denref(value), 1);
    }
    if (*text == '/') {
        mpq_t divisor;
        mpq_init(divisor);
        for (text++; *text >= '0' && *text <= '9'; text++) {
            mpz_mul_ui(mpq_numref(divisor), mpq_numref(divisor), 10);
            mpz_add_ui(mpq_numref(divisor), mpq_numref(divisor), (unsigned long)(*text - '0'));
        }
        mpz_mul(mpq_denref(value), mpq_denref(value), mpq_numref(divisor));
        mpq_clear(divisor);
    }
    mpq_canonicalize(value);
    if (negative)
        mpq_neg(value, value);
    return text;
}

static bool is_ordinary(double head)
{
    return fabs(head) >= EGP_ORDINARY_MIN && fabs(head) <= EGP_ORDINARY_MAX;
}

static bool tail_is_close(double head, double tail, mpq_srcptr value)
{
    mpq_t error, term;
    mpq_inits(error, term, NULL);
    mpq_set_d(term, head);
    mpq_sub(error, value, term);
    mpq_set_d(term, tail);
    mpq_sub(error, error, term);
    mpq_abs(error, error);
    mpq_set_d(term, fabs(head) * EGP_TAIL_ERROR);
    bool is_close = mpq_cmp(error, term) <= 0;
    mpq_clears(error, term, NULL);
    return is_close;
}

static bool split_is_right(const eigp_matrix *matrix, size_t part, mpq_srcptr value)
{
    double head = matrix->head[part], tail = matrix->tail ? matrix->tail[part] : 0;
    if (!isfinite(head) || !isfinite(tail) || (head > 0) - (head < 0) != mpq_sgn(value))
        return false;
    MPFR_DECL_INIT(rounded, 53);
    mpfr_set_d(rounded, head, MPFR_RNDN);
    if (egp_matrix_part_is_double(matrix, part) != (mpfr_cmp_q(rounded, value) == 0))
        return false;
    mpfr_set_q(rounded, value, MPFR_RNDN);
    double nearest = mpfr_get_d(rounded, MPFR_RNDN);
    if (!is_ordinary(nearest))
        return !is_ordinary(head);
    return head == nearest && tail_is_close(head, tail, value);
}

static bool rounding_is_right(const eigp_matrix *matrix, size_t part, mpq_srcptr value)
{
    mpfr_t found, expected;
    mpfr_inits2(5000, found, expected, (mpfr_ptr)NULL);
    int ternary = egp_matrix_part(found, matrix, part),
        expected_ternary = mpfr_set_q(expected, value, MPFR_RNDN);
    bool is_right = mpfr_equal_p(found, expected) && (ternary > 0) == (expected_ternary > 0) &&
                    (ternary < 0) == (expected_ternary < 0);
    mpfr_clears(found, expected, (mpfr_ptr)NULL);
    mpq_t rational;
    mpq_init(rational);
    egp_matrix_rational(rational, matrix, part);
    is_right = is_right && mpq_equal(rational, value);
    mpq_clear(rational);
    return is_right;
}

bool part_is(const eigp_matrix *matrix, size_t part, mpq_srcptr value)
{
    if (split_is_right(matrix, part, value) && rounding_is_right(matrix, part, value))
        return true;
    gmp_printf("\npart %zu, with head %a, is not %Qd\n", part, matrix->head[part], value);
    return false;
}

static bool entry_is(const eigp_matrix *matrix, int row, int column, mpq_t parts[2])
{
    size_t end = egp_matrix_column_start(matrix, column + 1);
    for (size_t entry = egp_matrix_column_start(matrix, column); entry < end; entry++)
        if (egp_matrix_row_of(matrix, column, entry) == row)
            return part_is(matrix, entry * matrix->field, parts[0]) &&
                   (matrix->field == EIGP_REAL || part_is(matrix, 2 * entry + 1, parts[1]));
    return mpq_sgn(parts[0]) == 0 && mpq_sgn(parts[1]) == 0;
}

typedef struct {
    int rows, columns;
    mpq_t parts[MAX_LISTED_ORDER][MAX_LISTED_ORDER][2];
} listing;

static void read_listing(listing *list, const char *text)
{
    for (list->rows = 0; *text; list->rows++, text += *text == ';')
        for (list->columns = 0; *text && *text != ';'; list->columns++) {
            mpq_t *parts = list->parts[list->rows][list->columns];
            mpq_inits(parts[0], parts[1], NULL);
            text = exact_number(parts[0], text);
            if (*text == ':')
                text = exact_number(parts[1], text + 1);
        }
}

static bool are_conjugate(mpq_t a[2], mpq_t b[2])
{
    mpq_t sum;
    mpq_init(sum);
    mpq_add(sum, a[1], b[1]);
    bool are = mpq_equal(a[0], b[0]) && mpq_sgn(sum) == 0;
    mpq_clear(sum);
    return are;
}

bool matrix_is(const eigp_matrix *matrix, const char *entries)
{
    listing list = {0};
    read_listing(&list, entries);
    bool is_right = matrix && matrix->rows == list.rows && matrix->columns == list.columns;
    bool is_hermitian = list.rows == list.columns, is_real = true;
    for (int i = 0; i < list.rows; i++)
        for (int j = 0; j < list.columns; j++) {
            is_right = is_right && entry_is(matrix, i, j, list.parts[i][j]);
            is_hermitian = is_hermitian && are_conjugate(list.parts[i][j], list.parts[j][i]);
            is_real = is_real && mpq_sgn(list.parts[i][j][1]) == 0;
        }
    for (int i = 0; i < list.rows; i++)
        for (int j = 0; j < list.columns; j++)
            mpq_clears(list.parts[i][j][0], list.parts[i][j][1], NULL);
    is_right = is_right && matrix->is_hermitian == is_hermitian && (matrix->field == EIGP_REAL) == is_real &&
               matrix_is_consistent(matrix);
    if (!is_right)
        printf("\nthe matrix is not [%s]\n", entries);
    return is_right;
}

static bool column_is_in_order(const eigp_matrix *matrix, int column)
{
    int previous = -1;
    for (size_t entry = matrix->column_start[column]; entry < matrix->column_start[column + 1]; entry++) {
        const double *head = matrix->head + entry * matrix->field;
        if (matrix->row_index[entry] <= previous || (head[0] == 0 && head[matrix->field - 1] == 0))
            return false;
        previous = matrix->row_index[entry];
    }
    return previous < matrix->rows;
}

bool matrix_is_consistent(const eigp_matrix *matrix)
{
    bool is_right = egp_matrix_column_start(matrix, matrix->columns) == matrix->stored;
    for (int j = 0; matrix->column_start && j < matrix->columns; j++)
        is_right = is_right && column_is_in_order(matrix, j);
    bool has_decimal = false;
    mpq_t value;
    mpq_init(value);
    for (size_t part = 0; is_right && part < matrix->stored * matrix->field; part++) {
        if (egp_matrix_part_is_double(matrix, part)) {
            is_right = isfinite(matrix->head[part]) && (!matrix->tail || matrix->tail[part] == 0);
            continue;
        }
        has_decimal = true;
        exact_number(value, matrix->text + matrix->text_start[part]);
        if (matrix->head[part] < 0)
            mpq_neg(value, value);
        is_right = split_is_right(matrix, part, value);
    }
    mpq_clear(value);
    return is_right && has_decimal == (matrix->tail != NULL);
}
