#include "structure.h"

#include "exact/rational.h"

void multiply_by_primes(rational *z, int count)
{
    RATIONAL(factor);
    for (ulong prime = 0; count > 0; count--) {
        mpq_set_ui(factor.re, prime = egp_exact_next_prime(prime), 1);
        rational_multiply(z, &factor);
    }
}

static void miss_narrowly(rational *value, const rational *before, random_source *random)
{
    RATIONAL(tiny);
    int kind = random_between(random, 0, 5);
    if (kind >= 4) {
        rational_set_doubles(&tiny, 1, 0);
        rational_scale(&tiny, 10, -40);
        mpq_set(kind == 5 && mpq_sgn(value->im) ? value->im : value->re, tiny.re);
        return;
    }
    if (kind % 2)
        multiply_by_primes(value, random_between(random, 1, 4));
    else
        rational_scale(value, 10, -200);
    if (kind >= 2 && before)
        rational_add(value, 1, before);
}

void structure_move(rational *value, const rational *before, const spectrum_recipe *recipe,
                    random_source *random)
{
    if (recipe->structure == STRUCTURE_NONE || random_between(random, 0, 2) == 0)
        return;
    if (recipe->structure == STRUCTURE_ZERO)
        rational_set_doubles(value, 0, 0);
    if (recipe->structure == STRUCTURE_AXIS)
        rational_set_doubles(value, 0, shape_is_hermitian(recipe->shape) ? 0 : random_between(random, 1, 2));
    if (recipe->structure == STRUCTURE_NEAR_MISS && random_between(random, 0, 1))
        miss_narrowly(value, before, random);
}

/* The block [c + s, s; s, c - s] has the vectors (1 +- sqrt(2), 1). For an imaginary s in a real matrix it is
 * [c, -2|s|; |s|, c], with the vectors (+- i sqrt(2), 1). */
static void place_surd_pair(const planted_spectrum *made, int j, const rational *centre, int step,
                            bool is_rotation)
{
    const double blocks[][4] = {{1, 1, 1, -1}, {0, 1, -2, 0}};
    for (int at = 0; at < 4; at++)
        rational_set_doubles(rationals_at(&made->a, j + at % 2, j + at / 2), step * blocks[is_rotation][at],
                             0);
    for (int side = 0; side < 2; side++) {
        double re = is_rotation ? 0 : 1 - 2 * side, im = is_rotation ? 1 - 2 * side : 0;
        rational_add(rationals_at(&made->a, j + side, j + side), 1, centre);
        rational_set(made->values.entries + j + side, centre);
        rational_set_doubles(made->surd_values.entries + j + side, step * re, step * im);
        rational_set_doubles(rationals_at(&made->basis, j, j + side), !is_rotation, 0);
        rational_set_doubles(rationals_at(&made->surd_basis, j, j + side), re, im);
        rational_set_doubles(rationals_at(&made->basis, j + 1, j + side), 1, 0);
    }
}

int structure_place_surds(planted_spectrum *made, const spectrum_recipe *recipe, random_source *random)
{
    if (recipe->structure != STRUCTURE_SURD || made->finite < 2)
        return 0;
    bool is_general = !shape_is_hermitian(recipe->shape), is_rotation = false;
    int end = 2 * random_between(random, (made->finite + 2) / 4, made->finite / 2), step = 0;
    RATIONAL(centre);
    made->surd_values = rationals_new(made->n, 1);
    made->surd_basis = rationals_new(made->n, made->n);
    for (int j = 0; j < end; j += 2) {
        bool is_fresh = j == 0 || random_between(random, 0, 4) == 0;
        if (is_fresh) {
            int re = random_between(random, -1, 1);
            rational_set_doubles(&centre, re,
                                 recipe->is_complex && is_general ? random_between(random, 0, 1) : 0);
            step = random_between(random, 1, 3);
            is_rotation = is_general && random_between(random, 0, 1);
        }
        place_surd_pair(made, j, &centre, step, is_rotation);
        bool is_chained = !is_fresh && is_general && random_between(random, 0, 3);
        for (int k = j; is_chained && k < j + 2; k++) {
            rational_set_doubles(rationals_at(&made->a, k - 2, k), 1, 0);
            made->depths[k] = made->depths[k - 2] + 1;
        }
    }
    return end;
}
