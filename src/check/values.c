#include "check/values.h"

#include "base/error.h"
#include "base/memory.h"
#include "check/distance.h"
#include "check/expected.h"
#include "check/matching.h"

static egp_edge edge_to(const eigp_report *report, const egp_claim *claim, int k, bool is_sure)
{
    const egp_site *site = &report->spectrum.sites[k];
    egp_disc centre = egp_site_centre(site);
    double distance = hypot(claim->re - centre.re, claim->im - centre.im);
    if (site->kind == EGP_SITE_BEYOND && is_sure)
        distance = 0;
    return (egp_edge){k, is_sure, fmin(distance, DBL_MAX)};
}

/* Joins each claim to the sites where it may have an eigenvalue within the tolerance. */
static eigp_status join_near(egp_graph *graph, const eigp_report *report)
{
    const egp_spectrum *spectrum = &report->spectrum;
    egp_range *tolerances = egp_allocate((size_t)spectrum->size, sizeof *tolerances);
    if (!tolerances)
        return EGP_NO_MEMORY();
    for (int k = 0; k < spectrum->size; k++)
        tolerances[k] = egp_site_tolerance(report, &spectrum->sites[k]);
    eigp_status status = egp_graph_new(graph, report->count, spectrum->size);
    for (int i = 0; i < report->count && status == EIGP_OK; i++) {
        for (int k = 0; k < spectrum->size && status == EIGP_OK; k++) {
            eigp_verdict near = egp_is_near(report, &report->claims[i], &spectrum->sites[k], tolerances[k]);
            if (near != EIGP_FAIL)
                status = egp_graph_add(graph, edge_to(report, &report->claims[i], k, near == EIGP_PASS));
        }
        graph->start[i + 1] = graph->size;
    }
    egp_free(tolerances);
    return status;
}

/* Whether the empty matching grows to one that holds every claim and meets the quota (Lemma check-matching).
 */
static bool meets(egp_matching *matching, egp_quota quota, bool only_sure)
{
    int needed = 0;
    for (int k = 0; k < matching->graph->sites; k++) {
        if (quota.needed[k] > quota.room[k])
            return false;
        needed += quota.needed[k];
    }
    egp_matching_extend(matching, quota.needed, only_sure);
    bool is_covered = matching->size == needed;
    egp_matching_extend(matching, quota.room, only_sure);
    return is_covered && matching->size == matching->graph->claims;
}

/* At a tie no one eigenvalue is needed, so the first that are left stand for those missed. */
static void list_missed(eigp_report *report, const egp_matching *best, const egp_expected *expected)
{
    int unlisted = report->expect == EIGP_EXPECT_ANY ? 0 : report->count - best->size;
    for (int k = 0; k < report->spectrum.size; k++) {
        report->missed[k] = (int)egp_longer(0, expected->lenient.needed[k] - best->sites[k].load);
        unlisted -= report->missed[k];
    }
    for (int k = 0; k < report->spectrum.proved && unlisted > 0; k++) {
        long left = expected->strict.room[k] - best->sites[k].load - report->missed[k];
        int more = (int)egp_longer(0, egp_shorter(left, unlisted));
        report->missed[k] += more;
        unlisted -= more;
    }
}

static eigp_status refute_set(eigp_report *report, const egp_graph *graph, const egp_expected *expected)
{
    egp_matching best;
    EGP_TRY(egp_matching_new(&best, graph));
    report->set_verdict = meets(&best, expected->lenient, false) ? EIGP_UNDECIDED : EIGP_FAIL;
    if (report->set_verdict == EIGP_FAIL)
        list_missed(report, &best, expected);
    egp_matching_free(&best);
    return EIGP_OK;
}

static void mark_unexpected(eigp_report *report, const egp_matching *sure, const egp_expected *expected)
{
    for (int k = 0; k < report->spectrum.size; k++) {
        int excess = sure->sites[k].load - expected->lenient.room[k];
        for (int i = sure->sites[k].first; excess > 0; i = sure->claims[i].next, excess--)
            report->claims[i].faults |= EIGP_FAULT_UNEXPECTED;
    }
}

static const egp_edge *nearest_edge(const egp_graph *graph, int i, const bool *among)
{
    const egp_edge *nearest = NULL;
    for (size_t at = graph->start[i]; at < graph->start[i + 1]; at++) {
        const egp_edge *edge = &graph->edges[at];
        if ((!among || among[edge->site]) && (!nearest || edge->distance < nearest->distance))
            nearest = edge;
    }
    return nearest;
}

/* Marks the sites that have room, or could make room by moving claims along any edges. */
static void find_openings(bool *is_open, const egp_matching *matching, const int *counts)
{
    const egp_graph *graph = matching->graph;
    for (int k = 0; k < graph->sites; k++)
        is_open[k] = matching->sites[k].load < counts[k];
    for (bool has_grown = matching->size < graph->claims; has_grown;) {
        has_grown = false;
        for (int i = 0; i < graph->claims; i++) {
            int site = matching->claims[i].site;
            if (site != EGP_NO_SITE && !is_open[site] && nearest_edge(graph, i, is_open))
                has_grown = is_open[site] = true;
        }
    }
}

/* For a claim that the sure matching leaves out (Lemma check-matching). */
static void judge_unsure(eigp_report *report, const egp_graph *graph, int i, const bool *is_open)
{
    egp_claim *claim = &report->claims[i];
    const egp_spectrum *spectrum = &report->spectrum;
    const egp_edge *edge = nearest_edge(graph, i, is_open);
    if (edge) {
        bool is_for_gap = egp_spectrum_has_gap(spectrum) && (edge->is_sure || edge->site >= spectrum->proved);
        claim->open = is_for_gap ? EGP_OPEN_IN_GAP : EGP_OPEN_VALUE;
    } else if ((edge = nearest_edge(graph, i, NULL))) {
        claim->faults = EIGP_FAULT_SURPLUS;
    } else {
        claim->faults = egp_claim_is_finite(claim) ? EIGP_FAULT_TOO_FAR : EIGP_FAULT_NOT_FINITE;
    }
    egp_claim_place(claim, spectrum, edge ? edge->site : EGP_NO_SITE);
}

static eigp_status join_leftovers(egp_graph *graph, const eigp_report *report, const int *room)
{
    EGP_TRY(egp_graph_new(graph, report->count, report->spectrum.proved));
    for (int i = 0; i < report->count; i++) {
        for (int k = 0; report->claims[i].faults == EIGP_FAULT_TOO_FAR && k < graph->sites; k++)
            if (room[k] > 0)
                EGP_TRY(egp_graph_add(graph, edge_to(report, &report->claims[i], k, true)));
        graph->start[i + 1] = graph->size;
    }
    return EIGP_OK;
}

/* Shares the eigenvalues that are left among the values that are too far, to measure their errors. */
static eigp_status place_leftovers(eigp_report *report, const int *room)
{
    egp_graph graph;
    egp_matching matching = {0};
    eigp_status status = join_leftovers(&graph, report, room);
    if (status == EIGP_OK)
        status = egp_matching_new(&matching, &graph);
    if (status == EIGP_OK) {
        egp_matching_extend(&matching, room, true);
        for (int i = 0; i < report->count; i++)
            if (matching.claims[i].site != EGP_NO_SITE)
                egp_claim_place(&report->claims[i], &report->spectrum, matching.claims[i].site);
    }
    egp_matching_free(&matching);
    egp_graph_free(&graph);
    return status;
}

/* Grows the sure matching of the expected eigenvalues by the others. */
static eigp_status judge_each(eigp_report *report, egp_matching *matching, egp_expected *expected)
{
    bool *is_open = egp_allocate((size_t)report->spectrum.size, sizeof *is_open);
    if (!is_open)
        return EGP_NO_MEMORY();
    egp_matching_extend(matching, expected->counts, true);
    if (report->set_verdict == EIGP_FAIL)
        mark_unexpected(report, matching, expected);
    find_openings(is_open, matching, expected->counts);
    for (int i = 0; i < report->count; i++)
        if (matching->claims[i].site == EGP_NO_SITE)
            judge_unsure(report, matching->graph, i, is_open);
        else
            egp_claim_place(&report->claims[i], &report->spectrum, matching->claims[i].site);
    egp_free(is_open);
    for (int k = 0; k < report->spectrum.size; k++)
        expected->counts[k] -= matching->sites[k].load;
    return place_leftovers(report, expected->counts);
}

static eigp_expect other_end(eigp_expect expect)
{
    switch (expect) {
    case EIGP_EXPECT_SMALLEST:
        return EIGP_EXPECT_LARGEST;
    case EIGP_EXPECT_LARGEST:
        return EIGP_EXPECT_SMALLEST;
    case EIGP_EXPECT_SMALLEST_MAGNITUDE:
        return EIGP_EXPECT_LARGEST_MAGNITUDE;
    case EIGP_EXPECT_LARGEST_MAGNITUDE:
        return EIGP_EXPECT_SMALLEST_MAGNITUDE;
    default:
        return expect;
    }
}

static eigp_status try_other_end(eigp_report *report, const egp_graph *graph)
{
    egp_expected expected;
    egp_matching matching;
    EGP_TRY(egp_expected_new(&expected, report, other_end(report->expect)));
    eigp_status status = egp_matching_new(&matching, graph);
    if (status == EIGP_OK && meets(&matching, expected.strict, true))
        report->hints |= EIGP_HINT_OTHER_END;
    egp_matching_free(&matching);
    egp_expected_free(&expected);
    return status;
}

static eigp_status judge_by_graph(eigp_report *report, const egp_graph *graph)
{
    egp_expected expected;
    egp_matching sure;
    EGP_TRY(egp_expected_new(&expected, report, report->expect));
    eigp_status status = egp_matching_new(&sure, graph);
    report->set_verdict = EIGP_PASS;
    if (status == EIGP_OK && !meets(&sure, expected.strict, true))
        status = refute_set(report, graph, &expected);
    if (status == EIGP_OK)
        status = judge_each(report, &sure, &expected);
    egp_matching_free(&sure);
    egp_expected_free(&expected);
    if (status == EIGP_OK && report->set_verdict == EIGP_FAIL && other_end(report->expect) != report->expect)
        status = try_other_end(report, graph);
    return status;
}

eigp_status egp_judge_values(eigp_report *report)
{
    for (int i = 0; i < report->count; i++)
        report->claims[i] = egp_claim_of(report->claims[i].re, report->claims[i].im);
    report->hints = 0;
    egp_free(report->missed);
    if (!(report->missed = egp_allocate_zeroed((size_t)report->spectrum.size, sizeof(int))))
        return EGP_NO_MEMORY();
    egp_graph graph = {0};
    eigp_status status = join_near(&graph, report);
    if (status == EIGP_OK)
        status = judge_by_graph(report, &graph);
    egp_graph_free(&graph);
    return status;
}
