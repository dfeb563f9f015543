/* Hard communities by igraph's standard methods: to start a fit from, and to set beside it. */
#pragma once

#include "acd/base/progress.h"
#include "acd/graph/graph.h"

typedef enum { ACD_LEIDEN, ACD_INFOMAP } acd_partitioner;

typedef struct {
    acd_partitioner method;
    uint64_t seed;
    double resolution; /* of Leiden's modularity: 1 is usual, and more gives smaller parts */
    int passes;        /* of Leiden */
} acd_partition_request;

/* Each node's part, below `part_count`. Both methods use the weights, summed over the two
 * directions, and choose the number of parts; nodes without an edge are in part −1. */
int32_t *acd_partition(const acd_graph *graph, acd_partition_request request, uint32_t *part_count,
                       const acd_progress *progress, acd_error *error);
