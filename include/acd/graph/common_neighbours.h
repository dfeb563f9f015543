/* What the neighbourhoods of two nodes share. Directions and weights are ignored, and so is an
 * edge between the two, so linked and unlinked pairs are measured alike. */
#pragma once

#include "acd/graph/graph.h"

/* Budgets: the exact values, and one that keeps a pass over all links linear. */
#define ACD_EVERY_NEIGHBOUR UINT32_MAX
#define ACD_SOME_NEIGHBOURS 128

typedef struct {
    uint32_t fewer, more; /* the ends' other neighbours */
    double common;
    double jaccard;  /* common over either; 0 when there are none */
    double resource; /* resource allocation: the sum of 1 / degree over the common neighbours */
} acd_common_neighbours;

/* Looks at no more than `budget` neighbours of the smaller end, evenly spread, and scales up, so
 * that a pair of hubs costs O(budget × log degree). Exact within the budget. */
acd_common_neighbours acd_common_neighbours_of(const acd_graph *graph, uint32_t a, uint32_t b,
                                               uint32_t budget);

/* The same where it is known which end has fewer neighbours. `marks`, unless NULL, has a bit set
 * for each neighbour of the larger, which saves searching for them. */
acd_common_neighbours acd_common_neighbours_among(const acd_graph *graph, uint32_t small,
                                                  uint32_t large, bool linked, uint32_t budget,
                                                  const uint64_t *marks);
