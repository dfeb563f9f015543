#include "engine.h"

#include "../start/spectrum.h"
#include "pairs.h"

#include <glib.h>
#include <math.h>

const acd_engine *acd_engine_of(acd_engine_kind kind) {
    return kind == ACD_ENGINE_REFERENCE ? &acd_reference_engine : &acd_pair_engine;
}

static size_t stride_of(const acd_graph *graph, const acd_settings *settings) {
    return acd_padded(settings->communities, ACD_QUAD) * (graph->directed ? 2 : 1);
}

/* In the time of one pair. Both engines pay for the links; beyond that the sparse one pays for its
 * moments and near pairs. Where all pairs take a fraction of a millisecond, exactness is free. */
acd_engine_kind acd_cheaper_engine(const acd_graph *graph, const acd_settings *settings) {
    const double trifling = 150000;
    const double sparse_cost =
        15.0 * graph->link_count + graph->node_count * (40.0 + (double)stride_of(graph, settings));
    return (double)acd_pair_count(graph) <= fmax(sparse_cost, trifling) ? ACD_ENGINE_EXACT
                                                                        : ACD_ENGINE_SPARSE;
}

double acd_fit_bytes(const acd_graph *graph, const acd_settings *settings) {
    const double nodes = graph->node_count;
    const double links = graph->link_count;
    const double count = settings->communities;
    const size_t stride = stride_of(graph, settings);
    const double rows = nodes * (double)stride;

    /* Two states and two sums, then a result's memberships and exposures. */
    double values = 6 * rows + 2 * links + 3 * nodes + 12 * count * count;
    if (settings->start == ACD_START_AUTO) {
        values += 2 * nodes * (fmin(count, ACD_MOST_EIGENVECTORS) + ACD_QUAD);
    }
    if (settings->affinity == ACD_AFFINITY_FULL) {
        values += 2 * rows;
    }
    if (settings->engine != ACD_ENGINE_REFERENCE) {
        values += graph->directed ? 4 * links : graph->weighted ? 2 * links : 0;
        values += rows + fmin(acd_panel_budget(nodes, (double)stride), rows * nodes / 100);
        if (acd_moments_pay(graph->node_count, stride)) {
            values += rows + 2.0 * ACD_BANDS * (double)(stride * stride);
        }
    }
    return acd_graph_bytes(nodes, links) + sizeof(double) * values;
}
