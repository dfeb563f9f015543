/* A fitted workspace as tables, for commands, exports and panels alike. Each is shared and lazy. */
#pragma once

#include "acd/base/table.h"
#include "acd/model/missing.h"
#include "acd/workspace/workspace.h"

/* Row r is link ranking->order[r], for the top `count`. Columns: rank, source, target, weight,
 * weight_back (if directed), q, q_loo, blend (if that is the score), score, flagged, planted
 * (if known), and cause (under the blend). */
acd_table *acd_anomalies_table(const acd_workspace *workspace, size_t count);

/* Row r is missing->pairs[r]. The same columns, and `expected`: the pair's rate. */
acd_table *acd_missing_table(const acd_workspace *workspace, const acd_missing *missing);

/* Row r is node r. Columns: node, community, group (if known), degree, share_N for each community
 * N, out_N and in_N (if directed), and detached (if any node is). */
acd_table *acd_members_table(const acd_workspace *workspace);

/* A row per community. Columns: community, group (if known), size, and to_N for each N. */
acd_table *acd_affinity_table(const acd_workspace *workspace);
