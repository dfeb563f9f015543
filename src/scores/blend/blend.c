#include "acd/scores/blend.h"

#include "acd/base/memory.h"
#include "acd/scores/score.h"
#include "stages.h"

#include <math.h>

const char *const acd_cause_names[] = {"communities", "triangles", "degrees",  "attributes",
                                       "reciprocity", "weights",   "verdicts", NULL};

static void clear_blend(void *object) {
    acd_blend *blend = object;
    free(blend->evidence);
    free(blend->causes);
}

acd_blend *acd_blend_new(void) {
    return ACD_SHARED(acd_blend, clear_blend);
}

acd_blend *acd_blend_run(const acd_graph *graph, const acd_fit *fit, const acd_names *attributes,
                         const acd_progress *progress, acd_error *error) {
    const double bytes = acd_graph_bytes(4.0 * graph->node_count, 2.5 * graph->link_count);
    if (!acd_memory_allows(bytes, "the blend", error)) {
        return NULL;
    }
    ACD_HELD acd_blend *blend = acd_blend_new();
    blend->link_count = graph->link_count;
    blend->evidence = ACD_NEW(double, graph->link_count);
    blend->causes = ACD_NEW(float, (size_t)graph->link_count *ACD_BLEND_CAUSES);
    return acd_blend_add_places(blend, graph, fit, attributes, progress, error) &&
                   acd_blend_add_reciprocity(blend, graph, fit, progress, error) &&
                   acd_blend_add_weights(blend, graph, fit, progress, error)
               ? acd_retain(blend)
               : NULL;
}

/* The log-odds that a link is anomalous a priori, as μ and π imply. */
static double prior_log_odds(const acd_graph *graph, const acd_params *params) {
    const double shows = -expm1(-params->pi * (graph->directed ? 2 : 1));
    const double expected = params->mu * shows * (double)acd_pair_count(graph);
    /* μ and π can imply more anomalous links than there are links. The share is therefore the tanh
     * of their ratio: the ratio itself while that is small, and always rising but below 1. */
    const double twice = 2 * expected / MAX(graph->link_count, 1);
    return twice + log(-expm1(-twice) / 2);
}

static acd_ranking *rank(acd_score_inputs from, acd_threshold threshold) {
    const double prior = prior_log_odds(from.graph, &from.fit->params);
    return from.taught ? acd_ranking_after(from.context, from.taught->evidence,
                                           from.blend->link_count, from.taught, prior, threshold)
                       : acd_ranking_after(from.context, from.blend->evidence,
                                           from.blend->link_count, from.blend, prior, threshold);
}

const acd_scorer acd_score_blend = {"blend", "blend", "the blend", .needs_blend = true,
                                    .rank = rank};
