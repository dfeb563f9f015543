#include "acd/shell/reports.h"

#include "acd/graph/components.h"
#include "acd/model/diagnosis.h"

#include <math.h>

void acd_report_graph(acd_result *result, const acd_workspace *workspace) {
    const acd_graph *graph = workspace->graph;
    const acd_origin *origin = workspace->origin;
    size_t isolated = 0;
    for (uint32_t node = 0; node < graph->node_count; node++) {
        isolated += acd_degree(graph, node) == 0;
    }
    ACD_HELD const acd_components *components = acd_components_of(graph);
    acd_result_text(result, "name", origin->name);
    acd_result_text(result, "format", origin->format);
    acd_result_text(result, "reader", origin->by_igraph ? "igraph" : "acd");
    acd_result_integer(result, "nodes", graph->node_count);
    acd_result_integer(result, "edges", (int64_t)graph->edge_count);
    acd_result_flag(result, "directed", graph->directed);
    acd_result_flag(result, "weighted", graph->weighted);
    acd_result_real(result, "total_weight", graph->total_weight);
    acd_result_integer(result, "self_loops", (int64_t)origin->self_loops);
    acd_result_integer(result, "repeats", (int64_t)origin->repeats);
    acd_result_integer(result, "isolated", (int64_t)isolated);
    acd_result_integer(result, "components", components->count);
    acd_result_integer(result, "largest_component", components->largest);
    acd_result_integer(result, "groups", workspace->truth ? workspace->truth->count : 0);
    acd_result_json(result, "notes", acd_json_texts(origin->notes));

    g_autoptr(GString) line = g_string_new("");
    g_string_printf(line, "%s: %s", origin->name, acd_counted(graph->node_count, "node").text);
    if (isolated > 0) {
        g_string_append_printf(line, " (%s without edges)", acd_count_text(isolated).text);
    }
    g_string_append_printf(line, ", %s, %s", acd_counted(graph->edge_count, "edge").text,
                           graph->directed ? "directed" : "undirected");
    if (graph->weighted) {
        g_string_append_printf(line, ", total weight %.10g", graph->total_weight);
    }
    if (components->count > 1) {
        g_string_append_printf(line, ", %s (the largest has %s)",
                               acd_counted(components->count, "component").text,
                               acd_counted(components->largest, "node").text);
    }
    if (workspace->truth) {
        g_string_append_printf(line, ", %s",
                               acd_counted(workspace->truth->count, "known group").text);
    }
    acd_result_say(result, "%s", line->str);
    for (guint i = 0; i < origin->notes->len; i++) {
        acd_result_say(result, "  %s", (const char *)origin->notes->pdata[i]);
    }
}

static void add_fit_fields(acd_result *result, const acd_workspace *workspace) {
    const acd_fit *fit = workspace->fit;
    acd_result_integer(result, "k", fit->params.communities);
    acd_result_real(result, "mu", fit->params.mu);
    acd_result_real(result, "pi", fit->params.pi);
    acd_result_text(result, "learn", acd_learn_names[fit->settings.learn]);
    acd_result_text(result, "weights", acd_weights_names[fit->settings.weights]);
    acd_result_text(result, "score", acd_score_names[workspace->score]);
    acd_result_real(result, "objective", fit->objective);
    acd_result_integer(result, "iterations", fit->iterations);
    acd_result_flag(result, "converged", fit->converged);
    acd_result_text(result, "engine", acd_engine_names[fit->settings.engine]);
    acd_result_real(result, "seconds", fit->seconds);
    acd_result_integer(result, "flagged", workspace->ranking->flagged_count);
}

static void say_fit(acd_result *result, const acd_workspace *workspace) {
    static const char *const learning[] = {[ACD_LEARN_AUTO] = "",
                                           [ACD_LEARN_NONE] = "held",
                                           [ACD_LEARN_MU] = "μ learned",
                                           [ACD_LEARN_PI] = "π learned",
                                           [ACD_LEARN_BOTH] = "learned"};
    const acd_fit *fit = workspace->fit;
    const acd_params *params = &fit->params;
    g_autoptr(GString) line = g_string_new("");
    if (fit->settings.cd) {
        g_string_printf(line, "Plain community detection, K %u: it flags nothing",
                        params->communities);
    } else {
        g_string_printf(
            line, "K %u, μ %.3g, π %.3g (%s): %s of %s flagged", params->communities, params->mu,
            params->pi, learning[fit->settings.learn],
            acd_count_text(workspace->ranking->flagged_count).text,
            acd_counted(workspace->graph->link_count, acd_link_noun(workspace->graph)).text);
    }
    if (workspace->evaluation->has_groups) {
        g_string_append_printf(line, "; cosine similarity %.3f",
                               workspace->evaluation->groups.cosine);
    }
    acd_result_say(result, "%s", line->str);
    acd_result_say(result, "  %s after %s (%s engine), objective %.2f",
                   fit->converged ? "converged" : "stopped",
                   acd_counted(fit->iterations, "iteration").text,
                   acd_engine_names[fit->settings.engine], fit->objective);
    /* From here on, an anomalous pair is less likely to have weight 1 than 3 or more. */
    const double heavy_pi = 2;
    if (params->pi > heavy_pi && workspace->ranking->flagged_count > 0 &&
        !acd_scores[workspace->score]->needs_blend) {
        acd_result_say(result, "  this π looks for heavy edges; the blend finds light strays too");
    }
}

/* Only where the share is the default's, and so nobody's choice. */
static void say_share_against_tenth(acd_result *result, const acd_workspace *workspace) {
    const acd_fit *fit = workspace->fit;
    if (!acd_workspace_has_causes(workspace) || fit != workspace->base_fit ||
        !isnan(workspace->requested.mu) || fit->settings.learn != ACD_LEARN_NONE ||
        fit->settings.cd) {
        return;
    }
    const double all = workspace->blend->most_uniform + workspace->blend->most_by_degree;
    const double either = fmax(workspace->blend->most_uniform, workspace->blend->most_by_degree);
    if (all < 0.05) {
        acd_result_say(result,
                       "  μ assumes that a tenth of the edges is anomalous, but at most %.0f%% lie "
                       "where random ones would; `set mu %.2g` assumes that",
                       ceil(100 * all), fit->params.mu * ceil(100 * all) / 10);
    } else if (either > 0.25 && either < 1) {
        acd_result_say(result,
                       "  μ assumes that a tenth of the edges is anomalous, but up to %.0f%% look "
                       "random: either more are, or the structure is too weak to tell",
                       100 * either);
    } else if (either == 1) {
        acd_result_say(result, "  μ assumes that a tenth of the edges is anomalous, but this graph "
                               "is too small or too random to tell");
    }
}

void acd_report_assumptions(acd_result *result, const acd_workspace *workspace, acd_weights asked) {
    if (asked == ACD_WEIGHTS_AUTO && workspace->fit->settings.weights == ACD_WEIGHTS_LOG) {
        acd_result_say(result, "  the weights are not like Poisson counts, so they are read on a "
                               "log scale; `fit --weights counts` takes them as they are");
    }
    say_share_against_tenth(result, workspace);
}

void acd_report_fit(acd_result *result, const acd_workspace *workspace) {
    add_fit_fields(result, workspace);
    say_fit(result, workspace);
    acd_finding findings[ACD_SYMPTOM_COUNT];
    const size_t count = acd_diagnose(workspace->fit, workspace->graph, findings);
    for (size_t i = 0; i < count; i++) {
        /* Whoever steps through a fit knows that it is not finished. */
        if (findings[i].symptom != ACD_NOT_CONVERGED || workspace->requested.max_iterations > 0) {
            acd_result_warn(result, "%s", findings[i].advice);
        }
    }
}

void acd_report_flagging(acd_result *result, const acd_workspace *workspace) {
    const acd_threshold threshold = workspace->threshold;
    acd_result_text(result, "score", acd_score_names[workspace->score]);
    acd_result_text(result, "threshold", acd_threshold_text(threshold).text);
    g_autofree char *rule =
        g_strdup_printf("%s %s %g%s", acd_scores[workspace->score]->phrase,
                        threshold.of_max ? "reaches" : "is above", threshold.value,
                        threshold.of_max ? " of its highest" : "");
    if (!workspace->fit) {
        acd_result_say(result, "A fit will flag the edges where %s.", rule);
        return;
    }
    acd_result_integer(result, "flagged", workspace->ranking->flagged_count);
    if (workspace->fit->params.mu == 0) {
        acd_result_say(result,
                       "With μ = 0 nothing is flagged; the order still shows the least expected.");
        return;
    }
    acd_result_say(result, "%s of %s flagged, where %s",
                   acd_count_text(workspace->ranking->flagged_count).text,
                   acd_counted(workspace->graph->link_count, acd_link_noun(workspace->graph)).text,
                   rule);
}

void acd_report_group_scores(json_t *object, acd_group_scores scores) {
    json_object_set_new(object, "cosine", acd_json_real(scores.cosine));
    json_object_set_new(object, "accuracy", acd_json_real(scores.accuracy));
    json_object_set_new(object, "nmi", acd_json_real(scores.nmi));
    json_object_set_new(object, "group_f1", acd_json_real(scores.group_f1));
}

void acd_report_anomaly_scores(json_t *object, acd_anomaly_scores scores) {
    json_object_set_new(object, "precision", acd_json_real(scores.precision));
    json_object_set_new(object, "recall", acd_json_real(scores.recall));
    json_object_set_new(object, "f1", acd_json_real(scores.f1));
    json_object_set_new(object, "auc", acd_json_real(scores.auc));
    json_object_set_new(object, "average_precision", acd_json_real(scores.average_precision));
}

bool acd_call_communities(const acd_call *call, acd_settings *settings, bool *estimated,
                          uint32_t **clusters) {
    const acd_groups *truth = call->workspace->truth;
    const acd_graph *graph = call->workspace->graph;
    /* An attribute that tells nearly every node apart is no grouping to aim at. */
    const uint32_t most_groups = 200;
    *estimated = !truth || truth->count == 0 || truth->count > most_groups;
    if (*estimated) {
        const acd_progress part = acd_progress_part(call->progress, 0, ACD_ESTIMATE_SHARE);
        return acd_estimate_communities(graph, settings, clusters, &part, call->error);
    }
    settings->communities = MIN(truth->count, graph->node_count);
    return true;
}

bool acd_call_settings(const acd_call *call, acd_settings *settings) {
    bool estimated = false;
    *settings =
        call->workspace->fit ? acd_workspace_settings(call->workspace) : acd_settings_default(1);
    settings->seed = call->seed;
    const acd_progress part = acd_progress_part(call->progress, 0, 0);
    return call->workspace->fit ||
           (acd_call_communities(call, settings, &estimated, NULL) &&
            acd_workspace_choose_weights(call->workspace, settings, &part, call->error));
}

bool acd_call_community_number(const acd_call *call, const char *typed, uint32_t *number) {
    const acd_communities *communities = call->workspace->communities;
    if (!call->workspace->fit) {
        return acd_fail(call->error, "there are no communities yet: run `fit` first");
    }
    for (int by_name = 0; by_name < 2; by_name++) {
        for (uint32_t k = 0; k < communities->count; k++) {
            g_autofree char *digits = g_strdup_printf("%u", communities->number[k]);
            if (g_str_equal(typed, by_name ? acd_community_title(call->workspace, k) : digits)) {
                *number = communities->number[k];
                return true;
            }
        }
    }
    return acd_fail(call->error, "there is no community \"%.80s\"; `communities` lists them",
                    typed);
}

bool acd_refuse_attribute(const acd_call *call, const char *owners, const GPtrArray *attributes,
                          const char *name, const char *advice) {
    const guint most_listed = 12;
    const guint count = attributes ? attributes->len : 0;
    g_autoptr(GString) names = g_string_new(count ? "they have " : "they have none");
    for (guint i = 0; i < MIN(count, most_listed); i++) {
        g_string_append_printf(names, "%s%.40s", i ? ", " : "",
                               ((const acd_attribute *)attributes->pdata[i])->name);
    }
    g_autofree char *cause =
        name ? g_strdup_printf("the %s have no attribute \"%.80s\"", owners, name)
             : g_strdup_printf("%s needs an attribute of the %s", call->result->command, owners);
    return acd_fail(call->error, "%s (%s%s)%s%s", cause, names->str,
                    count > most_listed ? ", ..." : "", advice ? "; " : "", advice ? advice : "");
}
