/* A pencil whose B is singular is turned round: B x = nu (A - sigma B) x (Lemma reversed). */
#include "base/error.h"
#include "base/memory.h"
#include "eigen/split.h"

/* Shifts, in 256ths of the ratio of the largest entries. Any that is no eigenvalue will do. */
static const long SHIFTS[] = {0, -187, 351, -7919};
enum { SHIFT_BITS = 8, SPARE_BITS = 64 };

/* Turning round widens a rectangle a few times. A shift also cancels digits near zero. */
enum { REVERSAL_DIGITS = 2, SHIFT_DIGITS = 14 };

/* Stands for the modulus of eigenvalues that are proved infinite. */
enum { INFINITE_EXPONENT = 1000 };

enum { MOST_SIGN_DIGITS = 5000 };

/* box = sigma + 1 / box, for a box without zero. */
static void turn_back(egp_rectangle *box, mpfi_srcptr sigma)
{
    egp_rectangle squares;
    egp_rectangle_init_copy(&squares, box);
    mpfi_sqr(squares.re, box->re);
    mpfi_sqr(squares.im, box->im);
    mpfi_add(squares.re, squares.re, squares.im);
    if (egp_rectangle_is_real(box)) {
        mpfi_inv(box->re, box->re);
    } else {
        mpfi_div(box->re, box->re, squares.re);
        mpfi_div(box->im, box->im, squares.re);
        mpfi_neg(box->im, box->im);
    }
    mpfi_add(box->re, box->re, sigma);
    egp_rectangle_clear(&squares);
}

/* Encloses the moduli of a rectangle's points. */
static void enclose_moduli(mpfi_ptr moduli, const egp_rectangle *box)
{
    mpfi_t square;
    mpfi_init2(square, mpfi_get_prec(moduli));
    mpfi_sqr(moduli, box->re);
    mpfi_sqr(square, box->im);
    mpfi_add(moduli, moduli, square);
    mpfi_sqrt(moduli, moduli);
    mpfi_clear(square);
}

/* Lowers `bound` to the moduli of what the part of nu at zero stands for. */
static void bound_infinite(mpfr_ptr bound, mpfi_ptr scratch, const egp_rectangle *box, mpfi_srcptr sigma)
{
    MPFR_DECL_INIT(shift, 53);
    enclose_moduli(scratch, box);
    if (mpfr_zero_p(&scratch->right))
        return;
    mpfi_mag(shift, sigma);
    mpfr_ui_div(bound, 1, &scratch->right, MPFR_RNDD);
    mpfr_sub(bound, bound, shift, MPFR_RNDD);
}

/* Every rectangle that is not well inside the bound joins what lies beyond it, so that the count is exact. */
static void separate(egp_spectrum *spectrum, mpfr_ptr bound, mpfi_ptr moduli)
{
    for (int before = 0; before != spectrum->beyond_count;) {
        before = spectrum->beyond_count;
        for (int i = 0; i < spectrum->enclosures.size; i++) {
            egp_enclosure *enclosure = &spectrum->enclosures.items[i];
            enclose_moduli(moduli, &enclosure->box);
            mpfr_mul_2ui(&moduli->right, &moduli->right, 1, MPFR_RNDU);
            if (enclosure->count == 0 || mpfr_less_p(&moduli->right, bound))
                continue;
            mpfr_min(bound, bound, &moduli->left, MPFR_RNDD);
            spectrum->beyond_count += enclosure->count;
            spectrum->is_beyond_wide = true;
            enclosure->count = 0;
        }
    }
    egp_enclosures_compact(&spectrum->enclosures);
}

/* EIGP_ERROR_UNPROVED if nothing is left to say of the eigenvalues beyond. */
static eigp_status turn_all_back(egp_spectrum *spectrum, const egp_problem *reversed, const egp_goal *goal)
{
    MPFR_DECL_INIT(bound, 53);
    mpfi_t sigma, moduli;
    mpfi_init2(sigma, 64);
    mpfi_init2(moduli, 64);
    mpfi_set_si(sigma, reversed->b.entries.multiple);
    mpfi_mul_2si(sigma, sigma, reversed->b.entries.multiple_exponent);
    mpfr_set_ui_2exp(bound, 1, INFINITE_EXPONENT + egp_longer(reversed->b.entries.multiple_exponent, 0),
                     MPFR_RNDD);
    for (int i = 0; i < spectrum->enclosures.size; i++) {
        egp_enclosure *enclosure = &spectrum->enclosures.items[i];
        if (egp_rectangle_log_distance(&enclosure->box) > -INFINITY) {
            turn_back(&enclosure->box, sigma);
            continue;
        }
        bound_infinite(bound, moduli, &enclosure->box, sigma);
        spectrum->is_beyond_wide = !egp_options_are_uncertain(goal->options) &&
                                   egp_rectangle_log_width(&enclosure->box) >
                                       egp_rectangle_log_tolerance(
                                           &enclosure->box, goal->options->digits,
                                           isfinite(goal->log_radius) ? goal->log_radius : goal->log_largest);
        spectrum->beyond_count = enclosure->count;
        enclosure->count = 0;
    }
    egp_enclosures_compact(&spectrum->enclosures);
    eigp_status status =
        egp_enclosures_merge(&spectrum->enclosures, (long)reversed->vector_bits + SPARE_BITS);
    if (status == EIGP_OK && spectrum->beyond_count > 0)
        separate(spectrum, bound, moduli);
    if (status == EIGP_OK && mpfr_sgn(bound) <= 0)
        status = EIGP_ERROR_UNPROVED;
    if (status == EIGP_OK) {
        mpfr_ui_div(bound, 1, bound, MPFR_RNDU);
        spectrum->beyond_reciprocal = egp_magnitude_of_mpfr(bound);
    }
    mpfi_clear(sigma);
    mpfi_clear(moduli);
    return status;
}

/* The exponent of the ratio of A's largest entry to B's. */
static eigp_status find_ratio(long *ratio, const egp_problem *problem)
{
    long *zeros = egp_allocate_zeroed((size_t)problem->n, sizeof *zeros);
    if (!zeros)
        return EGP_NO_MEMORY();
    egp_scaling none = {problem->n, zeros, zeros, 0};
    long a = egp_entries_top(&problem->a.entries, &none), b = egp_entries_top(&problem->b.entries, &none);
    *ratio = a == EGP_NO_EXPONENT || b == EGP_NO_EXPONENT ? 0 : a - b;
    egp_free(zeros);
    return EIGP_OK;
}

static eigp_status solve_reversed(egp_spectrum *spectrum, const egp_problem *problem, egp_goal *goal,
                                  long shift, long exponent)
{
    egp_problem reversed = *problem;
    egp_goal own = *goal; /* its sizes are those of nu */
    reversed.a = problem->b;
    reversed.b = problem->a;
    reversed.given = NULL;
    reversed.b.entries.subtracted = shift == 0 ? NULL : problem->b.entries.exact;
    reversed.b.entries.multiple = shift;
    reversed.b.entries.multiple_exponent = exponent;
    own.digits += shift == 0 ? REVERSAL_DIGITS : SHIFT_DIGITS;
    own.log_radius = own.log_largest = -INFINITY;
    eigp_status status = egp_solve_merged(&spectrum->enclosures, &reversed, &own);
    if (status == EIGP_OK)
        status = turn_all_back(spectrum, &reversed, &own);

    return status;
}

static bool are_all_real(const egp_enclosures *enclosures)
{
    for (int i = 0; i < enclosures->size; i++)
        if (!egp_rectangle_is_real(&enclosures->items[i].box))
            return false;
    return true;
}

/* Finds the eigenvalues of a regular Hermitian B to more and more digits, until their signs show. */
static eigp_status prove_definite(bool *is_definite, const egp_problem *problem, egp_goal *goal)
{
    egp_problem mass = {.n = problem->n, .a = problem->b, .is_hermitian = true};
    egp_goal own = *goal;
    eigp_status status = EIGP_OK;
    bool is_decided = false;
    own.is_spectrum_real = true;
    for (own.digits = 1; status == EIGP_OK && !is_decided && own.digits < MOST_SIGN_DIGITS;
         own.digits *= 16) {
        egp_enclosures enclosures = {0};
        int positive = 0, negative = 0;
        own.log_radius = own.log_largest = -INFINITY;
        status = egp_solve(&enclosures, &mass, &own);
        for (int i = 0; status == EIGP_OK && i < enclosures.size; i++) {
            positive += mpfr_sgn(&enclosures.items[i].box.re->left) > 0;
            negative += mpfr_sgn(&enclosures.items[i].box.re->right) < 0;
        }
        *is_definite = status == EIGP_OK && (positive == enclosures.size || negative == enclosures.size);
        is_decided = *is_definite || (positive > 0 && negative > 0) || goal->budget->stop != EGP_GOING;
        egp_enclosures_free(&enclosures);
    }

    return status;
}

/* Lemma definite, for a B too ill-conditioned for the binary64 basis to have shown it. */
static eigp_status make_real_if_definite(egp_enclosures *enclosures, const egp_problem *problem,
                                         egp_goal *goal)
{
    if (!problem->is_hermitian || egp_side_is_uncertain(&problem->a) || are_all_real(enclosures))
        return EIGP_OK;
    EGP_TRY(prove_definite(&goal->is_spectrum_real, problem, goal));
    for (int i = 0; i < enclosures->size; i++)
        egp_goal_admit(goal, &enclosures->items[i].box);
    return EIGP_OK;
}

static bool has_zero_column(const eigp_matrix *matrix)
{
    for (int j = 0; j < matrix->columns; j++) {
        size_t first = egp_matrix_column_start(matrix, j), end = egp_matrix_column_start(matrix, j + 1);
        if (egp_largest(matrix->head + first * matrix->field, (end - first) * matrix->field) == 0)
            return true;
    }
    return false;
}

eigp_status egp_solve_pencil(egp_spectrum *spectrum, const egp_problem *problem, egp_goal *goal)
{
    long ratio;
    eigp_status status = has_zero_column(problem->b.entries.exact)
                             ? EIGP_ERROR_UNPROVED
                             : egp_solve_merged(&spectrum->enclosures, problem, goal);
    if (status != EIGP_ERROR_UNPROVED)
        return status == EIGP_OK ? make_real_if_definite(&spectrum->enclosures, problem, goal) : status;
    EGP_TRY(find_ratio(&ratio, problem));
    goal->log_largest = (double)ratio - 4; /* the scale of an answer whose finite eigenvalues are all zero */
    bool is_regular = false;
    for (size_t i = 0; status == EIGP_ERROR_UNPROVED && i < sizeof SHIFTS / sizeof *SHIFTS; i++) {
        egp_enclosures_free(&spectrum->enclosures);
        *spectrum = (egp_spectrum){0};
        status = solve_reversed(spectrum, problem, goal, SHIFTS[i], ratio - SHIFT_BITS);
        is_regular |= spectrum->beyond_count > 0;
    }
    if (status == EIGP_ERROR_UNPROVED && is_regular)
        return EGP_FAIL(status,
                        "the pencil is regular, but with this singular or nearly singular mass matrix its "
                        "finite eigenvalues were not parted from the infinite ones; %s",
                        goal->budget->stop != EGP_GOING ? "a longer time limit may help"
                                                        : "smaller radii, if there are any, may help");
    if (status == EIGP_ERROR_UNPROVED)
        return EGP_FAIL(
            status,
            "the pencil cannot be proved regular: B, A and each A - s B that was tried are singular or "
            "nearly so. If A and B share a null space, the eigenvalues are not defined");
    return status;
}
