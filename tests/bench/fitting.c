#include "bench/fitting.h"

#include "acd/graph/igraph_bridge.h"
#include "acd/io/read.h"
#include "bench/report.h"

acd_graph *bench_dataset(const char *name, acd_groups **truth) {
    acd_error error;
    ACD_HELD acd_loaded *loaded = acd_read_graph(name, &(acd_read_options){0}, NULL, &error);
    bench_require(loaded != NULL, &error);
    g_assert(loaded);
    const acd_graph *graph = loaded->graph;
    if (truth) {
        *truth = acd_groups_from_attribute(acd_nodes_attribute(graph->nodes, "group"),
                                           graph->node_count);
    }
    return acd_retain(graph);
}

acd_graph *bench_graph_with_hubs(uint32_t nodes, double edges, uint32_t groups,
                                 acd_groups **truth) {
    acd_recipe recipe = acd_recipe_default();
    recipe.nodes = nodes;
    recipe.groups = groups;
    recipe.degree = 2 * edges / nodes;
    recipe.ratio = 0.02;
    recipe.tail = 2.5;
    recipe.directed = false;
    recipe.unweighted = true;
    acd_error error;
    acd_graph *graph = acd_generate(&recipe, truth, NULL, &error);
    bench_require(graph != NULL, &error);
    return graph;
}

acd_fit *bench_fit(const acd_graph *graph, acd_settings settings, const acd_params *start) {
    const acd_fit_request request = {.graph = graph, .settings = settings, .start = start};
    acd_error error;
    acd_fit *fit = acd_fit_run(&request, NULL, &error);
    bench_require(fit != NULL, &error);
    return fit;
}

typedef struct {
    uint32_t reports;
    double first, last;
} stopwatch;

/* A fit from given parameters reports once before each iteration. */
static void note_time(void *context, const char *label, double fraction) {
    stopwatch *watch = context;
    (void)label;
    (void)fraction;
    *(watch->reports++ ? &watch->last : &watch->first) = acd_now();
}

double bench_iteration_seconds(const acd_graph *graph, acd_settings settings, uint32_t iterations,
                               int repeats) {
    settings.restarts = 1;
    settings.tolerance = 0;
    settings.max_iterations = 0;
    ACD_HELD acd_fit *start = bench_fit(graph, settings, NULL);
    settings.max_iterations = iterations + 1;
    const acd_fit_request request = {.graph = graph, .settings = settings, .start = &start->params};
    double quickest = INFINITY;
    for (int repeat = 0; repeat < repeats; repeat++) {
        stopwatch watch = {0};
        acd_error error;
        ACD_HELD acd_fit *fit =
            acd_fit_run(&request, &(acd_progress){.report = note_time, .context = &watch}, &error);
        bench_require(fit != NULL, &error);
        quickest = fmin(quickest, (watch.last - watch.first) / (watch.reports - 1));
    }
    return quickest;
}

acd_group_scores bench_group_scores(const acd_graph *graph, const acd_groups *truth,
                                    const acd_fit *fit) {
    ACD_HELD acd_fit *matched = acd_fit_copy(fit);
    ACD_HELD acd_communities *communities =
        acd_communities_number(matched, graph, truth, NULL, NULL);
    ACD_HELD acd_evaluation *evaluation = acd_evaluate(graph, truth, matched, communities, NULL);
    return evaluation->groups;
}

double bench_line_seconds(acd_shell *shell, const char *line) {
    acd_error error;
    const double began = acd_now();
    bench_require(acd_shell_run(shell, line, NULL, &error), &error);
    return acd_now() - began;
}

double bench_leiden_seconds(const acd_graph *graph) {
    acd_error error;
    acd_igraph_enter(1, NULL);
    igraph_t copy;
    igraph_vector_t degrees;
    igraph_vector_int_t membership;
    bench_require(acd_igraph_from_links(graph, &copy, &error) &&
                      acd_igraph_ok(igraph_vector_init(&degrees, graph->node_count), &error) &&
                      acd_igraph_ok(igraph_vector_int_init(&membership, 0), &error),
                  &error);
    for (uint32_t node = 0; node < graph->node_count; node++) {
        igraph_vector_set(&degrees, node, acd_degree(graph, node));
    }
    const double began = acd_now();
    const igraph_error_t status = acd_igraph_leiden(&copy, NULL, &degrees, 1, 2, &membership);
    const double seconds = acd_now() - began;
    bench_require(acd_igraph_ok(status, &error), &error);
    igraph_vector_int_destroy(&membership);
    igraph_vector_destroy(&degrees);
    igraph_destroy(&copy);
    acd_igraph_leave();
    return seconds;
}
