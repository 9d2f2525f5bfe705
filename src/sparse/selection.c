#include "sparse/selection.h"

#include "base/error.h"

void egp_selection_unscale(egp_enclosure *copy, const egp_enclosure *enclosure,
                           const egp_sparse_pencil *pencil, int before)
{
    *copy = (egp_enclosure){
        .count = enclosure->count / pencil->copies, .method = enclosure->method, .digits = enclosure->digits};
    egp_rectangle_init_copy(&copy->box, &enclosure->box);
    mpfi_mul_2si(copy->box.re, copy->box.re, pencil->exponent);
    if (pencil->sign < 0) {
        mpfi_neg(copy->box.re, copy->box.re);
        before = pencil->order - before - enclosure->count;
    }
    copy->index = before / pencil->copies + 1;
}

static void read_end(mpfr_ptr end, const char *text, const egp_sparse_pencil *pencil, mpfr_rnd_t outward)
{
    mpfr_set_str(end, text, 10, outward);
    mpfr_mul_2si(end, end, -pencil->exponent, outward);
}

static bool find_interval(int *first, int *end, const egp_enclosures *enclosures,
                          const egp_sparse_pencil *pencil, const egp_window *window,
                          const eigp_options *options)
{
    MPFR_DECL_INIT(low, 64L * EGP_MAX_TERMS);
    MPFR_DECL_INIT(high, 64L * EGP_MAX_TERMS);
    read_end(low, options->low, pencil, MPFR_RNDD);
    read_end(high, options->high, pencil, MPFR_RNDU);
    while (*first < enclosures->size && mpfr_less_p(&enclosures->items[*first].box.re->right, low))
        ++*first;
    for (*end = *first;
         *end < enclosures->size && mpfr_lessequal_p(&enclosures->items[*end].box.re->left, high);)
        ++*end;
    return mpfr_cmp_d(low, window->lower.at) >= 0 && mpfr_cmp_d(high, window->upper.at) < 0;
}

static bool find_lowest(int *end, const egp_enclosures *enclosures, const egp_sparse_pencil *pencil,
                        const egp_window *window, const eigp_options *options)
{
    int left = pencil->copies * (int)fmin(options->selected_count, pencil->source->rows);
    while (left > 0 && *end < enclosures->size)
        left -= enclosures->items[(*end)++].count;
    return left <= 0 && window->lower.count == 0;
}

bool egp_selection_find(int *first, int *end, const egp_enclosures *enclosures,
                        const egp_sparse_pencil *pencil, const egp_window *window,
                        const eigp_options *options)
{
    *first = *end = 0;
    bool is_whole = options->selection == EGP_SELECT_BETWEEN
                        ? find_interval(first, end, enclosures, pencil, window, options)
                        : find_lowest(end, enclosures, pencil, window, options);
    return is_whole &&
           (*first == *end || (mpfr_cmp_d(&enclosures->items[*first].box.re->left, window->lower.at) > 0 &&
                               mpfr_cmp_d(&enclosures->items[*end - 1].box.re->right, window->upper.at) < 0));
}

/* The half-line runs in `direction` from the cut, or from the neighbour's edge if that is nearer. */
static eigp_status add_half_line(egp_enclosures *others, int count, double cut, mpfr_srcptr neighbour,
                                 int direction, const egp_sparse_pencil *pencil)
{
    if (count == 0)
        return EIGP_OK;
    egp_enclosure scaled = {.count = count, .method = "inertia"}, enclosure;
    egp_rectangle_init(&scaled.box, 64L * EGP_MAX_TERMS);
    mpfi_interv_d(scaled.box.re, direction < 0 ? -INFINITY : cut, direction < 0 ? cut : INFINITY);
    if (neighbour && direction < 0)
        mpfr_max(&scaled.box.re->right, &scaled.box.re->right, neighbour, MPFR_RNDU);
    if (neighbour && direction > 0)
        mpfr_min(&scaled.box.re->left, &scaled.box.re->left, neighbour, MPFR_RNDD);
    egp_selection_unscale(&enclosure, &scaled, pencil, direction < 0 ? 0 : pencil->order - count);
    egp_enclosure_clear(&scaled);
    return egp_enclosures_add(others, &enclosure);
}

eigp_status egp_selection_others(egp_enclosures *others, const egp_enclosures *enclosures, int first, int end,
                                 const egp_sparse_pencil *pencil, const egp_window *window)
{
    int below = window->lower.count, above = pencil->order - window->upper.count;
    for (int i = 0; i < enclosures->size; i++) {
        below += i < first ? enclosures->items[i].count : 0;
        above += i >= end ? enclosures->items[i].count : 0;
    }
    EGP_TRY(add_half_line(others, below, window->lower.at,
                          first > 0 ? &enclosures->items[first - 1].box.re->right : NULL, -1, pencil));
    return add_half_line(others, above, window->upper.at,
                         end < enclosures->size ? &enclosures->items[end].box.re->left : NULL, 1, pencil);
}

/* Lemma sparse-radius. */
eigp_status egp_selection_everything(egp_enclosures *enclosures, const egp_sparse_pencil *pencil)
{
    double norm = 0;
    for (int i = 0; i < pencil->order; i++) {
        double sum = 0;
        for (long e = pencil->start[i]; e < pencil->start[i + 1]; e++)
            sum += egp_above(fabs(pencil->a.term[0][e]));
        norm = egp_max(norm, egp_above_sum(sum, (double)(pencil->start[i + 1] - pencil->start[i])));
    }
    double radius = egp_above(norm / pencil->mass_floor);
    egp_enclosure scaled = {.count = pencil->order, .method = "gershgorin"}, enclosure;
    egp_rectangle_init(&scaled.box, 64);
    mpfi_interv_d(scaled.box.re, -radius, radius);
    egp_selection_unscale(&enclosure, &scaled, pencil, 0);
    egp_enclosure_clear(&scaled);
    return egp_enclosures_add(enclosures, &enclosure);
}
