/* What the columns of a table mean, and the options that say so. */
#include "reading.h"
#include "support/commands.h"

#include <criterion/criterion.h>

#define PLAIN "ash-elm | elm-oak"
#define RING "1-2 | 1-4 | 2-3 | 3-4"

Test(table_meanings, a_time_or_a_layer_may_come_first) {
    CHECK_READINGS({"20 1 2\n20 3 4\n40 2 3\n60 4 1\n60 1 2\n80 2 3\n80 3 4\n100 1 4\n",
                    .expected = RING, .options.direction = ACD_UNDIRECTED,
                    .note = "a time or a layer"},
                   {"1 1 2 5\n1 1 3 5\n1 1 4 5\n1 2 3 5\n1 2 4 5\n2 3 4 5\n2 1 2 5\n2 1 3 5\n",
                    .expected = "1-2:5 | 1-3:5 | 3-4:5", .options.where = "1=2"},
                   {"1 1 2 5\n1 1 3 5\n1 1 4 5\n1 2 3 5\n1 2 4 5\n2 3 4 5\n2 1 2 5\n2 1 3 5\n",
                    .expected = "1-2:10 | 1-3:10 | 1-4:5 | 2-3:5 | 2-4:5 | 3-4:5"},
                   {"1 2 3\n1 3 2\n1 4 2\n2 3 4\n2 4 3\n2 5 3\n3 4 5\n3 5 4\n",
                    .expected = "1-2:3 | 1-3:2 | 1-4:2 | 2-3:4 | 2-4:3 | 2-5:3 | 3-4:5 | 3-5:4"},
                   {"layer,a,b\n1,oak,elm\n2,elm,ash\n", .expected = PLAIN});
}

Test(table_meanings, rows_may_hold_choices_or_all_the_sources) {
    CHECK_READINGS(
        {"id,sex,pick1,pick2,pick3\n1,f,2,3,4\n2,m,1,,\n3,f,4,NA,\n4,m,,,\n",
         .expected = "1>2 | 1>3 | 1>4 | 2>1 | 3>4"},
        {"id,friend_1,friend_2\n1,2,3.0\n2,3,0\n3,1,\n", .expected = "1>2 | 1>3 | 2>3 | 3>1"},
        {"id,node1,node2\n1,2,3\n2,3,1\n3,1,2\n", .expected = "1-2 | 1-3 | 2-3"},
        {"0 0 1 2 3\n1 2 2 3 4\n", .expected = "0-1 | 0-2 | 1-2 | 2-3 | 3-4"},
        {",0,1,2,3,4\n0,7,7,1,2,3\n1,1,2,2,3,4\n", .expected = "1-2 | 1-7 | 2-3 | 2-7 | 3-4"},
        {"(0, 0) (1, 0) (0, 1)\n(0, 1)\n", .expected = "(0, 0)-(0, 1) | (0, 0)-(1, 0)",
         .options.format = "adjlist"},
        {",a,b,c\na,0,1,0\nb,0,0,0\nc,0,1,0\n", .expected = "a>b | c>b"},
        {",a,b,c\na,0,1,0\nb,0,0,1\nc,0,0,0\n", .expected = "a-b | b-c"});
}

Test(table_meanings, a_header_may_start_with_a_hash) {
    CHECK_READINGS(
        {"#Record ID\tGene\tDrug\n7\toak\telm\n9\telm\tash\n", .expected = PLAIN,
         .options = {.source_column = "Gene", .target_column = "drug"}},
        {"#node1\tnode2\tfusion\tcombined_score\noak\telm\t0.1\t2\n", .expected = "elm-oak:2"},
        {"source,target\n#1,b\nb,c\n", .expected = "b-c", .note = "1 comment line"},
        {"#yew,fir\noak,elm\nelm,ash\n", .expected = PLAIN});
}

Test(table_meanings, a_yes_or_no_is_a_weight_only_among_all_pairs) {
    CHECK_READINGS(
        {"from,to,married\noak,elm,1\nelm,ash,0\n", .expected = PLAIN, .note = "unweighted"},
        {"from,to,calls\noak,elm,1\nelm,ash,1\n", .expected = PLAIN, .note = "is the weight"},
        {"from,to,weight\noak,elm,1\nelm,ash,0\n", .expected = "elm-oak | ash"},
        {"from,to,met\n1,2,1\n1,3,0\n1,4,1\n2,3,1\n2,4,0\n3,4,1\n", .expected = RING});
}

Test(table_meanings, signs_least_weights_and_filters_choose_the_rows) {
    CHECK_READINGS(
        {"a b 2\nb c -3\n", .expected = "a-b:2 | c", .note = "1 negative weight dropped",
         .options.negative = ACD_NEGATIVE_DROP},
        {"a b 2\nb c -3\n", .expected = "a-b:2 | b-c:3", .options.negative = ACD_NEGATIVE_ABSOLUTE},
        {"a b 2\nb c -3\n", .expected = "a-b | c",
         .options = {.negative = ACD_NEGATIVE_DROP, .unweighted = true}},
        {"a b 0.2\nb c -0.9\nc d 0.5\n", .expected = "c-d:0.5 | a | b", .options.min_weight = 0.5},
        {"a b 0.2\nb c -0.9\n", .expected = "b-c | a",
         .options = {.min_weight = 0.5, .negative = ACD_NEGATIVE_ABSOLUTE, .unweighted = true}},
        {"1 2\n1 2\n2 3\n", .expected = "1-2:2 | 3",
         .options = {.min_weight = 2, .repeats = ACD_REPEATS_SUM}},
        {"a b 2\n", .expected = "!lower --min-weight", .options.min_weight = 3},
        {"from,to,round\noak,elm,2\nelm,ash,2.0\nash,yew,3\n", .expected = PLAIN,
         .note = "1 row with another round", .options.where = "round=2"},
        {"from,to,year\noak,elm,2001\n", .expected = "!no edge has \"1999\"",
         .options.where = "year=1999"},
        {"from,to,year\noak,elm,2001\n", .expected = "!the columns are", .options.where = "age=1"},
        {"graph [ edge [ source 1 target 2 kind \"a\" ] edge [ source 2 target 3 kind \"b\" ] ]",
         .expected = "1-2 | 3", .options.where = "kind=a"},
        {"a b\n", .expected = "!COLUMN=VALUE", .options.where = "2001"});
}

Test(table_meanings, two_kinds_of_nodes_stay_apart) {
    CHECK_READINGS(
        {"user,film\n1,2\n2,3\n", .expected = "1-2 | 2-3", .note = "add --two-mode"},
        {"ann,Alien\nbob,Alien\n", .expected = "Alien-ann | Alien-bob", .note = "two-mode: 2 nodes",
         .options = {.two_mode = true, .dialect.header = ACD_HEADER_NO}},
        {"1 1\n1 2\n", .expected = "column 1-row 1 | column 2-row 1", .options.two_mode = true},
        {"graph [ edge [ source 1 target 2 ] edge [ source 2 target 3 ] ]", .expected = "1-2 | 2-3",
         .note = "two-mode: 2 nodes", .options.two_mode = true},
        {"graph [ edge [ source 1 target 2 ] edge [ source 2 target 3 ] edge [ source 1 target 3 ] "
         "]",
         .expected = "!two kinds", .options.two_mode = true},
        {"*Vertices 3 1\n*Edges\n1 2\n3 1\n", .expected = "1-2 | 1-3", .note = "two-mode: 1 node"});
}

Test(table_meanings, names_are_one_whatever_their_form_or_code_page) {
    CHECK_READINGS(
        {"from,to\nZo\u00e9,elm\nZoe\u0301,ash\n", .expected = "Zoé-ash | Zoé-elm",
         .note = "Unicode form"},
        {"from,to\nred oak,elm\nred\u00a0oak,ash\n", .expected = "ash-red oak | elm-red oak"},
        {"from,to\nOak,elm\noak,ash\n", .expected = "Oak-elm | ash-oak", .note = "only in case"},
        {"from,to\nO\222Brien,D\222Arcy\nM\374ller,D\222Arcy\n",
         .expected = "D’Arcy-Müller | D’Arcy-O’Brien"});
    static const char *const names[][4] = {
        {"GBK", "张伟", "王芳", "李娜"},         {"GBK", "北京", "上海", "深圳"},
        {"CP932", "佐藤", "鈴木", "高橋"},       {"CP932", "さくら", "ヒノキ", "もみじ"},
        {"CP949", "김민준", "이서연", "박지호"}, {"CP1251", "Иван", "Олег", "Анна"}};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autofree char *text = g_strdup_printf("from,to\n%s,%s\n%s,%s\n", names[i][1], names[i][2],
                                                names[i][2], names[i][3]);
        g_autofree char *saved = g_convert(text, -1, names[i][0], "UTF-8", NULL, NULL, NULL);
        acd_error error;
        ACD_HELD const acd_loaded *loaded =
            read_graph_bytes(saved, strlen(saved), &(acd_read_options){0}, &error);
        cr_assert(loaded, "%s", error.message);
        cr_expect_str_eq(acd_node_name(loaded->graph->nodes, 2), names[i][3]);
    }
}

Test(table_meanings, a_table_of_nodes_brings_labels_attributes_and_lone_nodes,
     .init = enter_scratch_folder) {
    write_text_file("edges.csv", "Source,Target\n1,2\n2,3\n");
    write_text_file("nodes.csv", "Id;Label;Group\n3;ash;a\n1;oak;a\n2;elm;b\n4;yew;b\n");
    write_text_file("seen.csv", "userId,movieId\n1,1\n2,1\n");
    write_text_file("films.csv", "movieId,title\n1,Alien\n");
    write_text_file("other.csv", "name,age\nfir,3\n");
    g_autoptr(acd_shell) shell = shell_after("");
    cr_assert_eq(number_after(shell, "load edges.csv --nodes nodes.csv", "groups"), 2);
    g_autofree char *trees = graph_text(acd_shell_workspace(shell)->graph);
    cr_assert_str_eq(trees, PLAIN " | yew");
    cr_assert(strstr(acd_shell_workspace(shell)->script->pdata[0], "/nodes.csv"));
    run_ok(shell, "load seen.csv --two-mode --nodes films.csv");
    g_autofree char *films = graph_text(acd_shell_workspace(shell)->graph);
    cr_assert_str_eq(films, "Alien-user 1 | Alien-user 2");
    run_refused(shell, "load edges.csv --nodes other.csv",
                "--nodes other.csv: its column \"name\" names no node");
}

Test(table_meanings, choices_and_layers_are_known_by_their_values_too) {
    CHECK_READINGS(
        {"Pupil,Age,First choice,Second choice\n1,9,2,3\n2,9,3,\n3,8,1,\n",
         .expected = "1>2 | 1>3 | 2>3 | 3>1"},
        {"oak,elm,ash,yew\nelm,ash,yew,oak\nash,yew,,\nyew,,,\n",
         .expected = "ash>yew | elm>ash | elm>oak | elm>yew | oak>ash | oak>elm | oak>yew"},
        {"root,oak,elm\nroot,elm,ash\nroot,ash,yew\nroot,yew,oak\nseed,oak,elm\nseed,elm,ash\nseed,"
         "ash,yew\nseed,yew,oak\n",
         .expected = "ash-elm | ash-yew | elm-oak | oak-yew"});
    g_autoptr(GString) contacts = g_string_new(NULL);
    for (int row = 0; row < 80; row++) {
        g_string_append_printf(contacts, "%d %d %d\n", 1 + row / 20, 1 + row % 4,
                               1 + (row + 1) % 4);
    }
    CHECK_READINGS({contacts->str, .expected = RING});
}
