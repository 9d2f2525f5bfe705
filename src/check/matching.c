#include "check/matching.h"

#include "base/error.h"
#include "base/memory.h"

#include <math.h>
#include <stdlib.h>

struct egp_turn {
    double distance;
    int claim;
};

eigp_status egp_graph_new(egp_graph *graph, int claims, int sites)
{
    *graph = (egp_graph){claims, sites, egp_allocate_zeroed((size_t)claims + 1, sizeof(size_t)), 0, 0, NULL};
    return graph->start ? EIGP_OK : EGP_NO_MEMORY();
}

eigp_status egp_graph_add(egp_graph *graph, egp_edge edge)
{
    if (graph->size == graph->capacity) {
        size_t capacity = 2 * graph->capacity + (size_t)graph->claims;
        egp_edge *edges = egp_reallocate(graph->edges, capacity, sizeof *edges);
        if (!edges)
            return EGP_NO_MEMORY();
        graph->edges = edges;
        graph->capacity = capacity;
    }
    graph->edges[graph->size++] = edge;
    return EIGP_OK;
}

void egp_graph_free(egp_graph *graph)
{
    egp_free(graph->start);
    egp_free(graph->edges);
    *graph = (egp_graph){0};
}

eigp_status egp_matching_new(egp_matching *matching, const egp_graph *graph)
{
    size_t claims = (size_t)graph->claims, sites = (size_t)graph->sites;
    *matching = (egp_matching){.graph = graph,
                               .claims = egp_allocate(claims, sizeof(egp_matched_claim)),
                               .sites = egp_allocate(sites, sizeof(egp_matched_site)),
                               .reached = egp_allocate(sites, sizeof(int)),
                               .turns = egp_allocate(claims, sizeof(struct egp_turn))};
    if (!matching->claims || !matching->sites || !matching->reached || !matching->turns) {
        egp_matching_free(matching);
        return EGP_NO_MEMORY();
    }
    for (size_t i = 0; i < claims; i++)
        matching->claims[i] = (egp_matched_claim){-1, -1, 0};
    for (size_t k = 0; k < sites; k++)
        matching->sites[k] = (egp_matched_site){.first = -1};
    return EIGP_OK;
}

void egp_matching_free(egp_matching *matching)
{
    egp_free(matching->claims);
    egp_free(matching->sites);
    egp_free(matching->reached);
    egp_free(matching->turns);
    *matching = (egp_matching){0};
}

/* Dijkstra's search. The first `searched` of the `reached` sites are done with. */
typedef struct {
    egp_matching *matching;
    const int *room;
    bool only_sure;
    int reached, searched;
} search;

static bool is_usable(const search *s, const egp_edge *edge)
{
    return (edge->is_sure || !s->only_sure) && s->room[edge->site] > 0;
}

static void follow_edges(search *s, int claim, long double length)
{
    const egp_graph *graph = s->matching->graph;
    for (size_t at = graph->start[claim]; at < graph->start[claim + 1]; at++) {
        const egp_edge *edge = &graph->edges[at];
        egp_matched_site *site = &s->matching->sites[edge->site];
        if (site->state > EGP_REACHED || !is_usable(s, edge))
            continue;
        long double cost = (long double)edge->distance * edge->distance;
        long double through = length + (cost - site->potential);
        if (site->state == EGP_UNREACHED)
            s->matching->reached[s->reached++] = edge->site;
        else if (!(through < site->length))
            continue;
        site->state = EGP_REACHED;
        site->length = through;
        site->from = claim;
        site->from_cost = cost;
    }
}

static int take_nearest(search *s)
{
    const egp_matched_site *sites = s->matching->sites;
    int *reached = s->matching->reached, best = s->searched;
    for (int at = best + 1; at < s->reached; at++)
        if (sites[reached[at]].length < sites[reached[best]].length)
            best = at;
    int site = reached[best];
    reached[best] = reached[s->searched];
    reached[s->searched++] = site;
    return site;
}

/* Moves each claim on the path one site on. */
static void augment(egp_matching *matching, int site)
{
    matching->sites[site].load++;
    matching->size++;
    while (site >= 0) {
        egp_matched_site *to = &matching->sites[site];
        int claim = to->from, left = matching->claims[claim].site;
        if (left >= 0) {
            int *link = &matching->sites[left].first;
            while (*link != claim)
                link = &matching->claims[*link].next;
            *link = matching->claims[claim].next;
        }
        matching->claims[claim] = (egp_matched_claim){site, to->first, to->from_cost};
        to->first = claim;
        site = left;
    }
}

/* The sites of a search that fails are full and lead nowhere else, so later searches skip them. */
static void place_claim(search *s, int claim)
{
    egp_matching *matching = s->matching;
    int end = -1;
    s->reached = s->searched = 0;
    follow_edges(s, claim, 0);
    while (end < 0 && s->searched < s->reached) {
        int nearest = take_nearest(s);
        egp_matched_site *site = &matching->sites[nearest];
        site->state = EGP_SEARCHED;
        if (site->load < s->room[nearest])
            end = nearest;
        for (int other = site->first; end < 0 && other >= 0; other = matching->claims[other].next)
            follow_edges(s, other, site->length - (matching->claims[other].cost - site->potential));
    }
    for (int at = 0; at < s->reached; at++) {
        egp_matched_site *site = &matching->sites[matching->reached[at]];
        site->state = end < 0 ? EGP_CLOSED : EGP_UNREACHED;
        if (end >= 0 && at < s->searched)
            site->potential += site->length - matching->sites[end].length;
    }
    if (end >= 0)
        augment(matching, end);
}

static int compare_turns(const void *left, const void *right)
{
    const struct egp_turn *a = left, *b = right;
    if (a->distance != b->distance)
        return a->distance < b->distance ? -1 : 1;
    return a->claim - b->claim;
}

void egp_matching_extend(egp_matching *matching, const int *room, bool only_sure)
{
    const egp_graph *graph = matching->graph;
    search s = {matching, room, only_sure, 0, 0};
    int waiting = 0;
    for (int claim = 0; claim < graph->claims; claim++) {
        if (matching->claims[claim].site >= 0)
            continue;
        double nearest = INFINITY;
        for (size_t at = graph->start[claim]; at < graph->start[claim + 1]; at++)
            if (is_usable(&s, &graph->edges[at]))
                nearest = fmin(nearest, graph->edges[at].distance);
        matching->turns[waiting++] = (struct egp_turn){nearest, claim};
    }
    qsort(matching->turns, (size_t)waiting, sizeof *matching->turns, compare_turns);
    for (int k = 0; k < graph->sites; k++)
        matching->sites[k].state = EGP_UNREACHED;
    for (int turn = 0; turn < waiting; turn++)
        place_claim(&s, matching->turns[turn].claim);
}
