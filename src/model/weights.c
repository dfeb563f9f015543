#include "acd/model/weights.h"

#include "acd/base/memory.h"
#include "acd/base/numbers.h"

enum { MOST_SAMPLED_LINKS = 100000 };
static const double LIGHTEST_FITTED = 1e-9;
/* Beyond this, every double is a whole number. */
static const double MOST_UNITS = 1e15;

double acd_median_weight(const acd_graph *graph) {
    const size_t links = MIN(graph->link_count, MOST_SAMPLED_LINKS);
    g_autofree double *weights = ACD_NEW(double, 2 * links);
    size_t count = 0;
    for (size_t i = 0; i < links; i++) {
        acd_edge edges[2];
        const size_t ways = acd_link_edges(graph, (uint32_t)(i * graph->link_count / links), edges);
        for (size_t way = 0; way < ways; way++) {
            weights[count++] = edges[way].weight;
        }
    }
    return count > 0 ? acd_median(weights, count) : 1;
}

static double common_divisor(double a, double b) {
    while (b != 0) {
        const double rest = fmod(a, b);
        a = b;
        b = rest;
    }
    return a;
}

static bool divides_all(const acd_graph *graph, double unit) {
    for (const acd_link *link = graph->links; link < graph->links + graph->link_count; link++) {
        const double forward = link->forward / unit;
        const double backward = link->backward / unit;
        if (!(fabs(forward - round(forward)) + fabs(backward - round(backward)) < 1e-9) ||
            fmax(forward, backward) > MOST_UNITS) {
            return false;
        }
    }
    return true;
}

double acd_weight_unit(const acd_graph *graph) {
    double lightest = INFINITY;
    double divisor = 0;
    for (uint32_t link = 0; link < graph->link_count; link++) {
        acd_edge edges[2];
        for (size_t way = acd_link_edges(graph, link, edges); way-- > 0;) {
            const double weight = edges[way].weight;
            lightest = fmin(lightest, weight);
            divisor =
                weight == floor(weight) && !isnan(divisor) ? common_divisor(weight, divisor) : NAN;
        }
    }
    const double unit = isnan(divisor) ? lightest : divisor;
    return divides_all(graph, unit) ? unit : 0;
}

static bool reads_counts(const acd_settings *settings) {
    return settings->weights == ACD_WEIGHTS_COUNTS || settings->weights == ACD_WEIGHTS_AUTO;
}

double acd_fitted_weight(const acd_settings *resolved, double weight) {
    if (weight == 0 || reads_counts(resolved)) {
        return weight;
    }
    if (resolved->weights == ACD_WEIGHTS_PRESENCE) {
        return 1;
    }
    return fmax(log2(1 + fmin(weight / resolved->median_weight, 1e300)), LIGHTEST_FITTED);
}

const acd_graph *acd_graph_as_fitted(const acd_graph *graph, const acd_settings *resolved) {
    if (!graph->weighted || reads_counts(resolved)) {
        return acd_retain(graph);
    }
    acd_link *links = ACD_COPY(acd_link, graph->links, graph->link_count);
    for (acd_link *link = links; link < links + graph->link_count; link++) {
        link->forward = acd_fitted_weight(resolved, link->forward);
        link->backward = acd_fitted_weight(resolved, link->backward);
    }
    return acd_graph_from_links(graph->nodes, links, graph->link_count, graph->directed);
}
