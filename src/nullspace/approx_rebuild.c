#include "nullspace/approx_rebuild.h"

typedef struct {
    mpq_t low, high;
    mpq_t before; /* the previous convergent */
    mpz_t whole;
} workspace;

/* The fraction of least denominator in [low, high], for 0 < low: their continued fractions, as far as they
 * agree. Spoils both ends. */
static void find_simplest(mpq_ptr value, workspace *work)
{
    mpq_ptr low = work->low, high = work->high;
    mpq_set_ui(work->before, 0, 1);
    mpz_set_ui(mpq_numref(value), 1);
    mpz_set_ui(mpq_denref(value), 0);
    for (bool is_last = false; !is_last;) {
        mpz_fdiv_qr(work->whole, mpq_numref(low), mpq_numref(low), mpq_denref(low));
        mpz_submul(mpq_numref(high), work->whole, mpq_denref(high));
        is_last = mpq_sgn(low) == 0 || mpz_cmp(mpq_numref(high), mpq_denref(high)) >= 0;
        mpz_add_ui(work->whole, work->whole, is_last && mpq_sgn(low) != 0);
        mpz_addmul(mpq_numref(work->before), work->whole, mpq_numref(value));
        mpz_addmul(mpq_denref(work->before), work->whole, mpq_denref(value));
        mpq_swap(work->before, value);
        mpz_swap(mpq_numref(low), mpq_denref(high));
        mpz_swap(mpq_denref(low), mpq_numref(high));
    }
}

/* Two fractions with denominators up to q are at least 1/q^2 apart. */
static bool is_alone(mpq_srcptr value, mpfi_srcptr side)
{
    MPFR_DECL_INIT(width, 53);
    mpfi_diam_abs(width, side);
    mpfr_mul_z(width, width, mpq_denref(value), MPFR_RNDN);
    mpfr_mul_z(width, width, mpq_denref(value), MPFR_RNDN);
    return mpfr_cmp_ui(width, 1) < 0;
}

static bool rebuild_part(mpq_ptr value, mpfi_ptr side, workspace *work)
{
    if (!mpfi_bounded_p(side))
        return false;
    if (mpfi_has_zero(side)) {
        mpq_set_ui(value, 0, 1);
        return true;
    }
    bool is_negative = mpfr_sgn(&side->left) < 0;
    mpfi_abs(side, side);
    mpfr_get_q(work->low, &side->left);
    mpfr_get_q(work->high, &side->right);
    find_simplest(value, work);
    if (is_negative)
        mpq_neg(value, value);
    return is_alone(value, side);
}

bool egp_approx_rebuild(const egp_rational_vector *vector, const egp_vectors *basis, int column)
{
    workspace work;
    mpq_inits(work.low, work.high, work.before, NULL);
    mpz_init(work.whole);
    bool is_rebuilt = true;
    for (int i = 0; is_rebuilt && i < vector->size; i++) {
        egp_rectangle box;
        egp_vectors_init_entry(&box, basis, i, column);
        mpq_ptr entry = egp_rational_entry(vector, i);
        is_rebuilt = rebuild_part(entry, box.re, &work) &&
                     (vector->field == EIGP_REAL || rebuild_part(entry + 1, box.im, &work));
        egp_rectangle_clear(&box);
    }
    mpq_clears(work.low, work.high, work.before, NULL);
    mpz_clear(work.whole);
    return is_rebuilt;
}
