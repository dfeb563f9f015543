/* Sorts edges by their pair of nodes, with a radix sort that stays in the cache: one pass deals
 * them into bands of the lower end, and each band is then sorted on its own. */
#pragma once

#include "acd/base/progress.h"
#include "acd/graph/graph.h"

/* A copy sorted by lower end, then higher end; the edges of one pair keep their order. NULL when
 * it is cancelled. O(E). */
acd_edge *acd_edges_sorted_by_pair(const acd_edge *edges, size_t count, uint32_t node_count,
                                   const acd_progress *progress);
