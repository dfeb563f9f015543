/* Edited copies of a graph, and random pairs to edit it with. Nodes, edge attributes and `planted`
 * carry over. */
#pragma once

#include "acd/base/random.h"
#include "acd/graph/graph.h"

/* Without the links of these indices. O(N + links). */
acd_graph *acd_graph_without(const acd_graph *graph, const uint32_t *links, size_t count);

/* Without its known anomalies; the graph itself, retained, when it has none. */
acd_graph *acd_graph_without_planted(const acd_graph *graph);

/* With these edges, which must join unlinked pairs; `planted` marks them as known anomalies. */
acd_graph *acd_graph_with(const acd_graph *graph, const acd_edge *edges, size_t count,
                          bool planted);

/* Distinct unlinked pairs, uniformly at random, as edges of weight 1 in a random direction.
 * `count` is at most the number of unlinked pairs. Expected O(count), or O(N²) when the pairs
 * asked for and the links fill over half of all pairs. */
acd_edge *acd_sample_unlinked(const acd_graph *graph, size_t count, acd_random *random);
