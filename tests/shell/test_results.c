#include "acd/base/numbers.h"
#include "acd/shell/command.h"
#include "support/commands.h"

#include <criterion/criterion.h>
#include <string.h>

Test(results, known_groups_are_found_at_every_seed) {
    static const struct {
        const char *load;
        double cosine;
    } cases[] = {{"load karate", 0.96}, {"load polbooks", 0.82}, {"load football", 0.89}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(acd_shell) shell = shell_after(cases[i].load);
        for (int seed = 1; seed <= 4; seed++) {
            g_autofree char *line = g_strdup_printf("fit --seed %d; evaluate", seed);
            cr_expect_geq(number_after(shell, line, "cosine"), cases[i].cosine, "%s",
                          cases[i].load);
        }
    }
}

Test(results, anomalies_fall_and_agree_with_the_threshold) {
    g_autoptr(acd_shell) shell = shell_after("load polbooks; fit 3 --mu 0.1");
    const char *const keys[] = {
        [ACD_SCORE_LOO] = "q_loo", [ACD_SCORE_Q] = "q", [ACD_SCORE_BLEND] = "blend"};
    for (size_t by = 0; by < G_N_ELEMENTS(keys); by++) {
        g_autofree char *line =
            g_strdup_printf("set score %s; anomalies --all", acd_score_names[by]);
        const acd_table *rows = run_ok(shell, line)->table;
        cr_assert_eq(rows->row_count, 441);
        double above = INFINITY;
        for (size_t row = 0; row < rows->row_count; row++) {
            const double score = cell_named(rows, row, "score").real;
            const double chance = cell_named(rows, row, keys[by]).real;
            cr_assert_leq(score, above);
            cr_assert_float_eq(acd_sigmoid(score), chance, 1e-12);
            cr_assert_eq(cell_named(rows, row, "flagged").flag, chance > 0.5);
            above = score;
        }
    }
}

static size_t same_numbers(const acd_workspace *a, const acd_workspace *b) {
    size_t same = 0;
    for (uint32_t node = 0; node < a->graph->node_count; node++) {
        same += acd_community_number(a->communities, node) ==
                acd_community_number(b->communities, node);
    }
    return same;
}

Test(results, communities_keep_their_numbers_without_known_groups) {
    g_autoptr(acd_shell) shell = shell_after("load polbooks");
    ACD_HELD acd_workspace *unlabelled = acd_workspace_draft(acd_shell_workspace(shell));
    acd_workspace_set_truth(unlabelled, NULL);
    g_autoptr(acd_shell) blind = acd_shell_new(&(acd_shell_options){0}, unlabelled);
    const acd_workspace *first = run_ok(blind, "fit 2")->workspace;
    for (int seed = 1; seed <= 6; seed++) {
        g_autofree char *line = g_strdup_printf("fit 2 --start random --seed %d", seed);
        cr_expect_geq(same_numbers(first, run_ok(blind, line)->workspace), 100);
    }
    ACD_HELD acd_workspace *labelled = acd_workspace_draft(run_ok(blind, "set mu 0.1")->workspace);
    acd_workspace_set_truth(labelled, acd_shell_workspace(shell)->truth);
    cr_expect_geq(same_numbers(labelled, run_ok(shell, "fit 2")->workspace), 100);
}

Test(results, members_sum_to_one_and_take_their_groups_numbers) {
    g_autoptr(acd_shell) shell = shell_after("load karate; fit");
    const acd_result *result = run_ok(shell, "members");
    size_t matched = 0;
    for (size_t row = 0; row < 34; row++) {
        cr_expect_float_eq(cell_named(result->table, row, "share_1").real +
                               cell_named(result->table, row, "share_2").real,
                           1, 1e-12);
        matched += cell_named(result->table, row, "community").integer ==
                   result->workspace->truth->of_node[row] + 1;
    }
    cr_expect_float_eq((double)matched / 34, number_after(shell, "evaluate", "accuracy"), 1e-12);
}

Test(results, two_steps_change_the_top_pairs_and_compare_with_cd) {
    g_autoptr(acd_shell) shell = shell_after("load polbooks");
    const double plain = number_after(shell, "fit 3 --cd; evaluate", "cosine");
    const acd_workspace *fitted = run_ok(shell, "fit 3 --mu 0.1")->workspace;
    ACD_HELD const acd_result *removal = acd_retain(run_ok(shell, "remove"));
    const uint32_t flagged = fitted->ranking->flagged_count;
    cr_expect_eq(acd_result_number(removal, "changed"), flagged);
    cr_expect_float_eq(acd_result_number(removal, "before.cosine"), plain, 1e-12);
    cr_expect_eq(acd_result_number(removal, "after.cosine"),
                 number_after(shell, "evaluate", "cosine"));
    cr_expect_gt(acd_result_number(removal, "control_sd.cosine"), 0);
    for (uint32_t link = 0; link < fitted->graph->link_count; link++) {
        const acd_link pair = fitted->graph->links[link];
        cr_assert_eq(acd_graph_find(removal->workspace->graph, pair.low, pair.high) == ACD_NO_LINK,
                     acd_ranking_flags(fitted->ranking, link));
    }
    ACD_HELD const acd_table *missing = acd_retain(run_ok(shell, "undo; missing --top 1")->table);
    const acd_workspace *added = run_ok(shell, "add")->workspace;
    cr_expect_eq(added->graph->edge_count, 441 + 4);
    cr_expect_str_eq(acd_node_name(added->graph->nodes, added->two_step->changed[0].source),
                     cell_named(missing, 0, "source").text);
}

Test(results, steps_climb_one_iteration_at_a_time) {
    g_autoptr(acd_shell) shell = shell_after("load karate; fit 2 --start random --max-iter 0");
    for (int step = 1; step <= 3; step++) {
        cr_expect_gt(number_after(shell, "step", "gain"), 0);
    }
    const acd_fit *single = acd_shell_workspace(shell)->fit;
    cr_expect_eq(single->iterations, 3);
    cr_expect_eq(single->trace[3].objective, single->objective);
    const double objective = single->objective;
    cr_expect_eq(number_after(shell, "undo; undo; undo; step 3", "objective"), objective);
}

Test(results, a_fit_says_when_it_looks_for_heavy_edges) {
    g_autoptr(acd_shell) shell = shell_after("load lesmis; set score loo");
    g_autofree char *heavy = result_text(run_ok(shell, "fit 4 --pi 8 --mu 0.01 --learn none"));
    g_autofree char *light = result_text(run_ok(shell, "set pi 0.5"));
    cr_expect(strstr(heavy, "heavy edges") && !strstr(light, "heavy edges"));
}

Test(results, injection_is_a_share_of_all_edges_afterwards) {
    g_autoptr(acd_shell) shell = shell_after("load polbooks");
    cr_expect_eq(number_after(shell, "inject --ratio 0.087", "injected"), 42);
    cr_expect_eq(number_after(shell, "fit; inject --count 3; evaluate", "planted"), 45);
    cr_expect_eq(number_after(shell, "info", "edges"), 486);
}

Test(results, every_command_has_help_and_an_example_that_works) {
    enter_scratch_folder();
    g_autoptr(acd_shell) fitted = shell_after("load polbooks; fit; save fitted.acdw");
    for (size_t i = 0; acd_commands[i]; i++) {
        const acd_command *command = acd_commands[i];
        g_autofree char *line = g_strconcat("help ", command->name, NULL);
        g_autofree char *help = result_text(run_ok(fitted, line));
        cr_expect(strstr(help, command->example) && strstr(command->example, command->name));
        cr_expect_leq(acd_text_width(command->summary), 60, "%s", command->name);
        g_autoptr(acd_shell) shell = shell_after("open fitted.acdw");
        g_autofree char *json = result_json(run_ok(shell, command->example));
        json_t *parsed = json_loads(json, JSON_REJECT_DUPLICATES, NULL);
        cr_expect(json_is_string(json_object_get(parsed, "command")), "%s", json);
        json_decref(parsed);
    }
}
