/* Which pairs could have an edge: in a two-mode graph, only those of one node of each kind. */
#pragma once

#include "acd/base/random.h"
#include "acd/graph/graph.h"

static inline bool acd_may_link(const acd_graph *graph, uint32_t a, uint32_t b) {
    return graph->nodes->side ? graph->nodes->side[a] != graph->nodes->side[b] : a != b;
}

/* The pairs that could have an edge and have none. O(N). */
uint64_t acd_free_pair_count(const acd_graph *graph);

/* As acd_sample_unlinked(), among those pairs. */
acd_edge *acd_sample_free_pairs(const acd_graph *graph, size_t count, acd_random *random);
