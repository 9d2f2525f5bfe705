#include "nonlinear/slope.h"

#include "nonlinear/evaluate.h"
#include "nonlinear/intervals.h"

/* A point on its way from y to x, one coordinate at a time, and f_i before and after the latest move. */
typedef struct {
    mpfi_ptr mixed, before, after, distance, spare;
} path;

/* Cancellation costs a quotient the digits that the distance has gained. The derivative over the segment has
 * a width of about that distance, so it is then the better enclosure. */
static bool sharpen(egp_nl_run *run, const path *way, int i, int j, mpfi_srcptr from, mpfi_ptr slope)
{
    egp_mpfi_width(way->spare, slope);
    if (mpfr_cmpabs(&way->spare->right, &way->distance->right) <= 0)
        return true;
    mpfi_set(way->distance, way->mixed + j);
    mpfi_put(way->mixed + j, from);
    if (!egp_nl_partial(run, i, j, way->mixed, way->spare))
        return false;
    mpfi_set(way->mixed + j, way->distance);
    return egp_mpfi_meet(slope, way->spare) ||
           egp_nl_refute(run, "the derivative callback contradicts the differences of the values");
}

static bool divide_differences(egp_nl_run *run, const path *way, int i, egp_nl_point x, egp_nl_point y,
                               egp_band *out)
{
    int first = egp_band_first(out, i), end = egp_band_end(out, i);
    egp_box_copy(end - first, way->mixed + first, y.at + first);
    mpfi_set(way->before, y.value + i);
    for (int j = first; j < end; j++) {
        mpfi_ptr slope = egp_band_at(out, i, j);
        if (egp_mpfi_equal(x.at + j, y.at + j)) {
            if (!egp_nl_partial(run, i, j, way->mixed, slope))
                return false;
            continue;
        }
        mpfi_set(way->mixed + j, x.at + j);
        if (j == end - 1)
            mpfi_set(way->after, x.value + i);
        else if (!egp_nl_component(run, i, way->mixed, way->after))
            return false;
        mpfi_sub(way->distance, x.at + j, y.at + j);
        mpfi_sub(slope, way->after, way->before);
        mpfi_div(slope, slope, way->distance);
        mpfi_set(way->before, way->after);
        if (!sharpen(run, way, i, j, y.at + j, slope))
            return false;
    }
    return true;
}

static bool ask_for_row(egp_nl_run *run, int i, egp_nl_point x, egp_nl_point y, egp_band *out)
{
    for (int j = egp_band_first(out, i); j < egp_band_end(out, i); j++)
        if (!egp_nl_given_slope(run, i, j, x.at, y.at, egp_band_at(out, i, j)))
            return false;
    return true;
}

bool egp_nl_slope_matrix(egp_nl_run *run, egp_nl_point x, egp_nl_point y, egp_band *out, mpfi_ptr work)
{
    path way = {work + EGP_NL_SLOPE_WORK, work, work + 1, work + 2, work + 3};
    run->result->counts[EIGP_NL_SLOPES]++;
    egp_box_copy(run->n, way.mixed, y.at);
    for (int i = 0; i < run->n; i++)
        if (!(run->system->slope ? ask_for_row(run, i, x, y, out)
                                 : divide_differences(run, &way, i, x, y, out)))
            return false;
    return true;
}
