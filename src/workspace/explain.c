#include "acd/workspace/explain.h"

#include "acd/base/memory.h"
#include "acd/base/numbers.h"
#include "acd/model/weights.h"

const char *const acd_reason_names[] = {"none",        "communities", "degree",  "weight",
                                        "loose_ties",  "neighbours",  "prior",   "absence",
                                        "reciprocity", "attributes",  "verdicts"};

enum { MOST_SAMPLED_LINKS = 2000 };
/* An unflagged link gets a reason if it is this near the top, and its odds are above the prior. */
static const double TOP_SHARE = 0.1;
/* A cause is named only if it multiplies the odds by at least this. */
static const double LEAST_FACTOR = 1.5;
/* A weight this far out is named whatever the score makes of it. */
static const double WILD_LOG_ODDS = 4;
static const double LEAST_RATE = 1e-30;

static void clear_explainer(void *object) {
    acd_explainer *explainer = object;
    acd_release(explainer->workspace);
    acd_release(explainer->fitted);
    acd_release(explainer->weight_law);
    free(explainer->out_strength);
    free(explainer->in_strength);
}

/* Half an edge stands in for a node that has no other. */
static double degree_rate(const acd_explainer *explainer, uint32_t a, uint32_t b,
                          const double weights[static 2]) {
    const double least = fmin(explainer->fitted->max_weight, 1) / 2;
    const double *out = explainer->out_strength;
    const double *in = explainer->in_strength;
    return (fmax(out[a] - weights[0], least) * fmax(in[b] - weights[0], least) +
            fmax(out[b] - weights[1], least) * fmax(in[a] - weights[1], least)) /
           explainer->total_strength;
}

static void find_typical_link(acd_explainer *explainer) {
    const acd_graph *graph = explainer->workspace->graph;
    const size_t count = MIN(graph->link_count, MOST_SAMPLED_LINKS);
    g_autofree double *by_degree = ACD_NEW(double, count);
    g_autofree double *lifts = ACD_NEW(double, count);
    g_autofree double *jaccards = ACD_NEW(double, count);
    for (size_t i = 0; i < count; i++) {
        const uint32_t link = (uint32_t)(i * graph->link_count / count);
        const acd_link *pair = &explainer->fitted->links[link];
        double rates[2];
        acd_fit_rates_loo(explainer->workspace->fit, graph, link, rates);
        by_degree[i] = degree_rate(explainer, pair->low, pair->high,
                                   (const double[]){pair->forward, pair->backward});
        lifts[i] = fmax(rates[0] + rates[1], LEAST_RATE) / by_degree[i];
        jaccards[i] =
            acd_common_neighbours_of(graph, pair->low, pair->high, ACD_SOME_NEIGHBOURS).jaccard;
    }
    explainer->degree_rate = acd_median(by_degree, count);
    explainer->community_lift = acd_median(lifts, count);
    explainer->jaccard = acd_median(jaccards, count);
}

acd_explainer *acd_explainer_new(const acd_workspace *workspace, const acd_progress *progress,
                                 acd_error *error) {
    const acd_graph *graph = workspace->graph;
    ACD_HELD acd_explainer *explainer = ACD_SHARED(acd_explainer, clear_explainer);
    explainer->workspace = acd_retain(workspace);
    explainer->out_strength = ACD_NEW(double, graph->node_count);
    explainer->in_strength = ACD_NEW(double, graph->node_count);
    explainer->fitted = acd_graph_as_fitted(graph, &workspace->fit->settings);
    const acd_link *links = explainer->fitted->links;
    for (const acd_link *pair = links; pair < links + graph->link_count; pair++) {
        if ((pair - links) % 65536 == 0 && acd_progress_cancelled(progress)) {
            acd_fail_cancelled(error);
            return NULL;
        }
        const uint32_t coming = links[MIN(pair - links + 16, graph->link_count - 1)].high;
        __builtin_prefetch(&explainer->out_strength[coming], 1);
        __builtin_prefetch(&explainer->in_strength[coming], 1);
        explainer->out_strength[pair->low] += pair->forward;
        explainer->in_strength[pair->high] += pair->forward;
        explainer->out_strength[pair->high] += pair->backward;
        explainer->in_strength[pair->low] += pair->backward;
        explainer->total_strength += pair->forward + pair->backward;
    }
    find_typical_link(explainer);
    if (graph->weighted) {
        explainer->weight_law = acd_weight_law_fit(graph, NULL, progress, error);
        if (!explainer->weight_law) {
            return NULL;
        }
    }
    return acd_retain(explainer);
}

/* Links of equal evidence share the best rank among them. */
static uint32_t rank_of(const acd_ranking *ranking, uint32_t link) {
    uint32_t from = 0;
    for (uint32_t to = ranking->link_count; from < to;) {
        const uint32_t middle = from + (to - from) / 2;
        if (ranking->evidence[ranking->order[middle]] > ranking->evidence[link]) {
            from = middle + 1;
        } else {
            to = middle;
        }
    }
    return from + 1;
}

static double log_chance_of_edge(double rate) {
    return log(-expm1(-fmax(rate, LEAST_RATE)));
}

/* What the weight adds to the log-odds, beyond there being an edge at all. */
static double weight_effect(const acd_explainer *explainer, acd_pair_story *story) {
    const acd_workspace *workspace = explainer->workspace;
    if (explainer->weight_law) {
        const acd_weight_verdict verdict =
            acd_weight_verdict_of(explainer->weight_law, story->link);
        story->wild = verdict.outlier > WILD_LOG_ODDS;
        if (story->wild || acd_scores[workspace->score]->needs_blend) {
            story->judged_weight = verdict.weight;
            story->usual_weight = verdict.usual;
            return verdict.outlier;
        }
    }
    const acd_params *params = &workspace->fit->params;
    const bool fitted = workspace->score == ACD_SCORE_Q;
    const double *rates = fitted ? story->rates : story->rates_loo;
    const double rate = fmax(rates[0] + (params->directed ? rates[1] : 0), LEAST_RATE);
    story->judged_weight =
        story->fitted_weights[0] + (params->directed ? story->fitted_weights[1] : 0);
    story->as_fitted = true;
    story->usual_weight = rate / -expm1(-rate);
    if (acd_scores[workspace->score]->needs_blend) {
        return 0;
    }
    const double repeats = params->both_ways && !params->directed ? 2 : 1;
    const double presence =
        log_chance_of_edge(params->pi * (params->directed ? 2 : 1)) - log_chance_of_edge(rate);
    return (fitted ? story->evidence : story->evidence_loo) / repeats - presence;
}

static acd_reason blend_reason(const acd_workspace *workspace, const acd_pair_story *story,
                               bool same_community) {
    const acd_reason reasons[] = {
        [ACD_CAUSE_COMMUNITIES] = same_community ? ACD_REASON_LOOSE_TIES : ACD_REASON_COMMUNITIES,
        [ACD_CAUSE_TRIANGLES] = ACD_REASON_NEIGHBOURS,
        [ACD_CAUSE_DEGREES] = ACD_REASON_DEGREE,
        [ACD_CAUSE_RECIPROCITY] = ACD_REASON_RECIPROCITY,
        [ACD_CAUSE_ATTRIBUTES] = ACD_REASON_ATTRIBUTES,
        [ACD_CAUSE_VERDICTS] = ACD_REASON_VERDICTS,
        [ACD_CAUSE_WEIGHTS] = ACD_REASON_WEIGHT,
        [ACD_CAUSE_COUNT] = story->flagged ? ACD_REASON_PRIOR : ACD_REASON_NONE};
    return reasons[acd_workspace_main_cause(workspace, story->link)];
}

/* Each cause is measured by how far it moves the log-odds from a typical link's. */
static acd_reason strongest_cause(const acd_explainer *explainer, acd_pair_story *story,
                                  bool same_community) {
    double effect[ACD_REASON_COUNT] = {[ACD_REASON_PRIOR] = log(LEAST_FACTOR)};
    effect[ACD_REASON_DEGREE] = -log(story->degree_factor);
    effect[ACD_REASON_WEIGHT] = weight_effect(explainer, story);
    if (acd_workspace_has_causes(explainer->workspace)) {
        return blend_reason(explainer->workspace, story, same_community);
    }
    /* Without its only edge a node has no community, so then its degree is the whole cause. */
    if (story->overlap.fewer > 0) {
        effect[same_community ? ACD_REASON_LOOSE_TIES : ACD_REASON_COMMUNITIES] =
            -log(story->community_factor);
    }
    acd_reason strongest = ACD_REASON_PRIOR;
    for (acd_reason reason = 0; reason < ACD_REASON_COUNT; reason++) {
        strongest = effect[reason] > effect[strongest] ? reason : strongest;
    }
    const bool vague = strongest == ACD_REASON_PRIOR || strongest == ACD_REASON_LOOSE_TIES;
    if (vague && acd_scores[explainer->workspace->score]->needs_blend &&
        story->overlap.jaccard * LEAST_FACTOR < explainer->jaccard) {
        return ACD_REASON_NEIGHBOURS;
    }
    return strongest == ACD_REASON_PRIOR && !story->flagged ? ACD_REASON_NONE : strongest;
}

static void judge_link(const acd_explainer *explainer, uint32_t a, uint32_t b,
                       acd_pair_story *story) {
    const acd_workspace *workspace = explainer->workspace;
    const acd_ranking *ranking = workspace->ranking;
    double rates[2];
    acd_fit_rates_loo(workspace->fit, workspace->graph, story->link, rates);
    story->rates_loo[0] = rates[a > b];
    story->rates_loo[1] = rates[a < b];
    story->evidence = workspace->fit->evidence[story->link];
    story->evidence_loo = workspace->fit->evidence_loo[story->link];
    story->probability = acd_ranking_probability(ranking, story->link);
    story->flagged = acd_ranking_flags(ranking, story->link);
    story->rank = rank_of(ranking, story->link);

    const double by_degree = degree_rate(explainer, a, b, story->fitted_weights);
    story->degree_factor = by_degree / explainer->degree_rate;
    story->community_factor =
        fmax(rates[0] + rates[1], LEAST_RATE) / by_degree / explainer->community_lift;
    const int32_t *community = workspace->communities->of_node;
    const acd_reason cause = strongest_cause(explainer, story, community[a] == community[b]);
    const bool near_top =
        story->rank <= ceil(TOP_SHARE * ranking->link_count) && ranking->evidence[story->link] > 0;
    story->reason = story->flagged || near_top ? cause : ACD_REASON_NONE;
    if (story->wild && (story->reason == ACD_REASON_NONE || story->reason == ACD_REASON_PRIOR)) {
        story->reason = ACD_REASON_WEIGHT;
    }
}

acd_pair_story acd_explain_pair(const acd_explainer *explainer, uint32_t a, uint32_t b) {
    const acd_graph *graph = explainer->workspace->graph;
    const acd_params *params = &explainer->workspace->fit->params;
    acd_pair_story story = {
        .link = acd_graph_find(graph, a, b),
        .weights = {acd_graph_weight(graph, a, b), acd_graph_weight(graph, b, a)},
        .rates = {acd_rate(params, a, b), acd_rate(params, b, a)},
        .overlap = acd_common_neighbours_of(graph, a, b, ACD_EVERY_NEIGHBOUR),
        .usual_weight = NAN,
        .degree_factor = NAN,
        .community_factor = NAN,
    };
    for (int way = 0; way < 2; way++) {
        story.fitted_weights[way] =
            acd_fitted_weight(&explainer->workspace->fit->settings, story.weights[way]);
    }
    if (story.link != ACD_NO_LINK) {
        judge_link(explainer, a, b, &story);
        return story;
    }
    story.rates_loo[0] = story.rates[0];
    story.rates_loo[1] = story.rates[1];
    story.evidence = story.evidence_loo = acd_pair_evidence(params, a, b, 0, 0);
    story.probability = acd_posterior(params, story.evidence);
    story.flagged = story.probability > explainer->workspace->ranking->cut;
    /* Above log 2, an edge was more likely than not. */
    const bool expected = story.rates[0] + (graph->directed ? story.rates[1] : 0) > M_LN2;
    story.reason = expected        ? ACD_REASON_ABSENCE
                   : story.flagged ? ACD_REASON_PRIOR
                                   : ACD_REASON_NONE;
    return story;
}
