/* What all guesses share, and those that come from the caller. */
#include "lapack/approx_guess.h"

#include "base/error.h"
#include "base/memory.h"
#include "kernel/product.h"
#include "lapack/approx_arrays.h"
#include "lapack/approx_inverse.h"

eigp_status egp_guess_start(egp_guess *guess, int n)
{
    *guess = (egp_guess){.n = n, .pairing = egp_allocate_zeroed((size_t)n, 2 * sizeof(int))};
    if (!guess->pairing)
        return EGP_NO_MEMORY();
    guess->block_of = guess->pairing + n;
    for (int j = 0; j < n; j++)
        guess->block_of[j] = -1;
    return egp_balls_new(&guess->values, n, 1, EGP_IMAGINARY | EGP_ZEROED);
}

void egp_guess_free(egp_guess *guess)
{
    for (int i = 0; i < guess->block_count; i++) {
        egp_free(guess->blocks[i].members);
        egp_balls_free(&guess->blocks[i].n);
    }
    egp_free(guess->blocks);
    egp_free(guess->pairing);
    egp_balls_free(&guess->x);
    egp_balls_free(&guess->y);
    egp_balls_free(&guess->values);
    *guess = (egp_guess){0};
}

int egp_block_position(const egp_block *block, int j)
{
    int position = 0;
    while (block->members[position] != j)
        position++;
    return position;
}

/* Whatever the values are, this leaves them exactly conjugate in pairs, and real elsewhere. */
void egp_guess_find_pairs(egp_guess *guess)
{
    double *re = guess->values.re, *im = guess->values.im;
    for (int j = 0; !guess->x.im && j < guess->n; j++) {
        if (im[j] == 0 || j + 1 == guess->n) {
            im[j] = 0;
            continue;
        }
        guess->has_pairs = true;
        guess->pairing[j] = 1;
        guess->pairing[j + 1] = -1;
        re[j + 1] = re[j];
        im[j + 1] = -im[j];
        j++;
    }
}

/* Exactly dependent columns give an inverse so large that it hides which of them are to blame. That of a
 * slightly disturbed matrix is large only in their rows. */
static eigp_status invert_basis(egp_balls *inverse, const egp_balls *basis)
{
    egp_balls disturbed;
    double noise = 0x1p-50 * egp_balls_largest(basis);
    eigp_status status = egp_approx_invert(inverse, basis);
    if (status < 0 || (status == EIGP_OK && noise * egp_balls_largest(inverse) < 1))
        return status;
    egp_balls_free(inverse);
    EGP_TRY(egp_balls_copy(&disturbed, basis));
    egp_approx_disturb(disturbed.re, egp_balls_size(basis), noise);
    status = egp_approx_invert(inverse, &disturbed);
    egp_balls_free(&disturbed);
    return status;
}

eigp_status egp_guess_invert(egp_guess *guess, const egp_balls *b)
{
    egp_balls product;
    egp_balls_free(&guess->y);
    if (!(egp_balls_largest(&guess->values) < 0x1p200))
        return EIGP_WIDE;
    if (!b)
        return invert_basis(&guess->y, &guess->x);
    EGP_TRY(egp_balls_new(&product, guess->n, guess->n, egp_imaginary_if(guess->x.im)));
    egp_product_centres(&product, 1, b, false, &guess->x, 0);
    eigp_status status = invert_basis(&guess->y, &product);
    egp_balls_free(&product);
    return status;
}

bool egp_guess_normalise(egp_guess *guess)
{
    for (int j = 0; j < guess->n; j += 1 + guess->pairing[j]) {
        egp_balls vector = egp_balls_view(&guess->x, j, 1 + guess->pairing[j]);
        double length = egp_norm2(vector.re, vector.im, egp_balls_size(&vector)), factor = 1 / length;
        if (!(length > 0x1p-400 && length < 0x1p400))
            return false;
        for (size_t at = 0; fabs(length - 1) > 0x1p-10 && at < egp_balls_size(&vector); at++) {
            egp_disc entry = egp_balls_get(&vector, at);
            egp_balls_set(&vector, at, (egp_disc){entry.re * factor, entry.im * factor, 0});
        }
    }
    return true;
}

eigp_status egp_guess_from_schur(egp_guess *guess, const egp_schur *schur)
{
    EGP_TRY(egp_guess_start(guess, schur->n));
    eigp_status status = egp_schur_eigenvectors(&guess->x, schur);
    if (status != EIGP_OK)
        return status;
    egp_balls_assign(&guess->values, &schur->values);
    egp_guess_find_pairs(guess);
    return egp_guess_normalise(guess) ? EIGP_OK : EIGP_WIDE;
}

eigp_status egp_guess_given(egp_guess *guess, int n, const egp_given_pairs *given, const egp_balls *b,
                            bool is_hermitian, const long *row_exponents, long value_exponent)
{
    size_t parts = given->is_complex ? 2 : 1, leading = (size_t)given->leading;
    EGP_TRY(egp_guess_start(guess, n));
    EGP_TRY(egp_balls_new(&guess->x, n, n, egp_imaginary_if(given->is_complex)));
    for (size_t j = 0; j < (size_t)n; j++) {
        const double *im = given->is_complex ? given->values + 1 : given->imaginary_values;
        guess->values.re[j] = egp_scale(given->values[j * parts], -value_exponent);
        guess->values.im[j] = im ? egp_scale(im[j * parts], -value_exponent) : 0;
        for (size_t i = 0; i < (size_t)n; i++) {
            const double *entry =
                given->vectors +
                parts * (given->layout == LAPACK_COL_MAJOR ? j * leading + i : i * leading + j);
            egp_balls_set(&guess->x, j * (size_t)n + i,
                          (egp_disc){egp_scale(entry[0], -row_exponents[i]),
                                     egp_scale(entry[parts - 1], -row_exponents[i]), 0});
        }
    }
    egp_guess_find_pairs(guess);
    if (!egp_guess_normalise(guess) || !(egp_balls_largest(&guess->values) < 0x1p200))
        return EIGP_WIDE;
    guess->is_y_adjoint = is_hermitian && !b && !guess->has_pairs;
    return guess->is_y_adjoint ? EIGP_OK : egp_guess_invert(guess, b);
}
