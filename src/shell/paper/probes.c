/* Figures that compare a ranking with the paper's, or test a cause of a difference. */
#include "experiments.h"

#include "acd/base/memory.h"
#include "acd/base/random.h"
#include "acd/experiments/crossval.h"

double acd_probe_precision(const acd_workspace *workspace, double at) {
    return acd_precision_at_recall(acd_scored_links(workspace->graph, workspace->ranking), at);
}

double acd_probe_best_f1(const acd_workspace *workspace, double at) {
    (void)at;
    return acd_best_f1(acd_scored_links(workspace->graph, workspace->ranking));
}

/* The authors' code starts so by default: the true memberships, plus up to a tenth of noise. */
double acd_probe_known_start(const acd_workspace *workspace, double at) {
    const acd_groups *truth = workspace->truth;
    acd_random random = acd_random_seeded(workspace->requested.seed, 0);
    acd_params start;
    acd_params_copy(&start, &workspace->fit->params);
    for (size_t k = 0; k < start.communities; k++) {
        start.w[k * start.communities + k] = 1;
        for (size_t node = 0; node < start.node_count; node++) {
            const size_t cell = node * start.communities + k;
            start.u[cell] = start.v[cell] =
                (truth->of_node[node] == (int32_t)k) + acd_random_uniform(&random) / 10;
        }
    }
    acd_fit_request request = {
        .graph = workspace->graph, .settings = workspace->requested, .start = &start};
    request.settings.max_iterations = (uint32_t)at;
    acd_error error;
    ACD_HELD const acd_fit *fit = acd_fit_run(&request, NULL, &error);
    acd_params_destroy(&start);
    if (!fit) {
        return NAN;
    }
    ACD_HELD const acd_communities *found =
        acd_communities_of(fit, workspace->graph, NULL, NULL, NULL);
    ACD_HELD const acd_evaluation *evaluation =
        acd_evaluate(workspace->graph, truth, fit, found, NULL);
    return evaluation->groups.cosine;
}

static bool hides(acd_folding folding, uint32_t fold, uint32_t source, uint32_t target) {
    folding.seed = acd_seed_derive(folding.seed, source < target);
    return acd_fold_of(folding, source, target) == fold;
}

static acd_graph *without_directions(const acd_graph *graph, acd_folding folding, uint32_t fold) {
    g_autofree acd_edge *edges = ACD_NEW(acd_edge, 2 * (size_t)graph->link_count);
    size_t count = 0;
    for (uint32_t link = 0; link < graph->link_count; link++) {
        acd_edge ways[2];
        acd_link_edges(graph, link, ways);
        for (size_t way = 0; way < 2; way++) {
            edges[count] = ways[way];
            count += !hides(folding, fold, ways[way].source, ways[way].target);
        }
    }
    return acd_graph_from_edges(graph->nodes, edges, count, true);
}

/* As the authors' script scores: the Q in (1 − Q) M + Q π is worked out from the true weights. */
static double leaky_auc(const acd_graph *graph, const acd_params *params, acd_folding folding,
                        uint32_t fold) {
    g_autofree double *scores = ACD_NEW(double, 2 * acd_pair_count(graph));
    g_autofree bool *linked = ACD_NEW(bool, 2 * acd_pair_count(graph));
    size_t count = 0;
    for (uint32_t source = 0; source < graph->node_count; source++) {
        for (uint32_t target = 0; target < graph->node_count; target++) {
            if (source == target || !hides(folding, fold, source, target)) {
                continue;
            }
            const double weight = acd_graph_weight(graph, source, target);
            const double back = acd_graph_weight(graph, target, source);
            const double q =
                acd_posterior(params, acd_pair_evidence(params, source, target, weight, back));
            scores[count] = (1 - q) * acd_rate(params, source, target) + q * params->pi;
            linked[count++] = weight > 0;
        }
    }
    return acd_separation_of((acd_scored){count, scores, linked, NULL}).auc;
}

double acd_probe_leaky_auc(const acd_workspace *workspace, double at) {
    const acd_folding folding = {(uint32_t)at, workspace->requested.seed};
    double sum = 0;
    for (uint32_t fold = 0; fold < folding.count; fold++) {
        ACD_HELD const acd_graph *training = without_directions(workspace->graph, folding, fold);
        const acd_fit_request request = {.graph = training, .settings = workspace->requested};
        acd_error error;
        ACD_HELD const acd_fit *fit = acd_fit_run(&request, NULL, &error);
        sum += fit ? leaky_auc(workspace->graph, &fit->params, folding, fold) : NAN;
    }
    return sum / folding.count;
}
