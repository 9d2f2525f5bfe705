#include "mp/moduli.h"

#include "base/error.h"
#include "base/memory.h"
#include "mp/limbs.h"

#include <flint/ulong_extras.h>
#include <math.h>

/* Lemma residue-product: with these, all sums of doubles are exact. */
enum { PRIME_BOUND = 8192, MOST_PRIMES = 500 };

/* A residue is at most (p + 1) / 2, and `terms` products of two must add up to less than 2^31. */
static int largest_modulus(double terms)
{
    return (int)fmin(2 * floor(sqrt(0x1p31 / terms) - 1) - 1, PRIME_BOUND - 1);
}

/* The primes above a quarter of a bound of 64 or more have a product above 2^(0.9 bound). */
double egp_moduli_count(double terms, long bits)
{
    double largest = largest_modulus(terms), needed = (double)bits + 2;
    if (largest < 64 || needed > 0.9 * largest || needed / log2(largest / 4) >= MOST_PRIMES)
        return INFINITY;
    return ceil(needed / log2(largest - needed / 3));
}

static double nearest_residue(mp_limb_t residue, mp_limb_t prime)
{
    return residue > prime / 2 ? (double)residue - (double)prime : (double)residue;
}

static void set_weights(double *weights, int count, mp_limb_t first, mp_limb_t prime)
{
    for (int digit = 0; digit < count; digit++, first = (first << 32) % prime)
        weights[digit] = nearest_residue(first, prime);
}

static void set_cofactor(const egp_moduli *moduli, int position, mpz_srcptr cofactor)
{
    for (int digit = 0; digit < moduli->product_digits; digit++)
        moduli->cofactors[digit * (moduli->primes.count + 1) + position] =
            mpz_sgn(cofactor) * (double)(uint32_t)(mpz_getlimbn(cofactor, digit / 2) >> 32 * (digit % 2));
}

/* The left weights carry the inverse of M / p, so that the sums come out ready to be combined. */
static void fill_tables(const egp_moduli *moduli, const int *primes, mpz_ptr product)
{
    mpz_t cofactor;
    mpz_init(cofactor);
    for (int i = 0; i < moduli->primes.count; i++) {
        mp_limb_t prime = (mp_limb_t)primes[i];
        moduli->primes.values[i] = (double)prime;
        moduli->primes.inverses[i] = 1 / (double)prime;
        mpz_divexact_ui(cofactor, product, prime);
        set_cofactor(moduli, i, cofactor);
        set_weights(moduli->left_weights + (size_t)i * (size_t)moduli->left_digits, moduli->left_digits,
                    n_invmod(mpz_fdiv_ui(cofactor, prime), prime), prime);
        set_weights(moduli->right_weights + (size_t)i * (size_t)moduli->right_digits, moduli->right_digits, 1,
                    prime);
    }
    mpz_neg(cofactor, product);
    set_cofactor(moduli, moduli->primes.count, cofactor);
    mpz_clear(cofactor);
}

eigp_status egp_moduli_new(egp_moduli *moduli, double terms, long left_bits, long right_bits, long bits,
                           int limbs)
{
    int primes[MOST_PRIMES], count = 0;
    mpz_t product;
    mpz_init_set_ui(product, 1);
    for (int odd = largest_modulus(terms); (long)mpz_sizeinbase(product, 2) <= bits + 2; odd -= 2)
        if (n_is_prime((mp_limb_t)odd))
            mpz_mul_ui(product, product, (unsigned long)(primes[count++] = odd));
    *moduli = (egp_moduli){.left_digits = (int)((left_bits + 31) / 32),
                           .right_digits = (int)((right_bits + 31) / 32),
                           .product_digits = 2 * limbs};
    size_t size = (size_t)count + 1;
    double *tables =
        egp_allocate(size * (size_t)(2 + moduli->left_digits + moduli->right_digits + moduli->product_digits),
                     sizeof *tables);
    if (tables) {
        moduli->primes = (egp_primes){count, tables, tables + size};
        moduli->left_weights = tables + 2 * size;
        moduli->right_weights = moduli->left_weights + size * (size_t)moduli->left_digits;
        moduli->cofactors = moduli->right_weights + size * (size_t)moduli->right_digits;
        fill_tables(moduli, primes, product);
    }
    mpz_clear(product);
    return tables ? EIGP_OK : EGP_NO_MEMORY();
}

void egp_moduli_free(egp_moduli *moduli)
{
    egp_free(moduli->primes.values);
    *moduli = (egp_moduli){0};
}
