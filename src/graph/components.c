#include "acd/graph/components.h"

#include "acd/base/memory.h"

#include <string.h>

#define UNSEEN UINT32_MAX

enum { LEAD = 4 };

static void clear_components(void *object) {
    acd_components *components = object;
    free(components->of_node);
    free(components->nodes);
    free(components->first);
    free(components->place);
}

static void add_component(const acd_graph *graph, uint32_t root, acd_components *found) {
    const uint32_t first = found->first[found->count];
    uint32_t end = first;
    found->of_node[root] = found->count;
    found->nodes[end++] = root;
    for (uint32_t next = first; next < end; next++) {
        const uint32_t node = found->nodes[next];
        /* The queue tells which nodes come next, so their neighbours are fetched meanwhile. */
        __builtin_prefetch(&graph->first_slot[found->nodes[MIN(next + 2 * LEAD, end - 1)]]);
        __builtin_prefetch(
            &graph->neighbour[graph->first_slot[found->nodes[MIN(next + LEAD, end - 1)]]]);
        found->place[node] = next - first;
        for (uint32_t slot = graph->first_slot[node]; slot < graph->first_slot[node + 1]; slot++) {
            const uint32_t other = graph->neighbour[slot];
            if (found->of_node[other] == UNSEEN) {
                found->of_node[other] = found->count;
                found->nodes[end++] = other;
            }
        }
    }
    found->first[++found->count] = end;
    found->largest = MAX(found->largest, end - first);
}

acd_components *acd_components_of(const acd_graph *graph) {
    acd_components *found = ACD_SHARED(acd_components, clear_components);
    found->of_node = ACD_NEW(uint32_t, graph->node_count);
    found->nodes = ACD_NEW(uint32_t, graph->node_count);
    found->first = ACD_NEW(uint32_t, (size_t)graph->node_count + 1);
    found->place = ACD_NEW(uint32_t, graph->node_count);
    memset(found->of_node, 0xff, graph->node_count * sizeof *found->of_node);
    for (uint32_t root = 0; root < graph->node_count; root++) {
        if (found->of_node[root] == UNSEEN) {
            add_component(graph, root, found);
        }
    }
    return found;
}
