/* The matching, against a search of every assignment. */
#include "check/matching.h"
#include "support/harness.h"
#include "support/random.h"

enum { MOST = 6, TRIALS = 3000 };

typedef struct {
    int size;
    long double cost;
} score;

/* Each claim takes one of its edges, or none. */
static score best_assignment(const egp_graph *graph, int *room, bool only_sure, int claim)
{
    if (claim == graph->claims)
        return (score){0, 0};
    score best = best_assignment(graph, room, only_sure, claim + 1);
    for (size_t at = graph->start[claim]; at < graph->start[claim + 1]; at++) {
        const egp_edge *edge = &graph->edges[at];
        if (room[edge->site] == 0 || (only_sure && !edge->is_sure))
            continue;
        room[edge->site]--;
        score rest = best_assignment(graph, room, only_sure, claim + 1);
        room[edge->site]++;
        rest = (score){rest.size + 1, rest.cost + edge->distance * edge->distance};
        if (rest.size > best.size || (rest.size == best.size && rest.cost < best.cost))
            best = rest;
    }
    return best;
}

static egp_graph random_graph(random_source *source)
{
    egp_graph graph;
    REQUIRE(egp_graph_new(&graph, random_between(source, 1, MOST), random_between(source, 1, MOST)) ==
            EIGP_OK);
    for (int i = 0; i < graph.claims; i++) {
        for (int k = 0; k < graph.sites; k++)
            if (random_between(source, 0, 1))
                REQUIRE(egp_graph_add(&graph, (egp_edge){k, random_between(source, 0, 3) > 0,
                                                         random_between(source, 0, 20)}) == EIGP_OK);
        graph.start[i + 1] = graph.size;
    }
    return graph;
}

/* Also checks that the matching uses edges, and keeps within the room. */
static score score_of(const egp_matching *matching, const int *room, bool only_sure)
{
    const egp_graph *graph = matching->graph;
    int loads[MOST] = {0};
    score total = {0, 0};
    for (int i = 0; i < graph->claims; i++)
        for (size_t at = graph->start[i]; at < graph->start[i + 1]; at++) {
            const egp_edge *edge = &graph->edges[at];
            if (edge->site == matching->claims[i].site && (edge->is_sure || !only_sure)) {
                total = (score){total.size + 1, total.cost + edge->distance * edge->distance};
                loads[edge->site]++;
            }
        }
    for (int k = 0; k < graph->sites; k++)
        CU_ASSERT(loads[k] == matching->sites[k].load && loads[k] <= room[k]);
    CU_ASSERT_EQUAL(total.size, matching->size);
    return total;
}

static void is_maximum_at_each_step(void)
{
    random_source source = random_start(1);
    for (int trial = 0; trial < TRIALS; trial++) {
        egp_graph graph = random_graph(&source);
        egp_matching matching;
        int room[MOST] = {0};
        REQUIRE(egp_matching_new(&matching, &graph) == EIGP_OK);
        for (int step = 0; step < 3; step++) {
            for (int k = 0; k < MOST; k++)
                room[k] += random_between(&source, 0, step == 0 ? 2 : 1);
            egp_matching_extend(&matching, room, step < 2);
            score best = best_assignment(&graph, room, step < 2, 0),
                  own = score_of(&matching, room, step < 2);
            CU_ASSERT_EQUAL(own.size, best.size);
            if (step == 0 && best.size == graph.claims)
                CU_ASSERT(own.cost == best.cost);
        }
        egp_matching_free(&matching);
        egp_graph_free(&graph);
    }
}

int main(void)
{
    static const test_case CASES[] = {TEST_CASE(is_maximum_at_each_step)};
    return RUN_CASES("matching", CASES);
}
