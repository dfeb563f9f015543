#include "support/commands.h"

#include <criterion/criterion.h>

static acd_shell *trees(void) {
    enter_scratch_folder();
    write_text_file("trees.gml", "graph [ node [ id 1 label \"oak\" ] node [ id 2 label \"elm\" ] "
                                 "node [ id 3 label \"frêne\" ]"
                                 " edge [ source 1 target 2 ] edge [ source 2 target 3 ] ]");
    return shell_after("load trees.gml");
}

Test(node_tables, each_dialect_gives_the_same_groups) {
    static const char *const tables[][2] = {
        {"oak a\nelm b\nfrêne a\n", ""},
        {"tree;wood\nfre\u0302ne;a\noak;a\nelm;b\n", ""},
        {"Id,Label,Height,Class\n1,oak,20,a\n2,elm,12,b\n3,frêne,15,a\n", ""},
        {"group,name\na,oak\nb,elm\na,frêne\n", ""},
        {"1.0 a\n2.0 b\n3.0 a\n", ""},
        {",name,wood\n0,oak,a\n1,elm,b\n2,frêne,a\n", ""},
        {"\"size\" \"group\"\n\"oak\" 5 \"a\"\n\"elm\" 6 \"b\"\n\"frêne\" 7 \"a\"\n", ""},
        {"# node size group\noak 5 a\nelm 6 b\nfrêne 7 a\n", ""},
        {"name,group,wood\noak,x,a\nelm,x,b\nfrêne,y,a\n", "wood"},
        {"3 1 a\n1 2 b\n2 3 a\n", "3 --node 2"}};
    g_autoptr(acd_shell) shell = trees();
    for (size_t i = 0; i < G_N_ELEMENTS(tables); i++) {
        write_text_file("groups", tables[i][0]);
        g_autofree char *line = g_strdup_printf("truth --file groups %s", tables[i][1]);
        cr_expect_eq(run_ok(shell, line)->warnings->len, 0, "%s", tables[i][0]);
        for (uint32_t node = 0; node < 3; node++) {
            const char *group = acd_group_name_of(acd_shell_workspace(shell)->truth, node);
            cr_expect(g_strcmp0(group, node == 1 ? "b" : "a") == 0, "%s", tables[i][0]);
        }
    }
}

Test(node_tables, unmatched_rows_and_nodes_are_reported) {
    g_autoptr(acd_shell) shell = trees();
    write_text_file("groups", "yew,a\noak,a\nelm,b\n");
    const acd_result *result = run_ok(shell, "truth --file groups");
    cr_assert(acd_result_number(result, "matched") == 2 &&
              acd_result_number(result, "unmatched_rows") == 1 &&
              acd_result_number(result, "unmatched_nodes") == 1);
    cr_assert(strstr(result->warnings->pdata[0], "\"yew\"") &&
              strstr(result->warnings->pdata[1], "\"frêne\""));
}

Test(node_tables, what_cannot_be_groups_is_refused) {
    static const char *const tables[][2] = {{"yew,a\nfir,b\n", "no row names a node"},
                                            {"oak,a\nelm,b\noak,b\n", "line 3: \"oak\" is in both"},
                                            {"oak\nelm\n", "two columns"},
                                            {"oak 1 2\nelm 3 4\n", "number of the groups' column"}};
    g_autoptr(acd_shell) shell = trees();
    for (size_t i = 0; i < G_N_ELEMENTS(tables); i++) {
        write_text_file("groups", tables[i][0]);
        run_refused(shell, "truth --file groups", tables[i][1]);
    }
    run_refused(shell, "truth wood", "they have id");
    run_refused(shell, "truth id --node 1", "goes with --file");
}
