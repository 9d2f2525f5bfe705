/* Ranks, and the part of a real spectrum that the options ask for. */
#include "base/error.h"
#include "verify/dense.h"

/* Whether a rectangle may meet the interval. */
static bool meets_interval(const egp_rectangle *box, const eigp_options *options)
{
    mpfr_t low, high;
    mpfr_inits2(mpfi_get_prec(box->re) + 64, low, high, (mpfr_ptr)NULL);
    mpfr_set_str(low, options->low, 10, MPFR_RNDD);
    mpfr_set_str(high, options->high, 10, MPFR_RNDU);
    bool meets = mpfr_lessequal_p(low, &box->re->right) && mpfr_lessequal_p(&box->re->left, high);
    mpfr_clears(low, high, (mpfr_ptr)NULL);
    return meets;
}

/* Whether an end of the interval comes near the eigenvalues that lie beyond the rectangles. */
static bool reaches_beyond(const char *end, egp_magnitude reciprocal)
{
    MPFR_DECL_INIT(value, 53);
    mpfr_set_str(value, end, 10, MPFR_RNDA);
    return !mpfr_zero_p(value) && mpfr_get_exp(value) + egp_magnitude_top(reciprocal) >= 0;
}

static bool is_selected(const egp_enclosure *enclosure, int below, int total, const eigp_options *options)
{
    if (options->selection == EGP_SELECT_SMALLEST)
        return below < options->selected_count;
    if (options->selection == EGP_SELECT_LARGEST)
        return total - below - enclosure->count < options->selected_count;
    return options->selection == EGP_SELECT_ALL || meets_interval(&enclosure->box, options);
}

/* One that is not proved infinite may have either sign. */
bool egp_select_may_be_outranked(const egp_spectrum *spectrum, const eigp_options *options)
{
    return (options->selection == EGP_SELECT_SMALLEST || options->selection == EGP_SELECT_LARGEST) &&
           spectrum->beyond_count > spectrum->infinite_count;
}

eigp_status egp_select(egp_spectrum *spectrum, const eigp_options *options)
{
    egp_enclosures *enclosures = &spectrum->enclosures;
    bool is_ranked = spectrum->beyond_count == spectrum->infinite_count; /* others may lie on either side */
    int total = 0;
    for (int i = 0; i < enclosures->size; i++) {
        total += enclosures->items[i].count;
        if (egp_rectangle_is_real(&enclosures->items[i].box))
            continue;
        if (options->selection == EGP_SELECT_ALL)
            return EIGP_OK;
        return EGP_FAIL(EIGP_ERROR_UNSUPPORTED,
                        "a selection needs a spectrum that is proved real, and this one is not; "
                        "ask for the whole spectrum");
    }
    if (options->selection != EGP_SELECT_ALL)
        egp_enclosures_print_apart(enclosures);
    for (int i = 0, below = 0; i < enclosures->size; i++) {
        egp_enclosure *enclosure = &enclosures->items[i];
        bool is_kept = is_selected(enclosure, below, total, options);
        enclosure->index = is_ranked ? below + 1 : 0;
        below += enclosure->count;
        enclosure->count = is_kept ? enclosure->count : 0;
    }
    egp_enclosures_compact(enclosures);
    if (options->selection == EGP_SELECT_BETWEEN && !is_ranked)
        spectrum->is_beyond_wide |= reaches_beyond(options->low, spectrum->beyond_reciprocal) ||
                                    reaches_beyond(options->high, spectrum->beyond_reciprocal);
    return EIGP_OK;
}
