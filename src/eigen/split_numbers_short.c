/* Discs whose centres' parts are sums of two or four doubles (Lemma floating-disc). In a pair, the tail is at
 * most EGP_UNIT times the head. A radius is at least EGP_TINY, but for that of an exact zero. */
#include "base/error.h"
#include "base/memory.h"
#include "eigen/enclose_plain_vector.h"
#include "eigen/split_numbers.h"

/* The radii's plane comes first, then the real part's terms from the largest, then the imaginary part's. */
enum { RADIUS, MOST_TERMS = 4, MOST_PLANES = 1 + 2 * MOST_TERMS };

/* Smaller parts go into the radius, which keeps slow subnormal numbers out of products. */
static const double LEAST_PART = 0x1p-400;

static int count_parts(const egp_numbers *numbers)
{
    return numbers->is_complex ? 2 : 1;
}

static int count_terms(const egp_numbers *numbers)
{
    return numbers->precision <= EGP_PAIR_BITS ? 2 : MOST_TERMS;
}

static int count_planes(const egp_numbers *numbers)
{
    return 1 + count_parts(numbers) * count_terms(numbers);
}

static double *plane(egp_place a, int index)
{
    return (double *)a.numbers->data + (size_t)index * a.numbers->size + a.at;
}

static double *terms(egp_place a, int part, int level)
{
    return plane(a, 1 + count_terms(a.numbers) * part + level);
}

static double *heads(egp_place a, int part)
{
    return terms(a, part, 0);
}

static double *tails(egp_place a, int part)
{
    return terms(a, part, 1);
}

/* The moduli of the terms from this level on, added up. */
static double add_moduli(egp_place a, int first_level)
{
    double sum = 0;
    for (int part = 0; part < count_parts(a.numbers); part++)
        for (int level = first_level; level < count_terms(a.numbers); level++)
            sum += fabs(*terms(a, part, level));
    return sum;
}

static egp_disc rough(egp_place a)
{
    return (egp_disc){*heads(a, 0), a.numbers->is_complex ? *heads(a, 1) : 0, *plane(a, RADIUS)};
}

static double reach(egp_place a)
{
    egp_disc disc = rough(a);
    return disc.rad == 0 ? 0 : egp_above(egp_modulus_above(disc.re, disc.im) + add_moduli(a, 1) + disc.rad);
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

void egp_short_set(egp_place to, const double head[2], const double tail[2], double relative_error)
{
    double radius = 0;
    clear(to, 1);
    for (int part = 0; part < count_parts(to.numbers); part++) {
        bool is_kept = !(fabs(head[part]) < LEAST_PART);
        *tails(to, part) = egp_two_sum(is_kept ? head[part] : 0, is_kept ? tail[part] : 0, heads(to, part));
        radius += is_kept ? relative_error * fabs(head[part]) : 2 * fabs(head[part]);
    }
    *plane(to, RADIUS) = egp_above(radius);
}

/* Takes 53 bits for each term, and returns a bound on what is left. */
static double split(egp_place to, int part, mpz_srcptr integer, long exponent)
{
    long top;
    mpz_t rest;
    mpz_init(rest);
    for (int level = 0; level < count_terms(to.numbers); level++, integer = rest) {
        double fraction = mpz_get_d_2exp(&top, integer);
        *terms(to, part, level) = egp_scale(fraction, top + exponent);
        if (top <= 53)
            break;
        mpz_tdiv_r_2exp(rest, integer, (mp_bitcnt_t)(top - 53));
    }
    mpz_clear(rest);
    *tails(to, part) = egp_two_sum(*heads(to, part), *tails(to, part), heads(to, part));
    return top <= 53 ? 0 : egp_scale(1, top - 53 + exponent);
}

static void set(egp_place to, const egp_fixed *matrix, size_t at, long exponent)
{
    clear(to, 1);
    size_t other = egp_fixed_size(matrix) + at;
    mpz_t view;
    if (matrix->error.fraction == 0 && !matrix->sizes[at] && !(matrix->is_complex && matrix->sizes[other]))
        return;
    double left = split(to, 0, egp_fixed_integer(view, matrix, at), matrix->exponent + exponent);
    if (matrix->is_complex)
        left += split(to, 1, egp_fixed_integer(view, matrix, other), matrix->exponent + exponent);
    double size = add_moduli(to, 0);
    if (size < LEAST_PART) {
        clear(to, 1);
        left += size;
    }
    *plane(to, RADIUS) = egp_above(left + egp_magnitude_above(matrix->error, exponent));
}

/* One real product of pairs, with its rounding errors. */
EGP_VECTORISED static void add_pairs(double *restrict head, double *restrict tail, double *restrict radius,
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

/* *sum += a b, exactly but for the two numbers that are left for the next level. */
static inline void add_exactly(double *sum, double a, double b, double left[2])
{
    double product = a * b;
    left[0] = fma(a, b, -product);
    left[1] = egp_two_sum(*sum, product, sum);
}

/* The same for four terms, whose planes are a stride apart. Only the last level rounds. */
EGP_VECTORISED static void add_quads(double *restrict s0, double *restrict s1, double *restrict s2,
                                     double *restrict s3, double *restrict radius, const double *restrict run,
                                     size_t stride, int count, const double factor[MOST_TERMS])
{
    double b0 = factor[0], b1 = factor[1], b2 = factor[2], b3 = factor[3];
    double beyond_2 = fabs(b2) + fabs(b3), beyond_1 = fabs(b1) + beyond_2;
    for (size_t i = 0; i < (size_t)count; i++) {
        double a0 = run[i], a1 = run[stride + i], a2 = run[2 * stride + i], a3 = run[3 * stride + i];
        double t0 = s0[i], t1 = s1[i], t2 = s2[i], second[2], third[6], last[16];
        add_exactly(&t0, a0, b0, second);
        add_exactly(&t1, a0, b1, third);
        add_exactly(&t1, a1, b0, third + 2);
        third[4] = egp_two_sum(t1, second[0], &t1);
        third[5] = egp_two_sum(t1, second[1], &t1);
        add_exactly(&t2, a0, b2, last);
        add_exactly(&t2, a1, b1, last + 2);
        add_exactly(&t2, a2, b0, last + 4);
#pragma GCC unroll 6
        for (int k = 0; k < 6; k++)
            last[6 + k] = egp_two_sum(t2, third[k], &t2);
        last[12] = a0 * b3;
        last[13] = a1 * b2;
        last[14] = a2 * b1;
        last[15] = a3 * b0;
        double t3 = s3[i], size = fabs(t3);
#pragma GCC unroll 16
        for (int k = 0; k < 16; k++) {
            t3 += last[k];
            size += fabs(last[k]);
        }
        radius[i] += 18 * EGP_UNIT * size + (fabs(a1) * fabs(b3) + fabs(a2) * beyond_2 + fabs(a3) * beyond_1);
        t3 = egp_two_sum(t2, t3, &t2); /* these only sort the terms by size */
        t2 = egp_two_sum(t1, t2, &t1);
        t1 = egp_two_sum(t0, t1, &t0);
        t2 = egp_two_sum(t1, t2, &t1);
        t3 = egp_two_sum(t2, t3, &t2);
        s0[i] = t0;
        s1[i] = t1;
        s2[i] = t2;
        s3[i] = t3;
    }
}

/* What a factor's radius makes of the lower terms of one part of a run of quads. */
EGP_VECTORISED static void add_lower_radii(double *restrict radius, const double *restrict run, size_t stride,
                                           int count, double factor_radius)
{
    for (size_t i = 0; i < (size_t)count; i++)
        radius[i] +=
            (fabs(run[stride + i]) + fabs(run[2 * stride + i]) + fabs(run[3 * stride + i])) * factor_radius;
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

/* One part of the sum += sign (one part of the run) (one part of the factor). */
static void add_centres(egp_place sum, int sign, egp_place run, int count, egp_place factor, int run_part,
                        int factor_part)
{
    int part = run_part ^ factor_part;
    double signed_terms[MOST_TERMS] = {0};
    for (int level = 0; level < count_terms(sum.numbers); level++)
        signed_terms[level] = (run_part && factor_part ? -sign : sign) * *terms(factor, factor_part, level);
    if (count_terms(sum.numbers) == 2)
        add_pairs(heads(sum, part), tails(sum, part), plane(sum, RADIUS), heads(run, run_part),
                  tails(run, run_part), count, signed_terms[0], signed_terms[1]);
    else
        add_quads(heads(sum, part), tails(sum, part), terms(sum, part, 2), terms(sum, part, 3),
                  plane(sum, RADIUS), heads(run, run_part), run.numbers->size, count, signed_terms);
}

static void add_multiple(egp_place sum, int sign, egp_place run, int count, egp_place factor)
{
    int parts = count_parts(sum.numbers), levels = count_terms(sum.numbers);
    double radius = *plane(factor, RADIUS);
    if (radius == 0)
        return;
    for (int own = 0; own < parts; own++) {
        double size = 0;
        for (int level = 0; level < levels; level++)
            size += fabs(*terms(factor, own, level));
        if (size < LEAST_PART)
            radius = egp_above(radius + size);
        else
            for (int other = 0; other < parts; other++)
                add_centres(sum, sign, run, count, factor, other, own);
    }
    for (int part = 0; levels > 2 && part < parts; part++)
        add_lower_radii(plane(sum, RADIUS), heads(run, part), run.numbers->size, count, radius);
    add_radii(plane(sum, RADIUS), heads(run, 0), parts == 2 ? heads(run, 1) : NULL, plane(run, RADIUS), count,
              radius, reach(factor));
}

static void copy(egp_place to, egp_place from)
{
    for (int index = 0; index < count_planes(to.numbers); index++)
        *plane(to, index) = *plane(from, index);
}

/* For any point g and r = 1 - a g, 1 / a = g + g r + g r^2 / (1 - r). Each round doubles the terms of g. */
static bool invert(egp_place a)
{
    enum { GUESS, DEFECT, BETTER, SLOTS };
    double storage[SLOTS * MOST_PLANES];
    egp_numbers scratch = {NULL, a.numbers->precision, a.numbers->is_complex, SLOTS, storage};
    egp_place guess = {&scratch, GUESS}, defect = {&scratch, DEFECT}, better = {&scratch, BETTER};
    egp_disc near = egp_disc_invert(rough(a));
    egp_short_set(better, (double[]){near.re, near.im}, (double[]){0, 0}, 0);
    for (int known = 1; known < count_terms(a.numbers); known *= 2) {
        *plane(better, RADIUS) = EGP_TINY;
        copy(guess, better);
        egp_short_set(defect, (double[]){1, 0}, (double[]){0, 0}, 0);
        add_multiple(defect, -1, a, 1, guess);
        add_multiple(better, 1, defect, 1, guess);
    }
    double size = reach(defect);
    if (!(size < 0.5))
        return false;
    copy(a, better);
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
    mpz_t integer, low;
    mpz_inits(integer, low, NULL);
    for (int part = 0; part < count_parts(a.numbers); part++) {

        mpz_set_d(integer, egp_scale(*heads(a, part), -unit));
        for (int level = 1; level < count_terms(a.numbers); level++) {
            mpz_set_d(low, egp_scale(*terms(a, part, level), -unit));
            mpz_add(integer, integer, low);
        }
        egp_fixed_store(matrix, (size_t)part * egp_fixed_size(matrix) + at, integer);
    }
    mpz_clears(integer, low, NULL);
    return egp_magnitude_add(egp_magnitude_of(*plane(a, RADIUS), -unit),
                             egp_magnitude_of(2 * count_terms(a.numbers), 0));
}

const egp_arithmetic egp_short_arithmetic = {allocate, release,      clear,  swap,  is_zero,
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
                                 egp_above(scale * (head.rad + add_moduli(a, 2)))});
        scales[i] = 1;
    }
    return egp_plain_vector(vectors, x, correction, scales);
}

eigp_status egp_short_vector(egp_vectors **vectors, const egp_numbers *column, const int *rows)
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
