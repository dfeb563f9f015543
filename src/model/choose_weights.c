#include "acd/model/choose_weights.h"

#include "acd/base/memory.h"
#include "acd/base/numbers.h"
#include "acd/base/poisson.h"
#include "acd/model/diagnosis.h"
#include "acd/model/weights.h"

enum { TRIAL_ITERATIONS = 60, MOST_SAMPLED_LINKS = 20000, HEAVIEST_COUNT = 1000 };
/* In a graph sparser than this, most of the model's regular edges have weight 1. */
static const double DENSE = 0.1;
/* In log-likelihood per edge: how far a short fit may trail and still be believed. */
static const double SLACK = 0.005;

static bool could_be_counts(const acd_graph *graph) {
    return acd_weight_unit(graph) == 1 && graph->max_weight <= HEAVIEST_COUNT &&
           (acd_median_weight(graph) == 1 ||
            graph->link_count > DENSE * (double)acd_pair_count(graph));
}

/* Of an edge's weight, given that there is an edge, from the other edges alone. */
static double log_chance(const acd_params *params, double rate, double weight) {
    const double anomalous = log(params->mu) + acd_log_poisson(weight, params->pi);
    const double regular = log1p(-params->mu) + acd_log_poisson(weight, rate);
    return acd_log_sum(regular, anomalous) -
           log(-params->mu * expm1(-params->pi) - (1 - params->mu) * expm1(-rate));
}

/* The model predicts each weight from where its edge lies. On real weights that does worse than
 * their plain histogram, since heavy edges are too many, and lie where the model has light ones. */
static bool predicts_weights(const acd_fit *fit, const acd_graph *graph) {
    const size_t links = MIN(graph->link_count, MOST_SAMPLED_LINKS);
    double histogram[HEAVIEST_COUNT + 1] = {0};
    double edges = 0;
    double lead = 0;
    for (size_t i = 0; i < links; i++) {
        const uint32_t link = (uint32_t)(i * graph->link_count / links);
        const double weights[2] = {graph->links[link].forward, graph->links[link].backward};
        double rates[2];
        acd_fit_rates_loo(fit, graph, link, rates);
        for (int way = 0; way < 1 + graph->directed; way++) {
            if (weights[way] > 0) {
                lead += log_chance(&fit->params, fmax(rates[way], 1e-9), weights[way]);
                histogram[(size_t)weights[way]]++;
                edges++;
            }
        }
    }
    for (size_t weight = 1; weight <= HEAVIEST_COUNT; weight++) {
        /* The histogram pays 1 for each of its bars, as in the AIC. */
        lead -= histogram[weight] > 0 ? histogram[weight] * log(histogram[weight] / edges) - 1 : 0;
    }
    return lead > -SLACK * edges;
}

static bool try_counts(const acd_graph *graph, const acd_settings *settings, bool *suit,
                       const acd_progress *progress, acd_error *error) {
    acd_fit_request request = {.graph = graph,
                               .settings = acd_settings_default(settings->communities)};
    request.settings.affinity = settings->affinity;
    request.settings.seed = settings->seed;
    request.settings.learn = ACD_LEARN_BOTH;
    request.settings.restarts = settings->affinity == ACD_AFFINITY_FULL ? 2 : 1;
    request.settings.max_iterations = TRIAL_ITERATIONS;
    ACD_HELD const acd_fit *fit = acd_fit_run(&request, progress, error);
    *suit = fit && predicts_weights(fit, graph) && !acd_anomalies_prevail(fit, graph);
    return fit != NULL;
}

bool acd_choose_weights(const acd_graph *graph, acd_settings *settings,
                        const acd_progress *progress, acd_error *error) {
    if (graph->weighted && settings->weights == ACD_WEIGHTS_AUTO && isnan(settings->pi) &&
        settings->learn == ACD_LEARN_AUTO) {
        bool suit = false;
        if (could_be_counts(graph) && !try_counts(graph, settings, &suit, progress, error)) {
            return false;
        }
        settings->weights = suit ? ACD_WEIGHTS_AUTO : ACD_WEIGHTS_LOG;
    }
    if (settings->weights == ACD_WEIGHTS_LOG && settings->median_weight == 0) {
        settings->median_weight = acd_median_weight(graph);
    }
    return true;
}
