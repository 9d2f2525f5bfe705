#include "eigen/approx_similarity.h"

#include "base/error.h"
#include "lapack/approx_guess.h"
#include "mp/approx_inverse.h"

/* Bits that a step keeps, beyond what the condition of X costs; and rounds that suffice to invert it. */
enum { KEPT_BITS = 60, INVERSE_ROUNDS = 4 };

/* Eigenvectors whose inverse is below 2^this leave binary64 half of its digits. */
enum { HARMLESS_BITS = 24 };

void egp_similarity_free(egp_similarity *similarity)
{
    egp_fixed_free(&similarity->x);
    egp_fixed_free(&similarity->y);
}

long egp_similarity_lost_bits(const egp_similarity *similarity)
{
    if (!similarity->x.limbs)
        return 0;
    return egp_fixed_top(&similarity->x) + egp_fixed_top(&similarity->y) +
           2L * egp_exponent(similarity->x.rows);
}

/* About X^-1 matrix X, to binary64's precision. */
static eigp_status transform(egp_fixed *similar, const egp_similarity *similarity, const egp_fixed *matrix)
{
    egp_fixed image;
    long unit = egp_fixed_top(matrix) - 2L * KEPT_BITS; /* the result may be far smaller than the matrix */
    EGP_TRY(egp_approx_multiply(&image, matrix, &similarity->x, unit - egp_fixed_top(&similarity->y)));
    eigp_status status = egp_approx_multiply(similar, &similarity->y, &image, unit);
    egp_fixed_free(&image);
    return status;
}

static eigp_status find_eigenvectors(egp_fixed *vectors, const egp_fixed *matrix)
{
    egp_balls rounded;
    egp_guess guess;
    if (matrix->bits == 0)
        return EIGP_WIDE;
    EGP_TRY(egp_fixed_to_balls(&rounded, matrix, -egp_fixed_top(matrix)));
    rounded.rad = NULL;
    eigp_status status = egp_guess_shattered(&guess, &rounded);
    if (status == EIGP_OK)
        status = egp_fixed_from_balls(vectors, &guess.x, 0, KEPT_BITS);
    vectors->error = (egp_magnitude){0};
    egp_guess_free(&guess);
    egp_balls_free(&rounded);
    return status;
}

/* Multiplies a step's X by the one before it, and its Y likewise. */
static eigp_status compose(egp_similarity *next, const egp_similarity *before)
{
    egp_fixed product;
    EGP_TRY(egp_approx_multiply(&product, &next->y, &before->y, -KEPT_BITS - egp_fixed_top(&before->x)));
    egp_fixed_replace(&next->y, &product);
    EGP_TRY(egp_approx_multiply(&product, &before->x, &next->x, -KEPT_BITS - egp_fixed_top(&next->y)));
    egp_fixed_replace(&next->x, &product);
    return EIGP_OK;
}

eigp_status egp_approx_improve_similarity(egp_similarity *similarity, const egp_fixed *matrix, bool is_forced)
{
    egp_fixed similar = {0};
    long defect;
    egp_similarity next = {0};
    bool is_first = !similarity->x.limbs;
    eigp_status status = is_first ? EIGP_OK : transform(&similar, similarity, matrix);
    if (status == EIGP_OK)
        status = find_eigenvectors(&next.x, is_first ? matrix : &similar);
    egp_fixed_free(&similar);
    if (status == EIGP_OK)
        status = egp_approx_rough_inverse(&next.y, &next.x);
    if (status == EIGP_OK && !is_forced && egp_fixed_top(&next.y) < HARMLESS_BITS)
        status = EIGP_WIDE;
    if (status == EIGP_OK && !is_first)
        status = compose(&next, similarity);
    if (status == EIGP_OK)
        status = egp_approx_precondition(&next.y, &defect, &next.x, INVERSE_ROUNDS);
    if (status == EIGP_OK)
        status = egp_approx_polish(&next.y, defect, &next.x, -KEPT_BITS);
    if (status == EIGP_OK) {
        egp_fixed_replace(&similarity->x, &next.x);
        egp_fixed_replace(&similarity->y, &next.y);
    }

    egp_similarity_free(&next);
    return status;
}
