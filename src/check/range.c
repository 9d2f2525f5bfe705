#include "check/range.h"

/* Lemma check-range. */
egp_range egp_column_norm(const egp_balls *matrix, int column)
{
    egp_balls view = egp_balls_view(matrix, column, 1);
    size_t count = (size_t)view.rows;
    double high = egp_norm2(view.re, view.im, count);
    if (!(high < INFINITY))
        return (egp_range){0, high};
    double low = egp_range_of_sum(high - 4 * EGP_TINY, 4.0 * view.rows + 64).low;
    return egp_range_widen((egp_range){low, high}, view.rad ? egp_norm2(view.rad, NULL, count) : 0);
}
