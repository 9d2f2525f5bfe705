/* Maximum matchings of claims to sites that each take several (Lemma check-matching). Among them, shortest
 * augmenting paths find one with a small sum of squared distances; no proof depends on that. */
#ifndef EGP_CHECK_MATCHING_H
#define EGP_CHECK_MATCHING_H

#include <eigenproof/common.h>

#include <stdbool.h>

typedef struct {
    int site;
    bool is_sure;
    double distance; /* finite */
} egp_edge;

/* The edges of claim i are numbered from start[i] up to start[i + 1]. */
typedef struct {
    int claims, sites;
    size_t *start, size, capacity;
    egp_edge *edges;
} egp_graph;

/* Edges are added claim by claim, and start[i + 1] is set to `size` after those of claim i. */
eigp_status egp_graph_new(egp_graph *graph, int claims, int sites);
eigp_status egp_graph_add(egp_graph *graph, egp_edge edge);
void egp_graph_free(egp_graph *graph);

typedef struct {
    int site, next; /* -1 for none; the next claim of that site */
    long double cost;
} egp_matched_claim;

typedef struct {
    int load, first;
    long double potential;
    enum { EGP_UNREACHED, EGP_REACHED, EGP_SEARCHED, EGP_CLOSED } state;
    int from; /* the claim that a search reached it by, over an edge of `from_cost` */
    long double length, from_cost;
} egp_matched_site;

typedef struct {
    const egp_graph *graph; /* borrowed */
    egp_matched_claim *claims;
    egp_matched_site *sites;
    int size;
    int *reached;
    struct egp_turn *turns;
} egp_matching;

eigp_status egp_matching_new(egp_matching *matching, const egp_graph *graph); /* empty */
void egp_matching_free(egp_matching *matching);

/* Makes the matching a maximum one in which site k has at most room[k] claims, which its load must not pass
 * already. No claim loses its place in it, and no load falls. The nearest claims come first. */
void egp_matching_extend(egp_matching *matching, const int *room, bool only_sure);

#endif
