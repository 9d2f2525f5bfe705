#include "matrix/matrix.h"

#include <stdlib.h>

#include "arith/decimal.h"
#include "base/memory.h"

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

static int round_text(mpfr_ptr value, const char *text)
{
    if (!egp_text_is_fraction(text))
        return mpfr_strtofr(value, text, NULL, 10, MPFR_RNDN);
    mpq_t fraction;
    mpq_init(fraction);
    egp_text_rational(fraction, text);
    int ternary = mpfr_set_q(value, fraction, MPFR_RNDN);
    mpq_clear(fraction);
    return ternary;
}

int egp_matrix_part(mpfr_ptr value, const eigp_matrix *matrix, size_t part)
{
    if (egp_matrix_part_is_double(matrix, part))
        return mpfr_set_d(value, matrix->head[part], MPFR_RNDN);
    int ternary = round_text(value, matrix->text + matrix->text_start[part]);
    if (matrix->head[part] > 0)
        return ternary;
    mpfr_neg(value, value, MPFR_RNDN);
    return -ternary;
}

void egp_matrix_rational(mpq_ptr value, const eigp_matrix *matrix, size_t part)
{
    if (egp_matrix_part_is_double(matrix, part)) {
        mpq_set_d(value, matrix->head[part]);
        return;
    }
    egp_text_rational(value, matrix->text + matrix->text_start[part]);
    if (matrix->head[part] < 0)
        mpq_neg(value, value);
}

bool egp_matrix_short_decimal(unsigned long *digits, long *exponent, const eigp_matrix *matrix, size_t part)
{
    enum { WORD_DIGITS = 19 };
    const char *text = matrix->text + matrix->text_start[part], *first = text;
    char *end;
    for (*digits = 0; *text >= '0' && *text <= '9' && text - first < WORD_DIGITS; text++)
        *digits = 10 * *digits + (unsigned long)(*text - '0');
    if (*text != 'e')
        return false;
    *exponent = strtol(text + 1, &end, 10);
    return *end == '\0';
}
