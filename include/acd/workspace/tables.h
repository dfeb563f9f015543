/* A fitted workspace as tables, for commands, exports and panels alike. Each is shared and lazy. */
#pragma once

#include "acd/base/table.h"
#include "acd/model/missing.h"
#include "acd/workspace/workspace.h"

/* Row r is link ranking->order[r], for the top `count`. Columns: rank, source, target, weight,
 * weight_back (if directed), q, q_loo, blend (if that is the score), score, flagged, planted
 * (if known), cause (under the blend), and mark. */
acd_table *acd_anomalies_table(const acd_workspace *workspace, size_t count);

typedef struct {
    bool unmarked, by_node;
    uint32_t node;
    uint32_t community; /* its number, which either end may have; 0 for any */
} acd_link_filter;

/* The same for the top `count` of the links that pass. `rank` is still that among all links. */
acd_table *acd_filtered_anomalies_table(const acd_workspace *workspace, acd_link_filter filter,
                                        size_t count);

/* Row r is missing->pairs[r]. The same columns, and `expected`: the pair's rate. */
acd_table *acd_missing_table(const acd_workspace *workspace, const acd_missing *missing);

/* Row r is node r. Columns: node, community, group (if known), degree, share_N for each community
 * N, out_N and in_N (if directed), detached (if any node is), and community_name (after a
 * `rename`). */
acd_table *acd_members_table(const acd_workspace *workspace);

/* A row per community. Columns: community, group (if known), size, and to_N for each N. */
acd_table *acd_affinity_table(const acd_workspace *workspace);

/* A row per verdict, the newest last. Columns: source, target (empty for a node), mark, note, and
 * present: whether the graph still has that edge or node. It needs no fit. */
acd_table *acd_marks_table(const acd_workspace *workspace);

/* A row per community. Columns: community, name, size, inner_share (of its edges, those that stay
 * within it), flagged, hubs, and attributes (its most telling values). O(N × attributes + links).
 */
acd_table *acd_communities_table(const acd_workspace *workspace);
