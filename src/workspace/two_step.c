#include "acd/workspace/two_step.h"

#include "acd/base/memory.h"
#include "acd/base/numbers.h"
#include "acd/base/text.h"
#include "acd/graph/edit.h"
#include "acd/graph/two_mode.h"
#include "acd/model/many_fits.h"
#include "acd/model/missing.h"

/* Each draw of the control is a whole fit, so large graphs get one. */
enum { CONTROL_DRAWS = 5, MOST_LINKS_FOR_DRAWS = 100000, CONTROL_STREAM = 700 };

static void clear_two_step(void *object) {
    acd_two_step *two_step = object;
    free(two_step->changed);
    acd_release(two_step->graph_before);
    acd_release(two_step->graph_after);
    acd_release(two_step->fit_before);
    acd_release(two_step->fit_after);
    acd_release(two_step->before);
    acd_release(two_step->after);
}

acd_two_step *acd_two_step_new(void) {
    return ACD_SHARED(acd_two_step, clear_two_step);
}

static bool moved(const acd_communities *before, const acd_communities *after, uint32_t node) {
    const uint32_t from = acd_community_number(before, node);
    const uint32_t to = acd_community_number(after, node);
    return from != 0 && to != 0 && from != to;
}

bool acd_two_step_switched(const acd_two_step *two_step, uint32_t node) {
    return moved(two_step->before, two_step->after, node);
}

static bool check_count(const acd_two_step_request *request, acd_error *error) {
    const acd_graph *graph = request->graph;
    const uint64_t unlinked = acd_free_pair_count(graph);
    if (request->change == ACD_REMOVE && request->count >= graph->link_count) {
        return acd_fail(error, "removing %s of the %s would leave no edges; give a smaller --top N",
                        acd_count_text(request->count).text,
                        acd_counted(graph->link_count, "linked pair").text);
    }
    if (request->change == ACD_ADD && request->count > unlinked) {
        return acd_fail(error, "cannot add %s: the graph has only %s",
                        acd_counted(request->count, "edge").text,
                        acd_counted(unlinked, "unlinked pair").text);
    }
    const double links = (double)graph->link_count + (double)request->count;
    return acd_memory_allows(3 * acd_graph_bytes(graph->node_count, links), "the edited graphs",
                             error);
}

static bool change_top(const acd_two_step_request *request, acd_two_step *two_step,
                       const acd_progress *progress, acd_error *error) {
    const acd_graph *graph = request->graph;
    const size_t count = request->count;
    two_step->changed = ACD_NEW(acd_edge, count);
    two_step->changed_count = count;
    if (request->change == ACD_REMOVE) {
        const uint32_t *links = request->links ? request->links : request->ranking->order;
        for (size_t i = 0; i < count; i++) {
            acd_edge edges[2];
            acd_link_edges(graph, links[i], edges);
            two_step->changed[i] = edges[0];
            two_step->planted_changed += graph->planted && graph->planted[links[i]];
        }
        two_step->graph_after = acd_graph_without(graph, links, count);
        return true;
    }
    ACD_HELD const acd_missing *missing =
        acd_missing_find(graph, &request->fit->params, count, progress, error);
    if (!missing) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        two_step->changed[i] = (acd_edge){missing->pairs[i].source, missing->pairs[i].target, 1};
    }
    two_step->graph_after = acd_graph_with(graph, two_step->changed, count, false);
    return true;
}

static acd_graph *change_at_random(const acd_two_step_request *request, size_t draw) {
    const acd_graph *graph = request->graph;
    acd_random random = acd_random_seeded(request->settings.seed, CONTROL_STREAM + draw);
    if (request->change == ACD_ADD) {
        g_autofree acd_edge *edges = acd_sample_free_pairs(graph, request->count, &random);
        return acd_graph_with(graph, edges, request->count, false);
    }
    g_autofree uint32_t *links = acd_sequence(graph->link_count);
    acd_random_choose(&random, links, graph->link_count, request->count);
    return acd_graph_without(graph, links, request->count);
}

typedef struct {
    const acd_fit *fit;
    const acd_communities *communities;
    acd_group_scores scores;
    acd_anomaly_scores anomalies;
    uint32_t switched;
} outcome;

/* A changed graph's communities are numbered after `before` alone, so that only nodes that
 * really moved count as switched. */
static bool fit_cd(const acd_two_step_request *request, const acd_graph *graph,
                   const acd_communities *before, outcome *found, const acd_progress *progress,
                   acd_error *error) {
    const acd_fit_request fit_request = {.graph = graph,
                                         .settings = acd_plain_settings(request->settings)};
    acd_fit *fit = acd_fit_run(&fit_request, progress, error);
    if (!fit) {
        return false;
    }
    const acd_scorer *score = acd_scores[request->score];
    const bool blends = graph->planted && score->needs_blend;
    const acd_progress quiet = acd_progress_quiet(progress);
    ACD_HELD const acd_blend *blend =
        blends ? acd_blend_run(graph, fit, request->attributes, &quiet, error) : NULL;
    if (blends && !blend) {
        acd_release(fit);
        return false;
    }
    ACD_HELD const acd_communities *numbered =
        before ? acd_communities_number(fit, graph, NULL, before, NULL)
               : acd_communities_number(fit, graph, request->truth, request->communities, NULL);
    found->fit = fit;
    found->communities = acd_communities_of(fit, graph, request->truth, numbered->number, NULL);
    ACD_HELD const acd_ranking *ranking =
        graph->planted
            ? score->rank((acd_score_inputs){graph, fit, .blend = blend}, ACD_DEFAULT_THRESHOLD)
            : NULL;
    ACD_HELD const acd_evaluation *evaluation =
        acd_evaluate(graph, request->truth, fit, found->communities, ranking);
    found->scores = evaluation->groups;
    found->anomalies = evaluation->anomalies;
    for (uint32_t node = 0; before && node < graph->node_count; node++) {
        found->switched += moved(before, found->communities, node);
    }
    return true;
}

typedef struct {
    const acd_two_step_request *request;
    const acd_communities *before;
    double cosine[CONTROL_DRAWS], accuracy[CONTROL_DRAWS], nmi[CONTROL_DRAWS];
    double group_f1[CONTROL_DRAWS], switched[CONTROL_DRAWS];
    double auc[CONTROL_DRAWS], average_precision[CONTROL_DRAWS];
} control;

static bool draw_control(void *context, size_t draw, const acd_progress *progress,
                         acd_error *error) {
    control *draws = context;
    ACD_HELD const acd_graph *graph = change_at_random(draws->request, draw);
    outcome found = {0};
    if (!fit_cd(draws->request, graph, draws->before, &found, progress, error)) {
        return false;
    }
    acd_release(found.fit);
    acd_release(found.communities);
    draws->cosine[draw] = found.scores.cosine;
    draws->accuracy[draw] = found.scores.accuracy;
    draws->nmi[draw] = found.scores.nmi;
    draws->group_f1[draw] = found.scores.group_f1;
    draws->auc[draw] = found.anomalies.auc;
    draws->average_precision[draw] = found.anomalies.average_precision;
    draws->switched[draw] = found.switched;
    return true;
}

static bool run_control(const acd_two_step_request *request, acd_two_step *two_step,
                        const acd_progress *progress, acd_error *error) {
    control draws = {.request = request, .before = two_step->before};
    const size_t count = two_step->control_draws;
    const double added = request->change == ACD_ADD ? (double)request->count : 0;
    const acd_sample_size size = acd_sample_size_of(request->graph, added, &request->settings);
    if (!acd_run_fits(count, size, draw_control, &draws, "fitting the control", progress, error)) {
        return false;
    }
    const acd_spread cosine = acd_spread_of(draws.cosine, count);
    const acd_spread accuracy = acd_spread_of(draws.accuracy, count);
    const acd_spread nmi = acd_spread_of(draws.nmi, count);
    const acd_spread group_f1 = acd_spread_of(draws.group_f1, count);
    two_step->scores_control =
        (acd_group_scores){cosine.mean, accuracy.mean, nmi.mean, group_f1.mean};
    two_step->control_sd = (acd_group_scores){cosine.sd, accuracy.sd, nmi.sd, group_f1.sd};
    two_step->anomalies_control.auc = acd_spread_of(draws.auc, count).mean;
    two_step->anomalies_control.average_precision =
        acd_spread_of(draws.average_precision, count).mean;
    two_step->control_switched = acd_spread_of(draws.switched, count).mean;
    return true;
}

acd_settings acd_plain_settings(acd_settings settings) {
    settings.cd = true;
    settings.mu = NAN;
    settings.learn = ACD_LEARN_AUTO;
    return settings;
}

acd_two_step *acd_two_step_run(const acd_two_step_request *request, const acd_progress *progress,
                               acd_error *error) {
    if (!check_count(request, error)) {
        return NULL;
    }
    const acd_graph *graph = request->graph;
    ACD_HELD acd_two_step *two_step = acd_two_step_new();
    two_step->change = request->change;
    two_step->graph_before = acd_retain(graph);
    two_step->control_draws = graph->link_count > MOST_LINKS_FOR_DRAWS ? 1 : CONTROL_DRAWS;
    const acd_progress parts[] = {
        acd_progress_part(progress, 0, 0.1), acd_progress_part(progress, 0.1, 0.35),
        acd_progress_part(progress, 0.35, 0.6), acd_progress_part(progress, 0.6, 1)};

    outcome before = {0};
    if (!change_top(request, two_step, &parts[0], error) ||
        !fit_cd(request, graph, NULL, &before, &parts[1], error)) {
        return NULL;
    }
    two_step->fit_before = before.fit;
    two_step->before = before.communities;
    two_step->scores_before = before.scores;
    two_step->anomalies_before = before.anomalies;
    two_step->has_anomalies = graph->planted != NULL;
    two_step->has_groups = request->truth && !isnan(before.scores.cosine);

    outcome after = {0};
    if (!fit_cd(request, two_step->graph_after, two_step->before, &after, &parts[2], error)) {
        return NULL;
    }
    two_step->fit_after = after.fit;
    two_step->after = after.communities;
    two_step->scores_after = after.scores;
    two_step->anomalies_after = after.anomalies;
    two_step->switched_count = after.switched;
    ACD_HELD const acd_evaluation *kept =
        acd_evaluate(two_step->graph_after, request->truth, before.fit, before.communities, NULL);
    two_step->cosine_before_kept = kept->groups.cosine;
    return run_control(request, two_step, &parts[3], error) ? acd_retain(two_step) : NULL;
}
