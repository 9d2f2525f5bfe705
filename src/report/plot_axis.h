/* The range and the ticks of a plot's axis. */
#ifndef EGP_REPORT_PLOT_AXIS_H
#define EGP_REPORT_PLOT_AXIS_H

#include <stdbool.h>

enum { EGP_MOST_TICKS = 16, EGP_TICK_LABEL_SIZE = 96 };

typedef struct {
    long double low, high; /* on a logarithmic axis, of the signed logarithm */
    int logarithmic;       /* 0, or the sign of the values */
    bool whole;            /* ticks only at whole numbers, from 0 */
} egp_axis;

typedef struct {
    double fraction[EGP_MOST_TICKS];
    char label[EGP_MOST_TICKS][EGP_TICK_LABEL_SIZE]; /* SVG markup */
    int count;
    char unit[EGP_TICK_LABEL_SIZE]; /* markup for the axis's title: the power of ten that labels leave out */
} egp_axis_ticks;

/* An axis that shows these values with a margin. */
egp_axis egp_axis_linear(long double low, long double high);

/* The same, but logarithmic for values of one sign that span many powers of ten. */
egp_axis egp_axis_fitting(long double low, long double high);

/* Stretches a linear axis about its middle. */
void egp_axis_widen(egp_axis *scale, long double span);

/* 0 at the low end, 1 at the high end. */
double egp_axis_fraction(const egp_axis *scale, long double value);

egp_axis_ticks egp_axis_place_ticks(const egp_axis *scale);

#endif
