/* A fit scored against what is known: the groups, and the planted anomalies. */
#pragma once

#include "acd/metrics/communities.h"
#include "acd/metrics/curves.h"
#include "acd/scores/ranking.h"

/* Over the nodes that have an edge and a known group. */
typedef struct {
    double cosine, accuracy, nmi, group_f1;
} acd_group_scores;

/* Over the links without a verdict. With nothing flagged, precision is 0. */
typedef struct {
    size_t hits, false_alarms, misses, passed; /* planted and flagged; flagged; planted; neither */
    double precision, recall, f1, auc, average_precision;
} acd_anomaly_scores;

/* Shared. */
typedef struct {
    bool has_groups, has_anomalies;
    acd_group_scores groups;
    acd_anomaly_scores anomalies;
    uint32_t found_count, known_count;
    uint32_t *confusion; /* found_count × known_count nodes; NULL without groups */
} acd_evaluation;

/* `truth` and `ranking` may be NULL, which leaves that half out. O(NK + links). */
acd_evaluation *acd_evaluate(const acd_graph *graph, const acd_groups *truth, const acd_fit *fit,
                             const acd_communities *communities, const acd_ranking *ranking);

/* The same scores for any method's hard partition: each node's part below `part_count`, or
 * ACD_NO_COMMUNITY. */
acd_group_scores acd_score_partition(const acd_graph *graph, const acd_groups *truth,
                                     const int32_t *part_of_node, uint32_t part_count);

/* The ranking against the graph's planted links, which must be known. */
acd_scored acd_scored_links(const acd_graph *graph, const acd_ranking *ranking);
