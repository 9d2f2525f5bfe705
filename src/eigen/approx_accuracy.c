/* Decides which groups to refine, and to what precision. No bound depends on these choices. */
#include "base/error.h"
#include "base/memory.h"
#include "eigen/sharpen_newton.h"

#include <stdlib.h>

enum {
    MOST_ROUNDS = 16,
    MOST_FAILURES = 2,
    SPARE_BITS = 12,
    CHEAP_BITS = 200,
    PROOF_GAIN = 16,       /* the proof itself is one more Newton step */
    HOPELESS_NOISE = -45,  /* above 2^this, the entries' own errors outweigh LAPACK's */
    NEGLIGIBLE_NOISE = -64 /* below 2^this, they no longer explain a residual's radius */
};

typedef struct {
    int name;
    bool is_real;
    long accuracy; /* wanted of the small matrix, as a power of two */
} request;

static int compare_requests(const void *a, const void *b)
{
    const request *first = a, *second = b;
    if (first->is_real != second->is_real)
        return second->is_real - first->is_real;
    if (first->accuracy != second->accuracy)
        return first->accuracy > second->accuracy ? -1 : 1;
    return first->name - second->name;
}

/* A part whose width is the m-th root of its matrix's error needs m times the digits. But it may only be
 * ill conditioned, so the precision grows by steps. */
static double defective_accuracy(const egp_balanced *balanced, const egp_outcome *outcome)
{
    double accuracy = 0;
    for (int i = 0; outcome->size > 1 && i < outcome->enclosures.size; i++) {
        const egp_rectangle *box = &outcome->enclosures.items[i].box;
        double width = egp_rectangle_log_width(box) - (double)balanced->frame.scale;
        double tolerance = egp_goal_log_tolerance(balanced->goal, box) - (double)balanced->frame.scale;
        if (width > tolerance)
            accuracy = fmin(accuracy, (tolerance - 4) * fmin(outcome->enclosures.items[i].count,
                                                             outcome->log_accuracy / fmin(width, -1)));
    }
    return fmax(accuracy, fmin(3 * outcome->log_accuracy, -CHEAP_BITS));
}

/* Whether the group needs another round, and could gain from one. */
static bool make_request(request *made, const egp_groups *groups, int name, const egp_outcome *outcome,
                         int round)
{
    const egp_balanced *balanced = groups->basis->balanced;
    if (outcome->enclosures.size == 0 || outcome->failures >= MOST_FAILURES)
        return false;
    double deficit = egp_goal_deficit(balanced->goal, &outcome->enclosures, balanced->problem->vector_bits);
    if (deficit == 0 || (balanced->noise > NEGLIGIBLE_NOISE && outcome->is_noise_limited) ||
        outcome->log_accuracy < (double)balanced->noise + 4)
        return false;
    double accuracy = fmin(outcome->log_accuracy - deficit, defective_accuracy(balanced, outcome)) -
                      SPARE_BITS - log2(outcome->size);
    /* Retries within retries multiply. So with inexact entries there is one, which takes all that they give,
     * and a block, whose needs are unknown, takes that at once. */
    if (balanced->noise != EGP_NO_EXPONENT && (round > 0 || egp_groups_has_block(groups, name)))
        accuracy = (double)balanced->noise;
    else if (round > 0)
        accuracy = fmin(accuracy, 1.5 * outcome->log_accuracy);
    *made = (request){name, egp_groups_is_real(groups, name),
                      (long)fmax(fmax(accuracy, (double)balanced->noise), -1e9)};
    return made->accuracy < outcome->requested;
}

/* How many bits the entries' rounding errors lose on their way into a residual's coordinates. */
static long lost_bits(const egp_basis *basis)
{
    double inverse = egp_norm2(basis->y.row_norms, NULL, (size_t)basis->n),
           columns = egp_norm2(basis->x.row_norms, NULL, (size_t)basis->n);
    return egp_exponent(basis->n * inverse * columns * (1 + egp_balls_largest(&basis->guess->values))) + 4;
}

static eigp_status fix_matrices(egp_precise *precise, const egp_basis *basis, long accuracy)
{
    const egp_balanced *balanced = basis->balanced;
    double entries =
        (double)balanced->n * balanced->n * (balanced->is_pencil ? 2 : 1) * (balanced->is_real ? 1 : 2);
    precise->unit = accuracy - lost_bits(basis);
    if (!egp_goal_allows(balanced->goal, entries * 200, entries * (48 - (double)precise->unit / 8)))
        return EIGP_WIDE;
    EGP_TRY(egp_entries_fix(&precise->a, &balanced->problem->a.entries, &balanced->a.scaling, precise->unit));
    return balanced->is_pencil ? egp_entries_fix(&precise->b, &balanced->problem->b.entries,
                                                 &balanced->b.scaling, precise->unit)
                               : EIGP_OK;
}

static eigp_status serve(const egp_groups *groups, egp_outcome *outcomes, request *requests, int *names,
                         int count)
{
    const egp_basis *basis = groups->basis;
    egp_precise precise = {0};
    long finest = 0;
    qsort(requests, (size_t)count, sizeof *requests, compare_requests);
    for (int i = 0; i < count; i++) {
        names[i] = requests[i].name;
        outcomes[names[i]].requested = requests[i].accuracy;
        finest = egp_shorter(finest, requests[i].accuracy);
    }
    eigp_status status = fix_matrices(&precise, basis, finest);
    for (int done = 0; status == EIGP_OK && done < count && basis->balanced->goal->stop == EGP_GOING;) {
        egp_panel panel;
        status = egp_panel_new(&panel, groups, names + done, count - done);
        if (status == EIGP_OK) {
            long target = requests[done + panel.layout.count - 1].accuracy +
                          (basis->guess->block_count > 0 ? 0 : PROOF_GAIN);
            status = egp_refine(&panel, &precise, target, outcomes);
        }
        for (int g = 0; status == EIGP_OK && g < panel.layout.count; g++, done++)
            outcomes[names[done]].failures += !panel.methods[g] || outcomes[names[done]].log_accuracy >
                                                                       0.5 * (double)requests[done].accuracy;
        egp_panel_free(&panel);
    }
    egp_fixed_free(&precise.a);
    egp_fixed_free(&precise.b);
    return status;
}

eigp_status egp_sharpen(const egp_groups *groups, egp_outcome *outcomes)
{
    const egp_balanced *balanced = groups->basis->balanced;
    if (balanced->noise > HOPELESS_NOISE ||
        balanced->b.spread.re) /* an uncertain B is not in the exact residual */
        return EIGP_OK;
    int rounds = balanced->noise == EGP_NO_EXPONENT ? MOST_ROUNDS : balanced->is_uncertain ? 1 : 2;
    request *requests = egp_allocate((size_t)balanced->n, sizeof *requests);
    int *names = egp_allocate((size_t)balanced->n, sizeof *names);
    eigp_status status = requests && names ? EIGP_OK : EGP_NO_MEMORY();
    for (int round = 0; status == EIGP_OK && round < rounds; round++) {
        int count = 0;
        for (int name = 0; name < balanced->n; name++)
            count += make_request(&requests[count], groups, name, &outcomes[name], round);
        status = count > 0 ? serve(groups, outcomes, requests, names, count) : EIGP_WIDE;
    }
    egp_free(requests);
    egp_free(names);
    return status < 0 ? status : EIGP_OK;
}
