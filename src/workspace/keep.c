/* Narrows a workspace to a part of its graph. */
#include "acd/base/memory.h"
#include "acd/graph/subgraph.h"
#include "acd/workspace/workspace.h"

/* K was chosen for the whole graph, so a part of it gets its own, unless the part is most of it. */
static bool choose_communities(const acd_workspace *draft, uint32_t links_before,
                               acd_settings *settings, const acd_progress *progress,
                               acd_error *error) {
    const acd_graph *graph = draft->graph;
    if (2 * (uint64_t)graph->link_count > links_before &&
        settings->communities <= graph->node_count) {
        return true;
    }
    return acd_estimate_communities(graph, settings, NULL, progress, error);
}

bool acd_workspace_keep(acd_workspace *draft, const bool *kept, const acd_preview *preview,
                        const acd_progress *progress, acd_error *error) {
    ACD_HELD const acd_graph *whole = acd_retain(draft->graph);
    g_autofree uint32_t *renumbered = ACD_NEW(uint32_t, whole->node_count);
    for (uint32_t node = 0, count = 0; node < whole->node_count; node++) {
        renumbered[node] = kept[node] ? count++ : ACD_NO_END;
    }
    const bool was_fitted = draft->fit != NULL;
    acd_settings settings = acd_workspace_settings(draft);
    ACD_REPLACE(draft->graph, acd_subgraph(whole, kept));
    ACD_REPLACE(draft->truth, draft->truth ? acd_subgraph_groups(draft->truth, kept) : NULL);
    ACD_REPLACE(draft->layout, acd_layout_new(draft->graph));
    ACD_REPLACE(draft->marks, acd_marks_renumbered(draft->marks, renumbered));
    ACD_REPLACE(draft->two_step, NULL);
    if (!was_fitted) {
        return true;
    }
    ACD_REPLACE(draft->communities, acd_communities_within(draft->communities, kept));
    const acd_progress estimating = acd_progress_part(progress, 0, 0.05);
    return choose_communities(draft, whole->link_count, &settings, &estimating, error) &&
           acd_workspace_fit(draft, &settings, preview, progress, error);
}
