#include "discs.h"

#include <stdlib.h>

static double entry_draw(fill_kind kind, bool is_first, double constant, random_source *random)
{
    double value = random_signed(random) / 3 * 2.5; /* so that the last bit is random too */
    switch (kind) {
    case FILL_POSITIVE:
        return 1 - fabs(value) / 4;
    case FILL_CONSTANT:
        return constant;
    case FILL_ABSORBED:
        return is_first ? 1 : 0x1.6ap-27;
    case FILL_GRADED:
        return ldexp(value, -random_between(random, 0, 120));
    case FILL_SPARSE:
        return random_between(random, 0, 24) ? 0 : value;
    default:
        return value;
    }
}

egp_balls balls_draw(int rows, int columns, int planes, fill_kind kind, int exponent, random_source *random)
{
    egp_balls balls;
    if (egp_balls_new(&balls, rows, columns, planes | EGP_ZEROED) != EIGP_OK)
        abort();
    double constant = entry_draw(FILL_POSITIVE, false, 0, random);
    for (size_t at = 0; at < egp_balls_size(&balls); at++) {
        balls.re[at] = ldexp(entry_draw(kind, at == 0, constant, random), exponent);
        if (balls.im)
            balls.im[at] = ldexp(entry_draw(kind, at == 0, constant, random), exponent);
    }
    return balls;
}

int exponent_draw(random_source *random)
{
    static const int EXPONENTS[] = {0, 0, 0, 0, 0, 0, 300, -230, -450, -520, -1040};
    int exponent = EXPONENTS[random_between(random, 0, sizeof EXPONENTS / sizeof *EXPONENTS - 1)];
    return exponent ? exponent + random_between(random, -30, 30) : 0;
}

rational_matrix balls_centres(const egp_balls *balls)
{
    rational_matrix centres = rationals_new(balls->rows, balls->columns);
    for (size_t at = 0; at < egp_balls_size(balls); at++)
        rational_set_doubles(centres.entries + at, balls->re[at], balls->im ? balls->im[at] : 0);
    return centres;
}

void disc_sample(rational *point, egp_disc disc, bool is_complex, random_source *random)
{
    RATIONAL(direction);
    RATIONAL(radius);
    double angle = random_between(random, 0, 1) ? atan2(disc.im, disc.re) : M_PI * random_signed(random);
    if (is_complex)
        rational_set_doubles(&direction, cos(angle) * (1 - 0x1p-50), sin(angle) * (1 - 0x1p-50));
    else
        rational_set_doubles(&direction, copysign(1, cos(angle)), 0);
    rational_set_doubles(&radius, disc.rad, 0);
    rational_set_doubles(point, disc.re, disc.im);
    rational_add_product(point, &direction, &radius);
}

rational_matrix balls_sample(const egp_balls *balls, random_source *random)
{
    rational_matrix points = rationals_new(balls->rows, balls->columns);
    uint64_t shared = random_bits(random);
    for (size_t at = 0; at < egp_balls_size(balls);
         at++) /* the same choice for all, so that offsets add up */
        disc_sample(points.entries + at, egp_balls_get(balls, at), balls->im, &(random_source){shared});
    return points;
}

bool disc_holds(egp_disc disc, const rational *point)
{
    if (!(disc.rad < INFINITY))
        return true;
    if (!isfinite(disc.re) || !isfinite(disc.im))
        return false;
    RATIONAL(centre);
    rational_set_doubles(&centre, disc.re, disc.im);
    return rational_is_near(point, &centre, disc.rad, 0);
}

bool balls_hold(const egp_balls *balls, const rational_matrix *points)
{
    for (size_t at = 0; at < egp_balls_size(balls); at++) {
        egp_disc disc = egp_balls_get(balls, at);
        if (!disc_holds(disc, points->entries + at)) {
            printf("entry %zu of %d x %d is outside (%a, %a) +- %a\n", at, balls->rows, balls->columns,
                   disc.re, disc.im, disc.rad);
            return false;
        }
    }
    return true;
}
