/* Proves, judges and refines in rounds, and keeps the latest proved answer. */
#include "base/error.h"
#include "base/memory.h"
#include "nullspace/nullity.h"
#include "sparse/approx_refine.h"
#include "sparse/job.h"
#include "sparse/mode_vectors.h"
#include "sparse/selection.h"
#include "sparse/temple.h"

enum { MOST_ROUNDS = 60, MOST_STALLS = 3 };

typedef struct {
    egp_sparse_job *job;
    egp_residuals residuals;
    bool *is_marked; /* for each of the window's modes: it needs refining */
    egp_sparse_answer *answer;
    egp_nullity nullity; /* empty until an interval holds zero */
    bool has_answer, is_sharp;
    bool is_zero_open; /* a selected interval holds zero, and other numbers */
} sharpener;

static eigp_status enclose_vectors(egp_enclosure *enclosure, const egp_subspace *subspace)
{
    const egp_sparse_pencil *pencil = subspace->pencil;
    int count = enclosure->count * pencil->copies, *columns = egp_allocate((size_t)count, sizeof *columns);
    if (!columns)
        return EGP_NO_MEMORY();
    for (int j = 0; j < count; j++)
        columns[j] = j;
    eigp_status status = EIGP_OK;
    if (pencil->copies == 2)
        status = egp_approx_independent(columns,
                                        egp_balls_view(&subspace->residuals->x, subspace->first, count).re,
                                        pencil->source->rows, count);
    if (status == EIGP_OK)
        status = egp_subspace_enclose(&enclosure->vectors, subspace, columns);
    enclosure->has_real_vectors = pencil->copies == 1;
    egp_free(columns);
    return status;
}

static eigp_status seek_null_vectors(egp_nullity *nullity, const egp_subspace *subspace, int count)
{
    egp_enclosure guess = {.count = count};
    eigp_status status = enclose_vectors(&guess, subspace);
    if (status == EIGP_OK)
        status = egp_nullity_raise(nullity, guess.vectors);
    egp_vectors_release(guess.vectors);
    return status < 0 ? status : EIGP_OK;
}

/* Lemma sparse-zero: shrinks the interval that holds zero to that point, if A has a null vector for each of
 * its eigenvalues. `subspace` starts at the first interval. */
static eigp_status settle_zero(egp_nullity *nullity, egp_subspace subspace)
{
    const egp_enclosures *enclosures = subspace.enclosures;
    while (subspace.enclosure < enclosures->size &&
           !mpfi_has_zero(enclosures->items[subspace.enclosure].box.re))
        subspace.first += enclosures->items[subspace.enclosure++].count;
    if (subspace.enclosure == enclosures->size ||
        !(subspace.window->lower.at < 0 && subspace.window->upper.at > 0))
        return EIGP_OK;
    egp_enclosure *zero = &enclosures->items[subspace.enclosure];
    int copies = subspace.pencil->copies;
    if (!nullity->a)
        EGP_TRY(egp_nullity_new(nullity, subspace.pencil->source));
    if (nullity->proved < zero->count / copies)
        EGP_TRY(seek_null_vectors(nullity, &subspace, zero->count / copies));
    if (nullity->proved * copies == zero->count) {
        mpfi_set_ui(zero->box.re, 0);
        zero->method = "exact";
    }
    return EIGP_OK;
}

/* Bases are dear, so one that cannot be tight is made only in the last round. */
static bool is_basis_due(const sharpener *work, const egp_subspace *subspace)
{
    const eigp_options *options = work->job->options;
    return options->wants_vectors &&
           (work->answer->advice || log2(egp_subspace_distance(subspace, subspace->first)) <
                                        egp_vectors_log_tolerance(options->digits));
}

static eigp_status judge_enclosure(sharpener *work, const egp_subspace *subspace, bool is_selected)
{
    const egp_sparse_job *job = work->job;
    const egp_enclosure *scaled = &subspace->enclosures->items[subspace->enclosure];
    egp_enclosure enclosure;
    egp_selection_unscale(&enclosure, scaled, &job->pencil, job->window.lower.count + subspace->first);
    eigp_status status =
        is_selected && is_basis_due(work, subspace) ? enclose_vectors(&enclosure, subspace) : EIGP_OK;
    /* The others matter only as neighbours. */
    eigp_options asked = *job->options;
    asked.wants_vectors = asked.wants_vectors && is_selected;
    asked.digits = is_selected || asked.digits < 15 ? asked.digits : 15;
    bool is_sharp = egp_enclosure_is_sharp(&enclosure, &asked);
    for (int j = 0; j < scaled->count; j++)
        work->is_marked[subspace->first + j] = !is_sharp;
    work->is_sharp = work->is_sharp && (is_sharp || !is_selected);
    work->is_zero_open |= is_selected && mpfi_has_zero(scaled->box.re) && !mpfi_is_zero(scaled->box.re);
    if (status >= 0 && is_selected)
        return egp_enclosures_add(&work->answer->selected, &enclosure);
    egp_enclosure_clear(&enclosure);
    return status;
}

/* Printing must not carry a selected rectangle over an eigenvalue that is left out. */
static void print_within_window(egp_enclosures *enclosures, int first, int end, const egp_window *window)
{
    MPFR_DECL_INIT(cut, 53);
    egp_enclosures_print_apart(enclosures);
    for (int side = 0; first < end && side < 2; side++) {
        mpfr_set_d(cut, side ? window->upper.at : window->lower.at, MPFR_RNDN);
        egp_enclosure_print_clear_of(&enclosures->items[side ? end - 1 : first], cut);
    }
}

/* Where nothing is proved, the answer of an earlier round stays and every mode is marked. */
static eigp_status prove(sharpener *work)
{
    const egp_sparse_job *job = work->job;
    egp_enclosures enclosures = {0};
    egp_subspace subspace = {&job->pencil, &job->modes, &job->window, &work->residuals, &enclosures, 0, 0};
    int first, end;
    for (int j = 0; j < work->residuals.r.columns; j++)
        work->is_marked[j] = true;
    eigp_status status = egp_temple_enclose(&enclosures, &job->pencil, &work->residuals, &job->window);
    if (status == EIGP_OK)
        status = settle_zero(&work->nullity, subspace);
    if (status == EIGP_OK &&
        egp_selection_find(&first, &end, &enclosures, &job->pencil, &job->window, job->options)) {
        print_within_window(&enclosures, first, end, &job->window);
        egp_sparse_answer_free(work->answer);
        status =
            egp_selection_others(&work->answer->others, &enclosures, first, end, &job->pencil, &job->window);
        work->has_answer = work->is_sharp = true;
        work->is_zero_open = false;
        for (; status >= 0 && subspace.enclosure < enclosures.size;
             subspace.first += enclosures.items[subspace.enclosure++].count)
            status =
                judge_enclosure(work, &subspace, subspace.enclosure >= first && subspace.enclosure < end);
    }
    egp_enclosures_free(&enclosures);
    return status;
}

/* The mean logarithm of the residuals that were last refined. */
static double mean_log_residual(const sharpener *work)
{
    double sum = 0, count = 0;
    for (int j = 0; j < work->residuals.r.columns; j++) {
        sum += work->is_marked[j] ? log2(egp_residual_norm(&work->residuals, &work->job->pencil, j)) : 0;
        count += work->is_marked[j];
    }
    return sum / count;
}

static const char *reason_to_stop(const sharpener *work, int round, int stalls)
{
    egp_sparse_job *job = work->job;
    double bytes = 2.0 * job->modes.count * job->modes.order * sizeof(double);
    if (!egp_budget_allows(job->budget, 0, work->has_answer ? bytes : 0))
        return egp_budget_limit(job->budget);
    if (round < MOST_ROUNDS && stalls < MOST_STALLS)
        return NULL;
    if (job->modes.terms == EGP_MAX_TERMS)
        return "the sparse path holds its vectors as sums of binary64 numbers, which end near 120 digits; "
               "ask for fewer";
    if (stalls < MOST_STALLS)
        return "the sparse path's refinement was still gaining, slowly, in its last round; fewer digits may "
               "be reached";
    return "the sparse path's refinement, with a binary64 factorisation, stopped reducing the residuals; "
           "fewer digits may be reached";
}

static eigp_status run_rounds(sharpener *work)
{
    egp_sparse_job *job = work->job;
    double log_before = INFINITY;
    for (int round = 0, stalls = 0;; round++) {
        EGP_TRY(egp_budget_report(job->budget, "sharpening", round / (round + 2.0)));
        EGP_TRY(egp_sparse_pencil_sharpen(&job->pencil, job->modes.terms));
        egp_residuals_free(&work->residuals);
        EGP_TRY(egp_residuals_new(&work->residuals, &job->pencil, &job->modes, &job->window));
        stalls += round > 0 && !(mean_log_residual(work) < log_before - 1);
        work->answer->advice = reason_to_stop(work, round, stalls);
        EGP_TRY(prove(work));
        if (work->is_sharp || work->answer->advice)
            return EIGP_OK;
        log_before = mean_log_residual(work);
        eigp_status status = egp_approx_refine(&job->space, &job->window, &work->residuals, work->is_marked);
        if (!egp_sparse_is_cut_short(job, status)) /* then one last round proves what was gained */
            EGP_TRY(status);
    }
}

eigp_status egp_sparse_sharpen(egp_sparse_job *job, egp_sparse_answer *answer)
{
    *answer =
        (egp_sparse_answer){.started = job->started, .seconds_approximating = job->seconds_approximating};
    sharpener work = {.job = job,
                      .is_marked = egp_allocate((size_t)(job->window.end - job->window.first), sizeof(bool)),
                      .answer = answer};
    eigp_status status = work.is_marked ? run_rounds(&work) : EGP_NO_MEMORY();
    if (work.is_zero_open && job->budget->stop == EGP_GOING)
        answer->advice =
            "an interval holds zero, but the sparse path could neither exclude zero at the precision that it "
            "reaches, nor prove it by the pattern or by null vectors of short fractions";
    if (status == EIGP_OK && !work.has_answer)
        status =
            EGP_FAIL(job->budget->stop == EGP_GOING ? EIGP_ERROR_UNPROVED : EIGP_ERROR_LIMIT,
                     "the sparse path could not enclose the eigenvalues that it counted: %s", answer->advice);
    egp_nullity_free(&work.nullity);
    egp_residuals_free(&work.residuals);
    egp_free(work.is_marked);
    return status;
}
