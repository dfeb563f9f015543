#include "acd/model/diagnosis.h"

#include "acd/base/numbers.h"
#include "acd/base/text.h"

#include <glib.h>
#include <stdio.h>

#define VISIBLE_Q 0.01

typedef struct {
    double mean_q;
    double flagged;   /* the share of links whose Q, left out, is above a half */
    double highest_q; /* as fitted or left out */
} q_summary;

static q_summary summarise(const acd_fit *fit) {
    const double prior_odds = acd_logit(fit->params.mu);
    double total = 0;
    double flagged = 0;
    double highest = -INFINITY;
    for (uint32_t link = 0; link < fit->link_count; link++) {
        total += acd_sigmoid(prior_odds + fit->evidence[link]);
        flagged += prior_odds + fit->evidence_loo[link] > 0;
        highest = MAX(highest, MAX(fit->evidence[link], fit->evidence_loo[link]));
    }
    return (q_summary){total / fit->link_count, flagged / fit->link_count,
                       acd_sigmoid(prior_odds + highest)};
}

static bool has_dissolved(q_summary q) {
    return q.mean_q > 0.9 || (q.mean_q > 0.7 && q.flagged > 0.95);
}

/* Counted twice, every edge of a 0/1 graph is a pair with exactly 1 each way. A learned π settles
 * near 0.797 to suit them, and then takes ordinary edges from the communities. */
static bool feeds_on_repeats(const acd_fit *fit, const acd_graph *graph, q_summary q) {
    const bool learns_pi =
        fit->settings.learn == ACD_LEARN_PI || fit->settings.learn == ACD_LEARN_BOTH;
    return learns_pi && fit->params.both_ways && !graph->directed && !graph->weighted &&
           fit->params.pi > 0.7 && q.mean_q > 0.2;
}

static acd_finding all_anomalous(const acd_fit *fit, const acd_graph *graph, q_summary q) {
    const bool dissolved = has_dissolved(q);
    const bool held = fit->settings.learn == ACD_LEARN_NONE;
    acd_finding finding = {ACD_ALL_ANOMALOUS,
                           dissolved ? "everything is anomalous" : "anomalies are taking over", ""};
    snprintf(finding.advice, sizeof finding.advice,
             "At μ %.3g and π %.3g, anomalies explain %.0f%% of the edges, %s. %s: fit %u --learn "
             "none --mu %.2g --pi 0.25",
             fit->params.mu, fit->params.pi, 100 * q.mean_q,
             dissolved ? "so the communities rest on almost nothing"
                       : "only because --pairs twice makes each look like two",
             held ? "Try a lower μ" : "Try holding both", fit->params.communities,
             fmin(acd_default_mu(graph, NAN), held ? fit->params.mu / 2 : 1));
    return finding;
}

/* The prior adds a − 1 to each of a node's K counts, and they are what tells communities apart. */
static bool prior_drowns_weights(const acd_fit *fit, const acd_graph *graph) {
    const double prior_counts = fit->params.communities * (fit->settings.prior_shape - 1);
    const double strength = graph->total_weight * (graph->directed ? 1 : 2) / graph->node_count;
    return graph->total_weight < 0.25 * (double)graph->edge_count && strength < 4 * prior_counts;
}

static acd_finding faint_weights(const acd_graph *graph) {
    acd_finding finding = {ACD_FAINT_WEIGHTS, "the weights are too small", ""};
    snprintf(finding.advice, sizeof finding.advice,
             "The model reads weights as counts, and these average %.2g, so the prior outweighs "
             "the data and the communities blur. Fit again with --weights log.",
             graph->total_weight / (double)graph->edge_count);
    return finding;
}

/* A Poisson law with a large mean almost never gives 0, so a learned μ rises to the share of
 * unlinked pairs, and π falls to suit them. */
static bool anomalies_explain_absence(const acd_fit *fit, const acd_graph *graph) {
    const double mean_weight = graph->total_weight / (double)graph->edge_count;
    return fit->settings.learn == ACD_LEARN_BOTH && mean_weight > 3 && fit->params.mu > 0.5 &&
           fit->params.pi < 0.02 * mean_weight;
}

static acd_finding heavy_weights(const acd_fit *fit, const acd_graph *graph) {
    acd_finding finding = {ACD_HEAVY_WEIGHTS, "the weights are too large", ""};
    snprintf(finding.advice, sizeof finding.advice,
             "The model reads weights as counts, and these average %.3g, so it calls the absent "
             "edges anomalous (μ %.2g, π %.2g) and learns little from them. Fit again with "
             "--weights log.",
             graph->total_weight / (double)graph->edge_count, fit->params.mu, fit->params.pi);
    return finding;
}

static acd_finding none_anomalous(const acd_fit *fit, const acd_graph *graph, q_summary q) {
    acd_finding finding = {ACD_NONE_ANOMALOUS, "nothing is anomalous", ""};
    char state[200];
    if (fit->params.mu == 0) {
        g_strlcpy(state, "At μ 0 this is plain community detection, and every Q is 0",
                  sizeof state);
    } else if (q.highest_q == 0) {
        snprintf(state, sizeof state, "At μ %.3g and π %.3g every edge has Q 0", fit->params.mu,
                 fit->params.pi);
    } else {
        snprintf(state, sizeof state,
                 "At μ %.3g and π %.3g no edge has a Q above %.2g, though their order may still be "
                 "useful. To flag the top of it: set threshold 0.7max",
                 fit->params.mu, fit->params.pi, q.highest_q);
    }
    if (fit->params.pi == 0.25 && fit->params.mu == acd_default_mu(graph, NAN)) {
        snprintf(finding.advice, sizeof finding.advice, "%s. Or raise μ: set mu %.2g", state,
                 acd_sigmoid(acd_logit(fit->params.mu) + 2));
        return finding;
    }
    snprintf(finding.advice, sizeof finding.advice,
             "%s. To hold μ and π at typical values: fit %u --learn none --mu %.2g --pi 0.25",
             state, fit->params.communities, acd_default_mu(graph, NAN));
    return finding;
}

static acd_finding not_converged(const acd_fit *fit) {
    acd_finding finding = {ACD_NOT_CONVERGED, "not converged", ""};
    snprintf(finding.advice, sizeof finding.advice,
             "The fit had not settled after %s, so its results may yet change. Fit again with "
             "--max-iter %.0f",
             acd_counted(fit->iterations, "iteration").text, fmax(500, 4.0 * fit->iterations));
    return finding;
}

size_t acd_diagnose(const acd_fit *fit, const acd_graph *graph,
                    acd_finding findings[static ACD_SYMPTOM_COUNT]) {
    size_t count = 0;
    const bool counts = fit->settings.weights == ACD_WEIGHTS_COUNTS;
    if (counts && prior_drowns_weights(fit, graph)) {
        findings[count++] = faint_weights(graph);
    } else if (counts && anomalies_explain_absence(fit, graph)) {
        findings[count++] = heavy_weights(fit, graph);
    }
    if (!fit->settings.cd) {
        const q_summary q = summarise(fit);
        if (has_dissolved(q) || feeds_on_repeats(fit, graph, q)) {
            findings[count++] = all_anomalous(fit, graph, q);
        } else if (q.highest_q < VISIBLE_Q) {
            findings[count++] = none_anomalous(fit, graph, q);
        }
    }
    if (!fit->converged && fit->settings.tolerance > 0) {
        findings[count++] = not_converged(fit);
    }
    return count;
}

bool acd_anomalies_prevail(const acd_fit *fit, const acd_graph *graph) {
    const q_summary q = summarise(fit);
    return fmax(q.mean_q, q.flagged) > 0.5 || anomalies_explain_absence(fit, graph);
}

bool acd_learning_failed(const acd_fit *fit, const acd_graph *graph) {
    const q_summary q = summarise(fit);
    return has_dissolved(q) || q.mean_q < VISIBLE_Q || anomalies_explain_absence(fit, graph);
}
