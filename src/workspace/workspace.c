/* A study's life: its parts, its drafts, and what follows from its fit. */
#include "acd/workspace/workspace.h"

#include "acd/base/memory.h"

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

static void for_each_part(const acd_study *study, void (*visit)(const void *part)) {
    const void *parts[] = {study->origin,  study->graph,      study->truth,       study->layout,
                           study->anchor,  study->fit,        study->communities, study->blend,
                           study->ranking, study->evaluation, study->two_step,    study->plot};
    for (size_t i = 0; i < G_N_ELEMENTS(parts); i++) {
        visit(parts[i]);
    }
}

static void retain_part(const void *part) {
    acd_retain(part);
}

static void clear_study(void *object) {
    acd_study *study = object;
    for_each_part(study, acd_release);
    g_ptr_array_unref(study->script);
}

static acd_study empty_study(void) {
    return (acd_study){.requested = acd_settings_default(1),
                       .score = ACD_DEFAULT_SCORE,
                       .threshold = ACD_DEFAULT_THRESHOLD,
                       .script = g_ptr_array_new_with_free_func(free)};
}

acd_study *acd_study_new(void) {
    acd_study *study = ACD_SHARED(acd_study, clear_study);
    *study = empty_study();
    return study;
}

acd_study *acd_study_draft(const acd_study *study) {
    acd_study *draft = ACD_SHARED(acd_study, clear_study);
    *draft = *study;
    for_each_part(draft, retain_part);
    draft->script = g_ptr_array_new_with_free_func(free);
    for (guint i = 0; i < study->script->len; i++) {
        g_ptr_array_add(draft->script, g_strdup(study->script->pdata[i]));
    }
    return draft;
}

void acd_study_begin(acd_study *draft, const acd_origin *origin, const acd_graph *graph,
                     const acd_groups *truth) {
    acd_study fresh = empty_study();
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
    clear_study(draft);
    *draft = fresh;
}

bool acd_study_derive(acd_study *draft, const acd_progress *progress, acd_error *error) {
    if (!draft->fit) {
        return true;
    }
    if (draft->score == ACD_SCORE_BLEND && !draft->blend) {
        draft->blend = acd_blend_run(draft->graph, draft->anchor, progress, error);
        if (!draft->blend) {
            return false;
        }
    }
    ACD_REPLACE(draft->ranking, acd_ranking_by(draft->score, draft->graph, draft->fit, draft->blend,
                                               draft->threshold));
    ACD_REPLACE(draft->evaluation, acd_evaluate(draft->graph, draft->truth, draft->fit,
                                                draft->communities, draft->ranking));
    return true;
}
