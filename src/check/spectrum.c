#include "check/spectrum.h"

#include "base/error.h"
#include "base/memory.h"

#include <eigenproof/verify.h>

void egp_spectrum_free(egp_spectrum *spectrum)
{
    eigp_result_free(spectrum->results[0]);
    eigp_result_free(spectrum->results[1]);
    if (spectrum->rest)
        egp_rectangle_clear(spectrum->rest);
    egp_free(spectrum->rest);
    egp_free(spectrum->sites);
    *spectrum = (egp_spectrum){0};
}

const char *egp_spectrum_limit(const egp_spectrum *spectrum)
{
    const char *first = eigp_result_note(spectrum->results[0]);
    return *first ? first : eigp_result_note(spectrum->results[1]);
}

static int enclosed_by(const eigp_result *result)
{
    int count = 0;
    for (int i = 0; i < eigp_result_size(result); i++)
        count += eigp_result_count(result, i);
    return count;
}

/* Returns whether the result's proved ranks are those that follow `rank`. */
static bool add_result(egp_spectrum *spectrum, const eigp_result *result, int rank)
{
    bool is_ranked = true;
    for (int i = 0; i < eigp_result_size(result); i++) {
        const egp_part *part = &result->parts.items[i];
        spectrum->sites[spectrum->size++] = (egp_site){
            EGP_SITE_PROVED, &part->box, egp_rectangle_to_box(&part->box), part->count, rank, result, i};
        spectrum->is_real = spectrum->is_real && egp_rectangle_is_real(&part->box);
        is_ranked = is_ranked && part->index == rank + 1;
        rank += part->count;
    }
    spectrum->proved = spectrum->size;
    return is_ranked;
}

static mpfr_prec_t longest_precision(const egp_spectrum *spectrum)
{
    long precision = 64;
    for (int i = 0; i < spectrum->proved; i++)
        precision = egp_longer(precision, mpfi_get_prec(spectrum->sites[i].rectangle->re));
    return precision;
}

/* Lemma check-sites. `below` sites hold the `rank` eigenvalues of the low end. */
static eigp_status add_rest(egp_spectrum *spectrum, egp_site_kind kind, int count, int below, int rank)
{
    egp_rectangle *rest = spectrum->rest = egp_allocate(1, sizeof *rest);
    if (!rest)
        return EGP_NO_MEMORY();
    egp_rectangle_init(rest, longest_precision(spectrum));
    mpfi_interv_d(rest->re, -INFINITY, INFINITY);
    if (kind == EGP_SITE_BEYOND)
        mpfr_strtofr(&rest->re->left, eigp_result_beyond_magnitude(spectrum->results[0]), NULL, 10,
                     MPFR_RNDD);
    if (kind == EGP_SITE_GAP && below > 0)
        mpfr_set(&rest->re->left, &spectrum->sites[below - 1].rectangle->re->right, MPFR_RNDD);
    if (kind == EGP_SITE_GAP && below < spectrum->proved)
        mpfr_set(&rest->re->right, &spectrum->sites[below].rectangle->re->left, MPFR_RNDU);
    if (mpfr_zero_p(&rest->re->left)) /* MPFI wants +0 on the left and -0 on the right */
        mpfr_set_zero(&rest->re->left, 1);
    if (mpfr_zero_p(&rest->re->right))
        mpfr_set_zero(&rest->re->right, -1);
    spectrum->sites[spectrum->size++] =
        (egp_site){kind, rest, egp_rectangle_to_box(rest), count, rank, NULL, 0};
    return EIGP_OK;
}

static eigp_status list_sites(egp_spectrum *spectrum, int n, bool is_whole)
{
    const eigp_result *low = spectrum->results[0], *high = spectrum->results[1];
    int below = enclosed_by(low), above = enclosed_by(high), rest = n - below - above;
    spectrum->sites =
        egp_allocate((size_t)eigp_result_size(low) + (size_t)eigp_result_size(high) + 1, sizeof(egp_site));
    if (!spectrum->sites)
        return EGP_NO_MEMORY();
    spectrum->is_real = true;
    bool fits = add_result(spectrum, low, 0);
    fits = add_result(spectrum, high, n - above) && fits;
    fits = fits && rest >= 0 && spectrum->is_real && !eigp_result_beyond_count(low) &&
           !eigp_result_beyond_count(high);
    if (!is_whole && !fits)
        return EIGP_WIDE;
    if (rest == 0)
        return EIGP_OK;
    return add_rest(spectrum, is_whole ? EGP_SITE_BEYOND : EGP_SITE_GAP, rest, eigp_result_size(low), below);
}

static eigp_status prove_end(eigp_result **result, const eigp_matrix *a, eigp_options options,
                             egp_selection selection, int count)
{
    options.selection = selection;
    options.selected_count = count;
    return eigp_verify(a, &options, result);
}

eigp_status egp_spectrum_prove(egp_spectrum *spectrum, const eigp_matrix *a, const eigp_options *options,
                               egp_ends ends)
{
    bool is_whole = ends.low == 0 && ends.high == 0;
    *spectrum = (egp_spectrum){0};
    eigp_status status = is_whole ? eigp_verify(a, options, &spectrum->results[0]) : EIGP_OK;
    if (ends.low > 0)
        status = prove_end(&spectrum->results[0], a, *options, EGP_SELECT_SMALLEST, ends.low);
    if (ends.high > 0 && status >= 0)
        status = prove_end(&spectrum->results[1], a, *options, EGP_SELECT_LARGEST, ends.high);
    if (status >= 0)
        status = list_sites(spectrum, eigp_matrix_rows(a), is_whole);
    if (status != EIGP_OK)
        egp_spectrum_free(spectrum);
    return status;
}
