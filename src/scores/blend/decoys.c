/* Random unlinked pairs, drawn in each of the ways that a stray edge may come about. */
#include "acd/base/memory.h"
#include "acd/graph/two_mode.h"
#include "stages.h"

/* Where nearly every pair is linked, fewer decoys are found than wanted. */
enum { TRIES_PER_DECOY = 20 };

static uint32_t any_of(const uint32_t *nodes, size_t count, acd_random *random) {
    return nodes[acd_random_below(random, count)];
}

static uint32_t any_neighbour(const acd_graph *graph, uint32_t node, acd_random *random) {
    return any_of(graph->neighbour + graph->first_slot[node], acd_degree(graph, node), random);
}

size_t acd_blend_decoys(const acd_graph *graph, acd_decoy_kind kind, size_t wanted,
                        acd_random *random, acd_edge *decoys) {
    /* No decoy ends at a node without edges, so a node's only edge never looks like one. */
    g_autofree uint32_t *linked = ACD_NEW(uint32_t, graph->node_count);
    size_t linked_count = 0;
    for (uint32_t node = 0; node < graph->node_count; node++) {
        if (acd_degree(graph, node) > 0) {
            linked[linked_count++] = node;
        }
    }
    const uint32_t *pool = kind == ACD_DECOY_UNIFORM ? linked : graph->neighbour;
    const size_t size = kind == ACD_DECOY_UNIFORM ? linked_count : 2 * (size_t)graph->link_count;
    size_t found = 0;
    for (size_t tries = 0; found < wanted && tries < TRIES_PER_DECOY * wanted; tries++) {
        const uint32_t a = any_of(pool, size, random);
        uint32_t b = kind == ACD_DECOY_NEAR
                         ? any_neighbour(graph, any_neighbour(graph, a, random), random)
                         : any_of(pool, size, random);
        /* Between two kinds of node, the nearest miss is three steps away. */
        if (kind == ACD_DECOY_NEAR && graph->nodes->side) {
            b = any_neighbour(graph, b, random);
        }
        if (acd_may_link(graph, a, b) && acd_graph_find(graph, a, b) == ACD_NO_LINK) {
            decoys[found++] = (acd_edge){MIN(a, b), MAX(a, b), 1};
        }
    }
    return found;
}
