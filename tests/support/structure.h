/* The parts of a canonical form that only exact arithmetic can tell from their neighbours. */
#ifndef TEST_STRUCTURE_H
#define TEST_STRUCTURE_H

#include "spectrum.h"

/* Moves an eigenvalue to where the recipe's structure wants it. `before` is NULL for the first. */
void structure_move(rational *value, const rational *before, const spectrum_recipe *recipe,
                    random_source *random);

/* Fills the start of a canonical form with pairs c +- s sqrt(2), and returns how many columns that took. */
int structure_place_surds(planted_spectrum *made, const spectrum_recipe *recipe, random_source *random);

/* z *= the first few primes that the library's exact layer uses. */
void multiply_by_primes(rational *z, int count);

#endif
