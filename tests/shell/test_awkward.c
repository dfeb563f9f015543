/* Graphs and settings at the edge of what the commands are meant for. */
#include "support/commands.h"

#include <criterion/criterion.h>
#include <string.h>

static void expect_said(acd_shell *shell, const char *line, const char *words, bool said) {
    g_autofree char *text = result_text(run_ok(shell, line));
    cr_expect_eq(strstr(text, words) != NULL, said, "`%s` printed:\n%s", line, text);
}

Test(awkward, a_clique_is_one_community) {
    enter_scratch_folder();
    g_autoptr(GString) edges = g_string_new("");
    for (int high = 1; high < 6; high++) {
        for (int low = 0; low < high; low++) {
            g_string_append_printf(edges, "n%d n%d\n", low, high);
        }
    }
    write_text_file("clique.txt", edges->str);
    g_autoptr(acd_shell) shell = shell_after("load clique.txt");
    for (int seed = 1; seed <= 4; seed++) {
        g_autofree char *line = g_strdup_printf("choose-k --seed %d", seed);
        cr_expect_eq(number_after(shell, line, "k"), 1, "%s", line);
    }
    run_refused(shell, "choose-k --folds 8", "the graph has 15; lower --folds");
}

Test(awkward, at_pi_zero_only_unlinked_pairs_have_odds) {
    g_autoptr(acd_shell) shell = shell_after("load karate; set score loo; fit --pi 0");
    expect_said(shell, "explain 3 34", "so Q = ", true);
    expect_said(shell, "explain 3 34", "nan", false);
    expect_said(shell, "explain 1 2", "at π = 0 no edge is anomalous", true);
    expect_said(shell, "explain 1", "at π = 0 no edge is anomalous", true);
}

Test(awkward, a_node_has_no_rank_when_all_score_zero) {
    g_autoptr(acd_shell) shell = shell_after("load karate");
    expect_said(shell, "fit; explain 1", "of 34 nodes", true);
    expect_said(shell, "fit --cd; explain 1", "of 34 nodes", false);
}

Test(awkward, stranding_the_hard_nodes_is_no_gain) {
    g_autoptr(acd_shell) shell = shell_after("load karate; fit");
    expect_said(shell, "remove --top 77", "a gain only from leaving nodes out", true);
}

Test(awkward, two_steps_score_known_anomalies_as_evaluate_does) {
    static const char *const keys[] = {"precision", "recall", "f1", "auc", "average_precision"};
    g_autoptr(acd_shell) shell = shell_after("load karate; inject --count 8");
    ACD_HELD const acd_result *plain = acd_retain(run_ok(shell, "fit --cd; evaluate"));
    ACD_HELD const acd_result *first = acd_retain(run_ok(shell, "fit; remove --top 4"));
    ACD_HELD const acd_result *left = acd_retain(run_ok(shell, "evaluate"));
    ACD_HELD const acd_result *again = acd_retain(run_ok(shell, "undo; remove --top 4"));
    for (size_t i = 0; i < G_N_ELEMENTS(keys); i++) {
        g_autofree char *before = g_strconcat("before.", keys[i], NULL);
        g_autofree char *after = g_strconcat("after.", keys[i], NULL);
        g_autofree char *control = g_strconcat("control.", keys[i], NULL);
        cr_expect_float_eq(acd_result_number(first, before), acd_result_number(plain, keys[i]),
                           1e-12);
        cr_expect_float_eq(acd_result_number(again, after), acd_result_number(left, keys[i]),
                           1e-12);
        const double by_chance = acd_result_number(again, control);
        cr_expect(by_chance >= 0 && by_chance <= 1);
    }
    const double hits = number_after(shell, "undo; remove --top 10", "hits");
    cr_expect_gt(hits, 0);
    cr_expect_eq(number_after(shell, "evaluate", "planted"), 8 - hits);
}

Test(awkward, a_missing_auc_is_accounted_for) {
    g_autoptr(acd_shell) shell = shell_after("generate --nodes 50 --ratio 0; fit");
    expect_said(shell, "evaluate", "no AUC, because no edge is", true);
    expect_said(shell, "generate --nodes 50 --ratio 1; fit; evaluate", "every edge is", true);
}

Test(awkward, learning_under_cd_is_not_dropped_in_silence) {
    g_autoptr(acd_shell) shell = shell_after("load karate");
    g_autofree char *learned = result_json(run_ok(shell, "fit --cd --learn both"));
    cr_expect_not_null(strstr(learned, "--learn both had no effect"), "%s", learned);
    g_autofree char *held = result_json(run_ok(shell, "fit --cd --learn none"));
    cr_expect_null(strstr(held, "had no effect"), "%s", held);
}
