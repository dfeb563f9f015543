#include "acd/experiments/compare.h"

#include "acd/base/memory.h"
#include "acd/base/random.h"
#include "acd/graph/common_neighbours.h"
#include "acd/metrics/curves.h"
#include "acd/model/many_fits.h"

#include "acd/scores/blend.h"
#include <string.h>

const double acd_calibration_edges[] = {0, 0.1, 0.3, 0.5, 0.7, 0.9, 1};

const char *acd_method_key(acd_method method) {
    return method < ACD_SCORE_COUNT       ? acd_scores[method]->key
           : method == ACD_METHOD_JACCARD ? "jaccard"
                                          : "resource_allocation";
}

const char *acd_method_phrase(acd_method method) {
    return method < ACD_SCORE_COUNT       ? acd_scores[method]->phrase
           : method == ACD_METHOD_JACCARD ? "Jaccard"
                                          : "resource allocation";
}

typedef struct {
    acd_separation separation[ACD_METHOD_COUNT];
    acd_calibration_bin bins[ACD_SCORE_COUNT][ACD_CALIBRATION_BINS];
} draw_record;

typedef struct {
    const acd_comparison_request *request;
    draw_record *draws;
} contest;

static acd_separation separation_by(const acd_graph *graph, const acd_marks *marks,
                                    const double *scores) {
    ACD_HELD acd_ranking *ranking =
        acd_ranking_new(scores, graph->link_count, NULL, 0, ACD_DEFAULT_THRESHOLD);
    acd_ranking_take_marks(ranking, marks, graph);
    return acd_separation_of(acd_scored_links(graph, ranking));
}

static void judge_probability(const acd_graph *graph, acd_method method, const double *evidence,
                              double prior_log_odds, draw_record *record) {
    record->separation[method] = separation_by(graph, NULL, evidence);
    for (uint32_t link = 0; link < graph->link_count; link++) {
        const double probability = acd_sigmoid(prior_log_odds + evidence[link]);
        size_t bin = ACD_CALIBRATION_BINS - 1;
        while (bin > 0 && probability < acd_calibration_edges[bin]) {
            bin--;
        }
        record->bins[method][bin].links++;
        record->bins[method][bin].injected += graph->planted[link];
        record->bins[method][bin].probability_sum += probability;
    }
}

/* The rivals get their exact values, whatever hubs make them cost. */
static bool judge_rivals(const acd_graph *graph, const acd_marks *marks, draw_record *record,
                         const acd_progress *progress, acd_error *error) {
    g_autofree double *jaccard = ACD_NEW(double, graph->link_count);
    g_autofree double *resource = ACD_NEW(double, graph->link_count);
    for (uint32_t link = 0; link < graph->link_count; link++) {
        if (acd_progress_cancelled(progress)) {
            return acd_fail_cancelled(error);
        }
        const acd_link *pair = &graph->links[link];
        const acd_common_neighbours overlap =
            acd_common_neighbours_of(graph, pair->low, pair->high, ACD_EVERY_NEIGHBOUR);
        jaccard[link] = -overlap.jaccard;
        resource[link] = -overlap.resource;
    }
    record->separation[ACD_METHOD_JACCARD] = separation_by(graph, marks, jaccard);
    record->separation[ACD_METHOD_RESOURCE] = separation_by(graph, marks, resource);
    return true;
}

bool acd_compare_on_labels(const acd_workspace *workspace,
                           acd_separation separations[static ACD_METHOD_COUNT],
                           const acd_progress *progress, acd_error *error) {
    const acd_graph *graph = workspace->graph;
    const acd_score_inputs inputs = {graph,
                                     workspace->fit,
                                     workspace->blend,
                                     workspace->taught,
                                     {.earlier = workspace->ranking}};
    draw_record record = {0};
    for (acd_score score = 0; score < ACD_SCORE_COUNT; score++) {
        ACD_HELD acd_ranking *ranking = acd_scores[score]->rank(inputs, workspace->threshold);
        acd_ranking_take_marks(ranking, workspace->marks, graph);
        record.separation[score] = acd_separation_of(acd_scored_links(graph, ranking));
    }
    const bool judged = judge_rivals(graph, workspace->marks, &record, progress, error);
    memcpy(separations, record.separation, sizeof record.separation);
    return judged;
}

static bool run_draw(void *context, size_t index, const acd_progress *progress, acd_error *error) {
    const contest *all = context;
    acd_injection injection = all->request->injection;
    injection.seed = acd_seed_derive(injection.seed, index);
    ACD_HELD const acd_graph *graph = acd_inject(all->request->graph, &injection, progress, error);
    if (!graph) {
        return false;
    }
    acd_fit_request fitting = {.graph = graph, .settings = all->request->settings};
    fitting.settings.seed = injection.seed;
    ACD_HELD const acd_fit *fit = acd_fit_run(&fitting, progress, error);
    ACD_HELD const acd_blend *blend =
        fit ? acd_blend_run(graph, fit, all->request->attributes, progress, error) : NULL;
    if (!blend) {
        return false;
    }
    draw_record *record = &all->draws[index];
    for (acd_score score = 0; score < ACD_SCORE_COUNT; score++) {
        ACD_HELD const acd_ranking *ranking = acd_scores[score]->rank(
            (acd_score_inputs){graph, fit, .blend = blend}, ACD_DEFAULT_THRESHOLD);
        judge_probability(graph, score, ranking->evidence, ranking->prior_log_odds, record);
    }
    return judge_rivals(graph, NULL, record, progress, error);
}

static acd_method_record sum_up(const draw_record *draws, uint32_t count, acd_method method) {
    acd_method_record record = {0};
    g_autofree double *aucs = ACD_NEW(double, count);
    g_autofree double *values = ACD_NEW(double, count);
    for (uint32_t draw = 0; draw < count; draw++) {
        aucs[draw] = draws[draw].separation[method].auc;
        values[draw] = draws[draw].separation[method].average_precision;
        for (size_t bin = 0; method < ACD_SCORE_COUNT && bin < ACD_CALIBRATION_BINS; bin++) {
            record.bins[bin].links += draws[draw].bins[method][bin].links;
            record.bins[bin].injected += draws[draw].bins[method][bin].injected;
            record.bins[bin].probability_sum += draws[draw].bins[method][bin].probability_sum;
        }
    }
    record.auc = acd_spread_of(aucs, count);
    record.average_precision = acd_spread_of(values, count);
    for (acd_method other = 0; other < ACD_METHOD_COUNT; other++) {
        for (uint32_t draw = 0; draw < count; draw++) {
            values[draw] = draws[draw].separation[method].average_precision -
                           draws[draw].separation[other].average_precision;
        }
        record.lead[other] = acd_spread_of(values, count);
    }
    return record;
}

bool acd_compare_scores(const acd_comparison_request *request, acd_comparison *comparison,
                        const acd_progress *progress, acd_error *error) {
    g_autofree draw_record *draws = ACD_NEW(draw_record, request->draws);
    contest all = {request, draws};
    const acd_sample_size size =
        acd_sample_size_of(request->graph, (double)request->injection.count, &request->settings);
    if (!acd_run_fits(request->draws, size, run_draw, &all, "comparing", progress, error)) {
        return false;
    }
    for (acd_method method = 0; method < ACD_METHOD_COUNT; method++) {
        comparison->of[method] = sum_up(draws, request->draws, method);
    }
    return true;
}

bool acd_clearly_beats(const acd_comparison *comparison, acd_method first, acd_method second) {
    const acd_spread lead = comparison->of[first].lead[second];
    return lead.count > 1 && lead.mean > 2 * lead.sd / sqrt((double)lead.count);
}

double acd_calibration_error(const acd_method_record *record) {
    double gap = 0;
    double links = 0;
    for (size_t bin = 0; bin < ACD_CALIBRATION_BINS; bin++) {
        gap += fabs(record->bins[bin].probability_sum - (double)record->bins[bin].injected);
        links += (double)record->bins[bin].links;
    }
    return links > 0 ? gap / links : NAN;
}
