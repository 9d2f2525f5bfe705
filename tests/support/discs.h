/* Binary64 inputs that make rounding errors add up, and checks of the library's discs against rationals. */
#ifndef TEST_DISCS_H
#define TEST_DISCS_H

#include "kernel/balls.h"
#include "random.h"
#include "rational.h"

typedef enum {
    FILL_RANDOM,
    FILL_POSITIVE, /* nothing cancels, so directed roundings all err one way */
    FILL_CONSTANT, /* every term is the same, and so is its error */
    FILL_ABSORBED, /* a first entry of 1, and others whose products it swallows */
    FILL_GRADED,
    FILL_SPARSE,
    FILL_COUNT
} fill_kind;

/* New centres of about 2^exponent, and zero radii if `planes` asks for any. */
egp_balls balls_draw(int rows, int columns, int planes, fill_kind kind, int exponent, random_source *random);

/* Mostly 0, or else where numbers or their products underflow, or meet the least radius. */
int exponent_draw(random_source *random);

rational_matrix balls_centres(const egp_balls *balls);

/* A point of the disc's edge, or close to it: half of the time the one farthest from zero. */
void disc_sample(rational *point, egp_disc disc, bool is_complex, random_source *random);
rational_matrix balls_sample(const egp_balls *balls, random_source *random);

/* A disc whose radius is infinite or NaN claims nothing, so it holds every point. */
bool disc_holds(egp_disc disc, const rational *point);
bool balls_hold(const egp_balls *balls, const rational_matrix *points);

#endif
