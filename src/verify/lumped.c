/* A lumped mass matrix is often singular. With a positive definite A, the pencil the other way round is
 * within the sparse path's reach (Lemma lumped). */
#include "base/error.h"
#include "result/text.h"
#include "sparse/sparse.h"
#include "verify/partial.h"

enum { END_BITS = 512, END_DIGITS = 150, END_SIZE = END_DIGITS + 32 };

/* Above every eigenvalue of a pencil that the sparse path accepts. */
static const char FAR_END[] = "1e100000000";

/* The number of positive entries if the matrix is diagonal with none negative; otherwise 0. */
static int count_masses(const eigp_matrix *mass)
{
    int count = 0;
    for (int j = 0; j < mass->columns; j++)
        for (size_t e = egp_matrix_column_start(mass, j); e < egp_matrix_column_start(mass, j + 1); e++) {
            if (mass->field == EIGP_COMPLEX || mass->head[e] < 0 ||
                (mass->head[e] > 0 && egp_matrix_row_of(mass, j, e) != j))
                return 0;
            count += mass->head[e] > 0;
        }
    return count;
}

/* Writes 1 / end, rounded in `direction`, or FAR_END for an end that is not positive. */
static eigp_status invert_end(char inverse[END_SIZE], const char *end, mpfr_rnd_t direction)
{
    MPFR_DECL_INIT(value, END_BITS);
    mpfr_set_str(value, end, 10, direction == MPFR_RNDD ? MPFR_RNDU : MPFR_RNDD);
    if (mpfr_sgn(value) <= 0) {
        memcpy(inverse, FAR_END, sizeof FAR_END);
        return EIGP_OK;
    }
    mpfr_ui_div(value, 1, value, direction);
    return egp_write_decimal(inverse, END_SIZE, value, END_DIGITS, direction);
}

/* EIGP_WIDE if an interval reaches zero, which stands for the infinite eigenvalues. */
static eigp_status invert_enclosures(egp_sparse_answer *answer, int order)
{
    for (int i = 0; i < answer->selected.size; i++) {
        egp_enclosure *enclosure = &answer->selected.items[i];
        if (!mpfi_is_strictly_pos(enclosure->box.re))
            return EIGP_WIDE;
        mpfi_round_prec(enclosure->box.re,
                        2 * mpfi_get_prec(enclosure->box.re) + 4); /* so that they stay disjoint */
        mpfi_inv(enclosure->box.re, enclosure->box.re);
        enclosure->index = order - (enclosure->index + enclosure->count - 1) + 1;
    }
    return EIGP_OK;
}

static eigp_status solve_reversed(egp_sparse_answer *answer, const eigp_matrix *a,
                                  const eigp_options *options, egp_budget *budget)
{
    char low[END_SIZE], high[END_SIZE];
    eigp_options reversed = *options;
    reversed.mass = a;
    reversed.digits++; /* for the inversion */
    if (options->selection == EGP_SELECT_BETWEEN) {
        EGP_TRY(invert_end(reversed.low = low, options->high, MPFR_RNDD));
        EGP_TRY(invert_end(reversed.high = high, options->low, MPFR_RNDU));
    } else {
        reversed.selection = EGP_SELECT_LARGEST;
    }
    EGP_TRY(egp_sparse_solve(answer, options->mass, &reversed, budget));
    return invert_enclosures(answer, a->rows);
}

bool egp_lumped_applies(const eigp_options *options)
{
    int masses = options->mass ? count_masses(options->mass) : 0;
    return masses > 0 && masses < options->mass->rows && options->selection != EGP_SELECT_LARGEST;
}

eigp_status egp_lumped_verify(const eigp_matrix *a, const eigp_options *options, egp_budget *budget,
                              eigp_result **result)
{
    egp_sparse_answer answer = {0};
    eigp_status status = solve_reversed(&answer, a, options, budget);
    if (status == EIGP_OK)
        status = egp_sparse_assemble(result, &answer, a->rows, options);
    else if (status == EIGP_WIDE && answer.advice && !egp_budget_covers(budget, 0))
        status = EGP_FAIL(EIGP_ERROR_LIMIT, "the selection was not parted from the infinite eigenvalues: %s",
                          answer.advice);
    else if (status == EIGP_WIDE)
        status = EGP_FAIL(EIGP_ERROR_UNPROVED,
                          "the selection reaches the pencil's infinite eigenvalues; select fewer");
    else if (status == EIGP_ERROR_UNSUPPORTED)
        status =
            EGP_FAIL(status, "the mass matrix is singular, so the two matrices were exchanged, and then: %s",
                     eigp_last_error());
    egp_sparse_answer_free(&answer);
    return status;
}
