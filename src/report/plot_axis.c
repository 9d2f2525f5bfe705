#include "report/plot_axis.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#define MINUS "&#8722;"
#define POWER_OF_TEN "10<tspan dy=\"-5\" font-size=\"9\">%s%d</tspan>"

static const long double MARGIN = 0.06L, LOGARITHMIC_RATIO = 1e4L, TICKS_WANTED = 7;

/* A narrower range would need labels too long to fit. */
static const long double FINEST_RELATIVE_SPAN = 1e-4L;

static egp_axis with_margin(long double low, long double high, int logarithmic)
{
    long double margin = MARGIN * (high - low);
    return (egp_axis){low - margin, high + margin, logarithmic, false};
}

egp_axis egp_axis_linear(long double low, long double high)
{
    egp_axis scale = with_margin(low, high, 0);
    long double size = fmaxl(fabsl(low), fabsl(high));
    if (size == 0)
        egp_axis_widen(&scale, 2);
    else
        egp_axis_widen(&scale, high - low < 1e-12L * size ? size : FINEST_RELATIVE_SPAN * size);
    return scale;
}

egp_axis egp_axis_fitting(long double low, long double high)
{
    if (low > 0 && high > LOGARITHMIC_RATIO * low)
        return with_margin(log10l(low), log10l(high), 1);
    if (high < 0 && low < LOGARITHMIC_RATIO * high)
        return with_margin(-log10l(-low), -log10l(-high), -1);
    return egp_axis_linear(low, high);
}

void egp_axis_widen(egp_axis *scale, long double span)
{
    long double extra = fmaxl(0, span - (scale->high - scale->low)) / 2;
    scale->low -= extra;
    scale->high += extra;
}

double egp_axis_fraction(const egp_axis *scale, long double value)
{
    long double place = scale->logarithmic ? scale->logarithmic * log10l(fabsl(value)) : value;
    return (double)((place - scale->low) / (scale->high - scale->low));
}

/* 1, 2 or 5 times 10^*power. */
static long double round_step(long double least, int *power)
{
    *power = (int)floorl(log10l(least));
    long double leading = least / powl(10, *power);
    if (leading > 5)
        ++*power;
    return (leading > 5 || leading <= 1 ? 1 : leading > 2 ? 5 : 2) * powl(10, *power);
}

/* The power of ten to take out of a linear axis's labels. */
static int common_power(const egp_axis *scale)
{
    int power = (int)floorl(log10l(fmaxl(fabsl(scale->low), fabsl(scale->high))));
    return scale->logarithmic || scale->whole || (power >= -2 && power <= 4) ? 0 : power;
}

egp_axis_ticks egp_axis_place_ticks(const egp_axis *scale)
{
    egp_axis_ticks ticks = {.count = 0};
    int step_power, common = common_power(scale);
    long double span = scale->high - scale->low, least = span / TICKS_WANTED;
    long double step = round_step(scale->whole || scale->logarithmic ? fmaxl(1, least) : least, &step_power);
    long first = scale->whole ? 0 : lroundl(ceill(scale->low / step));
    for (long k = first; k * step <= scale->high && ticks.count < EGP_MOST_TICKS; k++) {
        long double place = k * step;
        char *label = ticks.label[ticks.count];
        ticks.fraction[ticks.count++] = (double)((place - scale->low) / span);
        if (scale->logarithmic)
            snprintf(label, EGP_TICK_LABEL_SIZE, "%s" POWER_OF_TEN, scale->logarithmic < 0 ? MINUS : "",
                     scale->logarithmic * k < 0 ? MINUS : "", (int)lroundl(fabsl(place)));
        else
            snprintf(label, EGP_TICK_LABEL_SIZE, "%s%.*Lf", k < 0 ? MINUS : "",
                     common > step_power ? common - step_power : 0, fabsl(place) / powl(10, common));
    }
    if (common != 0)
        snprintf(ticks.unit, sizeof ticks.unit, " / " POWER_OF_TEN, common < 0 ? MINUS : "", abs(common));
    return ticks;
}
