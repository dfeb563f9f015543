/* What plain `fit` gives on the kinds of graph that people bring. */
#include "acd/base/numbers.h"
#include "support/commands.h"
#include "support/graphs.h"

#include <criterion/criterion.h>
#include <string.h>

static const char *field(const acd_result *result, const char *key) {
    return json_string_value(json_object_get(result->fields, key));
}

static bool says(acd_shell *shell, const char *line, const char *words) {
    g_autofree char *text = result_text(run_ok(shell, line));
    return strstr(text, words) != NULL;
}

/* Three groups with weights from 1 to 4 times `scale`, then the extra rows. */
static acd_shell *weighted_groups(double scale, const char *extra) {
    ACD_HELD const acd_graph *graph = block_graph((block_recipe){60, 3, 0.45, 0.02, 4, false}, 1);
    g_autoptr(GString) text = g_string_new("source,target,weight\n");
    for (const acd_link *link = graph->links; link < graph->links + graph->link_count; link++) {
        if (link->low != 0 || link->high != 3) {
            g_string_append_printf(text, "n%u,n%u,%.17g\n", link->low, link->high,
                                   link->forward * scale);
        }
    }
    write_text_file("groups.csv", g_string_append(text, extra)->str);
    return shell_after("load groups.csv");
}

Test(defaults, the_unit_of_the_weights_changes_nothing, .init = enter_scratch_folder) {
    g_autoptr(acd_shell) plain = weighted_groups(1, "");
    const acd_workspace *first = run_ok(plain, "fit")->workspace;
    cr_assert_eq(first->communities->count, 3);
    cr_assert(first->fit->params.pi == 0.25 &&
              first->ranking->flagged_count < 0.12 * first->graph->link_count);
    const double scales[] = {100, 0.125, 1e12};
    for (size_t i = 0; i < G_N_ELEMENTS(scales); i++) {
        g_autoptr(acd_shell) shell = weighted_groups(scales[i], "");
        const acd_result *result = run_ok(shell, "fit");
        cr_assert_str_eq(field(result, "weights"), "log");
        cr_assert_arr_eq(result->workspace->communities->of_node, first->communities->of_node,
                         60 * sizeof(int32_t));
        for (uint32_t link = 0; link < first->graph->link_count; link++) {
            cr_assert_float_eq(result->workspace->blend->evidence[link],
                               first->blend->evidence[link], 0.01);
        }
    }
}

Test(defaults, counts_are_kept_where_they_suit_or_are_asked_for, .init = enter_scratch_folder) {
    g_autoptr(acd_shell) shell = weighted_groups(1, "");
    cr_assert(says(shell, "fit 3", "log scale"));
    cr_assert_not(says(shell, "fit 3 --weights log", "log scale"));
    cr_assert_str_eq(field(run_ok(shell, "fit 3 --weights presence"), "weights"), "presence");
    cr_assert_str_eq(field(run_ok(shell, "fit 3 --pi 1"), "weights"), "counts");
    cr_assert_str_eq(field(run_ok(shell, "fit 3 --learn mu"), "weights"), "counts");
    run_ok(shell, "set score loo; generate --nodes 300 --ratio 0.3; export graph made.csv");
    const acd_result *result = run_ok(shell, "load made.csv --directed; fit");
    cr_assert_str_eq(field(result, "weights"), "counts");
    cr_assert_str_eq(field(result, "learn"), "both");
    cr_assert_eq(acd_result_number(result, "k"), 3);
}

Test(defaults, a_wild_weight_comes_first_and_is_never_unsurprising, .init = enter_scratch_folder) {
    const char *const rows[] = {"n0,n3,30\n", "n0,n3,3000\n", "n0,n3,1e14\n"};
    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++) {
        g_autoptr(acd_shell) shell = weighted_groups(1, rows[i]);
        const acd_result *result = run_ok(shell, "fit; explain n0 n3");
        cr_assert_leq(acd_result_number(result, "rank"), i == 0 ? 5 : 1, "%s", rows[i]);
        cr_assert_gt(acd_result_number(result, "probability"), 0.5);
        cr_assert_str_eq(field(result, "cause"), "weights");
        cr_assert_str_eq(field(run_ok(shell, "set score q; explain n0 n3"), "reason"), "weight");
    }
}

Test(defaults, an_only_edge_is_no_suspect_and_a_crumb_is_detached, .init = enter_scratch_folder) {
    g_autoptr(acd_shell) shell = weighted_groups(1, "leaf,n5,2\nx,y,2\n");
    cr_assert_eq(number_after(shell, "info", "components"), 2);
    cr_assert_lt(number_after(shell, "fit; explain leaf n5", "probability"), 0.1);
    cr_assert_lt(number_after(shell, "explain x y", "probability"), 0.1);
    const acd_table *members = run_ok(shell, "members")->table;
    for (size_t row = 0; row < members->row_count; row++) {
        const bool crumb = strlen(cell_named(members, row, "node").text) == 1;
        cr_assert_eq(cell_named(members, row, "detached").flag, crumb);
        cr_assert_eq(cell_named(members, row, "community").kind == ACD_CELL_EMPTY, crumb);
    }
}

Test(defaults, the_bridge_between_two_small_cliques_is_flagged, .init = enter_scratch_folder) {
    for (int size = 4; size <= 8; size += 2) {
        g_autoptr(GString) text = g_string_new("source,target\nx0,y0\n");
        for (int pair = 0; pair < size * size; pair++) {
            if (pair / size < pair % size) {
                g_string_append_printf(text, "x%d,x%d\ny%d,y%d\n", pair / size, pair % size,
                                       pair / size, pair % size);
            }
        }
        write_text_file("cliques.csv", text->str);
        g_autoptr(acd_shell) shell = shell_after("load cliques.csv");
        cr_assert_eq(number_after(shell, "fit", "flagged"), 1, "%d", size);
        cr_assert_eq(number_after(shell, "explain x0 y0", "rank"), 1, "%d", size);
    }
}

Test(defaults, the_causes_add_up_to_the_odds_and_the_table_names_the_largest) {
    g_autoptr(acd_shell) shell =
        shell_after("generate --nodes 80 --degree 12 --ratio 0.2; fit; set mu 0.03");
    ACD_HELD const acd_table *table = acd_retain(run_ok(shell, "anomalies --all")->table);
    for (size_t row = 0; row < table->row_count; row += row < 10 ? 1 : 50) {
        g_autofree char *line =
            g_strdup_printf("explain %s %s", cell_named(table, row, "source").text,
                            cell_named(table, row, "target").text);
        const acd_result *result = run_ok(shell, line);
        double sum = acd_result_number(result, "typical_log_odds");
        double largest = -INFINITY;
        const char *name = NULL;
        for (acd_cause cause = 0; cause < ACD_CAUSE_COUNT; cause++) {
            g_autofree char *key = g_strconcat("causes.", acd_cause_names[cause], NULL);
            const double part = acd_result_number(result, key);
            name = part > largest ? acd_cause_names[cause] : name;
            largest = fmax(largest, part);
            sum += part;
        }
        cr_assert_float_eq(sum, cell_named(table, row, "score").real, 1e-5);
        if (row < 10) {
            cr_assert_str_eq(cell_named(table, row, "cause").text, name);
        }
    }
}

Test(defaults, the_blend_keeps_up_with_q_loo_on_the_model_s_own_graphs) {
    const char *const graphs[] = {"generate --ratio 0.1; fit --restarts 1",
                                  "generate --ratio 0.3; fit --restarts 1"};
    for (size_t i = 0; i < G_N_ELEMENTS(graphs); i++) {
        g_autoptr(acd_shell) shell = shell_after(graphs[i]);
        const double blend = number_after(shell, "evaluate", "average_precision");
        cr_assert_gt(blend,
                     number_after(shell, "set score loo; evaluate", "average_precision") - 0.03);
    }
}

Test(defaults, where_regular_edges_are_returned_one_way_strays_stand_out,
     .init = enter_scratch_folder) {
    ACD_HELD const acd_graph *graph = block_graph((block_recipe){90, 3, 0.25, 0.03, 1, false}, 1);
    g_autoptr(GString) text = g_string_new("source,target\n");
    for (uint32_t link = 0; link < graph->link_count; link++) {
        const acd_link *ends = &graph->links[link];
        g_string_append_printf(text, "%u,%u\n", ends->low, ends->high);
        if (link % 8 > 0) {
            g_string_append_printf(text, "%u,%u\n", ends->high, ends->low);
        }
    }
    write_text_file("mutual.csv", text->str);
    g_autoptr(acd_shell) shell =
        shell_after("load mutual.csv --directed; inject --count 30; fit 3");
    const double blend = number_after(shell, "evaluate", "average_precision");
    const acd_table *top = run_ok(shell, "anomalies --top 15")->table;
    for (size_t row = 0; row < top->row_count; row++) {
        cr_assert_eq(cell_named(top, row, "weight_back").real, 0);
    }
    cr_assert_gt(blend, number_after(shell, "set score loo; evaluate", "average_precision") + 0.3);
}

Test(defaults, strays_that_follow_the_degrees_are_found) {
    g_autoptr(acd_shell) shell =
        shell_after("load polbooks; inject --ratio 0.087 --kind degree; fit");
    const double blend = number_after(shell, "evaluate", "average_precision");
    cr_assert_gt(blend, number_after(shell, "set score loo; evaluate", "average_precision") + 0.1);
}

Test(defaults, a_fit_says_where_the_graph_contradicts_a_tenth) {
    g_autoptr(acd_shell) shell = shell_after("load polbooks");
    cr_assert(says(shell, "fit", "but at most"));
    cr_assert_not(says(shell, "fit --mu 0.03", "a tenth"));
    cr_assert_not(says(shell, "inject --ratio 0.1; fit", "a tenth"));
    cr_assert(says(shell, "load polbooks; inject --ratio 0.4; fit", "but up to"));
}

Test(defaults, an_exported_model_gives_the_weights_as_fitted, .init = enter_scratch_folder) {
    g_autoptr(acd_shell) shell = weighted_groups(10, "");
    const double median =
        run_ok(shell, "fit 3; export model model.json")->workspace->fit->settings.median_weight;
    json_auto_t *model = json_load_file("model.json", 0, NULL);
    cr_assert_str_eq(json_string_value(json_object_get(model, "weights")), "log");
    const json_t *edge = json_array_get(json_object_get(model, "edges"), 0);
    cr_assert_float_eq(json_number_value(json_object_get(edge, "fitted_weight")),
                       log2(1 + json_number_value(json_object_get(edge, "weight")) / median),
                       1e-12);
}

Test(defaults, in_a_two_mode_graph_only_pairs_of_both_kinds_are_added,
     .init = enter_scratch_folder) {
    g_autoptr(GString) text = g_string_new("user,film\n");
    acd_random random = acd_random_seeded(1, 0);
    for (int cell = 0; cell < 60 * 30; cell++) {
        if (acd_random_uniform(&random) < (cell / 30 % 3 == cell % 3 ? 0.5 : 0.005)) {
            g_string_append_printf(text, "u%d,f%d\n", cell / 30, cell % 30);
        }
    }
    write_text_file("films.csv", text->str);
    g_autoptr(acd_shell) shell = shell_after(
        "load films.csv --two-mode; inject --count 10; inject --count 10 --kind degree");
    cr_assert_eq(number_after(shell, "fit", "k"), 3);
    cr_assert_gt(number_after(shell, "evaluate", "auc"), 0.8);
    const acd_graph *graph = run_ok(shell, "add --top 200")->workspace->graph;
    for (const acd_link *link = graph->links; link < graph->links + graph->link_count; link++) {
        cr_assert_neq(graph->nodes->side[link->low], graph->nodes->side[link->high]);
    }
}
