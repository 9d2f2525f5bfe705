#include "matrix/matrix.h"

#include "base/memory.h"

#include <stdlib.h>

void eigp_matrix_free(eigp_matrix *matrix)
{
    if (!matrix)
        return;
    egp_free(matrix->column_start);
    egp_free(matrix->row_index);
    egp_free(matrix->head);
    egp_free(matrix->tail);
    egp_free(matrix->text);
    egp_free(matrix->text_start);
    egp_free(matrix->name);
    egp_free(matrix->warnings);
    egp_free(matrix);
}

int eigp_matrix_rows(const eigp_matrix *matrix)
{
    return matrix ? matrix->rows : 0;
}

int eigp_matrix_columns(const eigp_matrix *matrix)
{
    return matrix ? matrix->columns : 0;
}

eigp_field eigp_matrix_field(const eigp_matrix *matrix)
{
    return matrix ? matrix->field : EIGP_REAL;
}

int eigp_matrix_is_hermitian(const eigp_matrix *matrix)
{
    return matrix && matrix->is_hermitian;
}

const char *eigp_matrix_warnings(const eigp_matrix *matrix)
{
    return matrix && matrix->warnings ? matrix->warnings : "";
}

int egp_matrix_part(mpfr_ptr value, const eigp_matrix *matrix, size_t part)
{
    if (egp_matrix_part_is_double(matrix, part))
        return mpfr_set_d(value, matrix->head[part], MPFR_RNDN);
    int ternary = mpfr_strtofr(value, matrix->text + matrix->text_start[part], NULL, 10, MPFR_RNDN);
    if (matrix->head[part] > 0)
        return ternary;
    mpfr_neg(value, value, MPFR_RNDN);
    return -ternary;
}

void egp_matrix_rational(mpq_ptr value, const eigp_matrix *matrix, size_t part)
{
    enum { WORD_DIGITS = 18 };
    if (egp_matrix_part_is_double(matrix, part)) {
        mpq_set_d(value, matrix->head[part]);
        return;
    }
    const char *text = matrix->text + matrix->text_start[part];
    mpz_ptr numerator = mpq_numref(value), denominator = mpq_denref(value);
    mpz_set_ui(numerator, 0);
    while (*text != 'e') {
        unsigned long word = 0, unit = 1;
        for (int digit = 0; digit < WORD_DIGITS && *text != 'e'; digit++, unit *= 10)
            word = 10 * word + (unsigned long)(*text++ - '0');
        mpz_mul_ui(numerator, numerator, unit);
        mpz_add_ui(numerator, numerator, word);
    }
    long exponent = strtol(text + 1, NULL, 10);
    mpz_ui_pow_ui(denominator, 10, (unsigned long)labs(exponent));
    if (exponent > 0) {
        mpz_mul(numerator, numerator, denominator);
        mpz_set_ui(denominator, 1);
    }
    if (matrix->head[part] < 0)
        mpz_neg(numerator, numerator);
    mpq_canonicalize(value);
}
