/* A part of a graph as a graph of its own, and ways to choose the part. A choice is a flag for each
 * node, and ends in free(). */
#pragma once

#include "acd/graph/graph.h"
#include "acd/graph/groups.h"

/* Shared. The kept nodes in their order, with their attributes and the edges among them. */
acd_graph *acd_subgraph(const acd_graph *graph, const bool *kept);
/* Shared. The kept nodes' groups, less those that are left empty. NULL if none is left. */
acd_groups *acd_subgraph_groups(const acd_groups *groups, const bool *kept);

/* Each narrows `kept`, looking only at the nodes that are still in it. O(N + links). */
void acd_keep_largest_component(const acd_graph *graph, bool *kept);
void acd_keep_core(const acd_graph *graph, uint32_t least_degree, bool *kept);
void acd_keep_around(const acd_graph *graph, uint32_t node, uint32_t steps, bool *kept);
