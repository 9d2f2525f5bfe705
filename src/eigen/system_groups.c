#include "eigen/system_groups.h"

#include "base/error.h"
#include "base/memory.h"
#include "base/sets.h"

/* Gaps this many times the coupling let the proofs pass at once, and sharpening converge fast. */
static const double SEPARATION = 64;

void egp_groups_free(egp_groups *groups)
{
    egp_free(groups->powers);
    egp_balls_free(&groups->e_moduli);
    egp_free(groups->block_sums);
    egp_free(groups->parents);
    *groups = (egp_groups){0};
}

static double larger_norm(const egp_balls *matrix, double *sums)
{
    double norm = 0;
    egp_balls_row_sums(matrix, sums);
    for (int i = 0; i < matrix->rows; i++)
        norm = egp_max(norm, egp_max(sums[i], egp_balls_column_sum(matrix, i)));
    return norm;
}

/* Encloses the powers of N / size until they vanish; later norms follow from products of earlier ones. */
static eigp_status measure_powers(egp_powers *powers, const egp_block *block, double *sums)
{
    int k = block->size, known = 1;
    egp_balls space;
    egp_factor factor;
    powers->size = egp_power_above(larger_norm(&block->n, sums));
    EGP_TRY(egp_balls_new(&space, k, 2 * k, egp_imaginary_if(block->n.im) | EGP_RADII));
    egp_balls power = egp_balls_view(&space, 0, k), next = egp_balls_view(&space, k, k);
    for (size_t at = 0; at < egp_balls_size(&power); at++)
        egp_balls_set(&power, at,
                      egp_disc_multiply(egp_balls_get(&block->n, at), (egp_disc){1 / powers->size, 0, 0}));
    powers->norms[0] = 1;
    powers->norms[1] = larger_norm(&power, sums);
    eigp_status status = egp_factor_new(&factor, &block->n, false, true);
    while (status == EIGP_OK && known < EGP_MOST_POWERS && powers->norms[known] > 0x1p-200 && known < 2 * k) {
        status = egp_product_enclose(&next, &factor, &power);
        for (size_t at = 0; status == EIGP_OK && at < egp_balls_size(&power); at++)
            egp_balls_set(&power, at,
                          egp_disc_multiply(egp_balls_get(&next, at), (egp_disc){1 / powers->size, 0, 0}));
        powers->norms[++known] = larger_norm(&power, sums);
    }
    for (int j = known + 1; j <= EGP_MOST_POWERS; j++)
        powers->norms[j] = egp_above(powers->norms[known] * powers->norms[j - known]);
    egp_factor_free(&factor);
    egp_balls_free(&space);
    return status;
}

/* Bounds the norms of (N / distance)^j, for j up to `last`, one at a time. */
static void extend_ratios(double *ratios, double *scale, const egp_powers *powers, double distance, int last)
{
    *scale = powers ? egp_above(*scale * (powers->size / distance)) : 0;
    ratios[last] = powers ? egp_above(*scale * powers->norms[last]) : 0;
}

double egp_groups_gain(const egp_groups *groups, int i, int j)
{
    const egp_guess *guess = groups->basis->guess;
    double distance = egp_disc_below(egp_gap(guess, i, j));
    if (!(distance > EGP_TINY))
        return INFINITY;
    if (guess->block_of[i] < 0 && guess->block_of[j] < 0)
        return egp_above(1 / distance);
    double left[EGP_MOST_POWERS + 1] = {1}, right[EGP_MOST_POWERS + 1] = {1},
                                  binomials[EGP_MOST_POWERS + 1] = {1};
    double left_scale = 1, right_scale = 1, sum = 1;
    for (int m = 1; m <= EGP_MOST_POWERS; m++) {
        extend_ratios(left, &left_scale, guess->block_of[i] < 0 ? NULL : &groups->powers[guess->block_of[i]],
                      distance, m);
        extend_ratios(right, &right_scale,
                      guess->block_of[j] < 0 ? NULL : &groups->powers[guess->block_of[j]], distance, m);
        double term = right[m];
        for (int l = m; l > 0; l--) {
            binomials[l] += binomials[l - 1]; /* exact, below 2^48 */
            term += binomials[l] * left[l] * right[m - l];
        }
        term = egp_above_sum(term, m + 1);
        if (term <= 0.25)
            return egp_above(sum / (1 - term) / distance);
        sum = egp_above(sum + term);
    }
    return INFINITY;
}

static void link_columns(const egp_groups *groups, int i, int j)
{
    const egp_guess *guess = groups->basis->guess;
    egp_unite(groups->parents, i, j);
    egp_unite(groups->parents, egp_guess_partner(guess, i), egp_guess_partner(guess, j));
}

/* Uncertain entries ask for as many groups as can be proved, so there only certain failures are linked. */
static void link_close_values(const egp_groups *groups, double *couplings)
{
    const egp_basis *basis = groups->basis;
    const egp_guess *guess = basis->guess;
    for (int i = basis->n - 1; i >= 0; i--)
        couplings[i] = basis->balanced->is_uncertain
                           ? egp_disc_above(egp_balls_get(&basis->e, egp_at(&basis->e, i, i)))
                           : SEPARATION * basis->row_sums[i];
    for (int i = 0; i < basis->n; i++) {
        const egp_block *block = egp_guess_block(guess, i);
        if (block && block->members[0] != i) { /* a block's first member speaks for it */
            link_columns(groups, i, block->members[0]);
            couplings[block->members[0]] = fmax(couplings[block->members[0]], couplings[i]);
            couplings[i] = -1;
        }
    }
    for (int i = 0; i < basis->n; i++)
        for (int j = 0; couplings[i] >= 0 && j < i; j++) {
            double coupling = couplings[i] + couplings[j];
            bool is_plain = guess->block_of[i] < 0 && guess->block_of[j] < 0;
            if (couplings[j] < 0 ||
                (is_plain && fabs(guess->values.re[i] - guess->values.re[j]) > 2 * coupling))
                continue;
            if (!(coupling * egp_groups_gain(groups, i, j) < 1))
                link_columns(groups, i, j);
        }
}

void egp_groups_update(const egp_groups *groups)
{
    int n = groups->basis->n;
    for (int i = 0; i < n; i++) {
        groups->next[i] = -1;
        groups->sizes[i] = 0;
    }
    for (int i = n - 1; i >= 0; i--) {
        int name = groups->parents[i] = egp_set_of(groups->parents, i);
        groups->sizes[name]++;
        if (i != name) {
            groups->next[i] = groups->next[name];
            groups->next[name] = i;
        }
    }
}

eigp_status egp_groups_new(egp_groups *groups, const egp_basis *basis)
{
    const egp_guess *guess = basis->guess;
    size_t n = (size_t)basis->n;
    *groups = (egp_groups){basis,
                           egp_allocate((size_t)guess->block_count, sizeof(egp_powers)),
                           {0},
                           egp_allocate_zeroed(n, 2 * sizeof(double)),
                           egp_allocate(n, 3 * sizeof(int)),
                           NULL,
                           NULL};
    if (!groups->powers || !groups->block_sums || !groups->parents)
        return EGP_NO_MEMORY();
    if (basis->balanced->is_uncertain)
        EGP_TRY(egp_balls_moduli(&groups->e_moduli, &basis->e));
    groups->next = groups->parents + n;
    groups->sizes = groups->next + n;
    double *scratch = groups->block_sums + n;
    for (int b = 0; b < guess->block_count; b++) {
        EGP_TRY(measure_powers(&groups->powers[b], &guess->blocks[b], scratch));
        egp_balls_row_sums(&guess->blocks[b].n, scratch);
        for (int a = 0; a < guess->blocks[b].size; a++)
            groups->block_sums[guess->blocks[b].members[a]] = scratch[a];
    }
    for (int i = 0; i < basis->n; i++)
        groups->parents[i] = i;
    link_close_values(groups, scratch);
    egp_groups_update(groups);
    return EIGP_OK;
}

void egp_groups_widen(const egp_groups *groups, int group, double reach)
{
    int n = groups->basis->n, closest = -1;
    double *distances = groups->block_sums + n;
    for (int j = 0; j < n; j++)
        distances[j] = INFINITY;
    for (int i = group; i >= 0; i = groups->next[i])
        for (int j = 0; j < n; j++)
            distances[j] = fmin(distances[j], egp_disc_above(egp_gap(groups->basis->guess, i, j)));
    for (int j = 0, own = group; j < n; j++) {
        if (j == own)
            own = groups->next[own];
        else if (closest < 0 || distances[j] < distances[closest])
            closest = j;
    }
    for (int j = 0; closest >= 0 && j < n; j++)
        if (distances[j] <= reach * distances[closest])
            link_columns(groups, group, j);
}

int egp_groups_twin(const egp_groups *groups, int group)
{
    return egp_set_of(groups->parents, egp_guess_partner(groups->basis->guess, group));
}

bool egp_groups_is_real(const egp_groups *groups, int group)
{
    const egp_guess *guess = groups->basis->guess;
    for (int i = group; i >= 0; i = groups->next[i])
        if (guess->pairing[i] != 0)
            return false;
    return !guess->x.im;
}

bool egp_groups_has_block(const egp_groups *groups, int group)
{
    for (int i = group; i >= 0; i = groups->next[i])
        if (egp_guess_block(groups->basis->guess, i))
            return true;
    return false;
}
