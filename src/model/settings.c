#include "acd/model/settings.h"

#include "acd/base/memory.h"
#include "acd/base/random.h"
#include "acd/base/text.h"
#include "acd/model/weights.h"
#include "engines/engine.h"

#include <math.h>

const char *const acd_learn_names[] = {"auto", "none", "mu", "pi", "both", NULL};
const char *const acd_affinity_names[] = {"diagonal", "full", NULL};
const char *const acd_pairs_names[] = {"once", "twice", NULL};
const char *const acd_start_names[] = {"auto", "random", "leiden", NULL};
const char *const acd_weights_names[] = {"auto", "counts", "log", "presence", NULL};
const char *const acd_engine_names[] = {"auto", "reference", "exact", "sparse", NULL};

#define DEFAULT_PI 0.25
/* Beyond these the terms of a Poisson log-likelihood cancel to nothing in double precision. */
#define HEAVIEST 1e15
#define LIGHTEST 1e-15
#define STRONGEST_PRIOR 1e6

acd_settings acd_settings_default(uint32_t communities) {
    return (acd_settings){.communities = communities,
                          .mu = NAN,
                          .pi = NAN,
                          .prior_shape = 1.05,
                          .prior_rate = 1,
                          .max_iterations = 500,
                          .tolerance = 1e-6,
                          .seed = ACD_DEFAULT_SEED};
}

double acd_default_mu(const acd_graph *graph, double pi) {
    const double pairs = (double)acd_pair_count(graph) * (graph->directed ? 2 : 1);
    const double edges_if_all_anomalous = pairs * -expm1(-(isnan(pi) ? DEFAULT_PI : pi));
    const double wanted = 0.1 * (double)graph->edge_count;
    return wanted < 0.5 * edges_if_all_anomalous ? wanted / edges_if_all_anomalous : 0.5;
}

static uint32_t suitable_restarts(const acd_settings *settings, const acd_graph *graph) {
    const double size = (double)graph->link_count + graph->node_count * 1.0 * settings->communities;
    /* Leiden's runs differ little, and the best objective among them is no nearer the groups. */
    if (settings->start == ACD_START_LEIDEN) {
        return 1;
    }
    /* A full affinity has several kinds of start to get through. */
    const bool full = settings->affinity == ACD_AFFINITY_FULL;
    if (size < 1e5) {
        return full ? 8 : 5;
    }
    if (size < 2e6) {
        return full ? 3 : 2;
    }
    return 1;
}

acd_settings acd_settings_resolved(const acd_settings *settings, const acd_graph *graph) {
    acd_settings resolved = *settings;
    if (isnan(resolved.pi)) {
        resolved.pi = DEFAULT_PI;
    }
    if (isnan(resolved.mu)) {
        resolved.mu = acd_default_mu(graph, resolved.pi);
    }
    if (resolved.weights == ACD_WEIGHTS_AUTO) {
        resolved.weights = ACD_WEIGHTS_COUNTS;
    }
    if (resolved.weights == ACD_WEIGHTS_LOG && resolved.median_weight == 0) {
        resolved.median_weight = acd_median_weight(graph);
    }
    if (resolved.learn == ACD_LEARN_AUTO) {
        const bool repeats = resolved.weights == ACD_WEIGHTS_COUNTS && graph->max_weight > 1;
        resolved.learn = repeats ? ACD_LEARN_BOTH : ACD_LEARN_NONE;
    }
    if (resolved.cd) {
        resolved.mu = 0;
        resolved.learn = ACD_LEARN_NONE;
    }
    if (resolved.simplex) {
        resolved.prior_shape = 1;
        resolved.prior_rate = 0;
    }
    if (resolved.restarts == 0) {
        resolved.restarts = suitable_restarts(settings, graph);
    }
    if (resolved.engine == ACD_ENGINE_AUTO) {
        resolved.engine = acd_cheaper_engine(graph, &resolved);
    }
    return resolved;
}

static bool check_graph(const acd_graph *graph, acd_weights weights, acd_error *error) {
    if (graph->link_count == 0) {
        return acd_fail(error, "the graph has no edges, so there is nothing to fit");
    }
    const bool counts = weights == ACD_WEIGHTS_AUTO || weights == ACD_WEIGHTS_COUNTS;
    if (counts && !(graph->max_weight >= LIGHTEST && graph->max_weight <= HEAVIEST)) {
        return acd_fail(error,
                        "the largest weight is %g, which cannot be read as a count: fit with "
                        "--weights log or --weights presence",
                        graph->max_weight);
    }
    return true;
}

static bool check_prior(double shape, double rate, acd_error *error) {
    if (!(shape >= 1 && shape <= STRONGEST_PRIOR)) {
        return acd_fail(error, "the prior's shape A must be from 1 to %g, not %g", STRONGEST_PRIOR,
                        shape);
    }
    if (!(rate >= 0 && rate <= STRONGEST_PRIOR)) {
        return acd_fail(error, "the prior's rate B must be from 0 to %g, not %g", STRONGEST_PRIOR,
                        rate);
    }
    if (shape > 1 && rate < 1 / STRONGEST_PRIOR) {
        return acd_fail(error,
                        "with a prior of shape %g and rate %g the memberships grow without end: "
                        "raise the rate, or use --prior 1,0 for no prior",
                        shape, rate);
    }
    return true;
}

static bool check_numbers(const acd_settings *settings, acd_error *error) {
    if (settings->mu < 0 || settings->mu >= 1) {
        return acd_fail(error, "μ must be at least 0 and below 1, not %g", settings->mu);
    }
    if (settings->pi < 0 || settings->pi > HEAVIEST) {
        return acd_fail(error, "π must be from 0 to %g, not %g", HEAVIEST, settings->pi);
    }
    if (!(settings->tolerance >= 0 && isfinite(settings->tolerance))) {
        return acd_fail(error, "the tolerance must be 0 or more, not %g", settings->tolerance);
    }
    return settings->simplex || check_prior(settings->prior_shape, settings->prior_rate, error);
}

bool acd_settings_check(const acd_settings *settings, const acd_graph *graph, acd_error *error) {
    if (!check_graph(graph, settings->weights, error)) {
        return false;
    }
    if (settings->communities < 1 || settings->communities > graph->node_count) {
        return acd_fail(error, "K must be from 1 to the number of nodes (%s), not %u",
                        acd_count_text(graph->node_count).text, settings->communities);
    }
    if (!check_numbers(settings, error)) {
        return false;
    }
    return acd_memory_allows(acd_settings_bytes(settings, graph), "this fit", error);
}

double acd_settings_bytes(const acd_settings *settings, const acd_graph *graph) {
    const acd_settings resolved = acd_settings_resolved(settings, graph);
    const bool copied = graph->weighted && resolved.weights != ACD_WEIGHTS_COUNTS;
    return acd_fit_bytes(graph, &resolved) +
           (copied ? acd_graph_bytes(graph->node_count, graph->link_count) : 0);
}
