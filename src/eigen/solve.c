/* One problem from end to end: guess, change the basis, prove each group, and sharpen what needs it. */
#include "base/environment.h"
#include "base/error.h"
#include "base/memory.h"
#include "eigen/enclose_cluster.h"
#include "eigen/system_hypotheses.h"
#include "eigen/system_panel.h"

/* A caller's guess whose E is larger than this costs more to refine than LAPACK's own would. */
static const double POOR_GUESS = 0x1p-26;

typedef enum { GUESS_GIVEN, GUESS_HERMITIAN, GUESS_GENERAL, GUESS_KINDS } guess_kind;

static eigp_status make_guess(egp_guess *guess, const egp_balanced *balanced, guess_kind kind)
{
    const egp_problem *problem = balanced->problem;
    const egp_balls *a = &balanced->a.operand.head,
                    *b = balanced->is_pencil ? &balanced->b.operand.head : NULL;
    if (kind == GUESS_GIVEN && problem->given && (balanced->is_real || problem->given->is_complex))
        return egp_guess_given(guess, balanced->n, problem->given, b, problem->is_hermitian,
                               balanced->exponents + balanced->n, balanced->frame.scale);
    if (kind == GUESS_HERMITIAN && problem->is_hermitian)
        return egp_guess_hermitian(guess, a, b);
    return kind == GUESS_GENERAL ? egp_guess_general(guess, a, b) : EIGP_WIDE;
}

/* EIGP_WIDE if no guess gives a basis. */
static eigp_status find_basis(egp_basis *basis, egp_guess *guess, const egp_balanced *balanced)
{
    for (guess_kind kind = GUESS_GIVEN; kind < GUESS_KINDS; kind++) {
        double start = egp_now();
        eigp_status status = make_guess(guess, balanced, kind);
        if (balanced->problem->depth == 0)
            balanced->goal->approximate_seconds += egp_now() - start;
        if (status == EIGP_OK)
            status = egp_basis_new(basis, balanced, guess);
        if (status == EIGP_OK && kind == GUESS_GIVEN && !balanced->is_uncertain &&
            egp_norm2(basis->row_sums, NULL, (size_t)balanced->n) > POOR_GUESS * balanced->n)
            status = EIGP_WIDE;
        if (status != EIGP_WIDE)
            return status;
        egp_basis_free(basis);
        egp_guess_free(guess);
    }
    return EIGP_WIDE;
}

/* Lists the groups that lack a proof, one of each pair of twins: first the real ones, and in each kind the
 * simple ones, which show the spectral radius to the clusters. */
static int list_unproved(int *names, const egp_groups *groups, egp_outcome *outcomes)
{
    int n = groups->basis->n, count = 0;
    for (int name = 0; name < n; name++)
        if (outcomes[name].size != groups->sizes[name] || egp_groups_twin(groups, name) < name) {
            egp_enclosures_free(&outcomes[name].enclosures);
            outcomes[name].size = 0;
        }
    for (int kind = 0; kind < 4; kind++)
        for (int name = 0; name < n; name++)
            if (groups->sizes[name] > 0 && outcomes[name].size == 0 &&
                (groups->sizes[name] > 1) == kind % 2 && egp_groups_twin(groups, name) >= name &&
                egp_groups_is_real(groups, name) == (kind < 2))
                names[count++] = name;
    return count;
}

static eigp_status prove_listed(const egp_groups *groups, egp_outcome *outcomes, const int *names, int count)
{
    const egp_balanced *balanced = groups->basis->balanced;
    for (int done = 0; done < count;) {
        egp_panel panel;
        eigp_status status = egp_panel_new(&panel, groups, names + done, count - done);
        if (status == EIGP_OK)
            status = egp_panel_prove(&panel);
        if (status == EIGP_OK)
            status = egp_panel_harvest(&panel, outcomes);
        done += panel.layout.count;
        egp_panel_free(&panel);
        EGP_TRY(status);
        if (balanced->problem->depth == 0)
            EGP_TRY(egp_goal_report(balanced->goal, "prove", (double)done / count));
    }
    return EIGP_OK;
}

/* A group that fails takes in its neighbours, and tries again. EIGP_WIDE if all end as one. */
static eigp_status prove_all(const egp_groups *groups, egp_outcome *outcomes, int *names)
{
    int n = groups->basis->n;
    for (int round = 0; n == 1 || groups->sizes[0] < n; round++) {
        int count = list_unproved(names, groups, outcomes);
        if (count == 0)
            return EIGP_OK;
        EGP_TRY(prove_listed(groups, outcomes, names, count));
        if (n == 1)
            return outcomes[0].size == 1 ? EIGP_OK : EIGP_WIDE;
        for (int i = 0; i < count; i++)
            if (outcomes[names[i]].size == 0)
                egp_groups_widen(groups, names[i], 1 + egp_scale(1, round - 3));
        egp_groups_update(groups);
    }
    return EIGP_WIDE;
}

/* Lemma independence: the groups' spectra together are the problem's. */
static eigp_status solve_in_groups(egp_enclosures *enclosures, const egp_basis *basis)
{
    egp_groups groups;
    egp_outcome *outcomes = egp_allocate_zeroed((size_t)basis->n, sizeof *outcomes);
    int *names = egp_allocate((size_t)basis->n, sizeof *names);
    eigp_status status = egp_groups_new(&groups, basis);
    if (status == EIGP_OK)
        status = outcomes && names ? prove_all(&groups, outcomes, names) : EGP_NO_MEMORY();
    if (status == EIGP_OK)
        status = egp_sharpen(&groups, outcomes);
    for (int name = 0; outcomes && name < basis->n; name++) {
        if (status == EIGP_OK && egp_groups_twin(&groups, name) > name)
            status = egp_enclosures_add_conjugates(&outcomes[name].enclosures, basis->balanced->frame.offset);
        if (status == EIGP_OK)
            status = egp_enclosures_take(enclosures, &outcomes[name].enclosures);
        egp_enclosures_free(&outcomes[name].enclosures);
    }
    egp_free(outcomes);
    egp_free(names);
    egp_groups_free(&groups);
    return status;
}

/* EIGP_WIDE if the problem is one cluster. The enclosures are then Gershgorin's, or for a pencil may be none.
 */
static eigp_status solve_in_binary64(egp_enclosures *enclosures, const egp_balanced *balanced)
{
    egp_guess guess = {0};
    egp_basis basis = {0};
    egp_enclosures plain = {0};
    eigp_status status = find_basis(&basis, &guess, balanced);
    bool has_basis = status == EIGP_OK;
    if (has_basis && balanced->is_pencil && egp_guess_shows_definite(&guess, balanced))
        balanced->goal->is_spectrum_real = true;
    if (has_basis)
        status = solve_in_groups(enclosures, &basis);
    eigp_status fallback =
        status == EIGP_WIDE && has_basis ? egp_gershgorin(enclosures, balanced, &basis) : EIGP_OK;
    egp_basis_free(&basis);
    egp_guess_free(&guess);
    if (status == EIGP_WIDE && fallback == EIGP_OK && !balanced->is_pencil &&
        (fallback = egp_gershgorin(&plain, balanced, NULL)) == EIGP_OK)
        egp_goal_keep_sharper(balanced->goal, enclosures, &plain, 0);
    egp_enclosures_free(&plain);
    return fallback < 0 ? fallback : status;
}

eigp_status egp_solve(egp_enclosures *enclosures, const egp_problem *problem, egp_goal *goal)
{
    egp_balanced balanced;
    if (problem->depth == 0)
        EGP_TRY(egp_goal_report(goal, "approximate", 0));
    eigp_status status = egp_balanced_new(&balanced, problem, goal);
    if (status == EIGP_OK)
        status = solve_in_binary64(enclosures, &balanced);
    if (status == EIGP_WIDE)
        status = egp_solve_whole(enclosures, &balanced);
    egp_balanced_free(&balanced);
    if (status == EIGP_OK && enclosures->size == 0)
        return EGP_FAIL(EIGP_ERROR_UNPROVED, "the mass matrix is not proved regular");
    return status;
}
