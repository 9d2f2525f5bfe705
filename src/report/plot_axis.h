/* The range and the ticks of a plot's axis. */
#ifndef CLI_PLOT_AXIS_H
#define CLI_PLOT_AXIS_H

#include <stdbool.h>

enum { MOST_TICKS = 16, TICK_LABEL_SIZE = 96 };

typedef struct {
    long double low, high; /* on a logarithmic axis, of the signed logarithm */
    int logarithmic;       /* 0, or the sign of the values */
    bool whole;            /* ticks only at whole numbers, from 0 */
} axis;

typedef struct {
    double fraction[MOST_TICKS];
    char label[MOST_TICKS][TICK_LABEL_SIZE]; /* SVG markup */
    int count;
    char unit[TICK_LABEL_SIZE]; /* markup for the axis's title: the power of ten that labels leave out */
} axis_ticks;

/* An axis that shows these values with a margin. */
axis axis_linear(long double low, long double high);

/* The same, but logarithmic for values of one sign that span many powers of ten. */
axis axis_fitting(long double low, long double high);

/* Stretches a linear axis about its middle. */
void axis_widen(axis *scale, long double span);

/* 0 at the low end, 1 at the high end. */
double axis_fraction(const axis *scale, long double value);

axis_ticks axis_place_ticks(const axis *scale);

#endif
