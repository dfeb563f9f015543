#include "acd/graph/two_mode.h"

#include "acd/base/memory.h"
#include "acd/graph/edit.h"
#include "acd/graph/pair_set.h"

/* Those of the first kind come first, and `*firsts` counts them. */
static uint32_t *nodes_by_kind(const acd_graph *graph, uint32_t *firsts) {
    uint32_t *nodes = ACD_NEW(uint32_t, graph->node_count);
    uint32_t last = graph->node_count;
    for (uint32_t node = 0; node < graph->node_count; node++) {
        nodes[graph->nodes->side[node] ? --last : (*firsts)++] = node;
    }
    return nodes;
}

uint64_t acd_free_pair_count(const acd_graph *graph) {
    uint64_t seconds = 0;
    for (uint32_t node = 0; graph->nodes->side && node < graph->node_count; node++) {
        seconds += graph->nodes->side[node];
    }
    const uint64_t pairs =
        graph->nodes->side ? seconds * (graph->node_count - seconds) : acd_pair_count(graph);
    return pairs - MIN(pairs, graph->link_count);
}

/* By rejection, which even when it must find every free pair takes O(pairs × log pairs). */
acd_edge *acd_sample_free_pairs(const acd_graph *graph, size_t count, acd_random *random) {
    if (!graph->nodes->side) {
        return acd_sample_unlinked(graph, count, random);
    }
    uint32_t firsts = 0;
    g_autofree uint32_t *nodes = nodes_by_kind(graph, &firsts);
    acd_edge *edges = ACD_NEW(acd_edge, count);
    acd_pair_set taken = acd_pair_set_new(count);
    for (size_t found = 0; found < count;) {
        const uint32_t source = nodes[acd_random_below(random, firsts)];
        const uint32_t target =
            nodes[firsts + acd_random_below(random, graph->node_count - firsts)];
        if (acd_graph_find(graph, source, target) == ACD_NO_LINK &&
            acd_pair_set_add(&taken, source, target)) {
            edges[found++] = (acd_edge){source, target, 1};
        }
    }
    acd_pair_set_destroy(&taken);
    return edges;
}
