#include "acd/scene/conventions.h"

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
    const uint32_t number = workspace->communities->number[community];
    const int32_t group = workspace->communities->group[community];
    g_autofree char *plain = g_strdup_printf("%u", number);
    if (!workspace->truth || group == ACD_NO_GROUP ||
        g_str_equal(plain, workspace->truth->names[group])) {
        return g_steal_pointer(&plain);
    }
    return g_strdup_printf("%u %s", number, workspace->truth->names[group]);
}
