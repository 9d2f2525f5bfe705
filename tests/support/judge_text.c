/* Between the library's objects and exact numbers. */
#include "judge.h"

#include <stdlib.h>
#include <string.h>

static void insist(eigp_status status)
{
    if (status != EIGP_OK) {
        fprintf(stderr, "%s\n", eigp_last_error());
        abort();
    }
}

eigp_options *question_options(const question *asked)
{
    eigp_options *options = NULL;
    insist(eigp_options_new(&options));
    insist(eigp_options_set_vectors(options, asked->has_vectors));
    insist(eigp_options_set_method(options, asked->method));
    insist(eigp_options_set_jordan(options, asked->has_jordan));
    if (asked->is_unit)
        insist(eigp_options_set_normalization(options, EIGP_NORMALIZE_UNIT));
    if (asked->is_hurried)
        insist(eigp_options_set_time_limit(options, 0));
    if (asked->digits)
        insist(eigp_options_set_digits(options, asked->digits));
    if (asked->sp_steps)
        insist(eigp_options_set_sp_steps(options, asked->sp_steps));
    if (asked->smallest)
        insist(eigp_options_select_smallest(options, asked->smallest));
    if (asked->largest)
        insist(eigp_options_select_largest(options, asked->largest));
    if (asked->low)
        insist(eigp_options_select_between(options, asked->low, asked->high));
    return options;
}

eigp_matrix *matrix_from_rationals(const rational_matrix *a)
{
    eigp_matrix *matrix = NULL;
    if (!a->entries)
        return NULL;
    char *text = rationals_text(a);
    insist(eigp_matrix_parse(text, strlen(text), "planted", EIGP_ENTRIES_EXACT, &matrix));
    free(text);
    return matrix;
}

void rectangle_clear(rectangle *box)
{
    rational_clear(&box->low);
    rational_clear(&box->high);
}

static char *new_text(const eigp_result *result)
{
    char *text = calloc(eigp_result_text_size(result), 1);
    if (!text)
        abort();
    return text;
}

bool rectangle_read(rectangle *box, const eigp_result *result, int i, int column, int row)
{
    mpq_ptr bounds[] = {box->low.re, box->high.re, box->low.im, box->high.im};
    size_t size = eigp_result_text_size(result);
    char *text = new_text(result);
    bool is_read = true;
    for (eigp_bound bound = EIGP_RE_LO; is_read && bound <= EIGP_IM_HI; bound++) {
        eigp_status status = column < 0 ? eigp_result_eigenvalue_text(result, i, bound, text, size)
                                        : eigp_result_vector_text(result, i, column, row, bound, text, size);
        is_read = status == EIGP_OK && decimal_parse(bounds[bound], text);
    }
    free(text);
    return is_read;
}

bool rectangle_holds(const rectangle *box, const rational *point)
{
    return mpq_cmp(box->low.re, point->re) <= 0 && mpq_cmp(point->re, box->high.re) <= 0 &&
           mpq_cmp(box->low.im, point->im) <= 0 && mpq_cmp(point->im, box->high.im) <= 0;
}

void result_print(FILE *stream, const eigp_result *result)
{
    char *text = new_text(result);
    for (int i = 0; i < eigp_result_size(result); i++) {
        for (eigp_bound bound = EIGP_RE_LO; bound <= EIGP_IM_HI; bound++)
            if (eigp_result_eigenvalue_text(result, i, bound, text, eigp_result_text_size(result)) == EIGP_OK)
                fprintf(stream, "%s ", text);
        for (int block = 0; block < eigp_result_block_count(result, i); block++)
            fprintf(stream, "block %d, ", eigp_result_block_size(result, i, block));
        fprintf(stream, "count %d, index %d, %s, %s%s\n", eigp_result_count(result, i),
                eigp_result_index(result, i), eigp_result_method(result, i),
                eigp_result_is_tight(result, i) ? "tight" : "wide",
                eigp_result_has_vectors(result, i) ? ", vectors" : "");
    }
    if (eigp_result_beyond_count(result))
        fprintf(stream, "%d beyond %s, %d infinite\n", eigp_result_beyond_count(result),
                eigp_result_beyond_magnitude(result), eigp_result_infinite_count(result));
    fprintf(stream, "%s\n", eigp_result_note(result));
    free(text);
}
