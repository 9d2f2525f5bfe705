#include "nonlinear/system.h"

#include "base/error.h"
#include "base/memory.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

eigp_status eigp_nl_system_new(int n, eigp_nl_value value, eigp_nl_derivative derivative, void *context,
                               eigp_nl_system **system)
{
    if (!system)
        return EGP_FAIL(EIGP_ERROR_ARGUMENT, "the place for the system is NULL");
    *system = NULL;
    if (n < 1)
        return EGP_FAIL(EIGP_ERROR_ARGUMENT, "a system needs at least one unknown, not %d", n);
    if (!value)
        return EGP_FAIL(EIGP_ERROR_ARGUMENT, "the value callback is NULL");
    *system = egp_allocate(1, sizeof **system);
    if (!*system)
        return EGP_NO_MEMORY();
    **system = (eigp_nl_system){
        .n = n, .lower = n - 1, .upper = n - 1, .context = context, .value = value, .derivative = derivative};
    return EIGP_OK;
}

void eigp_nl_system_free(eigp_nl_system *system)
{
    if (system)
        egp_free(system->terms);
    egp_free(system);
}

static eigp_status no_system(void)
{
    return EGP_FAIL(EIGP_ERROR_ARGUMENT, "the system is NULL");
}

static eigp_status check_terms(const egp_nl_term *terms, size_t count, int n, int lower, int upper)
{
    for (size_t t = 0; t < count; t++) {
        egp_nl_term term = terms[t];
        if (term.i < 0 || term.i >= n || term.j < 0 || term.k >= n || term.i - term.j > lower ||
            term.k - term.i > upper)
            return EGP_FAIL(EIGP_ERROR_ARGUMENT,
                            "second derivative (%d, %d, %d) lies outside the system or its band", term.i,
                            term.j, term.k);
    }
    return EIGP_OK;
}

eigp_status eigp_nl_system_set_band(eigp_nl_system *system, int lower, int upper)
{
    if (!system)
        return no_system();
    if (lower < 0 || upper < 0)
        return EGP_FAIL(EIGP_ERROR_ARGUMENT, "the band widths %d and %d may not be negative", lower, upper);
    EGP_TRY(check_terms(system->terms, system->term_count, system->n, lower, upper));
    system->lower = lower < system->n ? lower : system->n - 1;
    system->upper = upper < system->n ? upper : system->n - 1;
    return EIGP_OK;
}

eigp_status eigp_nl_system_set_second_derivative(eigp_nl_system *system, eigp_nl_second_derivative second,
                                                 int is_constant)
{
    if (!system)
        return no_system();
    system->second = second;
    system->is_second_constant = is_constant != 0;
    return EIGP_OK;
}

static int compare_terms(const void *first, const void *second)
{
    const egp_nl_term *a = first, *b = second;
    if (a->i != b->i)
        return a->i - b->i;
    return a->j != b->j ? a->j - b->j : a->k - b->k;
}

/* A term that came twice would be added twice. */
static size_t drop_repeats(egp_nl_term *terms, size_t count)
{
    size_t kept = 0;
    qsort(terms, count, sizeof *terms, compare_terms);
    for (size_t t = 0; t < count; t++)
        if (kept == 0 || compare_terms(&terms[kept - 1], &terms[t]) != 0)
            terms[kept++] = terms[t];
    return kept;
}

eigp_status eigp_nl_system_set_second_pattern(eigp_nl_system *system, size_t count, const int *triples)
{
    if (!system)
        return no_system();
    if (count > 0 && !triples)
        return EGP_FAIL(EIGP_ERROR_ARGUMENT, "the pattern of second derivatives is NULL");
    egp_nl_term *terms = egp_allocate(count, sizeof *terms);
    if (!terms)
        return EGP_NO_MEMORY();
    for (size_t t = 0; t < count; t++) {
        int i = triples[3 * t], j = triples[3 * t + 1], k = triples[3 * t + 2];
        terms[t] = j <= k ? (egp_nl_term){i, j, k} : (egp_nl_term){i, k, j};
    }
    eigp_status status = check_terms(terms, count, system->n, system->lower, system->upper);
    if (status < 0) {
        egp_free(terms);
        return status;
    }
    egp_free(system->terms);
    system->terms = terms;
    system->term_count = drop_repeats(terms, count);
    return EIGP_OK;
}

eigp_status eigp_nl_system_set_slope(eigp_nl_system *system, eigp_nl_slope slope)
{
    if (!system)
        return no_system();
    system->slope = slope;
    return EIGP_OK;
}

eigp_status eigp_nl_system_set_linear_part(eigp_nl_system *system, eigp_nl_entry a)
{
    if (!system)
        return no_system();
    system->linear_part = a;
    return EIGP_OK;
}

size_t egp_nl_list_terms(const eigp_nl_system *system, egp_nl_term *terms)
{
    if (system->terms) {
        if (terms)
            memcpy(terms, system->terms, system->term_count * sizeof *terms);
        return system->term_count;
    }
    size_t count = 0;
    for (int i = 0; i < system->n && count < SIZE_MAX / 2; i++) {
        int first = i > system->lower ? i - system->lower : 0;
        int end = system->upper < system->n - i ? i + system->upper + 1 : system->n;
        for (int j = first; terms && j < end; j++)
            for (int k = j; k < end; k++)
                *terms++ = (egp_nl_term){i, j, k};
        count += (size_t)(end - first) * ((size_t)(end - first) + 1) / 2;
    }
    return count;
}
