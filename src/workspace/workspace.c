/* A workspace's life: its parts, its drafts, and what follows from its fit. */
#include "acd/workspace/workspace.h"

#include "acd/base/memory.h"

#include <math.h>

static void clear_origin(void *object) {
    acd_origin *origin = object;
    free(origin->name);
    free(origin->path);
    free(origin->format);
    g_ptr_array_unref(origin->notes);
}

acd_origin *acd_origin_new(const char *name, const char *path, const char *format) {
    acd_origin *origin = ACD_SHARED(acd_origin, clear_origin);
    origin->name = g_strdup(name);
    origin->path = g_strdup(path);
    origin->format = g_strdup(format);
    origin->notes = g_ptr_array_new_with_free_func(free);
    return origin;
}

static void for_each_part(const acd_workspace *workspace, void (*visit)(const void *part)) {
    const void *parts[] = {workspace->origin,          workspace->graph,      workspace->truth,
                           workspace->layout,          workspace->base_fit,   workspace->fit,
                           workspace->communities,     workspace->blend,      workspace->ranking,
                           workspace->evaluation,      workspace->two_step,   workspace->plot,
                           workspace->community_names, workspace->attributes, workspace->marks,
                           workspace->label_columns,   workspace->profiles,   workspace->taught};
    for (size_t i = 0; i < G_N_ELEMENTS(parts); i++) {
        visit(parts[i]);
    }
}

static void retain_part(const void *part) {
    acd_retain(part);
}

static void clear_workspace(void *object) {
    acd_workspace *workspace = object;
    for_each_part(workspace, acd_release);
    g_ptr_array_unref(workspace->script);
}

static acd_workspace empty_workspace(void) {
    return (acd_workspace){.requested = acd_settings_default(1),
                           .score = ACD_DEFAULT_SCORE,
                           .threshold = ACD_DEFAULT_THRESHOLD,
                           .script = g_ptr_array_new_with_free_func(free)};
}

acd_workspace *acd_workspace_new(void) {
    acd_workspace *workspace = ACD_SHARED(acd_workspace, clear_workspace);
    *workspace = empty_workspace();
    return workspace;
}

acd_workspace *acd_workspace_draft(const acd_workspace *workspace) {
    acd_workspace *draft = ACD_SHARED(acd_workspace, clear_workspace);
    *draft = *workspace;
    for_each_part(draft, retain_part);
    draft->script = g_ptr_array_new_with_free_func(free);
    for (guint i = 0; i < workspace->script->len; i++) {
        g_ptr_array_add(draft->script, g_strdup(workspace->script->pdata[i]));
    }
    return draft;
}

void acd_workspace_begin(acd_workspace *draft, const acd_origin *origin, const acd_graph *graph,
                         const acd_groups *truth) {
    acd_workspace fresh = empty_workspace();
    fresh.origin = acd_retain(origin);
    fresh.graph = acd_retain(graph);
    fresh.truth = acd_retain(truth);
    fresh.layout = acd_layout_new(graph);
    fresh.score = draft->score;
    fresh.threshold = draft->threshold;
    /* The script begins again too, so it must state what carries over. */
    if (fresh.score != ACD_DEFAULT_SCORE) {
        g_ptr_array_add(fresh.script,
                        g_strconcat("set score ", acd_score_names[fresh.score], NULL));
    }
    if (fresh.threshold.of_max || fresh.threshold.value != ACD_DEFAULT_THRESHOLD.value) {
        g_ptr_array_add(fresh.script, g_strconcat("set threshold ",
                                                  acd_threshold_text(fresh.threshold).text, NULL));
    }
    clear_workspace(draft);
    *draft = fresh;
}

static bool teach(acd_workspace *draft, const acd_progress *progress, acd_error *error) {
    if (draft->profiles &&
        (draft->profiles->blend != draft->blend || draft->profiles->graph != draft->graph)) {
        ACD_REPLACE(draft->profiles, NULL);
    }
    if (!draft->marks || !acd_scores[draft->score]->needs_blend) {
        ACD_REPLACE(draft->taught, NULL);
        return true;
    }
    if (!draft->profiles) {
        draft->profiles =
            acd_link_profiles_of(draft->graph, draft->blend, draft->label_columns, progress, error);
    }
    const acd_taught *before = draft->taught;
    if (draft->profiles &&
        !(before && before->profiles == draft->profiles && before->marks == draft->marks)) {
        ACD_REPLACE(draft->taught, acd_teach(draft->profiles, draft->marks, progress));
    }
    return draft->profiles && (!acd_progress_cancelled(progress) || acd_fail_cancelled(error));
}

bool acd_workspace_derive(acd_workspace *draft, const acd_progress *progress, acd_error *error) {
    if (!draft->fit) {
        return true;
    }
    if (acd_scores[draft->score]->needs_blend && !draft->blend) {
        draft->blend =
            acd_blend_run(draft->graph, draft->base_fit, draft->attributes, progress, error);
        if (!draft->blend) {
            return false;
        }
    }
    if (!teach(draft, progress, error)) {
        return false;
    }
    const acd_score_inputs inputs = {
        draft->graph, draft->fit, draft->blend, draft->taught, {draft->ranking, progress}};
    acd_ranking *ranking = acd_scores[draft->score]->rank(inputs, draft->threshold);
    ACD_REPLACE(draft->ranking, ranking);
    if (acd_progress_cancelled(progress)) {
        return acd_fail_cancelled(error);
    }
    acd_ranking_take_marks(ranking, draft->marks, draft->graph);
    ACD_REPLACE(draft->evaluation, acd_evaluate(draft->graph, draft->truth, draft->fit,
                                                draft->communities, draft->ranking));
    return !acd_progress_cancelled(progress) || acd_fail_cancelled(error);
}

const char *acd_community_title(const acd_workspace *workspace, uint32_t community) {
    const acd_communities *communities = workspace->communities;
    const uint32_t number = communities->number[community];
    if (number < acd_names_count(workspace->community_names) &&
        *workspace->community_names->of[number]) {
        return workspace->community_names->of[number];
    }
    if (communities->group[community] != ACD_NO_GROUP) {
        return workspace->truth->names[communities->group[community]];
    }
    return communities->size[community] > 0
               ? acd_node_name(workspace->graph->nodes, communities->hub[community])
               : "";
}

bool acd_workspace_uses_cause(const acd_workspace *workspace, acd_cause cause) {
    switch (cause) {
    case ACD_CAUSE_ATTRIBUTES:
        return workspace->attributes != NULL;
    case ACD_CAUSE_RECIPROCITY:
        return workspace->graph->directed;
    case ACD_CAUSE_WEIGHTS:
        return workspace->graph->weighted;
    case ACD_CAUSE_VERDICTS:
        return workspace->marks != NULL;
    default:
        return true;
    }
}

double acd_workspace_cause(const acd_workspace *workspace, uint32_t link, acd_cause cause) {
    if (cause == ACD_CAUSE_VERDICTS) {
        return workspace->ranking->evidence[link] - workspace->blend->evidence[link];
    }
    return acd_blend_causes(workspace->blend, link)[cause];
}

acd_cause acd_workspace_main_cause(const acd_workspace *workspace, uint32_t link) {
    const double least_factor = 1.5;
    acd_cause strongest = ACD_CAUSE_COUNT;
    double most = log(least_factor);
    for (acd_cause cause = 0; cause < ACD_CAUSE_COUNT; cause++) {
        if (acd_workspace_cause(workspace, link, cause) > most) {
            most = acd_workspace_cause(workspace, link, cause);
            strongest = cause;
        }
    }
    return strongest;
}
