#include "reading.h"
#include "support/commands.h"

#include <criterion/criterion.h>
#include <unistd.h>

static char *text_of(const char *path) {
    char *text = NULL;
    cr_assert(g_file_get_contents(path, &text, NULL, NULL), "%s", path);
    return text;
}

Test(exports, networkx_reads_them_with_awkward_names) {
    g_autofree char *checker = fixture_path("../check_exports.py");
    enter_scratch_folder();
    write_text_file(
        "in.csv",
        "from,to,weight\n=SUM(A1),\"<a href=\"\"x\"\">&amp;\",2\n=SUM(A1),Łódź 🌳,1e-5\n"
        "Łódź 🌳,\"two\nlines, [x]\",1\n@me,-x\\,3\n-x\\,=SUM(A1),1\n@me,Łódź 🌳,1\nŁódź 🌳,@me,1\n");
    write_text_file("groups.csv", "=SUM(A1),+a\n\"<a href=\"\"x\"\">&amp;\",+a\nŁódź 🌳,b&c\n"
                                  "\"two\nlines, [x]\",b&c\n@me,b&c\n-x\\,+a\n");
    for (int directed = 0; directed < 2; directed++) {
        const char *direction = directed ? "directed" : "undirected";
        g_autofree char *line =
            g_strdup_printf("load in.csv --%s; truth --file groups.csv; inject --count 1; fit 2 "
                            "--restarts 1; export model model.json;"
                            "export members members.json; export members members.csv; export "
                            "anomalies anomalies.tsv;"
                            "export graph graph.graphml; export graph graph.gml; export graph "
                            "graph.csv; export graph graph.tsv",
                            direction);
        acd_shell_free(shell_after(line));
        g_autofree char *check = g_strdup_printf("/usr/bin/python3 '%s' %s", checker, direction);
        g_auto(program_run) run = run_program(check);
        cr_assert_eq(run.status, 0, "%s", run.err);
    }
}

Test(exports, equal_names_and_control_characters_stay_apart_and_well_formed,
     .init = enter_scratch_folder) {
    write_text_file("in.gml",
                    "graph [ node [ id 1 label \"a\" community \"x\" ] node [ id 2 label \"a\" ]"
                    " node [ id 3 label \"a@2\" ] node [ id 4 label \"b\033[2J\" ] node [ id 5 ]"
                    " edge [ source 1 target 2 ] edge [ source 3 target 4 ] ]");
    g_autoptr(acd_shell) shell = shell_after("load in.gml; fit 1; export graph out.graphml");
    cr_assert_eq(run_ok(shell, "export graph out.csv")->warnings->len, 2);
    cr_assert_eq(number_after(shell, "load out.csv", "nodes"), 4);
    run_ok(shell, "load out.graphml; truth input_community");
    g_autofree char *graph = graph_text(acd_shell_workspace(shell)->graph);
    cr_assert_str_eq(graph, "a-a | a@2-b\ufffd[2J | 5");
}

Test(exports, the_script_replays_the_workspace_from_another_folder, .init = enter_scratch_folder) {
    write_text_file("a \"b\"; c.txt", "title\np:q:n\n1:2:1\n2:3:2\n3:1:1\n3:4:1\n4:5:2\n5:6:1\n");
    write_text_file("groups.txt", "1 x\n2 x\n3 x\n4 y\n5 y\n6 y\n");
    acd_shell_free(
        shell_after("load 'a \"b\"; c.txt' --separator : --skip 1 --weight n; truth --file "
                    "groups.txt; inject --count 2; undo;"
                    "inject --count 1 --seed 7; fit 2; set mu 0.2; export script replay.acd; "
                    "export model first.json"));
    g_auto(program_run) run = run_program(
        "mkdir other && cd other && acd -f ../replay.acd -c 'export model ../second.json'");
    cr_assert_eq(run.status, 0, "%s", run.err);
    g_autofree char *first = text_of("first.json");
    g_autofree char *second = text_of("second.json");
    cr_assert_str_eq(first, second);
}

Test(exports, an_input_is_overwritten_only_with_force_however_it_is_named,
     .init = enter_scratch_folder) {
    write_text_file("in.csv", "oak,elm\n");
    write_text_file("groups.csv", "oak,a\nelm,b\n");
    write_text_file("the nodes.csv", "id,age\noak,90\nelm,40\n");
    cr_assert(symlink("in.csv", "soft.csv") == 0 && link("in.csv", "hard.csv") == 0 &&
              symlink(".", "here") == 0);
    g_autoptr(acd_shell) shell =
        shell_after("load soft.csv --nodes 'the nodes.csv'; "
                    "truth --file groups.csv; save kept.acdw; open kept.acdw");
    static const char *const lines[] = {
        "export graph in.csv",          "export graph hard.csv",    "save ./here/soft.csv",
        "export figure in.csv",         "export graph groups.csv",  "export script kept.acdw",
        "export graph 'the nodes.csv'", "save 'here/the nodes.csv'"};
    for (size_t i = 0; i < G_N_ELEMENTS(lines); i++) {
        run_refused(shell, lines[i], "--force");
    }
    g_autofree char *before = text_of("in.csv");
    cr_assert_str_eq(before, "oak,elm\n");
    run_ok(shell, "export graph soft.csv --force; save kept.acdw");
    g_autofree char *after = text_of("in.csv");
    cr_assert(g_str_has_prefix(after, "source,target"));
}

Test(exports, what_is_missing_or_cannot_be_written_is_named, .init = enter_scratch_folder) {
    g_autoptr(acd_shell) shell = shell_after("");
    run_refused(shell, "export graph a.gml", "needs a graph");
    run_ok(shell, "load karate");
    run_refused(shell, "export members a.csv", "needs a fit");
    run_refused(shell, "export graph a.xlsx", "graphml, gml, csv or tsv");
    run_refused(shell, "export graph a --format json", "graphml, gml, csv or tsv");
    run_refused(shell, "export graph /dev/full", "No space left");
    run_refused(shell, "open absent.acdw", "absent.acdw: No such file");
}

static void check_holds(const char *path, const char *expected) {
    g_autofree char *text = text_of(path);
    cr_expect(strstr(text, expected), "%s lacks %s:\n%s", path, expected, text);
}

Test(exports, a_graph_has_the_blend_while_that_is_the_score, .init = enter_scratch_folder) {
    write_text_file("in.csv", "from,to,blend\noak,elm,dark\nelm,ash,light\n");
    acd_shell_free(shell_after("load in.csv; export graph none.csv; fit 1; export graph blend.csv;"
                               "set score loo; export graph loo.csv"));
    check_holds("none.csv", "type,weight,blend\n");
    check_holds("blend.csv", "type,weight,q,q_loo,score,flagged,blend,input_blend\n");
    check_holds("loo.csv", "type,weight,q,q_loo,score,flagged,blend\n");
    check_holds("loo.csv", ",dark\n");
}

Test(exports, raw_names_suit_pandas_and_igraph, .init = enter_scratch_folder) {
    write_text_file("in.csv", "from,to\n@oak,Zoé\n");
    acd_shell_free(
        shell_after("load in.csv; fit 1; export graph a.csv; export graph b.csv --raw; export "
                    "graph a.gml; export graph b.gml --raw; export members c.csv --raw"));
    check_holds("a.csv", "\n\"'@oak\",Zoé");
    check_holds("b.csv", "\n@oak,Zoé");
    check_holds("c.csv", "\n@oak,");
    check_holds("a.gml", "\"Zo&#233;\"");
    check_holds("b.gml", "\"Zoé\"");
}

Test(exports, attributes_keep_their_values_and_types, .init = enter_scratch_folder) {
    write_text_file("in.json", "{\"directed\": true, \"nodes\": [{\"id\": \"a\", \"zip\": "
                               "\"1234\", \"old\": true}], \"links\": ["
                               "{\"source\": \"a\", \"target\": \"b\", \"at\": 1700000000000, "
                               "\"size\": 2.0, \"type\": \"root\"},"
                               "{\"source\": \"b\", \"target\": \"a\", \"type\": \"shade\"}]}");
    write_text_file("in.txt", "1 2 {'kind': 'root, deep', 'weight': 2}\n2 3 {'kind': 'shade'}\n");
    write_text_file("seen.csv", "user,film\n1,1\n2,1\n");
    g_autoptr(acd_shell) shell =
        shell_after("load in.json; save t.acdw; open t.acdw; export graph a.graphml; load "
                    "a.graphml; export graph b.graphml; export graph b.csv; export graph b.gml; "
                    "load in.txt --where 'kind=root, deep'; export graph c.csv");
    check_holds("b.graphml", "\"zip\" attr.type=\"string\"");
    check_holds("b.graphml", "\"old\" attr.type=\"boolean\"");
    check_holds("b.graphml", "\"at\" attr.type=\"long\"");
    check_holds("b.gml", "size 2.0");
    check_holds(
        "b.csv",
        "weight,at,size,input_type\na,b,Directed,1,1700000000000,2,root\nb,a,Directed,1,,,shade\n");
    check_holds("c.csv", "weight,kind\n1,2,Undirected,2,\"root, deep\"\n");
    run_ok(shell, "load seen.csv --two-mode; export graph d.csv; export graph d.gml; load d.gml");
    check_holds("d.csv", "user 1,film 1,Undirected,1\nuser 2,film 1,");
    cr_assert_not_null(acd_shell_workspace(shell)->graph->nodes->side);
}
