/* Verdicts, attributes, known anomalies from a file, and narrowing the graph. */
#include "acd/base/random.h"
#include "support/commands.h"
#include "support/graphs.h"

#include <criterion/criterion.h>
#include <math.h>
#include <string.h>

static const char *field(const acd_result *result, const char *key) {
    return json_string_value(json_object_get(result->fields, key));
}

static char *json_after(acd_shell *shell, const char *line) {
    return result_json(run_ok(shell, line));
}

/* A sparse graph in six departments. Every eighth edge is labelled, and came by fax. */
static acd_shell *office(const char *commands) {
    enum { NODES = 150, DEPARTMENTS = 6 };
    enter_scratch_folder();
    ACD_HELD const acd_graph *graph =
        block_graph((block_recipe){NODES, DEPARTMENTS, 0.16, 0.002, 1, false}, 1);
    acd_random random = acd_random_seeded(1, 0);
    g_autoptr(GString) text = g_string_new("graph [\n");
    for (uint32_t node = 0; node < NODES; node++) {
        g_string_append_printf(text, "node [ id %u label \"n%u\" sign \"s%d\"", node, node,
                               (int)acd_random_below(&random, 12));
        if (node % 25 > 0) {
            g_string_append_printf(text, " dept \"d%u\" age %.2f", node % DEPARTMENTS,
                                   20 + 8 * (node % DEPARTMENTS + acd_random_uniform(&random)));
        }
        g_string_append(text, " ]\n");
    }
    for (uint32_t link = 0; link < graph->link_count; link++) {
        g_string_append_printf(text, "edge [ source %u target %u spam %d via \"%s\" ]\n",
                               graph->links[link].low, graph->links[link].high, link % 8 == 0,
                               link % 8 == 0 ? "fax" : "mail");
    }
    write_text_file("office.gml", g_string_append(text, "]\n")->str);
    acd_shell *shell = shell_after("load office.gml");
    run_ok(shell, commands);
    return shell;
}

/* Judges the top unmarked edges by what is known, or against it. Returns how many were bad. */
static int review(acd_shell *shell, int count, bool wrongly) {
    int found = 0;
    for (int i = 0; i < count; i++) {
        const acd_table *top = run_ok(shell, "anomalies --unmarked --top 1")->table;
        const bool bad = cell_named(top, 0, "planted").flag;
        g_autofree char *line =
            g_strdup_printf("mark \"%s\" \"%s\" %s", cell_named(top, 0, "source").text,
                            cell_named(top, 0, "target").text, bad != wrongly ? "bad" : "fine");
        run_ok(shell, line);
        found += bad;
    }
    return found;
}

Test(review, verdicts_teach_what_bad_means_here) {
    g_autoptr(acd_shell) shell = office("truth --edges spam; fit 6");
    cr_assert_lt(number_after(shell, "evaluate", "auc"), 0.7);
    cr_assert_geq(review(shell, 30, false), 12);
    cr_assert_gt(number_after(shell, "evaluate", "auc"), 0.9);
    cr_assert_eq(number_after(shell, "evaluate", "left_out"), 30);
    g_autofree char *text = result_text(run_ok(shell, "marks"));
    cr_assert(strstr(text, "edges whose via is fax count for more") && !strstr(text, "spam"), "%s",
              text);
}

Test(review, the_label_column_never_reaches_a_score) {
    g_autoptr(acd_shell) shell = office("fit 6; mark n0 bad");
    const size_t measures = acd_shell_workspace(shell)->profiles->measure_names->len;
    const GPtrArray *names =
        run_ok(shell, "truth --edges spam")->workspace->profiles->measure_names;
    cr_assert_eq(names->len, measures - 1);
    for (guint i = 0; i < names->len; i++) {
        cr_assert_null(strstr(names->pdata[i], "spam"));
    }
    const acd_table *scores = run_ok(shell, "compare")->table;
    const double blend = cell_named(scores, ACD_SCORE_BLEND, "auc").real;
    cr_assert_float_eq(blend, number_after(shell, "evaluate", "auc"), 1e-12);
}

Test(review, a_few_wrong_verdicts_do_not_wreck_the_ranking) {
    g_autoptr(acd_shell) shell = shell_after("load polbooks; inject --ratio 0.087; fit");
    const double before = number_after(shell, "evaluate", "auc");
    review(shell, 3, true);
    cr_assert_gt(number_after(shell, "evaluate", "auc"), before - 0.03);
}

Test(review, without_verdicts_nothing_changes_and_q_never_learns) {
    g_autoptr(acd_shell) shell = shell_after("load karate; fit");
    g_autofree char *plain = json_after(shell, "anomalies --all");
    const double loo = number_after(shell, "set score loo; explain 1 32", "probability");
    cr_assert_eq(number_after(shell, "mark 2 31 bad; mark 32 1 fine; mark 3 bad; explain 1 32",
                              "probability"),
                 loo);
    cr_assert_lt(number_after(shell, "set score blend; explain 1 32", "probability"), 1e-9);
    cr_assert_str_eq(field(run_ok(shell, "explain 2 31"), "reason"), "verdicts");
    g_autofree char *cleared =
        json_after(shell, "mark 31 2 clear; mark 1 32 clear; mark 3 clear; anomalies --all");
    cr_assert_str_eq(cleared, plain);
}

Test(review, verdicts_survive_whatever_happens_to_the_graph, .init = enter_scratch_folder) {
    g_autoptr(acd_shell) shell =
        shell_after("load karate; mark 2 31 bad --note 'a, \"b\"'; mark 1 12 fine; mark 10 bad");
    const char *const steps[] = {"fit",
                                 "set mu 0.1",
                                 "inject --count 2",
                                 "keep --core 2",
                                 "save k.acdw; load dolphins; open k.acdw",
                                 "remove --marked"};
    for (size_t i = 0; i < G_N_ELEMENTS(steps); i++) {
        run_ok(shell, steps[i]);
        const acd_table *marks = run_ok(shell, "marks")->table;
        cr_assert_eq(marks->row_count, 3, "%s", steps[i]);
        cr_assert_str_eq(cell_named(marks, 0, "note").text, "a, \"b\"");
        cr_assert_eq(cell_named(marks, 0, "present").flag, i < 5, "%s", steps[i]);
    }
    cr_assert_eq(number_after(shell, "explain 10", "node.degree"), 0);
    cr_assert_str_eq(cell_named(run_ok(shell, "undo; anomalies --node 31")->table, 0, "mark").text,
                     "bad");
}

Test(review, verdicts_go_by_name_to_another_file, .init = enter_scratch_folder) {
    write_text_file("may.csv", "a,b\n=x,\"y, z\"\n\"y, z\",w\nw,=x\nw,gone\n");
    write_text_file("june.csv", "a,b\nnew,w\n\"y, z\",=x\nw,=x\n");
    g_autoptr(acd_shell) shell =
        shell_after("load may.csv --header yes; mark =x 'y, z' bad --note =1; mark 'y, z' w fine; "
                    "mark gone bad; export marks m.csv");
    const acd_result *result = run_ok(shell, "load june.csv --header yes; mark --file m.csv");
    cr_assert(acd_result_number(result, "matched") == 1 && result->table->row_count == 2 &&
              result->warnings->len == 1);
    const acd_table *marks = run_ok(shell, "marks")->table;
    cr_assert_str_eq(cell_named(marks, 0, "source").text, "=x");
    cr_assert_str_eq(cell_named(marks, 0, "note").text, "=1");
    write_text_file("odd.csv", "source,target,mark\nw,new,fine\nw,=x,maybe\n");
    run_refused(shell, "mark --file odd.csv", "odd.csv: line 3: the mark must be");
    run_refused(shell, "mark --file may.csv", "must name the columns");
    write_text_file("odd.csv", "source,target,mark\nw,new,fine\nw,=x,bad\n");
    cr_assert_eq(number_after(shell, "mark --file odd.csv", "matched"), 2);
}

Test(review, attributes_help_where_they_tell_and_cost_nothing_where_they_do_not) {
    g_autoptr(acd_shell) shell = office("inject --ratio 0.087; truth dept; fit 2");
    const double without = number_after(shell, "evaluate", "average_precision");
    cr_assert_eq(run_ok(shell, "set attributes sign")->warnings->len, 1);
    cr_assert_eq(number_after(shell, "evaluate", "average_precision"), without);
    cr_assert_gt(number_after(shell, "set attributes age; evaluate", "average_precision"),
                 without + 0.05);
    cr_assert_eq(run_ok(shell, "evaluate")->warnings->len, 0);
    cr_assert_gt(number_after(shell, "set attributes dept,sign; evaluate", "average_precision"),
                 without + 0.05);
    cr_assert_eq(run_ok(shell, "evaluate")->warnings->len, 1);
    const acd_table *top = run_ok(shell, "anomalies --top 1")->table;
    g_autofree char *line = g_strdup_printf("explain %s %s", cell_named(top, 0, "source").text,
                                            cell_named(top, 0, "target").text);
    g_autofree char *text = result_text(run_ok(shell, line));
    cr_assert(strstr(text, "(dept) are rarely linked"), "%s", text);
    cr_assert_eq(number_after(shell, "set attributes none; evaluate", "average_precision"),
                 without);
}

Test(review, keep_narrows_the_graph_and_undo_goes_back) {
    const struct {
        const char *line;
        double nodes, edges;
    } cases[] = {{"keep --core 4", 10, 25},
                 {"keep --around 12", 2, 1},
                 {"keep --around 12 --steps 2", 17, 34},
                 {"keep --where 'group=Mr. Hi'", 17, 35},
                 {"keep --largest", 34, 78}};
    g_autoptr(acd_shell) shell = shell_after("load karate; fit");
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        const acd_result *result = run_ok(shell, cases[i].line);
        cr_assert_eq(acd_result_number(result, "nodes"), cases[i].nodes, "%s", cases[i].line);
        cr_assert_eq(acd_result_number(result, "edges"), cases[i].edges, "%s", cases[i].line);
        cr_assert_eq(run_ok(shell, "members")->table->row_count, cases[i].nodes);
        cr_assert_eq(number_after(shell, "undo; info", "edges"), 78);
    }
    const int64_t size = cell_named(run_ok(shell, "communities")->table, 1, "size").integer;
    cr_assert_eq(number_after(shell, "keep --community 2", "nodes"), size);
}

Test(review, a_community_is_named_after_its_hub_until_it_is_renamed, .init = enter_scratch_folder) {
    g_autoptr(acd_shell) shell = shell_after("load lesmis; fit 5");
    const acd_table *table = run_ok(shell, "communities")->table;
    for (size_t row = 0; row < table->row_count; row++) {
        cr_assert(g_str_has_prefix(cell_named(table, row, "hubs").text,
                                   cell_named(table, row, "name").text));
    }
    const size_t own = run_ok(shell, "anomalies --all --community Fantine")->table->row_count;
    cr_assert(own >= 28 && own < 60, "%zu", own);
    run_ok(shell, "rename Fantine Students; fit 6; save l.acdw; open l.acdw");
    g_autofree char *text = result_text(run_ok(shell, "explain Listolier"));
    cr_assert(strstr(text, "(Students)"), "%s", text);
}

Test(review, a_mistake_gets_one_line_and_changes_nothing) {
    g_autoptr(acd_shell) shell = office("fit 2");
    const char *const cases[][2] = {{"mark nobody bad", "no node is named"},
                                    {"mark n0 n1 bad", "no edge to mark"},
                                    {"mark n0 n0 bad", "no edge to mark"},
                                    {"mark n0 awful", "must be one of bad, fine, clear"},
                                    {"mark n0", "and a verdict"},
                                    {"remove --marked", "marked bad"},
                                    {"set attributes dept,height", "no attribute \"height\""},
                                    {"truth --edges colour", "they have spam, via"},
                                    {"truth --edges via", "must be 1 or 0"},
                                    {"keep", "say what to keep"},
                                    {"keep --core 50", "no edges"},
                                    {"keep --where dept=none", "no node's dept"},
                                    {"keep --where dept", "ATTRIBUTE=VALUE"},
                                    {"keep --steps 2", "--around"},
                                    {"keep --community 9", "no community"},
                                    {"rename 9 x", "no community"},
                                    {"anomalies --node nobody", "no node is named"}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        run_refused(shell, cases[i][0], cases[i][1]);
    }
}
