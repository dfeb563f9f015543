#include "view_rig.h"

#include <criterion/criterion.h>
#include <math.h>
#include <string.h>

static int count_of(const view_rig *rig, const char *text) {
    int count = 0;
    for (const char *at = strchr(rig->text, '\n'); (at = strstr(at + 1, text));) {
        count++;
    }
    return count;
}

static bool selects_flagged_link(const view_rig *rig) {
    const acd_selection selection = rig->context.selection;
    const acd_workspace *workspace = rig->context.workspace;
    const uint32_t link = selection.kind == ACD_SELECTED_PAIR
                              ? acd_graph_find(workspace->graph, selection.node, selection.other)
                              : ACD_NO_LINK;
    return link != ACD_NO_LINK && acd_ranking_flags(workspace->ranking, link);
}

Test(view_network, every_node_has_its_marker_and_flags_show_without_colour) {
    g_autoptr(view_rig) rig = rig_after("load karate; fit; set mu 0.15");
    const acd_workspace *workspace = rig->context.workspace;
    rig->width = 150;
    rig->height = 45;
    rig_show(rig, ACD_VIEW_NETWORK);
    cr_assert_eq(count_of(rig, "●"), (int)workspace->communities->size[0] + 1,
                 "and one in the legend");
    cr_assert_eq(count_of(rig, "■"), (int)workspace->communities->size[1] + 1);
    rig_expect(rig, "2 Officer");
    rig->abilities = BARE_ASCII;
    rig_show(rig, ACD_VIEW_NETWORK);
    cr_assert_gt(workspace->ranking->flagged_count, 1);
    cr_assert_eq(count_of(rig, "X"), (int)workspace->ranking->flagged_count + 1);
}

Test(view_network, labels_cover_no_marker) {
    g_autoptr(view_rig) rig = rig_after("load polbooks; fit");
    rig_show(rig, ACD_VIEW_NETWORK);
    rig_press(rig, '*');
    const int labelled = count_of(rig, "●") + count_of(rig, "■") + count_of(rig, "▲");
    cr_assert_gt(count_of(rig, "…"), 3);
    rig_press(rig, '*');
    cr_assert_eq(count_of(rig, "…"), 0);
    cr_assert_eq(count_of(rig, "●") + count_of(rig, "■") + count_of(rig, "▲"), labelled);
}

Test(view_network, arrows_go_their_way_and_a_label_can_be_clicked) {
    g_autoptr(view_rig) rig = rig_after("load football; fit");
    rig_show(rig, ACD_VIEW_NETWORK);
    const acd_point *points = acd_layout_peek(rig->context.workspace->layout);
    rig_press(rig, ACD_KEY_RIGHT);
    const acd_point start = points[rig->context.selection.node];
    rig_press(rig, ACD_KEY_RIGHT);
    const acd_point right = points[rig->context.selection.node];
    cr_assert_gt(right.x, start.x);
    rig_press(rig, ACD_KEY_UP);
    cr_assert_lt(points[rig->context.selection.node].y, right.y);

    acd_select_node(&rig->context.selection, rig_node(rig, "Hawaii"));
    rig_show(rig, ACD_VIEW_NETWORK);
    acd_select_nothing(&rig->context.selection);
    rig_click(rig, ACD_MOUSE_CLICK, "awaii");
    cr_assert_str_eq(rig_selected_name(rig), "Hawaii");
}

Test(view_network, zoom_and_pan_come_back_and_the_camera_follows_the_selection) {
    g_autoptr(view_rig) rig = rig_after("load football; fit");
    g_autofree char *whole = g_strdup(rig_show(rig, ACD_VIEW_NETWORK));
    for (int i = 0; i < 5; i++) {
        rig_press(rig, '+');
    }
    g_autofree char *zoomed = g_strdup(rig->text);
    rig_expect(rig, "zoom 7.6");
    cr_assert_str_neq(rig_mouse(rig, (acd_mouse){ACD_MOUSE_DRAG, 30, 5, 9, 2}), zoomed);
    cr_assert_str_eq(rig_press(rig, ACD_KEY_HOME), whole);

    for (int i = 0; i < 5; i++) {
        rig_mouse(rig, (acd_mouse){.action = ACD_MOUSE_WHEEL_UP, .x = 10, .y = 3});
    }
    for (uint32_t node = 0; node < 115; node += 6) {
        acd_select_node(&rig->context.selection, node);
        rig_show(rig, ACD_VIEW_NETWORK);
        cr_assert(rig_style_of(rig, rig_selected_name(rig)).ink >= ACD_INK_FIRST_COMMUNITY);
    }
}

Test(view_network, steps_round_the_flagged_edges) {
    g_autoptr(view_rig) rig = rig_after("load polbooks; fit");
    rig_show(rig, ACD_VIEW_NETWORK);
    for (uint32_t i = 0; i <= rig->context.workspace->ranking->flagged_count; i++) {
        rig_press(rig, '>');
        cr_assert(selects_flagged_link(rig));
    }
    rig_expect(rig, "rank 1");
}

Test(view_network, communities_as_nodes_count_every_node) {
    g_autoptr(view_rig) rig = rig_after("load polbooks; fit");
    rig_show(rig, ACD_VIEW_NETWORK);
    rig_press(rig, '#');
    rig_expect(rig, "communities as nodes");
    for (uint32_t k = 0; k < 3; k++) {
        rig_press(rig, ACD_KEY_RIGHT);
        cr_assert_eq(rig->context.workspace->communities->of_node[rig->context.selection.node],
                     (int32_t)k);
        g_autofree char *size =
            g_strdup_printf("      %u ", rig->context.workspace->communities->size[k]);
        rig_expect(rig, size);
    }
}

Test(view_heatmap, pooling_keeps_a_flagged_edge_in_sight_and_a_click_names_it) {
    g_autoptr(view_rig) rig = rig_after("load polbooks; set score loo; fit");
    rig->abilities = BARE_ASCII;
    rig_show(rig, ACD_VIEW_HEATMAP);
    rig_expect(rig, "highest");
    rig_click(rig, ACD_MOUSE_CLICK, "X");
    cr_assert(selects_flagged_link(rig));
    rig_expect(rig, "flagged edge");
    rig_expect(rig, rig_selected_name(rig));
}

Test(view_heatmap, thresholded_it_shows_each_flagged_edge_twice_and_nothing_else) {
    g_autoptr(view_rig) rig = rig_after("load karate; fit; set mu 0.15");
    rig->abilities = BARE_ASCII;
    rig->width = 120;
    rig->height = 35;
    rig_show(rig, ACD_VIEW_HEATMAP);
    rig_press(rig, '!');
    const int columns_per_node = 2;
    cr_assert_eq(count_of(rig, "X") - 1,
                 2 * columns_per_node * (int)rig->context.workspace->ranking->flagged_count);
}

Test(view_heatmap, the_cursor_reaches_every_corner_pooled_or_zoomed) {
    g_autoptr(view_rig) rig = rig_after("load karate; fit");
    rig->height = 9;
    for (int zoom = 0; zoom < 2; zoom++) {
        rig_show(rig, ACD_VIEW_HEATMAP);
        const int keys[] = {ACD_KEY_UP, ACD_KEY_LEFT, ACD_KEY_DOWN, ACD_KEY_RIGHT};
        const int32_t reached[] = {0, 0, 1, 1};
        for (size_t side = 0; side < 4; side++) {
            for (int step = 0; step < 36; step++) {
                rig_press(rig, keys[side]);
            }
            const acd_selection at = rig->context.selection;
            cr_assert_eq(
                rig->context.workspace->communities->of_node[side % 2 ? at.other : at.node],
                reached[side]);
        }
        cr_assert_leq(acd_degree(rig->context.workspace->graph, rig->context.selection.node), 2);
        rig_press(rig, '+');
        rig_press(rig, '+');
        rig_expect(rig, "8 of 34 nodes");
    }
}

Test(view_confusion, twelve_groups_fit_a_small_terminal_and_a_cell_lists_its_nodes) {
    g_autoptr(view_rig) rig = rig_after("load football; fit");
    rig->height = 14;
    rig_show(rig, ACD_VIEW_CONFUSION);
    rig_expect(rig, "1 Mid-American");
    rig_expect(rig, "12 Independents");
    rig_expect(rig, "NMI");
    rig_expect_no(rig, "…");
    rig_press(rig, ACD_KEY_DOWN);
    rig_press(rig, ACD_KEY_RIGHT);
    rig_press(rig, ACD_KEY_ENTER);
    rig_expect(rig, "12 nodes found in 2 Big Twelve, known as Big Twelve");
    rig_expect(rig, "Nebraska");
    rig_press(rig, ACD_KEY_ESCAPE);
    rig_expect(rig, "12 Independents");
}

Test(view_confusion, the_first_cell_holds_the_injected_edges_that_were_flagged) {
    g_autoptr(view_rig) rig = rig_after("load polbooks; fit; inject --count 40");
    const acd_workspace *workspace = rig->context.workspace;
    rig_show(rig, ACD_VIEW_CONFUSION);
    rig_expect(rig, "precision");
    rig_press(rig, ACD_KEY_ENTER);
    size_t listed = 0;
    for (uint32_t last = ACD_NO_LINK;; listed++) {
        rig_press(rig, ACD_KEY_DOWN);
        const uint32_t link = acd_graph_find(workspace->graph, rig->context.selection.node,
                                             rig->context.selection.other);
        if (link == last) {
            break;
        }
        cr_assert(workspace->graph->planted[link] && selects_flagged_link(rig));
        last = link;
    }
    cr_assert_eq(listed, workspace->evaluation->anomalies.hits);
}

Test(view_changes, a_removed_edge_is_marked_and_listed_beside_the_control) {
    g_autoptr(view_rig) rig = rig_after("load polbooks; fit; remove --top 4");
    rig->width = 120;
    rig->height = 30;
    rig_show(rig, ACD_VIEW_CHANGES);
    rig_expect(rig, "4 edges removed");
    cr_assert(rig_find(rig, "Before").x < rig_find(rig, "After").x &&
              rig_find(rig, "After").x < rig_find(rig, "Known groups").x);
    cr_assert_eq(count_of(rig, "×"), 4 + 1);
    const acd_two_step *step = rig->context.workspace->two_step;
    g_autofree char *figures = g_strdup_printf(
        "%.3f  %.3f   %.3f ± %.3f", step->scores_before.cosine, step->scores_after.cosine,
        step->scores_control.cosine, step->control_sd.cosine);
    rig_expect(rig, figures);
    rig_press(rig, ACD_KEY_END);
    cr_assert_eq(rig->context.selection.node, step->changed[3].source);
}

Test(view_fit, shows_the_traces_the_affinity_and_a_diagnosis) {
    g_autoptr(view_rig) rig = rig_after("load karate; fit");
    rig_show(rig, ACD_VIEW_FIT);
    const char *const parts[] = {"converged in", "Objective", "μ (held)",
                                 "π (held)",     "Affinity",  "Officer"};
    for (size_t i = 0; i < G_N_ELEMENTS(parts); i++) {
        rig_expect(rig, parts[i]);
    }
    cr_assert_eq(rig_count_ink(rig, ACD_INK_WARNING), 0);
    rig_run(rig, "fit --max-iter 2");
    rig_expect(rig, "stopped after 2 iterations");
    rig_expect(rig, "--max-iter");
}

Test(view_plot, points_stand_at_their_ticks_and_can_be_read) {
    g_autoptr(view_rig) rig = rig_after("load karate");
    acd_plot *plot = acd_plot_new("Trial", "dose", "gain");
    plot->unit_y = true;
    acd_series *first = acd_plot_add_series(plot, "first");
    acd_series *second = acd_plot_add_series(plot, "second");
    acd_series_add(first, 0, 0.5, 0.2);
    acd_series_add(first, 10, 1, 0);
    acd_series_add(second, 0, NAN, 0);
    acd_series_add(second, 10, 0, 0);
    acd_workspace *workspace = acd_workspace_draft(rig->context.workspace);
    workspace->plot = plot;
    ACD_REPLACE(rig->context.workspace, workspace);
    rig_show(rig, ACD_VIEW_PLOT);
    cr_assert_eq(rig_find(rig, "●").y, rig_find(rig, "1.0┤").y);
    cr_assert_eq(rig_find(rig, "■").y, rig_find(rig, " 0┤").y);
    cr_assert_eq(rig_find(rig, "■").x, rig_find(rig, "10").x + 1);
    cr_assert_eq(count_of(rig, "■"), 2, "an unknown point is left out; one is the legend's");
    rig_press(rig, ACD_KEY_RIGHT);
    rig_expect(rig, "dose 0:  ● first 0.5 ± 0.2  ■ second");
    rig_press(rig, ACD_KEY_ESCAPE);
    rig_expect_no(rig, "±");
}

Test(view_plot, without_an_experiment_it_has_both_curves_with_the_threshold) {
    g_autoptr(view_rig) rig = rig_after("load polbooks; fit; inject --count 40");
    g_autofree char *curves = g_strdup(rig_show(rig, ACD_VIEW_CURVES));
    rig_expect(rig, "ROC");
    cr_assert_eq(count_of(rig, "◉"), 4);
    cr_assert_str_eq(rig_show(rig, ACD_VIEW_PLOT), curves);
}

Test(view_heatmap, where_nearly_every_pixel_is_flagged_it_counts_them) {
    g_autoptr(view_rig) rig =
        rig_after("generate --nodes 400 --ratio 0.4; set score loo; fit --restarts 1");
    rig_show(rig, ACD_VIEW_HEATMAP);
    rig_expect(rig, "flagged per pixel");
    cr_assert_lt(rig_count_ink(rig, acd_heat_ink(ACD_HEAT_LEVELS - 1)), 40);
    for (int i = 0; i < 4; i++) {
        rig_press(rig, '+');
    }
    rig_expect(rig, "log scale");
}

Test(view_network, the_picture_keeps_turning_red_as_mu_rises) {
    g_autoptr(view_rig) rig = rig_after("load polbooks; set score loo; fit");
    rig_show(rig, ACD_VIEW_NETWORK);
    const char *const moves[] = {"set mu 0.1", "set mu 0.75"};
    for (size_t i = 0; i < G_N_ELEMENTS(moves); i++) {
        const int before = rig_count_ink(rig, ACD_INK_ANOMALY);
        rig_run(rig, moves[i]);
        cr_assert_gt(rig_count_ink(rig, ACD_INK_ANOMALY), before);
    }
    cr_assert_eq(rig_count_ink(rig, ACD_INK_FAINT), 0, "every edge is flagged");
}

Test(view_network, many_communities_start_as_discs_and_enter_opens_one) {
    g_autoptr(view_rig) rig = rig_after("generate --nodes 600 --groups 15 --undirected; set score "
                                        "loo; fit --restarts 1 --max-iter 10; rename 2 Tyrell");
    rig_show(rig, ACD_VIEW_NETWORK);
    rig_expect(rig, "communities as nodes");
    rig_press(rig, ACD_KEY_RIGHT);
    rig_press(rig, ACD_KEY_RIGHT);
    rig_press(rig, ACD_KEY_ENTER);
    cr_assert_null(rig->command);
    g_autofree char *title = g_strdup_printf("community 2 Tyrell · %u nodes",
                                             rig->context.workspace->communities->size[1]);
    rig_expect(rig, title);
    cr_assert(rig_count_ink(rig, acd_community_ink(2)) > 0 &&
              rig_count_ink(rig, acd_community_ink(1)) == 0);
    rig_press(rig, ACD_KEY_ESCAPE);
    rig_expect(rig, "communities as nodes");
    rig_press(rig, '>');
    rig_expect(rig, " neighbours · ");
    rig_press(rig, '#');
    rig_press(rig, '#');
    rig->height = 10;
    rig->width = 40;
    rig_show(rig, ACD_VIEW_NETWORK);
    cr_assert(g_regex_match_simple("\\+\\d+ more", rig->text, 0, 0), "%s", rig->text);
}

Test(view_network, a_pair_is_drawn_with_its_neighbours_alone_and_each_is_named) {
    g_autoptr(view_rig) rig = rig_after("load dolphins; fit");
    rig_show(rig, ACD_VIEW_NETWORK);
    rig_press(rig, '>');
    rig_press(rig, '&');
    const acd_graph *graph = rig->context.workspace->graph;
    const acd_selection pair = rig->context.selection;
    for (uint32_t node = 0; node < graph->node_count; node++) {
        const bool is_near = acd_graph_find(graph, node, pair.node) != ACD_NO_LINK ||
                             acd_graph_find(graph, node, pair.other) != ACD_NO_LINK;
        g_autofree char *word =
            g_strdup_printf("(?<![A-Za-z0-9])%s(?![A-Za-z0-9])", acd_node_name(graph->nodes, node));
        g_autofree char *picture =
            g_strndup(rig->text, (gsize)(g_strrstr(rig->text, "flagged") - rig->text));
        cr_assert_eq(g_regex_match_simple(word, picture, 0, 0), is_near, "%s in\n%s", word,
                     rig->text);
    }
    rig_press(rig, ACD_KEY_ESCAPE);
    rig_expect_no(rig, "neighbours");
}
