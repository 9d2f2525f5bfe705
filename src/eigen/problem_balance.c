#include "eigen/problem_balance.h"

#include "base/error.h"
#include "base/memory.h"
#include "lapack/approx_balance.h"

/* A round evens out about 2^480, which is all that the rounded matrix shows. */
enum { MOST_BALANCING_ROUNDS = 40 };

static void free_side(egp_staged_side *staged)
{
    egp_operand_free(&staged->operand);
    egp_balls_free(&staged->spread);
}

void egp_stage_free(egp_stage *stage)
{
    free_side(&stage->a);
    free_side(&stage->b);
    egp_free(stage->exponents);
}

/* spread += factor |source| */
static eigp_status add_moduli(const egp_balls *spread, egp_magnitude factor, const egp_source *source,
                              egp_scaling scaling)
{
    egp_operand rounded;
    scaling.all += factor.exponent;
    eigp_status status = egp_source_round(&rounded, source, &scaling);
    for (size_t at = 0; status == EIGP_OK && at < egp_balls_size(spread); at++) {
        egp_disc head = egp_balls_get(&rounded.head, at);
        double modulus = sqrt(head.re * head.re + head.im * head.im) + rounded.error;
        spread->re[at] = egp_above(spread->re[at] + factor.fraction * modulus);
    }
    egp_operand_free(&rounded);
    return status;
}

static eigp_status round_spread(egp_staged_side *staged, const egp_side *side)
{
    int n = staged->scaling.n;
    EGP_TRY(egp_balls_new(&staged->spread, n, n, EGP_POINTS));
    for (int j = 0; j < n; j++)
        for (int i = 0; i < n; i++)
            staged->spread.re[egp_at(&staged->spread, i, j)] =
                egp_magnitude_above(side->radius, egp_scaling_at(&staged->scaling, i, j));
    if (side->relative_radius.fraction != 0)
        EGP_TRY(add_moduli(&staged->spread, side->relative_radius, &(egp_source){.exact = side->source.exact},
                           staged->scaling));
    if (egp_source_exists(&side->radii))
        EGP_TRY(add_moduli(&staged->spread, (egp_magnitude){1, 0}, &side->radii, staged->scaling));
    return EIGP_OK;
}

static eigp_status round_side(egp_staged_side *staged, const egp_side *side, const egp_stage *stage)
{
    free_side(staged);
    egp_scaling scaling = {stage->n, stage->exponents, stage->exponents + stage->n, 0};
    long top = egp_source_top(&side->source, &scaling);
    if (top != EGP_NO_EXPONENT)
        top += egp_longer(egp_magnitude_top(side->relative_radius), 0);
    top = egp_longer(top, egp_source_top(&side->radii, &scaling));
    if (side->radius.fraction != 0)
        top = egp_longer(top, side->radius.exponent + egp_scaling_top(&scaling));
    staged->is_zero = top == EGP_NO_EXPONENT;
    scaling.all = staged->is_zero ? 0 : -top;
    staged->scaling = scaling;
    EGP_TRY(egp_source_round(&staged->operand, &side->source, &scaling));
    return egp_side_is_uncertain(side) ? round_spread(staged, side) : EIGP_OK;
}

/* An entry that rounding lost must still count, or nothing would scale it back into view. */
static bool mark_lost_entries(const egp_balls *moduli, const egp_source *source)
{
    const eigp_matrix *matrix = source->exact;
    bool has_lost = false;
    for (int j = 0; matrix && j < moduli->columns; j++) {
        int column = source->members ? source->members[j] : j;
        for (size_t entry = egp_matrix_column_start(matrix, column),
                    end = egp_matrix_column_start(matrix, column + 1);
             entry < end; entry++) {
            int row = egp_matrix_row_of(matrix, column, entry),
                i = source->position ? source->position[row] : row;
            const double *head = matrix->head + entry * matrix->field;
            if (i >= 0 && moduli->re[egp_at(moduli, i, j)] == 0 &&
                (head[0] != 0 || head[matrix->field - 1] != 0)) {
                moduli->re[egp_at(moduli, i, j)] = EGP_TINY;
                has_lost = true;
            }
        }
    }
    return has_lost;
}

/* Balances a matrix, or equilibrates a pencil's B. Says whether the side must be rounded again, and then
 * whether another round could help. */
static eigp_status improve_scaling(egp_stage *stage, const egp_staged_side *staged, const egp_side *side,
                                   bool *has_changed, bool *has_lost)
{
    egp_balls moduli;
    double error = side->source.fixed ? staged->operand.error : 0;
    EGP_TRY(egp_balls_new(&moduli, stage->n, stage->n, EGP_POINTS));
    for (size_t at = 0; at < egp_balls_size(&moduli); at++) {
        egp_disc head = egp_balls_get(&staged->operand.head, at);
        /* The spread of a certain zero is only the least radius, which balancing must not blow up. */
        bool is_spread = staged->spread.re && staged->spread.re[at] > 32 * EGP_TINY;
        moduli.re[at] = egp_size(head.re, head.im) + error + (is_spread ? staged->spread.re[at] : 0);
    }
    *has_lost = mark_lost_entries(&moduli, &side->source);
    long *rows = stage->exponents, *columns = rows + stage->n;
    eigp_status status =
        stage->is_pencil
            ? egp_approx_equilibrate(rows, columns, has_changed, &moduli, stage->problem->is_hermitian)
            : egp_approx_balance(rows, columns, has_changed, &moduli,
                                 side->source.exact && side->radius.fraction == 0 &&
                                     !egp_source_exists(&side->radii));
    for (int i = 0; !stage->is_pencil && i < stage->n; i++)
        rows[i] = -columns[i]; /* Lemma scaling: a similarity, whatever the untrusted balancing left */
    egp_balls_free(&moduli);
    return status;
}

static eigp_status balance(egp_stage *stage, egp_staged_side *staged, const egp_side *side)
{
    bool may_help = stage->is_pencil || !stage->problem->is_hermitian;
    EGP_TRY(round_side(staged, side, stage));
    for (int round = 0; may_help && round < MOST_BALANCING_ROUNDS; round++) {
        bool has_changed;
        EGP_TRY(improve_scaling(stage, staged, side, &has_changed, &may_help));
        if (!has_changed)
            break;
        EGP_TRY(round_side(staged, side, stage));
    }
    return EIGP_OK;
}

static long side_noise(const egp_staged_side *staged, const egp_side *side)
{
    const egp_fixed *fixed = side->source.fixed;
    long noise = staged->spread.re ? egp_exponent(egp_balls_largest(&staged->spread)) : EGP_NO_EXPONENT;
    if (fixed && fixed->error.fraction != 0)
        noise = egp_longer(noise, fixed->error.exponent + egp_scaling_top(&staged->scaling));
    return noise;
}

eigp_status egp_stage_new(egp_stage *stage, const egp_problem *problem, egp_goal *goal)
{
    *stage = (egp_stage){
        .problem = problem,
        .goal = goal,
        .n = problem->n,
        .is_pencil = egp_source_exists(&problem->b.source),
        .is_real = !egp_source_is_complex(&problem->a.source) && !egp_source_is_complex(&problem->b.source),
        .is_uncertain = egp_side_is_uncertain(&problem->a) || egp_side_is_uncertain(&problem->b),
        .exponents = egp_allocate_zeroed((size_t)problem->n, 2 * sizeof(long)),
        .frame = problem->frame};
    if (!stage->exponents)
        return EGP_NO_MEMORY();
    if (stage->is_pencil) {
        EGP_TRY(balance(stage, &stage->b, &problem->b));
        EGP_TRY(round_side(&stage->a, &problem->a, stage));
    } else {
        EGP_TRY(balance(stage, &stage->a, &problem->a));
    }
    stage->frame.scale += stage->b.scaling.all - stage->a.scaling.all;
    stage->noise = egp_longer(side_noise(&stage->a, &problem->a), side_noise(&stage->b, &problem->b));
    /* The margin covers the rounding of the top, and other ways to balance. */
    if (problem->depth == 0 && !stage->a.is_zero)
        goal->log_largest = fmax(goal->log_largest, (double)stage->frame.scale - 4);
    return EIGP_OK;
}
