/* A graph as flat arrays. The model judges unordered pairs, so the unit is the link: a pair of
 * nodes with an edge one way or both. A graph is shared and never changes; edits make a new one. */
#pragma once

#include "acd/base/progress.h"
#include "acd/graph/nodes.h"

#define ACD_MAX_NODES 100000000U
#define ACD_MAX_EDGES 1000000000U
#define ACD_NO_LINK UINT32_MAX
#define ACD_UNLISTED UINT32_MAX

typedef struct {
    uint32_t source, target;
    double weight;
} acd_edge;

typedef struct {
    uint32_t low, high; /* low < high */
    double forward;     /* A[low][high] */
    double backward;    /* A[high][low]; equals forward when undirected */
} acd_link;

/* Where a link's edges stand in acd_edge_data; ACD_UNLISTED for an edge that no file listed. */
typedef struct {
    uint32_t forward, backward; /* equal when undirected */
} acd_link_rows;

typedef struct {
    const acd_nodes *nodes;
    uint32_t node_count;
    bool directed;

    uint32_t link_count;
    acd_link *links; /* sorted by low, then high */
    /* Per link: known to be anomalous (injected or generated). NULL when that is unknown. */
    bool *planted;
    /* Both are NULL without edge attributes. Read them with acd_link_value(). */
    const acd_edge_data *edge_data;
    acd_link_rows *link_rows;

    /* Node i's neighbours, either way, fill slots first_slot[i] to first_slot[i + 1], rising. */
    uint32_t *first_slot;
    uint32_t *neighbour;
    uint32_t *slot_link;

    size_t edge_count; /* a link both ways is two edges only when directed */
    double total_weight, max_weight;
    bool weighted; /* some weight is not 1 */
} acd_graph;

/* Retains `nodes` and takes over `links`, which must be sorted, distinct and not all-zero. Set
 * `planted` on the result, if known, before sharing it. O(N + links). */
acd_graph *acd_graph_from_links(const acd_nodes *nodes, acd_link *links, uint32_t link_count,
                                bool directed);
acd_graph *acd_graph_unless_cancelled(const acd_nodes *nodes, acd_link *links, uint32_t link_count,
                                      bool directed, const acd_progress *progress,
                                      acd_error *error);
/* From edges in any order. Repeats are summed; self-loops and zero weights are dropped. */
acd_graph *acd_graph_from_edges(const acd_nodes *nodes, const acd_edge *edges, size_t edge_count,
                                bool directed);

/* Neighbours in either direction. */
static inline uint32_t acd_degree(const acd_graph *graph, uint32_t node) {
    return graph->first_slot[node + 1] - graph->first_slot[node];
}

/* Unordered pairs of distinct nodes. */
static inline uint64_t acd_pair_count(const acd_graph *graph) {
    const uint64_t nodes = graph->node_count;
    return nodes < 2 ? 0 : nodes * (nodes - 1) / 2;
}

/* The link's index, or ACD_NO_LINK. O(log degree). */
uint32_t acd_graph_find(const acd_graph *graph, uint32_t a, uint32_t b);
/* A[source][target]. */
double acd_graph_weight(const acd_graph *graph, uint32_t source, uint32_t target);

/* The link's edges; returns how many (1 or 2). The first is the heavier, and names the link in
 * lists; the second is always filled in as the way back. */
size_t acd_link_edges(const acd_graph *graph, uint32_t link, acd_edge edges[static 2]);

/* Edge attributes: how many there are, each by its place, and one by name (NULL if none is). */
size_t acd_edge_attribute_count(const acd_graph *graph);
const acd_attribute *acd_edge_attribute_at(const acd_graph *graph, size_t index);
const acd_attribute *acd_edge_attribute(const acd_graph *graph, const char *name);
/* The value on one way of a link, or NULL. */
const char *acd_edge_value(const acd_graph *graph, const acd_attribute *attribute, uint32_t link,
                           bool backward);
/* The value on the link's heavier edge, else on the way back, else NULL. */
const char *acd_link_value(const acd_graph *graph, const acd_attribute *attribute, uint32_t link);

/* Memory that a graph of this size takes, without its names. */
double acd_graph_bytes(double node_count, double link_count);

/* What text, screen and figures call a link: an edge, unless some link is two edges. */
static inline const char *acd_link_noun(const acd_graph *graph) {
    return graph->edge_count == graph->link_count ? "edge" : "linked pair";
}
