#include "acd/scene/node_order.h"

#include "acd/base/memory.h"
#include "acd/base/numbers.h"

static void clear_order(void *object) {
    acd_node_order *order = object;
    free(order->node);
    free(order->position);
    free(order->start);
}

static uint32_t block_of(const acd_communities *communities, uint32_t node) {
    const int32_t community = communities->of_node[node];
    return community == ACD_NO_COMMUNITY ? communities->count : (uint32_t)community;
}

acd_node_order *acd_node_order_new(const acd_graph *graph, const acd_communities *communities) {
    const uint32_t count = graph->node_count;
    acd_node_order *order = ACD_SHARED(acd_node_order, clear_order);
    order->node_count = count;
    order->community_count = communities->count;
    order->node = ACD_NEW(uint32_t, count);
    order->position = ACD_NEW(uint32_t, count);
    order->start = ACD_NEW(uint32_t, communities->count + 2);

    g_autofree double *degrees = ACD_NEW(double, count);
    for (uint32_t node = 0; node < count; node++) {
        degrees[node] = acd_degree(graph, node);
        order->start[block_of(communities, node) + 1]++;
    }
    for (uint32_t block = 0; block <= communities->count; block++) {
        order->start[block + 1] += order->start[block];
    }
    g_autofree uint32_t *by_degree = acd_order_descending(degrees, count);
    g_autofree uint32_t *next = ACD_COPY(uint32_t, order->start, communities->count + 1);
    for (uint32_t rank = 0; rank < count; rank++) {
        const uint32_t node = by_degree[rank];
        const uint32_t position = next[block_of(communities, node)]++;
        order->node[position] = node;
        order->position[node] = position;
    }
    return order;
}

uint32_t acd_strip_start(acd_strip strip, uint32_t cell) {
    return strip.first + (uint32_t)((uint64_t)cell * strip.count / strip.cells);
}

uint32_t acd_strip_end(acd_strip strip, uint32_t cell) {
    return MAX(acd_strip_start(strip, cell) + 1, acd_strip_start(strip, cell + 1));
}

uint32_t acd_strip_cell(acd_strip strip, uint32_t position) {
    if (position < strip.first) {
        return 0;
    }
    const uint64_t offset = position - strip.first;
    if (offset >= strip.count) {
        return strip.cells;
    }
    if (strip.cells > strip.count) {
        return (uint32_t)((offset * strip.cells + strip.count - 1) / strip.count);
    }
    return (uint32_t)(((offset + 1) * strip.cells - 1) / strip.count);
}
