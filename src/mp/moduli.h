/* The primes of a product by residues, and the tables that lead into residues and back (Lemma
 * residue-product). */
#ifndef EGP_MP_MODULI_H
#define EGP_MP_MODULI_H

#include "kernel/residue.h"

#include <eigenproof/common.h>

typedef struct {
    egp_primes primes;
    int left_digits, right_digits, product_digits; /* of 32 bits */
    double *left_weights, *right_weights;          /* by prime: the residue of each digit's unit */
    double *cofactors;                             /* by digit: that of each M / p, and then of -M */
} egp_moduli;

/* About how many primes tell integers of `bits` bits apart, where `terms` products of residues are summed in
 * 32 bits. Infinite if there may not be enough. */
double egp_moduli_count(double terms, long bits);

/* For a count that is finite. The product has `bits` bits, and is wanted in `limbs` limbs. */
eigp_status egp_moduli_new(egp_moduli *moduli, double terms, long left_bits, long right_bits, long bits,
                           int limbs);
void egp_moduli_free(egp_moduli *moduli);

#endif
