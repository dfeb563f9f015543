#include "acd/io/table_preview.h"
#include "reading.h"
#include "support/commands.h"

#include <criterion/criterion.h>

TestSuite(table_preview, .init = enter_scratch_folder);

Test(table_preview, the_command_that_it_spells_gives_the_counts_that_it_shows) {
    static const char *const files[] = {
        "when;who;whom;calls\n2024-01-01;oak;elm;2\n2024-01-02;elm;ash;0\n",
        "1 2 5\n2 3 0\n",
        "#from\tto\nred oak\telm\n",
        ",0,1\n0,oak,elm\n1,elm,ash\n",
        "1 2 {'weight': 3}\n",
        "my name,your name,married\noak,elm,0\nelm,ash,1\n"};
    g_autoptr(acd_shell) shell = shell_after("");
    for (size_t i = 0; i < G_N_ELEMENTS(files); i++) {
        write_text_file("a table", files[i]);
        const acd_result *shown = run_ok(shell, "preview 'a table' --undirected");
        const double edges = acd_result_number(shown, "edges");
        g_autofree char *line = g_strdup(json_string_value(json_object_get(shown->fields, "load")));
        run_ok(shell, "load 'a table'");
        g_autofree char *guessed = graph_text(acd_shell_workspace(shell)->graph);
        cr_assert_eq(number_after(shell, line, "edges"), edges, "%s", line);
        g_autofree char *spelled = graph_text(acd_shell_workspace(shell)->graph);
        cr_assert_str_eq(spelled, guessed, "%s", line);
    }
}

Test(table_preview, a_refused_table_is_shown_and_other_roles_load_it) {
    write_text_file("t.csv", "from,to,weight_a,weight b\noak,elm,2,7\n");
    acd_error error;
    ACD_HELD const acd_table_preview *preview =
        acd_preview_table("t.csv", &(acd_read_options){0}, NULL, &error);
    cr_assert(preview && preview->has_header && preview->roles[1] == ACD_ROLE_TARGET);
    cr_assert_str_eq(cell_named(preview->rows, 0, "weight b").text, "7");
    g_autofree char *options =
        acd_spell_roles(preview, (acd_role[]){ACD_ROLE_TARGET, ACD_ROLE_SOURCE, ACD_ROLE_ATTRIBUTE,
                                              ACD_ROLE_WEIGHT});
    cr_assert_str_eq(options, "--source to --target from --weight 4");
    g_autoptr(acd_shell) shell = shell_after("");
    g_autofree char *text = result_text(run_ok(shell, "preview t.csv"));
    cr_assert(strstr(text, "would refuse it") && strstr(text, "oak"), "%s", text);
    cr_assert_null(acd_shell_workspace(shell)->graph);
    write_text_file("t.gml", "graph [ ]");
    run_refused(shell, "preview t.gml", "no columns");
}
