#include "acd/shell/complete.h"
#include "support/commands.h"

#include <criterion/criterion.h>
#include <sys/stat.h>

/* The line after Tab, and how many candidates there were. */
static void expect_tab(acd_shell *shell, const char *typed, const char *expected, size_t count) {
    ACD_HELD const acd_completion *completion = acd_complete(typed, acd_shell_workspace(shell));
    g_autofree char *line =
        completion->replacement
            ? g_strdup_printf("%.*s%s", (int)completion->start, typed, completion->replacement)
            : g_strdup(typed);
    cr_expect_str_eq(line, expected, "'%s' became '%s'", typed, line);
    cr_expect_eq(completion->count, count, "'%s' had %zu", typed, completion->count);
}

Test(completion, commands_options_and_choices_come_from_the_table) {
    enter_scratch_folder();
    g_autoptr(acd_shell) shell = shell_after("");
    expect_tab(shell, "anom", "anomalies ", 1);
    expect_tab(shell, "info;anom", "info;anomalies ", 1);
    expect_tab(shell, "help anom", "help anomalies ", 1);
    expect_tab(shell, "fit 3 --lea", "fit 3 --learn ", 1);
    expect_tab(shell, "fit --learn b", "fit --learn both ", 1);
    expect_tab(shell, "fit --cd --pairs ", "fit --cd --pairs ", 2);
    expect_tab(shell, "fit --mu ", "fit --mu ", 0);
    expect_tab(shell, "view hea", "view heatmap ", 1);
    expect_tab(shell, "load po", "load polb", 2);
    expect_tab(shell, "load --repeats sum kar", "load --repeats sum karate ", 1);
    expect_tab(shell, "nonsense a", "nonsense a", 0);
    expect_tab(shell, "info # anom", "info # anom", 0);
    expect_tab(shell, "explain a", "explain a", 0);
}

Test(completion, paths_are_quoted_and_folders_stay_open) {
    enter_scratch_folder();
    cr_assert_eq(mkdir("my data", 0700), 0);
    write_text_file("my data/edges.csv", "");
    write_text_file("my data/.hidden", "");
    g_autoptr(acd_shell) shell = shell_after("");
    expect_tab(shell, "load my", "load \"my data/", 1);
    expect_tab(shell, "load \"my data/", "load \"my data/edges.csv\" ", 1);
    expect_tab(shell, "load \"my data/.", "load \"my data/.hidden\" ", 1);
    expect_tab(shell, "source nowhere/", "source nowhere/", 0);
}

Test(completion, names_and_attributes_come_from_the_graph) {
    enter_scratch_folder();
    write_text_file("names.gml", "graph [ node [id 1 label \"Ann Lee\" party 1]"
                                 " node [id 2 label \"Ann Ray\"] node [id 3 label \"東京\"]"
                                 " node [id 4 label \"東亰\"] edge [source 1 target 2] ]");
    g_autoptr(acd_shell) shell = shell_after("load names.gml");
    expect_tab(shell, "explain an", "explain \"Ann ", 2);
    expect_tab(shell, "explain \"Ann Lee\" \"Ann R", "explain \"Ann Lee\" \"Ann Ray\" ", 1);
    expect_tab(shell, "explain 東", "explain 東", 2);
    expect_tab(shell, "truth pa", "truth party ", 1);
}
