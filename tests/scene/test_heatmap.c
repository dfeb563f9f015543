#include "acd/base/numbers.h"
#include "acd/model/weights.h"
#include "acd/scene/heatmap.h"
#include "support/commands.h"
#include "support/graphs.h"

#include <criterion/criterion.h>

static double pair_value(const acd_workspace *workspace, uint32_t a, uint32_t b, bool paper_q) {
    const acd_params *params = &workspace->fit->params;
    const uint32_t link = acd_graph_find(workspace->graph, a, b);
    if (link != ACD_NO_LINK && !paper_q) {
        return acd_ranking_probability(workspace->ranking, link);
    }
    const acd_settings *settings = &workspace->fit->settings;
    const double there = acd_fitted_weight(settings, acd_graph_weight(workspace->graph, a, b));
    const double back = acd_fitted_weight(settings, acd_graph_weight(workspace->graph, b, a));
    return acd_posterior(params, acd_pair_evidence(params, a, b, there, back));
}

static bool holds(acd_strip strip, uint32_t cell, uint32_t position) {
    return position >= acd_strip_start(strip, cell) && position < acd_strip_end(strip, cell);
}

/* Every pair of the cell, one at a time. NAN when it has none. */
static double highest_in(const acd_workspace *workspace, const acd_node_order *order,
                         acd_heatmap_request request, uint32_t row, uint32_t column) {
    double highest = NAN;
    for (uint32_t i = acd_strip_start(request.rows, row); holds(request.rows, row, i); i++) {
        for (uint32_t j = acd_strip_start(request.columns, column);
             holds(request.columns, column, j); j++) {
            if (i != j) {
                highest = fmax(highest, pair_value(workspace, order->node[i], order->node[j],
                                                   request.paper_q));
            }
        }
    }
    return highest;
}

static acd_strip random_strip(acd_random *random, uint32_t nodes) {
    const uint32_t first = (uint32_t)acd_random_below(random, nodes / 2);
    return (acd_strip){first, 1 + (uint32_t)acd_random_below(random, nodes - first),
                       1 + (uint32_t)acd_random_below(random, 40)};
}

Test(heatmap, each_cell_is_the_highest_of_its_pairs_and_names_that_pair) {
    const char *const setups[] = {
        "load karate; fit", "load lesmis; fit 4; set score q",
        "generate --nodes 70 --degree 8; fit 3 --affinity full --restarts 1 --max-iter 30"};
    acd_random random = acd_random_seeded(1, 0);
    for (size_t s = 0; s < G_N_ELEMENTS(setups); s++) {
        g_autoptr(acd_shell) shell = shell_after(setups[s]);
        const acd_workspace *workspace = acd_shell_workspace(shell);
        ACD_HELD const acd_node_order *order =
            acd_node_order_new(workspace->graph, workspace->communities);
        for (int trial = 0; trial < 20; trial++) {
            const acd_heatmap_request request = {random_strip(&random, order->node_count),
                                                 random_strip(&random, order->node_count),
                                                 workspace->score == ACD_SCORE_Q && trial % 2};
            ACD_HELD const acd_heatmap *map =
                acd_heatmap_new(workspace, order, request, NULL, NULL);
            cr_assert(map->exhaustive);
            for (uint32_t at = 0; at < request.rows.cells * request.columns.cells; at++) {
                const uint32_t row = at / request.columns.cells;
                const uint32_t column = at % request.columns.cells;
                const acd_heat_cell *cell = acd_heatmap_cell(map, row, column);
                const double highest = highest_in(workspace, order, request, row, column);
                cr_assert(holds(request.rows, row, order->position[cell->row_node]));
                cr_assert(holds(request.columns, column, order->position[cell->column_node]));
                cr_assert_eq(isnan(cell->value) != 0, isnan(highest) != 0);
                if (isnan(highest)) {
                    continue;
                }
                const double own =
                    pair_value(workspace, cell->row_node, cell->column_node, request.paper_q);
                cr_assert_float_eq(cell->value, own, 1e-9);
                cr_assert(cell->flagged || fabs(cell->value - highest) < 1e-5);
                cr_assert_eq(cell->link,
                             acd_graph_find(workspace->graph, cell->row_node, cell->column_node));
            }
        }
    }
}

Test(heatmap, a_large_window_keeps_every_flagged_link_and_nearly_the_highest_unlinked_pair) {
    g_autoptr(acd_shell) shell =
        shell_after("generate --nodes 2800 --groups 3 --degree 8 --ratio 0.002; "
                    "fit 3 --restarts 1 --max-iter 5 --engine sparse --learn none --mu 0.00001");
    const acd_workspace *workspace = acd_shell_workspace(shell);
    ACD_HELD const acd_node_order *order =
        acd_node_order_new(workspace->graph, workspace->communities);
    const acd_strip strip = {0, order->node_count, 150};
    const acd_heatmap_request request = {strip, strip, false};
    ACD_HELD const acd_heatmap *map = acd_heatmap_new(workspace, order, request, NULL, NULL);
    cr_assert(map->pooled && !map->exhaustive);
    cr_assert_gt(workspace->ranking->flagged_count, 0);
    for (uint32_t rank = 0; rank < workspace->ranking->flagged_count; rank++) {
        const acd_link link = workspace->graph->links[workspace->ranking->order[rank]];
        const acd_heat_cell *cell =
            acd_heatmap_cell(map, acd_strip_cell(strip, order->position[link.high]),
                             acd_strip_cell(strip, order->position[link.low]));
        cr_assert(cell->flagged);
        cr_assert_eq(acd_heat_level(map, cell, ACD_HEAT_THRESHOLD), ACD_HEAT_LINKED_OVER_CUT);
    }
    for (uint32_t at = 0; at < 150 * 150; at += 97) {
        const double highest = highest_in(workspace, order, request, at / 150, at % 150);
        cr_assert_float_eq(map->cells[at].value / highest, 1, 0.02);
    }
}

Test(heatmap, levels_and_the_legend_agree) {
    g_autoptr(acd_shell) shell = shell_after("load karate; fit");
    const acd_workspace *workspace = acd_shell_workspace(shell);
    ACD_HELD const acd_node_order *order =
        acd_node_order_new(workspace->graph, workspace->communities);
    acd_heatmap_request request = {{0, 34, 34}, {0, 34, 34}, false};
    ACD_HELD const acd_heatmap *map = acd_heatmap_new(workspace, order, request, NULL, NULL);
    cr_assert_str_eq(map->legend, "Q (edges: blend)");
    for (acd_heat_scale scale = ACD_HEAT_LINEAR; scale <= ACD_HEAT_LOG; scale++) {
        const double level = acd_heat_level(map, &(acd_heat_cell){.value = 0.3}, scale);
        cr_assert_float_eq(scale == ACD_HEAT_LOG ? pow(map->floor, 1 - level) : level, 0.3, 1e-12);
    }
    request.paper_q = true;
    ACD_HELD const acd_heatmap *paper = acd_heatmap_new(workspace, order, request, NULL, NULL);
    cr_assert_str_eq(paper->legend, "Q");
    for (uint32_t link = 0; link < workspace->graph->link_count; link++) {
        const acd_link ends = workspace->graph->links[link];
        cr_assert_float_eq(
            acd_heatmap_cell(paper, order->position[ends.low], order->position[ends.high])->value,
            pair_value(workspace, ends.low, ends.high, true), 1e-9);
    }

    const atomic_bool stop = true;
    acd_error error = {0};
    cr_assert_null(
        acd_heatmap_new(workspace, order, request, &(acd_progress){.cancel = &stop}, &error));
    cr_assert(error.cancelled);

    workspace = run_ok(shell, "fit --cd")->workspace;
    ACD_HELD const acd_heatmap *plain = acd_heatmap_new(workspace, order, request, NULL, NULL);
    cr_assert_eq(acd_heat_level(plain, acd_heatmap_cell(plain, 0, 1), ACD_HEAT_LOG), 0);
}

Test(heatmap, a_position_lies_in_the_first_cell_that_shows_it) {
    for (uint32_t sizes = 0; sizes < 400; sizes++) {
        const acd_strip strip = {5, 1 + sizes / 20, 1 + sizes % 20};
        for (uint32_t position = 5; position < 5 + strip.count; position++) {
            const uint32_t cell = acd_strip_cell(strip, position);
            cr_assert(cell < strip.cells && holds(strip, cell, position));
            cr_assert(cell == 0 || !holds(strip, cell - 1, position));
        }
        cr_assert_eq(acd_strip_cell(strip, 4), 0);
        cr_assert_eq(acd_strip_cell(strip, 5 + strip.count), strip.cells);
    }
}
