/* Starts from a canonical form, and hides it under exact transformations. */
#include "spectrum.h"

#include "structure.h"

#include <stdlib.h>

typedef struct {
    const spectrum_recipe *recipe;
    random_source *random;
    planted_spectrum *made;
} planting;

static int pick(const planting *work, int low, int high)
{
    return random_between(work->random, low, high);
}

static int pick_nonzero(const planting *work, int most)
{
    int sign = pick(work, 0, 1) ? 1 : -1;
    return sign * pick(work, 1, most);
}

void random_phase(rational *phase, bool is_complex, random_source *random)
{
    static const double TENTHS[][2] = {{10, 0}, {-10, 0}, {0, 10},  {0, -10},
                                       {6, 8},  {-8, 6},  {-6, -8}, {8, -6}};
    const double *chosen = TENTHS[random_between(random, 0, is_complex ? 7 : 1)];
    rational_set_doubles(phase, chosen[0], chosen[1]);
    rational_scale(phase, 10, -1);
}

static void draw_value(const planting *work, rational *value, bool is_complex)
{
    int reach = work->recipe->n + 2, re = pick(work, -reach, reach);
    rational_set_doubles(value, re, is_complex ? pick(work, -3, 3) : 0);
    if (rational_is_zero(value) && pick(work, 0, 1))
        return;
    for (int place = 0; place < work->recipe->places; place++) {
        int digit = pick(work, 0, 9);
        rational_scale(value, 10, 1);
        rational_add_doubles(value, digit, is_complex ? pick(work, 0, 9) : 0);
    }
    rational_scale(value, 10, -work->recipe->places);
}

static bool is_taken(const planting *work, int count, const rational *value)
{
    for (int j = 0; j < count; j++)
        if (rational_equal(work->made->values.entries + j, value))
            return true;
    return false;
}

static void choose_value(const planting *work, int j)
{
    const spectrum_recipe *recipe = work->recipe;
    bool is_complex = !shape_is_hermitian(recipe->shape) && (recipe->is_complex || pick(work, 0, 2) == 0);
    bool is_related = recipe->values != VALUES_SEPARATE && recipe->values != VALUES_GRADED;
    rational *value = work->made->values.entries + j;
    do
        draw_value(work, value, is_complex);
    while (is_taken(work, j, value));
    if (recipe->values == VALUES_GRADED)
        rational_scale(value, 10, -pick(work, 0, 40));
    if (!is_related || j == 0 || pick(work, 0, 2) == 0)
        return;
    if (recipe->values == VALUES_CLOSE)
        rational_scale(value, 10, -pick(work, 3, pick(work, 0, 3) ? 20 : 45));
    else
        rational_set_doubles(value, 0, 0);
    rational_add(value, 1, value - 1);
}

/* In a real matrix, a conjugate pair stands as the block [re im; -im re]. */
static void place_pair(const planted_spectrum *made, int j)
{
    rational *value = made->values.entries + j;
    mpq_set(value[1].re, value->re);
    mpq_neg(value[1].im, value->im);
    for (int side = 0; side < 2; side++) {
        mpq_set(rationals_at(&made->a, j + side, j + side)->re, value->re);
        mpq_set(rationals_at(&made->a, j + side, j + 1 - side)->re, value[side].im);
        rational_set_doubles(rationals_at(&made->basis, j, j + side), 1, 0);
        rational_set_doubles(rationals_at(&made->basis, j + 1, j + side), 0, side ? -1 : 1);
    }
}

/* Couples the block at j to the one before it: into a Jordan chain if their values agree, and otherwise with
 * eigenvectors as nearly parallel as the values are close. */
static void couple(const planting *work, int j, int size)
{
    const planted_spectrum *made = work->made;
    const rational *value = made->values.entries + j;
    RATIONAL(link);
    RATIONAL(gap);
    rational_set_doubles(&link, 1, 0);
    rational_scale(&link, 10, pick(work, 0, 3) ? 0 : -pick(work, 1, 30));
    rational_set(&gap, value);
    rational_add(&gap, -1, value - 1);
    if (size == 2 && !rational_equal(value + 1, value - 1))
        return;
    if (size == 2) {
        rational_set(rationals_at(&made->a, j - 2, j), &link);
        rational_set(rationals_at(&made->a, j - 1, j + 1), &link);
        made->depths[j] = made->depths[j + 1] = made->depths[j - 1] + 1;
        return;
    }
    if (!rational_is_zero(&gap)) {
        if (j >= 2 && !rational_is_zero(rationals_at(&made->a, j - 2, j - 1)))
            return;
        rational_invert(&gap);
        rational_add_product(rationals_at(&made->basis, j - 1, j), &link, &gap);
    } else if (j >= 2) {
        if (!rational_is_zero(rationals_at(&made->basis, j - 2, j - 1)))
            return;
    }
    rational_set(rationals_at(&made->a, j - 1, j), &link);
    made->depths[j] = rational_is_zero(&gap) ? made->depths[j - 1] + 1 : 0;
}

static void place_finite(const planting *work)
{
    const spectrum_recipe *recipe = work->recipe;
    const planted_spectrum *made = work->made;
    bool may_couple = !shape_is_hermitian(recipe->shape) &&
                      (recipe->values == VALUES_JORDAN || recipe->values == VALUES_CLOSE);
    int first = structure_place_surds(work->made, recipe, work->random);
    for (int j = first, size = 0, size_before = 0; j < made->finite; j += size, size_before = size) {
        rational *value = made->values.entries + j;
        choose_value(work, j);
        structure_move(value, j > 0 ? value - 1 : NULL, recipe, work->random);
        if (!recipe->is_complex && j + 1 == made->finite)
            mpq_set_ui(value->im, 0, 1);
        while (recipe->values == VALUES_SEPARATE && is_taken(work, j, value))
            rational_add_doubles(value, 1, 0);
        size = !recipe->is_complex && mpq_sgn(value->im) ? 2 : 1;
        if (size == 2 && size_before == 2 && rational_equal(value, value - 1))
            mpq_neg(value->im, value->im);
        if (size == 2)
            place_pair(made, j);
        else
            rational_set(rationals_at(&made->a, j, j), value);
        if (may_couple && size == size_before && pick(work, 0, 3))
            couple(work, j, size);
    }
}

static void scale_row(const rational_matrix *a, int row, const rational *factor)
{
    for (int j = 0; j < a->columns; j++)
        rational_multiply(rationals_at(a, row, j), factor);
}

static void draw_mass(const planting *work, rational *mass)
{
    const spectrum_recipe *recipe = work->recipe;
    bool is_positive = recipe->shape == SHAPE_DEFINITE_PENCIL || recipe->shape == SHAPE_LUMPED_PENCIL;
    rational_set_doubles(mass, is_positive ? pick(work, 1, 9) : pick_nonzero(work, 9), 0);
    rational_scale(mass, 10, recipe->places && pick(work, 0, 5) == 0 ? -pick(work, 1, 20) : 0);
    if (recipe->structure == STRUCTURE_NEAR_MISS && pick(work, 0, 5) == 0)
        multiply_by_primes(mass, pick(work, 1, 3));
}

/* Gives the rows their masses, and the infinite eigenvalues their nilpotent block. */
static void place_masses(const planting *work)
{
    const planted_spectrum *made = work->made;
    spectrum_shape shape = work->recipe->shape;
    RATIONAL(mass);
    for (int i = made->finite; i < made->n; i++) {
        rational_set_doubles(rationals_at(&made->a, i, i), 1, 0);
        rational_set_doubles(rationals_at(&made->b, i, i), 0, 0);
        if (shape == SHAPE_SINGULAR_MASS && i > made->finite)
            rational_set_doubles(rationals_at(&made->b, i - 1, i), pick(work, 0, 1), 0);
    }
    for (int i = 0; i < made->n; i++) {
        if (i == 0 || !shape_is_hermitian(shape) || rational_is_zero(rationals_at(&made->a, i, i - 1)))
            draw_mass(work, &mass); /* a Hermitian block has one mass */
        scale_row(&made->a, i, &mass);
        scale_row(&made->b, i, &mass);
    }
}

/* Multiplies rows i and j by the 2 x 2 matrix t from the left, or columns i and j from the right. */
static void combine(const rational_matrix *a, bool on_rows, int i, int j, const rational_matrix *t)
{
    RATIONAL(first);
    RATIONAL(second);
    for (int k = 0; k < a->rows; k++) {
        rational *x = on_rows ? rationals_at(a, i, k) : rationals_at(a, k, i);
        rational *y = on_rows ? rationals_at(a, j, k) : rationals_at(a, k, j);
        rational_set(&first, x);
        rational_set(&second, y);
        rational_multiply(x, rationals_at(t, 0, 0));
        rational_add_product(x, &second, rationals_at(t, !on_rows, on_rows));
        rational_multiply(y, rationals_at(t, 1, 1));
        rational_add_product(y, &first, rationals_at(t, on_rows, !on_rows));
    }
}

static rational_matrix invert_2x2(const rational_matrix *t)
{
    rational_matrix inverse = rationals_new(2, 2);
    RATIONAL(factor);
    for (int at = 0; at < 4; at++)
        rational_add(inverse.entries + at, at % 3 ? -1 : 1, t->entries + (at % 3 ? at : 3 - at));
    rational_add_product(&factor, t->entries, inverse.entries);
    rational_add_product(&factor, t->entries + 2, inverse.entries + 1);
    rational_invert(&factor);
    for (int at = 0; at < 4; at++)
        rational_multiply(inverse.entries + at, &factor);
    return inverse;
}

/* Changes the unknowns by t: a congruence for Hermitian shapes, and otherwise a similarity. */
static void transform(const planting *work, int i, int j, const rational_matrix *t)
{
    const planted_spectrum *made = work->made;
    rational_matrix inverse = invert_2x2(t), adjoint = rationals_adjoint(t);
    const rational_matrix *left = shape_is_hermitian(work->recipe->shape) ? &adjoint : &inverse;
    combine(&made->a, false, i, j, t);
    combine(&made->b, false, i, j, t);
    combine(&made->a, true, i, j, left);
    combine(&made->b, true, i, j, left);
    combine(&made->basis, true, i, j, &inverse);
    combine(&made->surd_basis, true, i, j, &inverse);
    rationals_free(&inverse);
    rationals_free(&adjoint);
}

static void draw_rotation(const planting *work, const rational_matrix *t)
{
    static const double HUNDREDTHS[][2] = {{60, 80}, {80, 60}, {28, 96}, {96, 28}};
    const double *angle = HUNDREDTHS[pick(work, 0, 3)];
    const double entries[] = {angle[0], angle[1], -angle[1], angle[0]};
    RATIONAL(phase);
    for (int at = 0; at < 4; at++) {
        rational_set_doubles(t->entries + at, entries[at], 0);
        rational_scale(t->entries + at, 10, -2);
    }
    random_phase(&phase, work->recipe->is_complex, work->random);
    scale_row(t, 0, &phase);
}

static void draw_shear(const planting *work, const rational_matrix *t)
{
    int re = pick_nonzero(work, pick(work, 0, 15) ? 2 : 1000);
    rational_set_doubles(rationals_at(t, 0, 1), re, work->recipe->is_complex ? pick(work, -1, 1) : 0);
}

static void mix(const planting *work)
{
    int n = work->made->n, i = pick(work, 0, n - 1), j = (i + pick(work, 1, n - 1)) % n;
    spectrum_shape shape = work->recipe->shape;
    rational_matrix t = rationals_identity(2);
    if (shape == SHAPE_HERMITIAN || (work->recipe->places && shape != SHAPE_REDUCIBLE && pick(work, 0, 1)))
        draw_rotation(work, &t);
    else
        draw_shear(work, &t);
    if (shape == SHAPE_REDUCIBLE && i / 2 > j / 2) {
        transform(work, j, i, &t);
    } else if (shape >= SHAPE_GENERAL_PENCIL && pick(work, 0, 2) == 0) {
        combine(&work->made->a, true, i, j, &t);
        combine(&work->made->b, true, i, j, &t);
    } else {
        transform(work, i, j, &t);
    }
    rationals_free(&t);
}

/* Swaps unknown i with an earlier one, and scales both where the shape allows it. */
static void shuffle(const planting *work, int i)
{
    int grading = work->recipe->shape == SHAPE_HERMITIAN ? 0 : work->recipe->grading;
    rational_matrix t = rationals_new(2, 2);
    for (int at = 1; at <= 2; at++) {
        rational_set_doubles(t.entries + at, 1, 0);
        rational_scale(t.entries + at, work->recipe->base, pick(work, -grading, grading) / 2);
    }
    transform(work, i, pick(work, 0, i - 1), &t);
    rationals_free(&t);
}

static void scale_all(const rational_matrix *a, unsigned base, long exponent)
{
    for (int at = 0; at < rationals_size(a); at++)
        rational_scale(a->entries + at, base, exponent);
}

void spectrum_hide(planted_spectrum *made, const spectrum_recipe *recipe, random_source *random)
{
    int n = made->n;
    planting work = {recipe, random, made};
    for (int step = 0; n > 1 && step < recipe->mixing; step++)
        mix(&work);
    for (int i = 1; i < n; i++)
        shuffle(&work, i);
    scale_all(&made->a, recipe->base, recipe->scale);
    scale_all(&made->b, recipe->base, recipe->mass_scale);
    int value_scale = recipe->scale - (made->b.entries ? recipe->mass_scale : 0);
    scale_all(&made->values, recipe->base, value_scale);
    scale_all(&made->surd_values, recipe->base, value_scale);
}

planted_spectrum spectrum_plant(const spectrum_recipe *recipe, random_source *random)
{
    int n = recipe->n;
    planted_spectrum made = {n,
                             n,
                             .a = rationals_new(n, n),
                             .values = rationals_new(n, 1),
                             .basis = rationals_identity(n),
                             .depths = calloc((size_t)n, sizeof(int))};
    if (!made.depths)
        abort();
    planting work = {recipe, random, &made};
    if (n > 1 && (recipe->shape == SHAPE_LUMPED_PENCIL || recipe->shape == SHAPE_SINGULAR_MASS))
        made.finite = pick(&work, 1, n - 1);
    place_finite(&work);
    if (recipe->shape >= SHAPE_DEFINITE_PENCIL) {
        made.b = rationals_identity(n);
        place_masses(&work);
    }
    spectrum_hide(&made, recipe, random);
    return made;
}

void spectrum_free(planted_spectrum *spectrum)
{
    rationals_free(&spectrum->a);
    rationals_free(&spectrum->b);
    rationals_free(&spectrum->values);
    rationals_free(&spectrum->basis);
    rationals_free(&spectrum->surd_values);
    rationals_free(&spectrum->surd_basis);
    free(spectrum->depths);
    spectrum->depths = NULL;
}
