#include "trial.h"

#include <stdlib.h>

static bool one_in(random_source *random, int cases)
{
    return random_between(random, 1, cases) == 1;
}

/* A power of `base` up to about 1e30, near the ends of binary64, or beyond them. */
static int draw_scale(random_source *random, unsigned base)
{
    static const int DECADES[][2] = {{1, 30}, {135, 165}, {285, 330}, {330, 700}};
    if (!one_in(random, 4))
        return 0;
    const int *range = DECADES[random_between(random, 0, 3)];
    int decades = random_between(random, range[0], range[1]);
    return (one_in(random, 2) ? 1 : -1) * (base == 2 ? decades * 10 / 3 : decades);
}

/* An order at which the vector kernels and Lemma kato-temple come in, with entries that stay short. */
static void draw_large_recipe(spectrum_recipe *recipe, random_source *random)
{
    recipe->n = random_between(random, 32, 48);
    recipe->shape = one_in(random, 2) ? SHAPE_HERMITIAN : random_between(random, 0, SHAPE_COUNT - 1);
    recipe->values = one_in(random, 8) ? VALUES_REPEATED : VALUES_SEPARATE;
    recipe->is_complex = one_in(random, 4);
    recipe->places = random_between(random, 0, 1);
    recipe->mixing = (recipe->shape == SHAPE_HERMITIAN ? 3 : 2) * recipe->n;
    recipe->base = 2;
}

static void draw_structure(spectrum_recipe *recipe, random_source *random)
{
    recipe->structure =
        one_in(random, 12) ? STRUCTURE_NEAR_MISS : random_between(random, STRUCTURE_ZERO, STRUCTURE_SURD);
    recipe->values = one_in(random, 4) ? VALUES_REPEATED : VALUES_JORDAN;
    if (recipe->structure == STRUCTURE_SURD)
        recipe->n = random_between(random, 4, 7);
}

static void draw_recipe(spectrum_recipe *recipe, random_source *random)
{
    static const int PLACES[] = {0, 0, 1, 3, 17, 40};
    recipe->n = one_in(random, 100) ? random_between(random, 1, 20) : random_between(random, 2, 6);
    recipe->shape = random_between(random, 0, one_in(random, 2) ? SHAPE_HERMITIAN : SHAPE_COUNT - 1);
    recipe->values = random_between(random, 0, VALUES_COUNT - 1);
    recipe->is_complex = one_in(random, 3);
    recipe->places = PLACES[random_between(random, 0, 5)];
    recipe->mixing = random_between(random, 0, (one_in(random, 10) ? 10 : 3) * recipe->n);
    recipe->base = one_in(random, 2) ? 2 : 10;
    recipe->grading = one_in(random, 5) ? random_between(random, 1, 100) : 0;
    recipe->scale = draw_scale(random, recipe->base);
    recipe->mass_scale = recipe->shape >= SHAPE_DEFINITE_PENCIL ? draw_scale(random, recipe->base) : 0;
    if (one_in(random, 8))
        draw_structure(recipe, random);
}

static void draw_selection(trial *drawn, random_source *random)
{
    int n = drawn->recipe.n, kind = random_between(random, 0, 2), low = random_between(random, -n, n);
    if (kind < 2) {
        *(kind ? &drawn->asked.smallest : &drawn->asked.largest) = random_between(random, 1, n);
        return;
    }
    snprintf(drawn->low, sizeof drawn->low, "%d", low);
    snprintf(drawn->high, sizeof drawn->high, "%d", low + random_between(random, 1, n));
    drawn->asked.low = drawn->low;
    drawn->asked.high = drawn->high;
}

static void draw_question(trial *drawn, random_source *random)
{
    question *asked = &drawn->asked;
    spectrum_shape shape = drawn->recipe.shape;
    asked->digits = one_in(random, 4) ? random_between(random, 1, one_in(random, 10) ? 400 : 40) : 15;
    asked->has_vectors = one_in(random, 2);
    asked->is_unit = asked->has_vectors && one_in(random, 3) && !drawn->truth.surd_values.entries;
    asked->method = one_in(random, 5) ? random_between(random, EIGP_METHOD_SP, EIGP_METHOD_KRAWCZYK) : 0;
    asked->sp_steps = one_in(random, 5) ? random_between(random, 1, 4) : 0;
    asked->is_hurried = one_in(random, 12);
    if ((shape == SHAPE_HERMITIAN || shape == SHAPE_DEFINITE_PENCIL) && one_in(random, 5))
        draw_selection(drawn, random);
    asked->has_jordan = one_in(random, drawn->recipe.structure == STRUCTURE_NONE ? 16 : 2);
    if (drawn->recipe.n >= 32) {
        asked->digits = asked->digits > 40 ? 15 : asked->digits;
        asked->has_vectors &= one_in(random, 3);
    }
}

/* Moves one entry of the centre as far from the sample as the radius allows. */
static void move_entry(const trial *drawn, int i, int j, bool is_hermitian, random_source *random)
{
    rational *entry = rationals_at(&drawn->centre, i, j);
    RATIONAL(radius);
    RATIONAL(step);
    decimal_parse(radius.re, drawn->radius);
    if (drawn->uncertainty == RADIUS_MATRIX) {
        rational_set_doubles(&step, random_between(random, 0, 2), 0);
        rational_multiply(&radius, &step);
        rational_set(rationals_at(&drawn->radii, i, j), &radius);
    }
    bool is_relative = drawn->uncertainty == RADIUS_RELATIVE;
    random_phase(&step, drawn->recipe.is_complex && !is_relative && !(is_hermitian && i == j), random);
    rational_multiply(&step, &radius);
    if (is_relative) { /* a relative radius is measured at the centre, which may have shrunk */
        rational_add_doubles(&radius, -1, 0);
        rational_multiply(&step, &radius);
        rational_multiply(&step, entry);
    }
    rational_add(entry, 1, &step);
    if (!is_hermitian || i == j)
        return;
    mpq_set(rationals_at(&drawn->centre, j, i)->re, entry->re);
    mpq_neg(rationals_at(&drawn->centre, j, i)->im, entry->im);
    if (drawn->radii.entries)
        rational_set(rationals_at(&drawn->radii, j, i), rationals_at(&drawn->radii, i, j));
}

static void draw_uncertainty(trial *drawn, random_source *random)
{
    const spectrum_recipe *recipe = &drawn->recipe;
    const rational_matrix *sample = &drawn->truth.a;
    bool is_hermitian = rationals_are_hermitian(sample);
    drawn->asked.is_uncertain = true;
    drawn->uncertainty = random_between(random, RADIUS_ABSOLUTE, RADIUS_MATRIX);
    int decades = recipe->base == 2 ? recipe->scale * 3 / 10 : recipe->scale;
    int exponent = (drawn->uncertainty == RADIUS_RELATIVE ? 0 : decades) - random_between(random, 1, 20);
    snprintf(drawn->radius, sizeof drawn->radius, "%de%d", random_between(random, 1, 9), exponent);
    if (drawn->uncertainty == RADIUS_MATRIX)
        drawn->radii = rationals_new(recipe->n, recipe->n);
    for (int j = 0; j < recipe->n; j++)
        for (int i = is_hermitian ? j : 0; i < recipe->n; i++)
            move_entry(drawn, i, j, is_hermitian, random);

    /* The set about a real or a Hermitian centre holds only matrices of that kind. */
    if (rationals_are_hermitian(&drawn->centre) > is_hermitian ||
        rationals_are_real(&drawn->centre) > rationals_are_real(sample)) {
        rationals_free(&drawn->centre);
        drawn->centre = rationals_copy(sample);
    }
}

void trial_draw(trial *drawn, uint64_t seed)
{
    random_source random = {seed};
    random.state = random_bits(&random);
    *drawn = (trial){0};
    (one_in(&random, 300) ? draw_large_recipe : draw_recipe)(&drawn->recipe, &random);
    drawn->truth = spectrum_plant(&drawn->recipe, &random);
    drawn->centre = rationals_copy(&drawn->truth.a);
    draw_question(drawn, &random);
    bool has_selection = drawn->asked.smallest || drawn->asked.largest || drawn->asked.low;
    if (one_in(&random, 6) && !has_selection &&
        !drawn->asked.has_jordan) /* a set need not have a real spectrum */
        draw_uncertainty(drawn, &random);
}

void trial_free(trial *drawn)
{
    spectrum_free(&drawn->truth);
    rationals_free(&drawn->centre);
    rationals_free(&drawn->radii);
}

eigp_status trial_run(const trial *drawn, eigp_result **result)
{
    eigp_matrix *a = matrix_from_rationals(&drawn->centre), *b = matrix_from_rationals(&drawn->truth.b);
    eigp_matrix *radii = matrix_from_rationals(&drawn->radii);
    eigp_options *options = question_options(&drawn->asked);
    eigp_status status = eigp_options_set_mass(options, b);
    if (status == EIGP_OK && drawn->uncertainty == RADIUS_ABSOLUTE)
        status = eigp_options_set_radius(options, drawn->radius);
    if (status == EIGP_OK && drawn->uncertainty == RADIUS_RELATIVE)
        status = eigp_options_set_relative_radius(options, drawn->radius);
    if (status == EIGP_OK)
        status = eigp_options_set_radius_matrix(options, radii);
    if (status == EIGP_OK)
        status = eigp_verify(a, options, result);
    eigp_options_free(options);
    eigp_matrix_free(a);
    eigp_matrix_free(b);
    eigp_matrix_free(radii);
    return status;
}

void trial_describe(FILE *stream, const trial *drawn)
{
    static const char *const SHAPES[] = {"general",         "reducible",         "hermitian",
                                         "definite-pencil", "indefinite-pencil", "lumped-pencil",
                                         "general-pencil",  "singular-mass"};
    static const char *const VALUES[] = {"separate", "repeated", "jordan", "close", "graded"};
    static const char *const STRUCTURES[] = {"", " at zero", " on the axis", " irrational", " near misses"};
    static const char *const METHODS[] = {"auto", "sp", "krawczyk"};
    static const char *const RADII[] = {"", " --radius ", " --relative-radius ", " radii near "};
    const spectrum_recipe *recipe = &drawn->recipe;
    const question *asked = &drawn->asked;
    fprintf(stream, "%s %s %s%s, n %d, grading %u^%d, scales %d and %d, --digits %d --method %s%s%s%s%s",
            recipe->is_complex ? "complex" : "real", SHAPES[recipe->shape], VALUES[recipe->values],
            STRUCTURES[recipe->structure], recipe->n, recipe->base, recipe->grading, recipe->scale,
            recipe->mass_scale, asked->digits, METHODS[asked->method], asked->has_vectors ? " --vectors" : "",
            asked->is_unit ? " --normalize unit" : "", RADII[drawn->uncertainty], drawn->radius);
    if (asked->has_jordan)
        fputs(" --jordan", stream);
    if (asked->is_hurried)
        fputs(" --time-limit 0", stream);
    if (asked->sp_steps)
        fprintf(stream, " --sp-steps %d", asked->sp_steps);
    if (asked->smallest || asked->largest)
        fprintf(stream, " --%s %d", asked->smallest ? "smallest" : "largest",
                asked->smallest + asked->largest);
    if (asked->low)
        fprintf(stream, " --between %s %s", asked->low, asked->high);
}

void trial_print(FILE *stream, const trial *drawn)
{
    const rational_matrix *matrices[] = {&drawn->centre, &drawn->truth.b, &drawn->radii, &drawn->truth.values,
                                         &drawn->truth.surd_values};
    const char *names[] = {"matrix", "mass", "radii", "eigenvalues, with zeros at the end for infinite ones",
                           "plus sqrt(2) times"};
    for (int i = 0; i < 5; i++) {
        char *text = matrices[i]->entries ? rationals_text(matrices[i]) : NULL;
        if (text)
            fprintf(stream, "-- %s\n%s", names[i], text);
        free(text);
    }
}
