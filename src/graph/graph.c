#include "acd/graph/graph.h"

#include "acd/base/memory.h"
#include "acd/base/threads.h"
#include "acd/graph/edge_sort.h"

#include <math.h>

static void clear_graph(void *object) {
    acd_graph *graph = object;
    acd_release(graph->nodes);
    free(graph->links);
    free(graph->planted);
    acd_release(graph->edge_data);
    free(graph->link_rows);
    free(graph->first_slot);
    free(graph->neighbour);
    free(graph->slot_link);
}

/* Fills the slots of nodes from..to. Links are sorted, so each node's fill in rising order of
 * neighbour. Those of the higher ends lie anywhere, and are fetched some links ahead. */
static void fill_slots(acd_graph *graph, uint32_t *next, uint32_t from, uint32_t to,
                       const acd_progress *progress) {
    enum { LEAD = 16 };
    const acd_link *links = graph->links;
    for (uint32_t link = 0; link < graph->link_count && links[link].low < to; link++) {
        if (link % 65536 == 0 && acd_progress_cancelled(progress)) {
            return;
        }
        const uint32_t coming = links[MIN(link + LEAD, graph->link_count - 1)].high;
        const uint32_t coming_slot = next[coming - from < to - from ? coming : from];
        __builtin_prefetch(&graph->neighbour[coming_slot], 1);
        __builtin_prefetch(&graph->slot_link[coming_slot], 1);
        const uint32_t ends[2] = {links[link].low, links[link].high};
        for (int end = 0; end < 2; end++) {
            if (ends[end] - from < to - from) {
                const uint32_t slot = next[ends[end]]++;
                graph->neighbour[slot] = ends[1 - end];
                graph->slot_link[slot] = link;
            }
        }
    }
}

/* Totals the edges, and finds each node's first slot. */
static void count_links(acd_graph *graph) {
    uint32_t *first = graph->first_slot = ACD_NEW(uint32_t, (size_t)graph->node_count + 1);
    size_t edges = 0;
    double total = 0;
    double heaviest = 0;
    bool weighted = false;
    for (uint32_t index = 0; index < graph->link_count; index++) {
        const acd_link link = graph->links[index];
        first[link.low + 1]++;
        first[link.high + 1]++;
        const double heavier = MAX(link.forward, link.backward);
        const double back = graph->directed ? MIN(link.forward, link.backward) : 0;
        edges += 1 + (back > 0);
        total = total + heavier + back;
        heaviest = MAX(heaviest, heavier);
        weighted |= heavier != 1 || (back > 0 && back != 1);
    }
    graph->edge_count = edges;
    graph->total_weight = total;
    graph->max_weight = heaviest;
    graph->weighted = weighted;
    for (uint32_t node = 0; node < graph->node_count; node++) {
        first[node + 1] += first[node];
    }
}

static void index_neighbours(acd_graph *graph, const acd_progress *progress) {
    g_autofree uint32_t *next = ACD_COPY(uint32_t, graph->first_slot, graph->node_count);
    graph->neighbour = ACD_NEW(uint32_t, 2 * (size_t)graph->link_count);
    graph->slot_link = ACD_NEW(uint32_t, 2 * (size_t)graph->link_count);
    /* Each thread reads all the links, so more than a few would gain nothing. */
    const uint32_t least_shared = 100000;
    const int parts = graph->link_count < least_shared ? 1 : MIN(acd_thread_count(), 4);
#pragma omp parallel for num_threads(parts)
    for (int part = 0; part < parts; part++) {
        const uint64_t nodes = graph->node_count;
        fill_slots(graph, next, (uint32_t)(nodes * part / parts),
                   (uint32_t)(nodes * (part + 1) / parts), progress);
    }
}

acd_graph *acd_graph_unless_cancelled(const acd_nodes *nodes, acd_link *links, uint32_t link_count,
                                      bool directed, const acd_progress *progress,
                                      acd_error *error) {
    ACD_HELD acd_graph *graph = ACD_SHARED(acd_graph, clear_graph);
    graph->nodes = acd_retain(nodes);
    graph->node_count = nodes->count;
    graph->directed = directed;
    graph->links = links;
    graph->link_count = link_count;
    count_links(graph);
    index_neighbours(graph, progress);
    if (acd_progress_cancelled(progress)) {
        acd_fail_cancelled(error);
        return NULL;
    }
    return acd_retain(graph);
}

acd_graph *acd_graph_from_links(const acd_nodes *nodes, acd_link *links, uint32_t link_count,
                                bool directed) {
    return acd_graph_unless_cancelled(nodes, links, link_count, directed, NULL, NULL);
}

acd_graph *acd_graph_from_edges(const acd_nodes *nodes, const acd_edge *edges, size_t edge_count,
                                bool directed) {
    acd_edge *sorted = acd_edges_sorted_by_pair(edges, edge_count, nodes->count, NULL);
    acd_link *links = ACD_NEW(acd_link, edge_count);
    uint32_t count = 0;
    for (const acd_edge *edge = sorted; edge < sorted + edge_count; edge++) {
        const uint32_t low = MIN(edge->source, edge->target);
        const uint32_t high = MAX(edge->source, edge->target);
        if (low == high || edge->weight == 0) {
            continue;
        }
        if (count == 0 || links[count - 1].low != low || links[count - 1].high != high) {
            links[count++] = (acd_link){.low = low, .high = high};
        }
        links[count - 1].forward += !directed || edge->source == low ? edge->weight : 0;
        links[count - 1].backward += !directed || edge->source == high ? edge->weight : 0;
    }
    free(sorted);
    return acd_graph_from_links(nodes, ACD_RESIZE(acd_link, links, count), count, directed);
}

uint32_t acd_graph_find(const acd_graph *graph, uint32_t a, uint32_t b) {
    uint32_t from = graph->first_slot[a];
    uint32_t to = graph->first_slot[a + 1];
    while (from < to) {
        const uint32_t middle = from + (to - from) / 2;
        if (graph->neighbour[middle] == b) {
            return graph->slot_link[middle];
        }
        if (graph->neighbour[middle] < b) {
            from = middle + 1;
        } else {
            to = middle;
        }
    }
    return ACD_NO_LINK;
}

double acd_graph_weight(const acd_graph *graph, uint32_t source, uint32_t target) {
    const uint32_t link = acd_graph_find(graph, source, target);
    if (link == ACD_NO_LINK) {
        return 0;
    }
    return source < target ? graph->links[link].forward : graph->links[link].backward;
}

size_t acd_link_edges(const acd_graph *graph, uint32_t link, acd_edge edges[static 2]) {
    const acd_link *pair = &graph->links[link];
    const bool reversed = pair->backward > pair->forward;
    edges[reversed] = (acd_edge){pair->low, pair->high, pair->forward};
    edges[!reversed] = (acd_edge){pair->high, pair->low, pair->backward};
    return graph->directed && edges[1].weight > 0 ? 2 : 1;
}

size_t acd_edge_attribute_count(const acd_graph *graph) {
    return graph->edge_data ? graph->edge_data->attributes->len : 0;
}

const acd_attribute *acd_edge_attribute_at(const acd_graph *graph, size_t index) {
    return graph->edge_data->attributes->pdata[index];
}

const acd_attribute *acd_edge_attribute(const acd_graph *graph, const char *name) {
    return graph->edge_data ? acd_attributes_find(graph->edge_data->attributes, name) : NULL;
}

const char *acd_edge_value(const acd_graph *graph, const acd_attribute *attribute, uint32_t link,
                           bool backward) {
    const acd_link_rows rows = graph->link_rows[link];
    return acd_attribute_value(attribute, backward ? rows.backward : rows.forward);
}

const char *acd_link_value(const acd_graph *graph, const acd_attribute *attribute, uint32_t link) {
    const bool reversed = graph->links[link].backward > graph->links[link].forward;
    const char *value = acd_edge_value(graph, attribute, link, reversed);
    return value ? value : acd_edge_value(graph, attribute, link, !reversed);
}

double acd_graph_bytes(double node_count, double link_count) {
    return node_count * sizeof(uint32_t) +
           link_count * (sizeof(acd_link) + 4 * sizeof(uint32_t) + sizeof(bool));
}
