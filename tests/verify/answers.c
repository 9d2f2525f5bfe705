#include "answers.h"

#include "base/memory.h"

#include <string.h>

static void read_numbers(const rational_matrix *a, const char *text)
{
    char word[256];
    for (int at = 0, length = 0; at < rationals_size(a); at++, text += length) {
        REQUIRE(sscanf(text, " %255[^ ;]%*[ ;]%n", word, &length) == 1);
        REQUIRE(decimal_parse(rationals_at(a, at / a->columns, at % a->columns)->re, word));
    }
}

rational_matrix rationals_parse(int n, const char *entries)
{
    rational_matrix a = rationals_new(n, n);
    read_numbers(&a, entries);
    return a;
}

planted_spectrum spectrum_known(int n, const char *entries, const char *values)
{
    planted_spectrum known = {n, n, .a = rationals_parse(n, entries), .values = rationals_new(n, 1)};
    read_numbers(&known.values, values);
    return known;
}

planted_spectrum spectrum_plain(int n, spectrum_shape shape, spectrum_values values, bool is_complex,
                                random_source *random)
{
    return spectrum_plant(&(spectrum_recipe){n, shape, values, is_complex, .mixing = 2 * n, .base = 2},
                          random);
}

double *doubles_of(const rational_matrix *a, bool is_complex)
{
    double *values = calloc(2 * (size_t)rationals_size(a), sizeof *values), *next = values;
    REQUIRE(values);
    for (int at = 0; at < rationals_size(a); at++) {
        *next++ = mpq_get_d(a->entries[at].re);
        if (is_complex)
            *next++ = mpq_get_d(a->entries[at].im);
    }
    return values;
}

eigp_status solve(const rational_matrix *a, const rational_matrix *b, eigp_options *options,
                  eigp_result **result)
{
    eigp_matrix *matrix = matrix_from_rationals(a), *mass = b ? matrix_from_rationals(b) : NULL;
    REQUIRE(eigp_options_set_mass(options, mass) == EIGP_OK);
    eigp_status status = eigp_verify(matrix, options, result);
    REQUIRE((status < 0) == (*result == NULL));
    REQUIRE(status < 0 || status == eigp_result_status(*result));
    eigp_options_free(options);
    eigp_matrix_free(matrix);
    eigp_matrix_free(mass);
    return status;
}

static void expect_no(const char *fault, const eigp_result *result)
{
    if (fault)
        printf("\n%s\n", fault);
    if (fault && result)
        result_print(stdout, result);
    REQUIRE(!fault);
}

void expect_true(const eigp_result *result, const question *asked, const planted_spectrum *truth)
{
    expect_no(result ? judge_result(result, asked, truth) : eigp_last_error(), result);
}

void expect_tight(const eigp_result *result, const question *asked, const planted_spectrum *truth)
{
    expect_true(result, asked, truth);
    expect_no(eigp_result_status(result) == EIGP_OK ? NULL : "the answer is wide", result);
    if (asked->has_vectors && !vectors_are_tight(result, asked->digits ? asked->digits : 15))
        expect_no("the vectors are wide", result);
}

eigp_result *prove_tight(const planted_spectrum *truth, const question *asked)
{
    eigp_result *result = NULL;
    solve(&truth->a, &truth->b, question_options(asked), &result);
    expect_tight(result, asked, truth);
    return result;
}

int count_tight(planted_spectrum truth, const question *asked)
{
    eigp_result *result = prove_tight(&truth, asked);
    int size = eigp_result_size(result);
    eigp_result_free(result);
    spectrum_free(&truth);
    return size;
}

int count_method(const eigp_result *result, const char *method)
{
    int count = 0;
    for (int i = 0; i < eigp_result_size(result); i++)
        count += strcmp(eigp_result_method(result, i), method) == 0;
    return count;
}

int count_real(const eigp_result *result)
{
    RECTANGLE(box);
    int count = 0;
    for (int i = 0; i < eigp_result_size(result); i++)
        if (rectangle_read(&box, result, i, -1, 0) && mpq_sgn(box.low.im) == 0 && mpq_sgn(box.high.im) == 0)
            count += eigp_result_count(result, i);
    return count;
}

void fail_each_allocation(const planted_spectrum *truth, const question *asked)
{
    eigp_matrix *a = matrix_from_rationals(&truth->a), *b = matrix_from_rationals(&truth->b);
    eigp_options *options = question_options(asked);
    REQUIRE(eigp_options_set_mass(options, b) == EIGP_OK);
    long live = egp_live_allocations();
    for (long successes = 0, left = -1; left < 0; successes++) {
        eigp_result *result = NULL;
        egp_fail_allocation_after(successes);
        eigp_status status = eigp_verify(a, options, &result);
        left = egp_fail_allocation_after(-1);
        if (left >= 0 || status != EIGP_ERROR_MEMORY)
            expect_true(result, asked, truth);
        eigp_result_free(result);
        REQUIRE(egp_live_allocations() == live);
    }
    eigp_options_free(options);
    eigp_matrix_free(a);
    eigp_matrix_free(b);
}
