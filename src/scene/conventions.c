#include "acd/scene/conventions.h"

#include "acd/scene/palette.h"

#define FEW_NODES 150
/* Nodes to a place. */
#define CROWDED 0.22
#define COVERED 2.0

uint32_t acd_colouring_number(const acd_workspace *workspace, acd_colouring colouring,
                              uint32_t node) {
    switch (colouring) {
    case ACD_BY_KNOWN:
        return workspace->truth ? (uint32_t)(workspace->truth->of_node[node] + 1) : 0;
    case ACD_BY_BEFORE:
        return acd_community_number(workspace->two_step->before, node);
    case ACD_BY_AFTER:
        return acd_community_number(workspace->two_step->after, node);
    default:
        return workspace->communities ? acd_community_number(workspace->communities, node) : 0;
    }
}

const acd_stage acd_stages[ACD_STAGE_COUNT] = {
    {"Before", ACD_BY_BEFORE}, {"After", ACD_BY_AFTER}, {"Known groups", ACD_BY_KNOWN}};

const acd_graph *acd_stage_graph(const acd_two_step *step, acd_colouring colouring) {
    return colouring == ACD_BY_AFTER ? step->graph_after : step->graph_before;
}

acd_short_text acd_changed_text(const acd_two_step *step) {
    return acd_counted(step->changed_count, acd_link_noun(step->graph_before));
}

bool acd_has_curves(const acd_workspace *workspace) {
    if (!workspace->evaluation || !workspace->evaluation->has_anomalies) {
        return false;
    }
    const acd_anomaly_scores *scores = &workspace->evaluation->anomalies;
    return scores->hits + scores->misses > 0 && scores->false_alarms + scores->passed > 0;
}

bool acd_has_known_answers(const acd_workspace *workspace) {
    return workspace->evaluation &&
           (workspace->evaluation->has_groups || workspace->evaluation->has_anomalies);
}

char *acd_community_caption(const acd_workspace *workspace, uint32_t community) {
    g_autofree char *number = g_strdup_printf("%u", workspace->communities->number[community]);
    const char *title = acd_community_title(workspace, community);
    if (!*title || g_str_equal(title, number)) {
        return g_steal_pointer(&number);
    }
    /* Two numbers in a row would read as one, and one in brackets as a size. */
    return g_ascii_isdigit(*title) ? g_strdup_printf("%s #%s", number, title)
                                   : g_strdup_printf("%s %s", number, title);
}

bool acd_nodes_are_legible(double nodes, double places) {
    return nodes <= FEW_NODES || nodes <= CROWDED * places;
}

bool acd_communities_read_better(const acd_workspace *workspace, double places) {
    const uint32_t nodes = workspace->graph->node_count;
    if (nodes > ACD_MOST_DRAWN_NODES) {
        return true;
    }
    /* A crowd of dots still shows a few communities well, until the dots cover each other. */
    return workspace->communities && !acd_nodes_are_legible(nodes, places) &&
           (workspace->communities->count > ACD_MARKER_COUNT || nodes > COVERED * places);
}
