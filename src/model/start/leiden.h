/* Leiden's communities, as an estimate of K and as a start. */
#pragma once

#include "acd/base/progress.h"
#include "acd/graph/graph.h"

#define ACD_NO_CLUSTER UINT32_MAX

/* Gives each node its cluster, or ACD_NO_CLUSTER without edges. The clusters that are large enough
 * to be communities are counted and come first, from the strongest down. */
bool acd_leiden_clusters(const acd_graph *graph, uint64_t seed, uint32_t *cluster_of,
                         uint32_t *community_count, const acd_progress *progress, acd_error *error);
