#include "acd/graph/edit.h"

#include "acd/base/memory.h"
#include "acd/graph/pair_set.h"

acd_graph *acd_graph_without(const acd_graph *graph, const uint32_t *links, size_t count) {
    g_autofree bool *dropped = ACD_NEW(bool, graph->link_count);
    for (size_t i = 0; i < count; i++) {
        dropped[links[i]] = true;
    }
    acd_link *kept = ACD_NEW(acd_link, graph->link_count);
    bool *planted = graph->planted ? ACD_NEW(bool, graph->link_count) : NULL;
    acd_link_rows *rows = graph->link_rows ? ACD_NEW(acd_link_rows, graph->link_count) : NULL;
    uint32_t kept_count = 0;
    for (uint32_t link = 0; link < graph->link_count; link++) {
        if (dropped[link]) {
            continue;
        }
        if (planted) {
            planted[kept_count] = graph->planted[link];
        }
        if (rows) {
            rows[kept_count] = graph->link_rows[link];
        }
        kept[kept_count++] = graph->links[link];
    }
    acd_graph *edited = acd_graph_from_links(graph->nodes, kept, kept_count, graph->directed);
    edited->planted = planted;
    edited->edge_data = acd_retain(graph->edge_data);
    edited->link_rows = rows;
    return edited;
}

acd_graph *acd_graph_without_planted(const acd_graph *graph) {
    if (!graph->planted) {
        return acd_retain(graph);
    }
    g_autofree uint32_t *links = ACD_NEW(uint32_t, graph->link_count);
    size_t count = 0;
    for (uint32_t link = 0; link < graph->link_count; link++) {
        if (graph->planted[link]) {
            links[count++] = link;
        }
    }
    return count > 0 ? acd_graph_without(graph, links, count) : acd_retain(graph);
}

static bool comes_before(const acd_link *a, const acd_link *b) {
    return a->low != b->low ? a->low < b->low : a->high < b->high;
}

acd_graph *acd_graph_with(const acd_graph *graph, const acd_edge *edges, size_t count,
                          bool planted) {
    ACD_HELD const acd_graph *added =
        acd_graph_from_edges(graph->nodes, edges, count, graph->directed);
    const uint32_t total = graph->link_count + added->link_count;
    acd_link *links = ACD_NEW(acd_link, total);
    bool *marks = planted || graph->planted ? ACD_NEW(bool, total) : NULL;
    acd_link_rows *rows = graph->link_rows ? ACD_NEW(acd_link_rows, total) : NULL;
    uint32_t old = 0;
    for (uint32_t link = 0; link < total; link++) {
        const uint32_t fresh = link - old;
        const bool takes_old =
            fresh == added->link_count ||
            (old < graph->link_count && comes_before(&graph->links[old], &added->links[fresh]));
        if (marks) {
            marks[link] = takes_old ? graph->planted && graph->planted[old] : planted;
        }
        if (rows) {
            rows[link] =
                takes_old ? graph->link_rows[old] : (acd_link_rows){ACD_UNLISTED, ACD_UNLISTED};
        }
        links[link] = takes_old ? graph->links[old++] : added->links[fresh];
    }
    acd_graph *edited = acd_graph_from_links(graph->nodes, links, total, graph->directed);
    edited->planted = marks;
    edited->edge_data = acd_retain(graph->edge_data);
    edited->link_rows = rows;
    return edited;
}

/* Selection sampling over every unlinked pair, for when rejection would mostly reject. */
static void sample_by_walking(const acd_graph *graph, acd_edge *edges, size_t count,
                              acd_random *random) {
    uint64_t unseen = acd_pair_count(graph) - graph->link_count;
    size_t taken = 0;
    for (uint32_t low = 0; taken < count; low++) {
        for (uint32_t high = low + 1; high < graph->node_count && taken < count; high++) {
            if (acd_graph_find(graph, low, high) != ACD_NO_LINK ||
                acd_random_below(random, unseen--) >= count - taken) {
                continue;
            }
            /* Inserted at a random place, so that any start of the sample is uniform too. */
            const size_t place = acd_random_below(random, taken + 1);
            edges[taken++] = edges[place];
            edges[place] =
                acd_random_bits(random) & 1 ? (acd_edge){low, high, 1} : (acd_edge){high, low, 1};
        }
    }
}

static void sample_by_rejection(const acd_graph *graph, acd_edge *edges, size_t count,
                                acd_random *random) {
    acd_pair_set taken = acd_pair_set_new(count);
    for (size_t found = 0; found < count;) {
        const uint32_t source = (uint32_t)acd_random_below(random, graph->node_count);
        const uint32_t target = (uint32_t)acd_random_below(random, graph->node_count);
        if (source != target && acd_graph_find(graph, source, target) == ACD_NO_LINK &&
            acd_pair_set_add(&taken, source, target)) {
            edges[found++] = (acd_edge){source, target, 1};
        }
    }
    acd_pair_set_destroy(&taken);
}

acd_edge *acd_sample_unlinked(const acd_graph *graph, size_t count, acd_random *random) {
    acd_edge *edges = ACD_NEW(acd_edge, count);
    if (2 * (count + graph->link_count) > acd_pair_count(graph)) {
        sample_by_walking(graph, edges, count, random);
    } else {
        sample_by_rejection(graph, edges, count, random);
    }
    return edges;
}
