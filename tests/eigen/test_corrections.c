/* What S_p and Krawczyk's operator enclose, against the exact zero of the extended system. The guesses are
 * poor, so that terms of second order show. */
#include "eigen/enclose_plain_vector.h"
#include "one_pair.h"
#include "staged.h"

enum { MOST = 5 };

/* One group's starting point V, Lambda in the basis, and its system. */
typedef struct {
    const staged *made;
    int members[MOST], size;
    rational_matrix v, lambda;
    egp_system system;
} start;

static int nearest_guess(const egp_guess *guess, const rational *value)
{
    int nearest = 0;
    double least = INFINITY;
    for (int j = 0; j < guess->n; j++) {
        double distance =
            hypot(guess->values.re[j] - mpq_get_d(value->re), guess->values.im[j] - mpq_get_d(value->im));
        if (distance < least) {
            least = distance;
            nearest = j;
        }
    }
    return nearest;
}

static rational_matrix own_rows(const start *from, const rational_matrix *a)
{
    rational_matrix rows = rationals_new(from->size, from->size);
    for (int at = 0; at < rationals_size(&rows); at++)
        rational_set(rows.entries + at, rationals_at(a, from->members[at % from->size], at / from->size));
    return rows;
}

/* The planted vectors whose eigenvalues the group stands for, in the basis. Empty if too many or few are. */
static rational_matrix planted_subspace(const start *from)
{
    const staged *made = from->made;
    int n = made->truth.n, found = 0;
    rational_matrix subspace = rationals_new(n, from->size);
    for (int j = 0; j < n; j++)
        for (int a = 0; a < from->size; a++) {
            if (from->members[a] != nearest_guess(&made->guess, made->truth.values.entries + j))
                continue;
            for (int i = 0; found < from->size && i < n; i++)
                rational_set(rationals_at(&subspace, i, found), rationals_at(&made->truth.basis, i, j));
            found++;
        }
    if (made->truth.b.entries)
        multiply_left(&made->truth.b, &subspace);
    multiply_left(&made->to_basis, &subspace);
    if (found != from->size || !rationals_normalize(&subspace, from->members))
        rationals_free(&subspace);
    return subspace;
}

/* Turns the subspace into the zero of the system, with t = 1: M in the group's own rows, and W in the others.
 */
static void make_zero(rational_matrix *subspace, const start *from)
{
    rational_matrix own = own_rows(from, &from->v), inverse = rationals_inverse(&own);
    multiply_right(subspace, &own);
    rational_matrix image = rationals_product(&from->made->similar, subspace), m = own_rows(from, &image);
    multiply_left(&inverse, &m);
    subtract(&m, &from->lambda);
    subtract(subspace, &from->v);
    for (int at = 0; at < rationals_size(&m); at++)
        rational_set(rationals_at(subspace, from->members[at % from->size], at / from->size), m.entries + at);
    rationals_free(&own);
    rationals_free(&inverse);
    rationals_free(&image);
    rationals_free(&m);
}

/* Moves the entries by up to `noise`, and returns bounds on the moves. */
static egp_balls move_entries(const rational_matrix *a, double noise, random_source *random)
{
    egp_balls moves = balls_draw(a->rows, a->columns, EGP_POINTS, FILL_RANDOM, 0, random);
    for (int at = 0; at < rationals_size(a); at++) {
        rational_add_doubles(a->entries + at, noise * moves.re[at], 0);
        moves.re[at] = fabs(noise * moves.re[at]) + EGP_TINY;
    }
    return moves;
}

static void form_system(start *from, const egp_groups *groups, double noise, int weight_exponent,
                        random_source *random)
{
    const staged *made = from->made;
    egp_system *system = &from->system;
    from->v = rationals_new(made->truth.n, from->size);
    for (int a = 0; a < from->size; a++)
        rational_set_doubles(rationals_at(&from->v, from->members[a], a), 1, 0);
    rational_matrix columns = rationals_product(&made->guessed, &from->v);
    from->lambda = own_rows(from, &columns);
    *system = (egp_system){groups, from->size, from->members, .weight = {ldexp(1, weight_exponent), 0, 0}};
    system->moved = move_entries(&from->v, random_bits(random) % 2 ? noise : 0, random);
    system->shift = move_entries(&from->lambda, random_bits(random) % 2 ? noise / 8 : 0, random);
    rational_matrix residual = rationals_product(&made->similar, &from->v);
    rational_matrix scaled = rationals_product(&from->v, &from->lambda);
    subtract(&residual, &scaled);
    REQUIRE(egp_balls_new(&system->residual, residual.rows, from->size,
                          egp_imaginary_if(made->basis.e.im) | EGP_RADII) == EIGP_OK);
    for (int at = 0; at < rationals_size(&residual); at++) {
        rational_scale(residual.entries + at, 2, -weight_exponent);
        double re = mpq_get_d(residual.entries[at].re), im = mpq_get_d(residual.entries[at].im);
        egp_balls_set(&system->residual, (size_t)at,
                      (egp_disc){re, im, egp_above(2 * EGP_UNIT * egp_size(re, im))});
    }
    rationals_free(&columns);
    rationals_free(&residual);
    rationals_free(&scaled);
}

/* Counts the proofs: of S_p, of Krawczyk's operator for one pair, and for a cluster. */
static void check_group(start *from, const egp_groups *groups, int *proofs, random_source *random)
{
    rational_matrix zero = planted_subspace(from);
    int weight_exponent = -random_between(random, 0, 1) * random_between(random, 1, 40);
    if (!zero.entries)
        return;
    form_system(from, groups, ldexp(random_between(random, 0, 1), -random_between(random, 2, 12)),
                weight_exponent, random);
    make_zero(&zero, from);
    for (int at = 0; at < rationals_size(&zero); at++)
        rational_scale(zero.entries + at, 2, -weight_exponent);
    egp_balls solution;
    REQUIRE(egp_balls_copy(&solution, &from->system.residual) == EIGP_OK);
    for (int p = 0; p <= (from->size == 1 ? 3 : 0); p++) {
        from->system.value_radius = from->system.vector_radius = p == 3 ? INFINITY : 0; /* the first image */
        eigp_status status =
            p ? prove_one_pair(&solution, &from->system, p) : egp_prove_by_krawczyk(&solution, &from->system);
        CU_ASSERT(status == EIGP_WIDE || (status == EIGP_OK && balls_hold(&solution, &zero)));
        proofs[p ? 0 : from->size == 1 ? 1 : 2] += status == EIGP_OK;
    }
    egp_balls *owned[] = {&solution, &from->system.residual, &from->system.moved, &from->system.shift};
    for (int i = 0; i < 4; i++)
        egp_balls_free(owned[i]);
    rationals_free(&zero);
    rationals_free(&from->v);
    rationals_free(&from->lambda);
}

static void check_groups(const staged *made, int *proofs, random_source *random)
{
    egp_groups groups;
    REQUIRE(egp_groups_new(&groups, &made->basis) == EIGP_OK);
    for (int name = 0; name < made->truth.n; name++) {
        start alone = {made, {name}, .size = 1}, together = {.made = made};
        if (made->guess.block_of[name] < 0)
            check_group(&alone, &groups, proofs, random);
        for (int i = name; groups.sizes[name] > 1 && i >= 0; i = groups.next[i])
            together.members[together.size++] = i;
        if (together.size > 0)
            check_group(&together, &groups, proofs, random);
    }
    egp_groups_free(&groups);
}

static void corrections_hold_the_exact_zero(void)
{
    random_source random = random_start(1);
    int proofs[3] = {0};
    for (int round = 0; round < 1500; round++) {
        staged made;
        int n = random_between(&random, 2, round % 3 ? MOST : 3);
        spectrum_recipe recipe = {
            n, round % 8 ? round % 4 : SHAPE_GENERAL, round % 3, round % 5 == 0, 1, n, .base = 2};
        staged_start(&made, &recipe, 0, &random);
        double noise = ldexp(1, -random_between(&random, 5, round % 11 ? 16 : 60));
        if (staged_guess(&made, noise, 0, &random))
            check_groups(&made, proofs, &random);
        staged_free(&made);
    }
    CU_ASSERT(proofs[0] > 3000 && proofs[1] > 1000 && proofs[2] > 300);
}

static void check_plain_vector(const egp_balls *x, const egp_balls *correction, const long *exponents,
                               random_source *random)
{
    egp_vectors *vectors = NULL;
    RECTANGLE(box);
    rational_matrix exact = balls_centres(x);
    int n = x->rows;
    REQUIRE(n == 3);
    double *scales = malloc((size_t)x->rows * sizeof *scales);
    REQUIRE(scales && egp_plain_scales(scales, exponents, x->rows));
    REQUIRE(egp_plain_vector(&vectors, x, correction, scales) == EIGP_OK);
    free(scales);
    for (int i = 0; i < n; i++) {
        disc_sample(&box.low, egp_balls_get(correction, (size_t)i), x->im, random);
        rational_add(exact.entries + i, 1, &box.low);
        rational_scale(exact.entries + i, 2, exponents[i]);
    }
    REQUIRE(rationals_normalize(&exact, vectors->pivots));
    for (int i = 0; i < n; i++) {
        const double *bounds = vectors->bounds + (size_t)i * (x->im ? 4 : 2);
        rational_set_doubles(&box.low, bounds[0], x->im ? bounds[2] : 0);
        rational_set_doubles(&box.high, bounds[1], x->im ? bounds[3] : 0);
        CU_ASSERT(rectangle_holds(&box, exact.entries + i));
    }
    egp_vectors_release(vectors);
    rationals_free(&exact);
}

static void binary64_vectors_hold_their_quotients(void)
{
    random_source random = random_start(2);
    for (int round = 0; round < 6000; round++) {
        int planes = egp_imaginary_if(round % 2), size = -random_between(&random, 10, 110);
        egp_balls x = balls_draw(3, 1, planes, round % 3 ? FILL_POSITIVE : FILL_CONSTANT, 0, &random);
        egp_balls correction = balls_draw(3, 1, planes | EGP_RADII, FILL_RANDOM, size, &random);
        const long exponents[] = {random_between(&random, -3, 3), 0, random_between(&random, -100, 100)};
        for (int i = 0; round % 5 == 0 && i < 3; i++)
            correction.rad[i] = fabs(correction.re[i]);
        check_plain_vector(&x, &correction, exponents, &random);
        egp_balls_free(&x);
        egp_balls_free(&correction);
    }
}

int main(void)
{
    const test_case cases[] = {TEST_CASE(corrections_hold_the_exact_zero),
                               TEST_CASE(binary64_vectors_hold_their_quotients)};
    return RUN_CASES("corrections", cases);
}
