#include "eigen/problem_fractions.h"

#include "base/error.h"

long egp_fractions_top(const fmpq_mat_t exact, int copies, const egp_scaling *scaling)
{
    long top = EGP_NO_EXPONENT;
    for (int i = 0; i < exact->r; i++)
        for (int j = 0; j < exact->c; j += copies) {
            const fmpq *part = fmpq_mat_entry(exact, i, j);
            if (!fmpq_is_zero(part))
                top =
                    egp_longer(top, (long)fmpz_bits(fmpq_numref(part)) - (long)fmpz_bits(fmpq_denref(part)) +
                                        1 + (scaling ? egp_scaling_at(scaling, i / copies, j / copies) : 0));
        }
    return top;
}

/* Each part is cut toward zero, so an entry moves by less than two units (Lemma fixed-point). */
eigp_status egp_fractions_fix(egp_fixed *matrix, const fmpq_mat_t exact, int copies,
                              const egp_scaling *scaling, long unit)
{
    EGP_TRY(egp_fixed_new(matrix, (int)exact->r / copies, (int)exact->c / copies, copies == 2,
                          egp_longer(egp_fractions_top(exact, copies, scaling) - unit, 0)));
    mpz_t numerator, denominator, remainder;
    mpz_inits(numerator, denominator, remainder, NULL);
    for (int i = 0; i < exact->r; i++)
        for (int j = 0; j < matrix->columns; j++) {
            const fmpq *part = fmpq_mat_entry(exact, i, (slong)j * copies);
            if (fmpq_is_zero(part))
                continue;
            long shift = (scaling ? egp_scaling_at(scaling, i / copies, j) : 0) - unit;
            fmpz_get_mpz(numerator, fmpq_numref(part));
            fmpz_get_mpz(denominator, fmpq_denref(part));
            mpz_ptr raised = shift > 0 ? numerator : denominator;
            mpz_mul_2exp(raised, raised, (mp_bitcnt_t)labs(shift));
            mpz_tdiv_qr(numerator, remainder, numerator, denominator);
            egp_fixed_store(matrix, egp_fixed_at(matrix, i % copies, i / copies, j), numerator);
            if (mpz_sgn(remainder) != 0)
                matrix->error = egp_magnitude_of(2, unit);
        }
    mpz_clears(numerator, denominator, remainder, NULL);
    matrix->exponent = unit;
    egp_fixed_measure(matrix);
    egp_fixed_truncate(matrix, unit);
    return EIGP_OK;
}
