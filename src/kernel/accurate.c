#include "kernel/accurate.h"

#include "base/parallel.h"

eigp_status egp_accurate_new(egp_accurate *sum, int rows, int columns, bool is_complex)
{
    int planes = egp_imaginary_if(is_complex) | EGP_ZEROED;
    *sum = (egp_accurate){0};
    eigp_status status = egp_balls_new(&sum->high, rows, columns, planes | EGP_RADII);
    if (status == EIGP_OK)
        status = egp_balls_new(&sum->low, rows, columns, planes);
    if (status == EIGP_OK)
        status = egp_balls_new(&sum->slack, rows, columns, planes);
    if (status < 0)
        egp_accurate_free(sum);
    return status;
}

void egp_accurate_free(egp_accurate *sum)
{
    egp_balls_free(&sum->high);
    egp_balls_free(&sum->low);
    egp_balls_free(&sum->slack);
}

static bool clear_columns(void *context, int begin, int end)
{
    const egp_accurate *sum = context;
    double *planes[] = {sum->high.re, sum->high.im,  sum->high.rad, sum->low.re,
                        sum->low.im,  sum->slack.re, sum->slack.im};
    for (size_t i = 0; i < sizeof planes / sizeof *planes; i++)
        if (planes[i])
            memset(planes[i] + egp_at(&sum->high, 0, begin), 0,
                   egp_at(&sum->high, 0, end - begin) * sizeof(double));
    return true;
}

void egp_accurate_reset(egp_accurate *sum, int columns)
{
    sum->high.columns = sum->low.columns = sum->slack.columns = columns;
    sum->terms = 0;
    egp_parallel_for(columns, 3.0 * sum->high.rows, clear_columns, sum);
}

egp_sums egp_accurate_column(const egp_accurate *sum, int plane, int column)
{
    size_t at = egp_at(&sum->high, 0, column);
    if (plane == 0)
        return (egp_sums){sum->high.re + at, sum->low.re + at, sum->slack.re + at};
    return (egp_sums){sum->high.im + at, sum->low.im + at, sum->slack.im + at};
}

/* Lemma compensated-sum. */
static bool finish_columns(void *context, int begin, int end)
{
    const egp_accurate *sum = context;
    const egp_balls high = sum->high, low = sum->low, slack = sum->slack;
    const double terms = sum->terms;
    size_t first = egp_at(&high, 0, begin), last = egp_at(&high, 0, end);
    for (size_t at = first; at < last; at++) {
        low.re[at] = egp_two_sum(high.re[at], low.re[at], &high.re[at]);
        if (high.im)
            low.im[at] = egp_two_sum(high.im[at], low.im[at], &high.im[at]);
        double rounding = EGP_UNIT * (slack.re[at] + (high.im ? slack.im[at] : 0));
        slack.re[at] = egp_above_sum(high.rad[at] + rounding, terms);
        high.rad[at] = egp_above(slack.re[at] + egp_size(low.re[at], high.im ? low.im[at] : 0));
    }
    return true;
}

void egp_accurate_finish(egp_accurate *sum)
{
    egp_parallel_for(sum->high.columns, 2.0 * sum->high.rows, finish_columns, sum);
}
