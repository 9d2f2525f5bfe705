#include "verify/partial.h"

#include "base/error.h"
#include "verify/dense.h"

/* Orders up to which the dense path is preferred, redoes a wide answer, and stands in after a failure. */
enum { SMALL_ORDER = 500, SHARPENED_ORDER = 5000, RESCUED_ORDER = 16000 };

/* The sparse path loses its lead at these shares of the entries and of the spectrum, and at these digits. */
enum { DENSE_SHARE = 8, SELECTED_SHARE = 12, MANY_DIGITS = 100, GUESSED_INTERVAL_COUNT = 64 };

bool egp_partial_applies(const eigp_matrix *a, const eigp_options *options)
{
    return options->selection != EGP_SELECT_ALL && a->is_hermitian &&
           (!options->mass || options->mass->is_hermitian) && !egp_options_are_uncertain(options) &&
           options->method == EIGP_METHOD_AUTO;
}

/* An array may hold a sparse matrix. */
static double nonzero_count(const eigp_matrix *matrix)
{
    if (!matrix || matrix->row_index)
        return matrix ? (double)matrix->stored : 0;
    double count = 0;
    for (size_t part = 0; part < matrix->stored * matrix->field; part++)
        count += matrix->head[part] != 0;
    return count / matrix->field;
}

bool egp_partial_is_better(const eigp_matrix *a, const eigp_options *options)
{
    int n = a->rows;
    bool is_few = options->selection == EGP_SELECT_BETWEEN || options->selected_count <= n / SELECTED_SHARE;
    return n > SMALL_ORDER && is_few && (options->digits <= MANY_DIGITS || n > SHARPENED_ORDER) &&
           fmax(nonzero_count(a), nonzero_count(options->mass)) <= (double)n * n / DENSE_SHARE;
}

/* The fill is that of a planar mesh. */
double egp_partial_memory(const eigp_matrix *a, const eigp_options *options)
{
    bool is_complex = a->field == EIGP_COMPLEX || (options->mass && options->mass->field == EIGP_COMPLEX);
    double count =
        options->selection == EGP_SELECT_BETWEEN ? GUESSED_INTERVAL_COUNT : options->selected_count;
    double vectors = 64 + fmin(count, a->rows) * (options->wants_vectors ? 12 : 4);
    double factors = 2 * log2(a->rows + 1.0) * fmax(nonzero_count(a), nonzero_count(options->mass));
    return (is_complex ? 4 : 1) * (factors + vectors * a->rows) * sizeof(double);
}

/* A wide answer stays unless the dense one is tight. */
static eigp_status sharpen_densely(const eigp_matrix *a, const eigp_options *options, eigp_result **result)
{
    eigp_result *dense = NULL;
    eigp_status status = egp_dense_verify(a, options, NULL, &dense);
    if (status != EIGP_OK && status != EIGP_CANCELLED) {
        eigp_result_free(dense);
        return EIGP_WIDE;
    }
    eigp_result_free(*result);
    *result = dense;
    return status;
}

eigp_status egp_partial_verify(const eigp_matrix *a, const eigp_options *options, bool does_dense_fit,
                               eigp_result **result)
{
    eigp_status status =
        (egp_lumped_applies(options) ? egp_lumped_verify : egp_islands_verify)(a, options, result);
    if (!does_dense_fit || status == EIGP_OK || status == EIGP_CANCELLED || status == EIGP_ERROR_MEMORY)
        return status;
    if (status != EIGP_WIDE)
        return a->rows <= RESCUED_ORDER ? egp_dense_verify(a, options, NULL, result) : status;
    double seconds = (*result)->seconds[EIGP_PHASE_APPROXIMATE] + (*result)->seconds[EIGP_PHASE_VERIFY];
    bool is_out_of_time = options->time_limit >= 0 && seconds >= options->time_limit;
    return a->rows <= SHARPENED_ORDER && !is_out_of_time ? sharpen_densely(a, options, result) : status;
}
