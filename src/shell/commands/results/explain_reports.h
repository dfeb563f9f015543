/* The results of `explain`. */
#pragma once

#include "acd/shell/call.h"
#include "acd/workspace/explain.h"
#include "acd/workspace/node_scores.h"

void acd_report_pair(acd_result *result, const acd_explainer *explainer, uint32_t a, uint32_t b);
void acd_report_node(acd_result *result, const acd_explainer *explainer,
                     const acd_node_scores *scores, uint32_t node);

/* The line that names a node, under `label`, and one with its memberships. Returns the same for
 * scripts. */
json_t *acd_introduce_node(acd_result *result, const acd_workspace *workspace, const char *label,
                           uint32_t node);

/* The blend's log-odds for a link, as a typical link's and a signed bar for each cause. */
void acd_report_causes(acd_result *result, const acd_workspace *workspace, uint32_t link);

/* "Sales and Legal (dept) are rarely linked: 3 edges, 41 expected", for the attribute in use that
 * ties the two least. NULL if they lack values. Ends in free(). */
char *acd_rarest_mixing(const acd_workspace *workspace, uint32_t a, uint32_t b);

void acd_report_edge_values(acd_result *result, const acd_graph *graph, uint32_t link);
