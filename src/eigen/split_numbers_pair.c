/* Discs whose centres are pairs of doubles (Lemma floating-disc). A tail is at most EGP_UNIT times its head.
 * A radius is at least EGP_TINY, but for that of an exact zero. */
#include "base/error.h"
#include "base/memory.h"
#include "eigen/enclose_plain_vector.h"
#include "eigen/split_numbers.h"

enum { RADIUS, HEAD, TAIL, IMAGINARY_HEAD, IMAGINARY_TAIL, PLANES, PLANES_PER_PART = 2 };

/* Smaller parts go into the radius, which keeps slow subnormal numbers out of products. */
static const double LEAST_PART = 0x1p-400;

static int count_parts(const egp_numbers *numbers)
{
    return numbers->is_complex ? 2 : 1;
}

static int count_planes(const egp_numbers *numbers)
{
    return numbers->is_complex ? PLANES : IMAGINARY_HEAD;
}

static double *plane(egp_place a, int index)
{
    return (double *)a.numbers->data + (size_t)index * a.numbers->size + a.at;
}

static double *heads(egp_place a, int part)
{
    return plane(a, HEAD + PLANES_PER_PART * part);
}

static double *tails(egp_place a, int part)
{
    return plane(a, TAIL + PLANES_PER_PART * part);
}

static egp_disc rough(egp_place a)
{
    return (egp_disc){*heads(a, 0), a.numbers->is_complex ? *heads(a, 1) : 0, *plane(a, RADIUS)};
}

static double reach(egp_place a)
{
    egp_disc disc = rough(a);
    return disc.rad == 0 ? 0 : egp_above(egp_modulus_above(disc.re, disc.im) + disc.rad);
}

static eigp_status allocate(egp_numbers *numbers)
{
    numbers->data = egp_allocate_zeroed(numbers->size, (size_t)count_planes(numbers) * sizeof(double));
    return numbers->data ? EIGP_OK : EGP_NO_MEMORY();
}

static void release(egp_numbers *numbers)
{
    egp_free(numbers->data);
}

static void clear(egp_place run, int count)
{
    for (int i = 0; i < count; i++)
        for (int index = 0; index < count_planes(run.numbers); index++)
            plane(run, index)[i] = 0;
}

static void swap(egp_place a, egp_place b)
{
    for (int index = 0; index < count_planes(a.numbers); index++) {
        double kept = *plane(a, index);
        *plane(a, index) = *plane(b, index);
        *plane(b, index) = kept;
    }
}

static bool is_zero(egp_place a)
{
    return *plane(a, RADIUS) == 0;
}

void egp_pair_set(egp_place to, const double head[2], const double tail[2])
{
    double radius = 0;
    for (int part = 0; part < count_parts(to.numbers); part++) {
        bool is_kept = !(fabs(head[part]) < LEAST_PART);
        *tails(to, part) = egp_two_sum(is_kept ? head[part] : 0, is_kept ? tail[part] : 0, heads(to, part));
        radius += is_kept ? EGP_TAIL_ERROR * fabs(head[part]) : 2 * fabs(head[part]);
    }
    *plane(to, RADIUS) = egp_above(radius);
}

/* Both conversions truncate, so what is left is under 2^-52 of under 2^-52 of the head. */
static void split(double *head, double *tail, mpz_srcptr integer, long exponent)
{
    long top, rest_top;
    double fraction = mpz_get_d_2exp(&top, integer);
    *head = egp_scale(fraction, top + exponent);
    if (top <= 53)
        return;
    mpz_t rest;
    mpz_init(rest);
    mpz_tdiv_r_2exp(rest, integer, (mp_bitcnt_t)(top - 53));
    fraction = mpz_get_d_2exp(&rest_top, rest);
    *tail = egp_scale(fraction, rest_top + exponent);
    mpz_clear(rest);
}

static void set(egp_place to, const egp_fixed *matrix, size_t at, long exponent)
{
    double head[2] = {0, 0}, tail[2] = {0, 0};
    if (matrix->error.fraction == 0 && !mpz_sgn(matrix->re + at) &&
        !(matrix->im && mpz_sgn(matrix->im + at))) {
        clear(to, 1);
        return;
    }
    split(head, tail, matrix->re + at, matrix->exponent + exponent);
    if (matrix->im)
        split(head + 1, tail + 1, matrix->im + at, matrix->exponent + exponent);
    egp_pair_set(to, head, tail);
    *plane(to, RADIUS) = egp_above(*plane(to, RADIUS) + egp_magnitude_above(matrix->error, exponent));
}

/* One real product of centres, with its rounding errors. */
EGP_VECTORISED static void add_centres(double *restrict head, double *restrict tail, double *restrict radius,
                                       const double *restrict run_head, const double *restrict run_tail,
                                       int count, double factor_head, double factor_tail)
{
    for (int i = 0; i < count; i++) {
        double product = run_head[i] * factor_head, sum, new_head;
        double low = fma(run_head[i], factor_tail,
                         fma(run_tail[i], factor_head, fma(run_head[i], factor_head, -product)));
        double lost = egp_two_sum(head[i], product, &sum);
        radius[i] += 4 * EGP_UNIT * EGP_UNIT * (fabs(head[i]) + 4 * fabs(product));
        tail[i] = egp_two_sum(sum, tail[i] + (lost + low), &new_head);
        head[i] = new_head;
    }
}

/* As egp_above, but a zero in the run adds nothing. `im` may be NULL. */
EGP_VECTORISED static void add_radii(double *restrict radius, const double *restrict re,
                                     const double *restrict im, const double *restrict run_radius, int count,
                                     double factor_radius, double factor_reach)
{
    for (int i = 0; !im && i < count; i++)
        radius[i] = (radius[i] + fabs(re[i]) * factor_radius + run_radius[i] * factor_reach) * (1 + 0x1p-48) +
                    (run_radius[i] == 0 ? 0 : EGP_TINY);
    for (int i = 0; im && i < count; i++)
        radius[i] =
            (radius[i] + egp_modulus_above(re[i], im[i]) * factor_radius + run_radius[i] * factor_reach) *
                (1 + 0x1p-48) +
            (run_radius[i] == 0 ? 0 : EGP_TINY);
}

static void add_multiple(egp_place sum, int sign, egp_place run, int count, egp_place factor)
{
    int parts = count_parts(sum.numbers);
    double radius = *plane(factor, RADIUS);
    if (radius == 0)
        return;
    for (int own = 0; own < parts; own++) {
        double head = *heads(factor, own), tail = *tails(factor, own);
        if (fabs(head) < LEAST_PART) {
            radius = egp_above(radius + fabs(head));
            continue;
        }
        for (int other = 0; other < parts; other++) {
            double direction = own && other ? -sign : sign;
            add_centres(heads(sum, own ^ other), tails(sum, own ^ other), plane(sum, RADIUS),
                        heads(run, other), tails(run, other), count, direction * head, direction * tail);
        }
    }
    add_radii(plane(sum, RADIUS), heads(run, 0), parts == 2 ? heads(run, 1) : NULL, plane(run, RADIUS), count,
              radius, reach(factor));
}

/* For any point g and r = 1 - a g, 1 / a = g + g r + g r^2 / (1 - r). */
static bool invert(egp_place a)
{
    enum { GUESS, DEFECT, SLOTS };
    double storage[SLOTS * PLANES] = {0};
    egp_numbers scratch = {.is_complex = a.numbers->is_complex, .size = SLOTS, .data = storage};
    egp_place guess = {&scratch, GUESS}, defect = {&scratch, DEFECT};
    egp_disc near = egp_disc_invert(rough(a));
    egp_pair_set(guess, (double[]){near.re, near.im}, (double[]){0, 0});
    egp_pair_set(defect, (double[]){1, 0}, (double[]){0, 0});
    add_multiple(defect, -1, a, 1, guess);
    double size = reach(defect);
    if (!(size < 0.5))
        return false;
    for (int index = 0; index < count_planes(a.numbers); index++)
        *plane(a, index) = *plane(guess, index);
    add_multiple(a, 1, defect, 1, guess);
    *plane(a, RADIUS) = egp_above(*plane(a, RADIUS) + 2 * reach(guess) * size * size);
    return true;
}

static bool bound(egp_magnitude *result, egp_place a)
{
    double size = reach(a);
    bool is_finite = isfinite(size);
    *result = egp_magnitude_of(is_finite ? size : 0, 0);
    return is_finite;
}

static egp_magnitude get(const egp_fixed *matrix, size_t at, egp_place a, long unit)
{
    if (is_zero(a))
        return (egp_magnitude){0};
    mpz_t low;
    mpz_init(low);
    for (int part = 0; part < count_parts(a.numbers); part++) {
        mpz_ptr integer = (part ? matrix->im : matrix->re) + at;
        mpz_set_d(integer, egp_scale(*heads(a, part), -unit));
        mpz_set_d(low, egp_scale(*tails(a, part), -unit));
        mpz_add(integer, integer, low);
    }
    mpz_clear(low);
    return egp_magnitude_add(egp_magnitude_of(*plane(a, RADIUS), -unit), egp_magnitude_of(4, 0));
}

const egp_arithmetic egp_pair_arithmetic = {allocate, release,      clear,  swap,  is_zero,
                                            set,      add_multiple, invert, bound, get};

/* Scales the column to a largest entry near 1, as heads and their corrections. */
static eigp_status bound_column(egp_vectors **vectors, const egp_balls *x, const egp_balls *correction,
                                double *scales, const egp_numbers *column, const int *rows)
{
    double largest = 0;
    for (size_t i = 0; i < column->size; i++)
        largest = egp_max(largest, reach((egp_place){column, i}));
    if (!isfinite(largest))
        return EIGP_WIDE;
    double scale = egp_scale(1, -egp_exponent(largest));
    for (size_t i = 0; i < column->size; i++) {
        egp_place a = {column, i};
        egp_disc head = rough(a);
        egp_balls_set(x, (size_t)rows[i], (egp_disc){scale * head.re, scale * head.im, 0});
        egp_balls_set(correction, (size_t)rows[i],
                      (egp_disc){scale * *tails(a, 0), column->is_complex ? scale * *tails(a, 1) : 0,
                                 egp_above(scale * head.rad)});
        scales[i] = 1;
    }
    return egp_plain_vector(vectors, x, correction, scales);
}

eigp_status egp_pair_vector(egp_vectors **vectors, const egp_numbers *column, const int *rows)
{
    int n = (int)column->size, planes = egp_imaginary_if(column->is_complex);
    size_t sides = 2 * (size_t)count_parts(column);
    egp_balls x = {0}, correction = {0};
    double *scales = egp_allocate(column->size, sizeof *scales);
    eigp_status status = scales ? egp_balls_new(&x, n, 1, planes) : EGP_NO_MEMORY();
    if (status == EIGP_OK)
        status = egp_balls_new(&correction, n, 1, planes | EGP_RADII);
    if (status == EIGP_OK)
        status = bound_column(vectors, &x, &correction, scales, column, rows);
    for (size_t i = 0; status == EIGP_OK && i < column->size; i++)
        if (is_zero((egp_place){column, i}))
            memset((*vectors)->bounds + sides * (size_t)rows[i], 0, sides * sizeof(double));
    egp_balls_free(&x);
    egp_balls_free(&correction);
    egp_free(scales);
    return status;
}
