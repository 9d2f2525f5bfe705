#include "nullspace/null_vector.h"

#include "base/error.h"
#include "base/memory.h"

static size_t count_parts(const egp_rational_vector *vector)
{
    return (size_t)vector->size * vector->field;
}

eigp_status egp_rational_vector_new(egp_rational_vector *vector, int size, eigp_field field)
{
    *vector = (egp_rational_vector){size, field, egp_allocate((size_t)size, field * sizeof(mpq_t))};
    if (!vector->parts)
        return EGP_NO_MEMORY();
    for (size_t k = 0; k < count_parts(vector); k++)
        mpq_init(vector->parts + k);
    return EIGP_OK;
}

void egp_rational_vector_free(egp_rational_vector *vector)
{
    for (size_t k = 0; vector->parts && k < count_parts(vector); k++)
        mpq_clear(vector->parts + k);
    egp_free(vector->parts);
    vector->parts = NULL;
}

bool egp_rational_entry_is_zero(const egp_rational_vector *vector, int row)
{
    mpq_srcptr entry = egp_rational_entry(vector, row);
    return mpq_sgn(entry) == 0 && mpq_sgn(entry + vector->field - 1) == 0;
}

static void add_column(const egp_rational_vector *image, const eigp_matrix *a, const egp_rational_vector *v,
                       int column)
{
    mpq_t part, product;
    mpq_inits(part, product, NULL);
    size_t end = egp_matrix_column_start(a, column + 1);
    for (size_t entry = egp_matrix_column_start(a, column); entry < end; entry++)
        for (size_t k = 0; k < a->field; k++) {
            if (a->head[entry * a->field + k] == 0)
                continue;
            egp_matrix_rational(part, a, entry * a->field + k);
            for (size_t l = 0; l < v->field; l++) {
                mpq_ptr sum = egp_rational_entry(image, egp_matrix_row_of(a, column, entry)) + (k ^ l);
                mpq_mul(product, part, egp_rational_entry(v, column) + l);
                (k && l ? mpq_sub : mpq_add)(sum, sum, product);
            }
        }
    mpq_clears(part, product, NULL);
}

bool egp_is_null_vector(const eigp_matrix *a, const egp_rational_vector *v, const egp_rational_vector *image)
{
    for (size_t k = 0; k < count_parts(image); k++)
        mpq_set_ui(image->parts + k, 0, 1);
    for (int j = 0; j < a->columns; j++)
        if (!egp_rational_entry_is_zero(v, j))
            add_column(image, a, v, j);
    for (int i = 0; i < a->rows; i++)
        if (!egp_rational_entry_is_zero(image, i))
            return false;
    return true;
}
