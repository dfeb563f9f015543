/* The blend's processor time per link as graphs grow, with and without hubs. */
#include "acd/base/memory.h"
#include "acd/base/text.h"
#include "acd/base/threads.h"
#include "acd/experiments/generate.h"
#include "acd/graph/edit.h"
#include "acd/scores/blend.h"
#include "bench/report.h"

#include <time.h>

enum { FEWER_NODES = 20000, GROWTH = 4, DEGREE = 10, GROUPS = 4, HUBS = 4 };

/* Each hub is linked to every other node, so every pair has hubs in common. */
static acd_graph *with_hubs(const acd_graph *graph) {
    g_autofree acd_edge *edges = ACD_NEW(acd_edge, (size_t)HUBS * graph->node_count);
    size_t count = 0;
    for (uint32_t hub = 0; hub < HUBS; hub++) {
        for (uint32_t node = hub + 1; node < graph->node_count; node++) {
            if (acd_graph_find(graph, hub, node) == ACD_NO_LINK) {
                edges[count++] = (acd_edge){hub, node, 1};
            }
        }
    }
    return acd_graph_with(graph, edges, count, false);
}

static double seconds_per_link(uint32_t nodes, bool hubs) {
    acd_recipe recipe = acd_recipe_default();
    recipe.nodes = nodes;
    recipe.degree = DEGREE;
    recipe.groups = GROUPS;
    acd_error error;
    ACD_HELD const acd_graph *graph = acd_generate(&recipe, NULL, NULL, &error);
    bench_require(graph, &error);
    if (hubs) {
        ACD_REPLACE(graph, with_hubs(graph));
    }
    acd_fit_request request = {.graph = graph, .settings = acd_settings_default(GROUPS)};
    request.settings.restarts = 1;
    request.settings.max_iterations = 10;
    ACD_HELD const acd_fit *fit = acd_fit_run(&request, NULL, &error);
    bench_require(fit, &error);
    const clock_t began = clock();
    ACD_HELD const acd_blend *blend = acd_blend_run(graph, fit, NULL, NULL, &error);
    const double seconds = (double)(clock() - began) / CLOCKS_PER_SEC;
    bench_require(blend, &error);
    g_autofree char *measure = g_strdup_printf("%s%s", acd_counted(graph->link_count, "link").text,
                                               hubs ? ", with hubs" : "");
    bench_figure(measure, "%s", acd_seconds_text(seconds).text);
    return seconds / graph->link_count;
}

int main(void) {
    bench_heading("The blend, on one thread");
    acd_set_thread_count(1);
    for (int hubs = 0; hubs < 2; hubs++) {
        const double smaller = seconds_per_link(FEWER_NODES, hubs);
        const double ratio = seconds_per_link(GROWTH * FEWER_NODES, hubs) / smaller;
        bench_row("time per link at four times the size", "at most 1.5", ratio <= 1.5, "%.2f×",
                  ratio);
    }
    return 0;
}
