/* Each experiment runs, on few samples, and what its text says of the figures is true. */
#include "acd/shell/command.h"
#include "support/commands.h"

#include <criterion/criterion.h>

static const acd_result *reproduced(const char *arguments) {
    g_autoptr(acd_shell) shell = shell_after("");
    g_autofree char *line = g_strconcat("reproduce ", arguments, NULL);
    return acd_retain(run_ok(shell, line));
}

static acd_cell cell_of(const acd_result *result, const char *measure, const char *key) {
    size_t row = 0;
    while (strcmp(cell_named(result->table, row, "measure").text, measure) != 0) {
        cr_assert_lt(++row, result->table->row_count, "no row \"%s\"", measure);
    }
    return cell_named(result->table, row, key);
}

static double papers(const acd_result *result, const char *measure) {
    return cell_of(result, measure, "paper_settings").real;
}

static double ours(const acd_result *result, const char *measure) {
    return cell_of(result, measure, "defaults").real;
}

Test(reproduce, the_list_is_what_completion_offers) {
    ACD_HELD const acd_result *list = reproduced("");
    acd_error error;
    const char *const *names = acd_command_find("reproduce", &error)->parameters[0].choices;
    for (size_t row = 0; row < list->table->row_count; row++) {
        cr_assert_str_eq(cell_named(list->table, row, "name").text, names[row]);
    }
    cr_assert_str_eq(names[list->table->row_count], "all");
}

Test(reproduce, typing_the_shown_commands_gives_the_figure_and_the_graph_is_left_alone) {
    g_autoptr(acd_shell) shell = shell_after("load dolphins; fit 2; set score q");
    const acd_workspace *before = acd_shell_workspace(shell);
    ACD_HELD const acd_result *result =
        acd_retain(run_ok(shell, "reproduce inject-karate --samples 1"));
    cr_assert_eq(acd_shell_workspace(shell), before);
    run_refused(shell, "reproduce inject-karat", "did you mean inject-karate?");

    g_autoptr(acd_shell) typist = shell_after("");
    const char *line = cell_of(result, "AUC", "defaults_commands").text;
    cr_assert_eq(number_after(typist, line, "auc"), ours(result, "AUC"));
    g_autofree char *text = result_text(result);
    cr_assert_not_null(strstr(text, line));
    cr_assert_eq(cell_of(result, "recall", "published").real, 0.667);
    cr_assert_gt(papers(result, "AUC"), 0.5);
}

Test(reproduce, synthetic) {
    ACD_HELD const acd_result *result = reproduced("synthetic --samples 1");
    cr_assert_gt(ours(result, "ratio 0.5: cosine, ACD"),
                 ours(result, "ratio 0.5: cosine, CD") + 0.05);
    cr_assert_gt(papers(result, "ratio 0.4: cosine, ACD"), papers(result, "ratio 0.4: cosine, CD"));
    cr_assert_lt(ours(result, "ratio 1: cosine, ACD"), 0.6);
    cr_assert_eq(result->workspace->plot->series->len, 4);
    cr_assert_null(result->workspace->graph);
}

Test(reproduce, inject_polbooks) {
    ACD_HELD const acd_result *result = reproduced("inject-polbooks --samples 6");
    cr_assert_eq(papers(result, "μ 0.5: recall"), 1);
    cr_assert_float_eq(papers(result, "μ 0.75: precision"), 0.087, 1e-3);
    cr_assert_gt(ours(result, "μ 0.5: F1"), 0.45);
    cr_assert_gt(ours(result, "μ 0.75: prec. at recall 0.64"), 0.27);
}

Test(reproduce, inject_polblogs) {
    ACD_HELD const acd_result *result = reproduced("inject-polblogs --samples 1");
    cr_assert_gt(papers(result, "π 0.5: recall"), 0.99);
    cr_assert_gt(ours(result, "π 0.3: prec. at recall 0.99"), 0.49);
    cr_assert_gt(ours(result, "π 0.8: prec. at recall 0.69"), 0.40);
}

Test(reproduce, removal_gains_nothing) {
    ACD_HELD const acd_result *club = reproduced("remove-karate --samples 2");
    cr_assert(papers(club, "nodes that switch") == 0 && ours(club, "nodes that switch") == 0);
    ACD_HELD const acd_result *books = reproduced("remove-polbooks --samples 1");
    cr_assert_float_eq(papers(books, "cosine before"), 0.837, 0.01);
    cr_assert_lt(papers(books, "μ from 0.5: cosine after"), papers(books, "cosine before") + 0.005);
}

Test(reproduce, a_leak_is_enough_for_the_published_auc) {
    ACD_HELD const acd_result *result = reproduced("crossval-polbooks --samples 1");
    cr_assert_lt(ours(result, "AUC, ACD"), 0.9);
    cr_assert_gt(ours(result, "AUC, ACD, pairs leaking"), 0.92);
    cr_assert_eq(cell_of(result, "AUC, ACD", "published").real, 0.936);
}

Test(reproduce, football_leaves_the_published_level_even_from_the_known_groups) {
    ACD_HELD const acd_result *result = reproduced("add-football --samples 1");
    cr_assert_float_eq(ours(result, "cosine, CD after"), ours(result, "cosine, CD"), 0.01);
    cr_assert_gt(ours(result, "cosine, truth + 3 iterations"), 0.94);
    cr_assert_lt(ours(result, "cosine, truth to the end"), 0.92);
}

Test(reproduce, bpf) {
    ACD_HELD const acd_result *result = reproduced("bpf --samples 5");
    cr_assert_float_eq(ours(result, "cosine"), 0.778, 0.065);
    cr_assert_gt(cell_of(result, "cosine", "defaults_sd").real, 0);
}
