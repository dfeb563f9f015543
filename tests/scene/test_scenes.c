#include "acd/scene/confusion.h"
#include "acd/scene/labels.h"
#include "acd/scene/node_order.h"
#include "acd/scene/summary.h"
#include "acd/scene/trace.h"
#include "support/commands.h"
#include "support/graphs.h"

#include <criterion/criterion.h>
#include <math.h>

/* A star on 1, a triangle, two links between them, and node 6 alone. */
static const char small_edges[] = "0-1 1-2 3-4 4-5 3-5 1-4 2-4";

static const acd_communities *small_communities(void) {
    static uint32_t numbers[] = {1, 3};
    static uint32_t sizes[] = {3, 3};
    static int32_t of_node[] = {1, 1, 1, 0, 0, 0, ACD_NO_COMMUNITY};
    static const acd_communities communities = {7, 2, numbers, NULL, sizes, .of_node = of_node};
    return &communities;
}

/* Flags 2-4 alone. */
static acd_ranking *small_ranking(const acd_graph *graph) {
    static double evidence[7];
    evidence[acd_graph_find(graph, 2, 4)] = 5;
    return acd_ranking_new(evidence, 7, NULL, -1, ACD_DEFAULT_THRESHOLD);
}

Test(scenes, nodes_line_up_by_community_then_degree) {
    ACD_HELD const acd_graph *graph = graph_of(7, false, small_edges);
    ACD_HELD const acd_node_order *order = acd_node_order_new(graph, small_communities());
    cr_assert_arr_eq(order->node, ((uint32_t[]){4, 3, 5, 1, 2, 0, 6}), 7 * sizeof(uint32_t));
    cr_assert_arr_eq(order->start, ((uint32_t[]){0, 3, 6}), 3 * sizeof(uint32_t));
}

Test(scenes, labels_go_to_suspects_then_hubs) {
    ACD_HELD const acd_graph *graph = graph_of(7, false, small_edges);
    ACD_HELD const acd_ranking *ranking = small_ranking(graph);
    g_autofree uint32_t *order = acd_label_order(graph, small_communities(), ranking);
    cr_assert_arr_eq(order, ((uint32_t[]){2, 4, 1, 3, 5, 0, 6}), 7 * sizeof(uint32_t));
    g_autofree uint32_t *unfitted = acd_label_order(graph, NULL, NULL);
    cr_assert_arr_eq(unfitted, ((uint32_t[]){4, 1, 2, 3, 5, 0, 6}), 7 * sizeof(uint32_t));
}

Test(scenes, a_summary_counts_the_links_in_and_between_communities) {
    ACD_HELD const acd_graph *graph = graph_of(7, false, small_edges);
    ACD_HELD const acd_ranking *ranking = small_ranking(graph);
    ACD_HELD const acd_summary *summary = acd_summary_new(graph, small_communities(), ranking);
    const acd_summary_node *nodes = summary->nodes;
    cr_assert(nodes[0].links == 3 && nodes[1].links == 2 && nodes[1].number == 3);
    cr_assert_eq(summary->link_count, 1);
    cr_assert(summary->links[0].links == 2 && summary->links[0].flagged == 1);
    cr_assert_gt(
        hypotf(nodes[0].centre.x - nodes[1].centre.x, nodes[0].centre.y - nodes[1].centre.y),
        nodes[0].radius + nodes[1].radius);
}

Test(scenes, a_confusion_cell_holds_what_it_counts) {
    g_autoptr(acd_shell) shell = shell_after("load polbooks; fit");
    cr_assert_null(acd_confusion_new(acd_shell_workspace(shell), ACD_CONFUSION_ANOMALIES));
    const acd_workspace *workspace = run_ok(shell, "inject --count 40")->workspace;

    ACD_HELD const acd_confusion *links = acd_confusion_new(workspace, ACD_CONFUSION_ANOMALIES);
    cr_assert(links->row_totals[0] == 40 && links->row_totals[1] == 441);
    for (uint32_t at = 0; at < 4; at++) {
        g_autofree uint32_t *items = acd_confusion_contents(links, workspace, at / 2, at % 2);
        for (size_t i = 0; i < links->counts[at]; i++) {
            cr_assert_eq(workspace->graph->planted[items[i]], at / 2 == 0);
            cr_assert_eq(acd_ranking_flags(workspace->ranking, items[i]), at % 2 == 0);
        }
    }
    ACD_HELD const acd_confusion *nodes = acd_confusion_new(workspace, ACD_CONFUSION_GROUPS);
    cr_assert_eq(nodes->row_totals[0] + nodes->row_totals[1] + nodes->row_totals[2], 105);
    for (uint32_t at = 0; at < 9; at++) {
        g_autofree uint32_t *items = acd_confusion_contents(nodes, workspace, at / 3, at % 3);
        for (size_t i = 0; i < nodes->counts[at]; i++) {
            cr_assert_eq(workspace->communities->of_node[items[i]], (int32_t)at / 3);
            cr_assert_str_eq(acd_group_name_of(workspace->truth, items[i]),
                             nodes->column_labels[at % 3]);
        }
    }
}

Test(scenes, the_trace_ends_at_the_fit) {
    g_autoptr(acd_shell) shell = shell_after("load karate; fit --learn mu");
    const acd_fit *fit = acd_shell_workspace(shell)->fit;
    const double ends[] = {fit->objective, fit->params.mu, fit->params.pi};
    const char *const titles[] = {"Objective", "μ (learned)", "π (held)"};
    for (acd_trace_kind kind = 0; kind < ACD_TRACE_COUNT; kind++) {
        ACD_HELD const acd_plot *plot = acd_trace_plot(fit, kind);
        const acd_series *series = plot->series->pdata[0];
        cr_assert_str_eq(plot->title, titles[kind]);
        cr_assert_eq(series->points->len, fit->iterations + 1);
        cr_assert_float_eq(g_array_index(series->points, acd_plot_point, fit->iterations).y,
                           ends[kind], 1e-9);
    }
}
