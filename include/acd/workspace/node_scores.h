/* Nodes ranked by their anomalous links beyond what their degree would give. */
#pragma once

#include "acd/base/table.h"
#include "acd/workspace/workspace.h"

typedef struct {
    uint32_t flagged; /* of its links */
    double anomalous; /* the sum of its links' probabilities */
    double expected;  /* the same for a typical node of its degree */
    double score; /* how much more suspect its links are, in standard deviations; 0 without any */
} acd_node_score;

/* Shared. */
typedef struct {
    const acd_workspace *workspace;
    uint32_t node_count;
    acd_node_score *of_node;
    uint32_t *order; /* nodes, most suspect first; those without links last */
} acd_node_scores;

/* Of a fitted workspace, under its chosen score. Retains the workspace. O(N + links). */
acd_node_scores *acd_node_scores_of(const acd_workspace *workspace, const acd_progress *progress,
                                    acd_error *error);

/* Lazy. Row r is node order[r], for the top `count`. Columns: rank, node, community, degree,
 * flagged, anomalous, expected, score, and planted (links, if known). */
acd_table *acd_node_scores_table(const acd_node_scores *scores, size_t count);
