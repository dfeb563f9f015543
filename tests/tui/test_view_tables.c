#include "view_rig.h"

#include "acd/workspace/node_scores.h"

#include <criterion/criterion.h>
#include <string.h>

static uint32_t selected_link(const view_rig *rig) {
    const acd_selection selection = rig->context.selection;
    cr_assert_eq(selection.kind, ACD_SELECTED_PAIR);
    return acd_graph_find(rig->context.workspace->graph, selection.node, selection.other);
}

Test(view_anomalies, keys_walk_the_ranking_and_enter_explains) {
    g_autoptr(view_rig) rig = rig_after("load polbooks; fit");
    const acd_ranking *ranking = rig->context.workspace->ranking;
    rig_show(rig, ACD_VIEW_ANOMALIES);
    g_autofree char *flagged = g_strdup_printf("%u of 441 flagged", ranking->flagged_count);
    rig_expect(rig, flagged);
    cr_assert_eq(rig_find(rig, "×").y, 2);
    for (uint32_t rank = 0; rank < 30; rank++) {
        rig_press(rig, ACD_KEY_DOWN);
        cr_assert_eq(selected_link(rig), ranking->order[rank]);
        cr_assert_eq(rig_style_of(rig, "▸").paper, ACD_INK_SELECTED);
    }
    rig_press(rig, ACD_KEY_END);
    cr_assert_eq(selected_link(rig), ranking->order[440]);
    rig_press(rig, ACD_KEY_ENTER);
    cr_assert(g_str_has_prefix(rig->command, "explain "));
    g_autofree char *explained = result_text(run_ok(rig->shell, rig->command));
    cr_assert_not_null(strstr(explained, rig_selected_name(rig)));
}

Test(view_anomalies, a_list_that_is_not_final_says_so) {
    g_autoptr(view_rig) rig = rig_after("load karate; fit");
    rig_show(rig, ACD_VIEW_ANOMALIES);
    rig_expect_no(rig, "provisional");
    ACD_HELD acd_workspace *glimpse = acd_workspace_draft(rig->context.workspace);
    glimpse->provisional = true;
    ACD_REPLACE(rig->context.workspace, acd_retain(glimpse));
    rig_show(rig, ACD_VIEW_ANOMALIES);
    rig_expect(rig, "provisional");
}

Test(view_anomalies, missing_links_are_unlinked_pairs) {
    g_autoptr(view_rig) rig = rig_after("load karate; fit");
    rig->context.compact = true;
    rig_show(rig, ACD_VIEW_ANOMALIES);
    rig_press(rig, ACD_KEY_RIGHT);
    rig_expect(rig, "missing edges");
    rig_press(rig, ACD_KEY_DOWN);
    cr_assert_eq(selected_link(rig), ACD_NO_LINK);
}

Test(view_anomalies, the_cursor_finds_any_selected_link_among_equal_scores) {
    g_autoptr(view_rig) rig = rig_after("load karate; fit");
    const acd_graph *graph = rig->context.workspace->graph;
    for (uint32_t link = 0; link < graph->link_count; link++) {
        acd_select_pair(&rig->context.selection, graph->links[link].high, graph->links[link].low);
        rig_show(rig, ACD_VIEW_ANOMALIES);
        rig_press(rig, ACD_KEY_ENTER);
        cr_assert_eq(selected_link(rig), link);
    }
}

Test(view_anomalies, the_cursor_stays_on_its_link_when_mu_moves) {
    g_autoptr(view_rig) rig = rig_after("load polbooks; fit");
    g_autofree char *first = g_strdup(rig_show(rig, ACD_VIEW_ANOMALIES));
    cr_assert_str_neq(rig_run(rig, "set mu 0.3"), first);
    cr_assert_str_eq(rig_run(rig, "undo"), first);
    rig_press(rig, ACD_KEY_PAGE_DOWN);
    const uint32_t link = selected_link(rig);
    rig_run(rig, "set mu 0.3");
    rig_press(rig, ACD_KEY_ENTER);
    cr_assert_eq(selected_link(rig), link);
}

Test(view_members, hubs_come_first_and_a_node_outside_its_known_group_is_marked) {
    g_autoptr(view_rig) rig = rig_after("load karate; fit");
    rig->height = 35;
    rig_show(rig, ACD_VIEW_MEMBERS);
    rig_press(rig, ACD_KEY_HOME);
    cr_assert_str_eq(rig_selected_name(rig), "34");
    g_auto(GStrv) pieces = g_strsplit(rig->text, "≠", -1);
    const double wrong = 34 * (1 - rig->context.workspace->evaluation->groups.accuracy);
    cr_assert_float_eq(g_strv_length(pieces) - 2, wrong, 1e-6, "one is the header's");
}

Test(view_members, a_bar_is_divided_as_the_shares_are) {
    g_autoptr(view_rig) rig = rig_after("load karate; fit");
    rig->abilities = BARE_ASCII;
    acd_select_node(&rig->context.selection, rig_node(rig, "3"));
    rig_show(rig, ACD_VIEW_MEMBERS);
    const int y = rig_find(rig, ">").y;
    double first = 0;
    double length = 0;
    for (int x = rig_find(rig, "membership").x;
         acd_screen_at(rig->screen, x, y)->characters[0] != ' '; x++) {
        first += acd_screen_at(rig->screen, x, y)->characters[0] == 'o';
        length++;
    }
    double shares[2];
    acd_shares(rig->context.workspace->fit, rig->context.workspace->communities, rig_node(rig, "3"),
               ACD_SIDE_BOTH, shares);
    cr_assert_geq(length, 10);
    cr_assert_float_eq(first, shares[0] * length, 0.5);
}

Test(view_members, sorts_names_as_numbers_by_key_and_by_click) {
    g_autoptr(view_rig) rig = rig_after("load karate; fit");
    rig_show(rig, ACD_VIEW_MEMBERS);
    rig_press(rig, '<');
    for (size_t name = 1; name <= 12; name++) {
        rig_press(rig, ACD_KEY_DOWN);
        cr_assert_str_eq(rig_selected_name(rig), acd_count_text(name).text);
    }
    rig_click(rig, ACD_MOUSE_CLICK, "node");
    rig_expect(rig, "node↓");
    rig_press(rig, ACD_KEY_DOWN);
    cr_assert_str_eq(rig_selected_name(rig), "34");
}

Test(view_members, the_mouse_scrolls_selects_and_explains) {
    g_autoptr(view_rig) rig = rig_after("load football; fit");
    rig_show(rig, ACD_VIEW_MEMBERS);
    rig_press(rig, '<');
    rig_expect(rig, "AirForce");
    rig_mouse(rig, (acd_mouse){.action = ACD_MOUSE_WHEEL_DOWN, .y = 3});
    rig_expect_no(rig, "AirForce");
    rig_click(rig, ACD_MOUSE_DOUBLE_CLICK, "Auburn");
    cr_assert_str_eq(rig->command, "explain Auburn");
}

Test(view_members, search_goes_round_the_matches_of_names_and_groups) {
    g_autoptr(view_rig) rig = rig_after("load football; fit");
    rig_show(rig, ACD_VIEW_MEMBERS);
    rig_press(rig, '<');
    const char *const found[] = {"Oregon", "OregonState", "Oregon"};
    for (size_t i = 0; i < G_N_ELEMENTS(found); i++) {
        cr_assert(rig_search(rig, "oreg", i > 0));
        cr_assert_str_eq(rig_selected_name(rig), found[i]);
    }
    cr_assert(rig_search(rig, "big ten", false));
    cr_assert_str_eq(acd_group_name_of(rig->context.workspace->truth, rig->context.selection.node),
                     "Big Ten");
    cr_assert_not(rig_search(rig, "no such team", false));
}

Test(view_members, a_directed_graph_has_out_and_in_and_a_lone_node_has_no_bar) {
    enter_scratch_folder();
    write_text_file("g.gml",
                    "graph [ directed 1 node [ id 0 ] node [ id 1 ] node [ id 2 ] node [ id 3 ]"
                    " edge [ source 0 target 1 ] edge [ source 1 target 2 ] ]");
    g_autoptr(view_rig) rig = rig_after("load g.gml; fit 2");
    rig_show(rig, ACD_VIEW_MEMBERS);
    cr_assert_lt(rig_find(rig, " out ").x, rig_find(rig, " in").x);
    cr_assert_eq(rig_find(rig, "no edges").y, 4);
}

Test(view_nodes, lists_the_most_suspect_node_first) {
    g_autoptr(view_rig) rig = rig_after("load polbooks; fit; inject --count 30");
    ACD_HELD const acd_node_scores *scores = acd_node_scores_of(rig->context.workspace, NULL, NULL);
    rig_show(rig, ACD_VIEW_NODES);
    rig_expect(rig, "injected");
    rig_press(rig, ACD_KEY_DOWN);
    cr_assert_eq(rig->context.selection.node, scores->order[0]);
}

Test(view_result, every_line_of_a_long_output_can_be_reached) {
    g_autoptr(view_rig) rig = rig_after("help");
    rig_show(rig, ACD_VIEW_RESULT);
    rig_expect_no(rig, "quit");
    rig_press(rig, ACD_KEY_END);
    rig_expect(rig, "quit");
    cr_assert(rig_search(rig, "DATASETS", false));
    cr_assert_eq(rig_style_of(rig, "datasets").paper, ACD_INK_SELECTED);
}

Test(view_result, a_wide_table_scrolls_sideways_under_its_first_column) {
    g_autoptr(view_rig) rig = rig_after("load football; fit; affinity");
    rig_show(rig, ACD_VIEW_RESULT);
    rig_expect_no(rig, "to 12");
    for (int i = 0; i < 14; i++) {
        rig_press(rig, ACD_KEY_RIGHT);
    }
    rig_expect(rig, "to 12");
    rig_expect(rig, "community");
}

Test(view_result, enter_explains_the_very_node_of_a_row_among_equal_names) {
    enter_scratch_folder();
    write_text_file(
        "g.gml",
        "graph [ node [ id 0 label \"a b\" ] node [ id 1 label \"a b\" ] node [ id 2 label \"c\" ]"
        " edge [ source 0 target 2 ] edge [ source 1 target 2 ] ]");
    g_autoptr(view_rig) rig = rig_after("load g.gml; fit 1; members");
    rig_show(rig, ACD_VIEW_RESULT);
    rig_press(rig, ACD_KEY_DOWN);
    rig_press(rig, ACD_KEY_DOWN);
    cr_assert_eq(rig->context.selection.node, 1);
    rig_press(rig, ACD_KEY_ENTER);
    cr_assert_str_eq(rig->command, "explain \"a b@2\"");
}

Test(view_result, rows_that_name_a_pair_select_it) {
    g_autoptr(view_rig) rig = rig_after("load karate; fit; anomalies --top 5");
    rig_show(rig, ACD_VIEW_RESULT);
    rig_press(rig, ACD_KEY_END);
    cr_assert_eq(selected_link(rig), rig->context.workspace->ranking->order[4]);
    const acd_cell source = cell_named(rig->context.result->table, 4, "source");
    cr_assert_str_eq(rig_selected_name(rig), source.text);
    rig_run(rig, "missing --top 5");
    rig_press(rig, ACD_KEY_END);
    cr_assert_eq(selected_link(rig), ACD_NO_LINK);
}

Test(view_nodes, a_wide_screen_shows_the_node_in_the_network_too) {
    g_autoptr(view_rig) rig = rig_after("load football; fit");
    rig->width = 180;
    acd_select_node(&rig->context.selection, rig_node(rig, "Wyoming"));
    rig_show(rig, ACD_VIEW_NODES);
    g_auto(GStrv) pieces = g_strsplit(rig->text, "Wyoming", -1);
    cr_assert_eq(g_strv_length(pieces), 3);
}

Test(view_anomalies, names_come_before_other_columns_and_marks_appear_once_made) {
    g_autoptr(view_rig) rig = rig_after("load polbooks; fit");
    rig->context.compact = true;
    rig->width = 56;
    rig_show(rig, ACD_VIEW_ANOMALIES);
    rig_expect(rig, "Buck Up Suck Up");
    rig_expect(rig, "Q blend");
    rig_expect_no(rig, "━");
    rig->width = 118;
    rig_show(rig, ACD_VIEW_ANOMALIES);
    rig_expect(rig, "cause");
    rig_expect_no(rig, "mark");
    rig_run(rig, "mark \"Power Plays\" \"Buck Up Suck Up\" bad");
    rig_expect(rig, "mark");
    cr_assert_eq(rig_find(rig, " bad").y, rig_find(rig, "Power Plays").y);
}

Test(view_members, a_community_goes_by_its_hub_until_it_is_named) {
    g_autoptr(view_rig) rig = rig_after("load dolphins; fit 2");
    rig_show(rig, ACD_VIEW_MEMBERS);
    rig_expect(rig, "1 Grin");
    rig_run(rig, "rename 1 North");
    rig_expect(rig, "1 North");
    rig_show(rig, ACD_VIEW_NETWORK);
    rig_expect(rig, "1 North");
}
