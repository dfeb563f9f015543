/* The nodes lined up by community: the rows and columns of the heatmap. */
#pragma once

#include "acd/metrics/communities.h"

/* Shared. Within a community the best connected come first, so the order holds still as μ moves. */
typedef struct {
    uint32_t node_count;
    uint32_t *node;     /* at each position */
    uint32_t *position; /* of each node */
    uint32_t community_count;
    /* Community c fills positions start[c] to start[c + 1]. Nodes of none follow the last. */
    uint32_t *start;
} acd_node_order;

/* O(N). */
acd_node_order *acd_node_order_new(const acd_graph *graph, const acd_communities *communities);

/* So many positions of the order from `first`, spread over so many cells; neither count is 0. */
typedef struct {
    uint32_t first, count;
    uint32_t cells;
} acd_strip;

/* The positions in a cell: from start up to but not including end, and at least one. */
uint32_t acd_strip_start(acd_strip strip, uint32_t cell);
uint32_t acd_strip_end(acd_strip strip, uint32_t cell);
/* The first cell that shows a position. Gives 0 before the strip and `cells` past it, so the
 * border before community c is at acd_strip_cell(strip, order->start[c]). */
uint32_t acd_strip_cell(acd_strip strip, uint32_t position);
