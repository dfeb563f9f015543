/* A pair's triangles, short paths and degrees, as numbers for the regressions. */
#include "acd/base/memory.h"
#include "acd/graph/common_neighbours.h"
#include "stages.h"

#include <math.h>

/* Paths are sampled beyond so many first and second steps. Marking a node's neighbours pays while
 * that costs less than the walk. */
enum { FIRST_STEPS = 32, SECOND_STEPS = 64, MOST_MARKED = 1024 };

typedef struct {
    double count;
    double damped; /* each path over the root of the product of its inner nodes' degrees */
} path_sums;

acd_node_sums *acd_blend_node_sums(const acd_graph *graph, const acd_progress *progress,
                                   acd_error *error) {
    g_autofree acd_node_sums *sums = ACD_NEW(acd_node_sums, (size_t)graph->node_count + 1);
    for (const acd_link *link = graph->links; link < graph->links + graph->link_count; link++) {
        if (acd_progress_cancelled(progress)) {
            acd_fail_cancelled(error);
            return NULL;
        }
        const uint32_t ends[2] = {link->low, link->high};
        const double common =
            acd_common_neighbours_of(graph, ends[0], ends[1], ACD_SOME_NEIGHBOURS).common;
        for (int end = 0; end < 2; end++) {
            const double partner = log(acd_degree(graph, ends[1 - end]));
            sums[ends[end]].common += common;
            sums[ends[end]].partner_degrees += partner;
            sums[graph->node_count].partner_degrees += partner / 2 / graph->link_count;
        }
    }
    return g_steal_pointer(&sums);
}

static void flip_marks(const acd_structure_probe *probe, uint32_t node) {
    const acd_graph *graph = probe->graph;
    for (uint32_t slot = graph->first_slot[node]; slot < graph->first_slot[node + 1]; slot++) {
        probe->marks[graph->neighbour[slot] / 64] ^= UINT64_C(1) << graph->neighbour[slot] % 64;
    }
}

/* Paths from - via - x - to. */
static path_sums paths_through(const acd_structure_probe *probe, uint32_t from, uint32_t via,
                               uint32_t to) {
    const acd_graph *graph = probe->graph;
    const bool marked = acd_degree(graph, to) <= MOST_MARKED;
    const uint32_t *neighbours = graph->neighbour + graph->first_slot[via];
    const uint32_t degree = acd_degree(graph, via);
    const uint32_t steps = MIN(degree, SECOND_STEPS);
    const double stride = (double)degree / steps;
    path_sums sums = {0};
    for (uint32_t step = 0; step < steps; step++) {
        const uint32_t next = neighbours[(uint32_t)(step * stride)];
        const bool arrives = marked ? probe->marks[next / 64] >> next % 64 & 1
                                    : acd_graph_find(graph, to, next) != ACD_NO_LINK;
        if (arrives && next != from) {
            sums.count += stride;
            sums.damped += stride / sqrt((double)degree * acd_degree(graph, next));
        }
    }
    return sums;
}

/* Paths of three links tie the ends where triangles are rare, as in a bipartite graph. */
static path_sums paths_between(const acd_structure_probe *probe, uint32_t from, uint32_t to) {
    const acd_graph *graph = probe->graph;
    const bool marked = acd_degree(graph, to) <= MOST_MARKED;
    const uint32_t degree = acd_degree(graph, from);
    const uint32_t steps = MIN(degree, FIRST_STEPS);
    path_sums sums = {0};
    if (marked) {
        flip_marks(probe, to);
    }
    for (uint32_t step = 0; step < steps; step++) {
        const double stride = (double)degree / steps;
        const uint32_t via = graph->neighbour[graph->first_slot[from] + (uint32_t)(step * stride)];
        if (via != to) {
            const path_sums through = paths_through(probe, from, via, to);
            sums.count += stride * through.count;
            sums.damped += stride * through.damped;
        }
    }
    if (marked) {
        flip_marks(probe, to);
    }
    return sums;
}

/* The common neighbours of the node's other links, on average. Where those have many, a link with
 * none is the stranger. */
static double embedding(const acd_structure_probe *probe, uint32_t node, bool linked,
                        double common) {
    const double others = fmax(acd_degree(probe->graph, node) - linked, 1);
    return log1p(fmax(probe->sums[node].common - (linked ? 2 * common : 0), 0) / others);
}

/* The mean log-degree of the node's other partners, and of one more that is average. */
static double usual_partner(const acd_structure_probe *probe, uint32_t node, uint32_t other,
                            bool linked) {
    const acd_graph *graph = probe->graph;
    const double own = linked ? log(acd_degree(graph, other)) : 0;
    return (probe->sums[node].partner_degrees - own +
            probe->sums[graph->node_count].partner_degrees) /
           (acd_degree(graph, node) - linked + 1);
}

/* Some nodes link to hubs and some to their like, so an end can be the wrong size for the other. */
static void describe_partners(const acd_structure_probe *probe, uint32_t a, uint32_t b, bool linked,
                              double features[static ACD_FEATURE_COUNT]) {
    const double usual[2] = {usual_partner(probe, a, b, linked),
                             usual_partner(probe, b, a, linked)};
    const double met[2] = {log1p(acd_degree(probe->graph, b) - linked),
                           log1p(acd_degree(probe->graph, a) - linked)};
    features[ACD_FEATURE_PARTNER_LEVEL] = usual[0] + usual[1];
    features[ACD_FEATURE_PARTNER_MATCH] = usual[0] * met[0] + usual[1] * met[1];
    features[ACD_FEATURE_PARTNER_GAP] = pow(usual[0] - met[0], 2) + pow(usual[1] - met[1], 2);
}

void acd_blend_structure(const acd_structure_probe *probe, uint32_t a, uint32_t b,
                         double features[static ACD_FEATURE_COUNT]) {
    const acd_graph *graph = probe->graph;
    const acd_common_neighbours overlap =
        acd_common_neighbours_of(graph, a, b, ACD_SOME_NEIGHBOURS);
    const bool linked = overlap.fewer < MIN(acd_degree(graph, a), acd_degree(graph, b));
    const path_sums paths = acd_degree(graph, a) <= acd_degree(graph, b)
                                ? paths_between(probe, a, b)
                                : paths_between(probe, b, a);
    describe_partners(probe, a, b, linked, features);
    features[ACD_FEATURE_JACCARD] = sqrt(overlap.jaccard);
    features[ACD_FEATURE_COMMON] = log1p(overlap.common);
    features[ACD_FEATURE_RESOURCE] = sqrt(overlap.resource);
    features[ACD_FEATURE_FEWER] = log1p(overlap.fewer);
    features[ACD_FEATURE_MORE] = log1p(overlap.more);
    features[ACD_FEATURE_LEAF] = overlap.fewer == 0;
    features[ACD_FEATURE_DAMPED_PATHS] = sqrt(paths.damped);
    features[ACD_FEATURE_PATH_DENSITY] =
        sqrt(paths.count / fmax((double)overlap.fewer * overlap.more, 1));
    features[ACD_FEATURE_EMBEDDING] =
        embedding(probe, a, linked, overlap.common) + embedding(probe, b, linked, overlap.common);
}
