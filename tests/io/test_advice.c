/* Each piece of advice in an error of the readers is followed here, and must lead to the right
 * graph. */
#include "reading.h"
#include "support/commands.h"

#include <criterion/criterion.h>

TestSuite(advice, .init = enter_scratch_folder);

#define PLAIN "ash-elm | elm-oak"
#define EDGES "from,to\noak,elm\nelm,ash\n"
#define ALL_PAIRS "from,to,calls,texts\n1,2,5,1\n1,3,0,1\n1,4,0,1\n2,3,7,1\n2,4,0,1\n3,4,2,1\n"

static void expect_advice(acd_shell *shell, const char *line, const char *advice) {
    acd_error error = {0};
    cr_expect(!acd_shell_run(shell, line, NULL, &error) && strstr(error.message, advice),
              "%s: \"%s\" lacks \"%s\"", line, error.message, advice);
}

/* Followed by the known groups, if any: "elm-oak = a b". */
static void expect_graph(acd_shell *shell, const char *line, const char *advice,
                         const char *expected) {
    acd_error error = {0};
    if (!acd_shell_run(shell, line, NULL, &error)) {
        cr_expect_fail("after \"%s\": %s", advice, error.message);
        return;
    }
    const acd_workspace *workspace = acd_shell_workspace(shell);
    g_autoptr(GString) found = g_string_new(NULL);
    g_autofree char *edges = graph_text(workspace->graph);
    g_string_append(found, edges);
    for (uint32_t node = 0; workspace->truth && node < workspace->graph->node_count; node++) {
        g_string_append_printf(found, "%s %s", node ? "" : " =",
                               acd_group_name_of(workspace->truth, node));
    }
    cr_expect_str_eq(found->str, expected, "after \"%s\": %s", advice, found->str);
}

static const struct {
    const char *file, *first_options;
    const char *option; /* that the error must name */
    const char *value;  /* that the user gives it */
    const char *expected;
} refusals[] = {
    {"a b 2\nb c -3\n", "", "--negative drop", "", "a-b:2 | c"},
    {"a b 2\nb c -3\n", "", "--negative absolute", "", "a-b:2 | b-c:3"},
    {",a,b,c\na,1,0.5,-0.2\nb,0.5,1,0.3\nc,-0.2,0.3,1\n", "", "--negative drop", "",
     "a-b:0.5 | b-c:0.3"},
    {"from,to,weight,n\noak,elm,high,2\n", "", "--weight", "n", "elm-oak:2"},
    {"from,to,weight\noak,elm,high\nelm,ash,low\n", "", "--unweighted", "", PLAIN},
    {"oak elm 1e300\nelm ash 1\n", "", "--unweighted", "", PLAIN},
    {"oak elm 1e30\nelm ash 1e30\n", "", "--rescale mean", "", PLAIN},
    {"oak elm 1e30\nelm ash 1e30\n", "", "--rescale log", "", PLAIN},
    {"oak elm 1e30\nelm ash 3e30\n", "", "--unweighted", "", PLAIN},
    {"from,to,weight_a,weight_b\noak,elm,2,0\nelm,ash,0,3\n", "", "--weight", "weight_b",
     "ash-elm:3 | oak"},
    {"from,to,weight_a,weight_b\noak,elm,2,0\nelm,ash,0,3\n", "", "--unweighted", "", PLAIN},
    {ALL_PAIRS, "", "--weight", "calls", "1-2:5 | 2-3:7 | 3-4:2"},
    {"oak\telm\t1,234\n", "", "--decimal comma", "", "elm-oak:1.234"},
    {"oak\telm\t1,234\n", "", "--decimal point", "", "elm-oak:1234"},
    {"elm oak ash yew\noak ash\n", "", "--format adjlist", "",
     "ash-elm | ash-oak | elm-oak | elm-yew"},
    {"elm,oak,ash,yew\noak,ash\n", "", "--format adjlist", "",
     "ash-elm | ash-oak | elm-oak | elm-yew"},
    {"elm shades oak ash\noak feeds yew\n", "", "--format sif", "", PLAIN " | oak-yew"},
    {"oak;1,a,b|elm\nelm|ash\n", "--separator ,", "--separator", "pipe", "ash-elm | elm-oak;1,a,b"},
    {"0 1 0 0 1\n0 0 1 0 0\n0 0 0 1 0\n", "", "--two-mode", "",
     "column 2-row 1 | column 3-row 2 | column 4-row 3 | column 5-row 1 | column 1"},
    {"0 0 1 1 1\n0 1 1 1 1\n0 0 0 1 0\n", "", "--format edges", "", "0-1"},
    {"oak/elm\nelm/ash\n", "", "--separator", "/", PLAIN},
    {"id,label\noak,elm\nelm,ash\n", "", "--source", "id --target label", PLAIN},
    {"SUID,name,left tree,other\n7,x,oak,elm\n8,y,elm,ash\n", "", "--source", "3 --target 4",
     PLAIN},
    {"n,a,b\n2,oak,elm\n", "--source 1 --target 2 --weight 1", "--source",
     "a --target b --weight n", "elm-oak:2"},
    {"%%MatrixMarket matrix coordinate pattern general\n1 2\n2 3\n", "", "--format edges", "",
     "1-2 | 2-3"},
    {"oak elm\nelm ash\n", "--format lgl", "--format edges", "", PLAIN},
    {"oak elm\nelm ash\n", "--format sif", "--format edges", "", PLAIN},
    {"\243\363d\237,a\n", "--encoding utf-8", "--encoding", "cp1250", "a-Łódź"},
    {"oak elm\nelm ash\n", "--encoding klingon", "--encoding", "windows-1250", PLAIN},
    {"oak elm\nelm ash\n", "--format grph", "--format", "edges", PLAIN},
    {"oak elm 2\n", "--weight 3 --unweighted", "--unweighted", "", "elm-oak"},
    {"oak elm 2\n", "--weight calls", "--weight", "3", "elm-oak:2"},
    {"from,to,n\noak,elm,2\n", "--weight calls", "--weight", "n", "elm-oak:2"},
    {"graph [ edge [ source 1 target 2 n 2 ] ]", "--weight calls", "--weight", "n", "1-2:2"},
    {"dl n=2 nm=2 data:\n0 1\n1 0\n0 3\n3 0\n", "--weight calls", "--weight", "2", "1-2:3"},
    {"from,to,year\noak,elm,2001\nelm,ash,2002\n", "--where 2001", "--where", "year=2001",
     "elm-oak"},
    {"%%MatrixMarket matrix coordinate real general\n1 2 5\n2 3 1\n", "", "--format edges", "",
     "1-2:5 | 2-3"},
    {"oak elm 2\n", "--min-weight 3", "--min-weight", "2", "elm-oak:2"},
    {"from,to,year\noak,elm,2001\nelm,ash,2002\n", "--where year=1", "--where", "year=2001",
     "elm-oak"},
};

Test(advice, to_add_an_option) {
    g_autoptr(acd_shell) shell = shell_after("");
    for (size_t i = 0; i < G_N_ELEMENTS(refusals); i++) {
        write_text_file("file", refusals[i].file);
        g_autofree char *first = g_strconcat("load file ", refusals[i].first_options, NULL);
        g_autofree char *second =
            g_strdup_printf("load file %s %s", refusals[i].option, refusals[i].value);
        expect_advice(shell, first, refusals[i].option);
        expect_graph(shell, second, refusals[i].file, refusals[i].expected);
    }
}

#define MARKET "%%MatrixMarket matrix coordinate pattern symmetric\n"
#define ARRAY "%%MatrixMarket matrix array real general\n"
#define DL_EDGES "dl n=3 format=edgelist1 labels embedded data:\n"
#define GRAPHML(inside) "<graphml><graph edgedefault='undirected'>" inside "</graph></graphml>"
#define XML_EDGE(source, target) "<edge source='" source "' target='" target "'/>"
#define XML_PLAIN GRAPHML(XML_EDGE("oak", "elm") XML_EDGE("elm", "ash"))
#define SPACED "red ash-red elm:2 | red elm-red oak"
#define WITH_NODES "load edges.csv --nodes file"
#define WITH_TRUTH "load edges.csv; truth --file file"

static const struct {
    const char *file, *advice;
    const char *edited; /* NULL: the file stays */
    const char *expected;
    const char *line;  /* NULL: load file */
    const char *again; /* NULL: the same line */
} edits[] = {
    {"red oak red elm 1\nred elm red ash 2\n", "quote the names",
     "\"red oak\" \"red elm\" 1\n\"red elm\" \"red ash\" 2\n", .expected = SPACED},
    {"red oak red elm 1\nred elm red ash 2\n", "with commas",
     "red oak,red elm,1\nred elm,red ash,2\n", .expected = SPACED},
    {"red oak red elm 1\nred elm red ash 2\n", "or tabs",
     "red oak\tred elm\t1\nred elm\tred ash\t2\n", .expected = SPACED},
    {"oak elm\nelm ash\nred oak red ash\n", "quote names that hold spaces",
     "oak elm\nelm ash\n\"red oak\" \"red ash\"\n", .expected = PLAIN " | red ash-red oak"},
    {EDGES "oak,yew, old\n", "quote cells that hold the separator", EDGES "oak,\"yew, old\"\n",
     .expected = PLAIN " | oak-yew, old"},
    {"from,to\noak,elm\n,ash\n", "fill it in", EDGES, .expected = PLAIN},
    {"from,to\noak,\"elm\nelm,ash\n", "close it", "from,to\noak,\"elm\"\nelm,ash\n",
     .expected = PLAIN},
    {"from,to\noak,\"elm\n", "double a quote that is text", "from,to\noak,\"\"\"elm\"\n",
     .expected = "\"elm-oak"},
    {"from,to,weight\noak,elm,2\nelm,ash,3x\n", "correct it",
     "from,to,weight\noak,elm,2\nelm,ash,3\n", .expected = "ash-elm:3 | elm-oak:2"},
    {"oak elm 1e999\nelm ash 1\n", "correct it", "oak elm 9\nelm ash 1\n",
     .expected = "ash-elm | elm-oak:9"},
    {"name,friend1,friend2\nelm,oak,ash\noak,elm,\n,elm,\nyew,,\n", "correct it",
     "name,friend1,friend2\nelm,oak,ash\noak,elm,\nash,elm,\nyew,,\n", .expected = PLAIN " | yew"},
    {",oak,elm,elm\nelm,1,0,1\noak,0,1,0\nelm,0,1,0\n", "rename one, and its row",
     ",oak,elm,ash\nelm,1,0,1\noak,0,1,0\nash,0,1,0\n", .expected = PLAIN},
    {EDGES "ash,oak\n", "leave out --two-mode", NULL, "ash-elm | ash-oak | elm-oak",
     "load file; export graph file.gml; load file.gml --two-mode", "load file.gml"},

    {MARKET "3 3 2\n2 1\n4 2\n", "correct the line of sizes", MARKET "4 4 2\n2 1\n4 2\n",
     .expected = "1-2 | 2-4 | 3"},
    {MARKET "3 3 1\n2 1\n3 2\n", "correct the line of sizes", MARKET "3 3 2\n2 1\n3 2\n",
     .expected = "1-2 | 2-3"},
    {MARKET "3 3 2\n1 0\n2 1\n", "delete the line of sizes and add --format edges",
     MARKET "1 0\n2 1\n", "0-1 | 1-2", .again = "load file --format edges"},
    {ARRAY "0\n2\n2\n0\n", "add that line", ARRAY "2 2\n0\n2\n2\n0\n", .expected = "1-2:2"},
    {ARRAY "2 2\n0 2\n2 0\n", "one value on each line", ARRAY "2 2\n0\n2\n2\n0\n",
     .expected = "1-2:2"},

    {"dl n=2 labels:\nred oak,elm\ndata:\n0 1\n1 0\n", "quote labels that hold spaces",
     "dl n=2 labels:\n\"red oak\",elm\ndata:\n0 1\n1 0\n", .expected = "elm-red oak"},
    {"dl n=3 format=edgelist1 data:\noak elm\nelm ash\n", "LABELS EMBEDDED",
     DL_EDGES "oak elm\nelm ash\n", .expected = PLAIN},
    {DL_EDGES "oak elm 1,5\n", "write decimals with a point", DL_EDGES "oak elm 1.5\n",
     .expected = "elm-oak:1.5 | 3"},
    {DL_EDGES "oak tree 2 1\n", "quote labels", DL_EDGES "oak \"tree 2\" 1\n",
     .expected = "oak-tree 2 | 3"},
    {"dl n=2 data:\n0 1 0\n1 0 1\n0 1 0\n", "check N", "dl n=3 data:\n0 1 0\n1 0 1\n0 1 0\n",
     .expected = "1-2 | 2-3"},
    {"dl n=3 format=blockmatrix data:\n", "as a full matrix",
     "dl n=3 format=fullmatrix data:\n0 1 0\n1 0 1\n0 1 0\n", .expected = "1-2 | 2-3"},
    {"dl n=3 format=blockmatrix data:\n", "or an edge list", DL_EDGES "oak elm\nelm ash\n",
     .expected = PLAIN},

    {"nodedef>name\noak, old\nedgedef>node1,node2\noak, old,elm\n", "quote cells that hold a comma",
     "nodedef>name\n'oak, old'\nedgedef>node1,node2\n'oak, old',elm\n", .expected = "elm-oak, old"},
    {"graph [ node [ id 1 label \"oak\" ] node [ id 1 label \"elm\" ] edge [ source 1 target 2 ] ]",
     "give each its own",
     "graph [ node [ id 1 label \"oak\" ] node [ id 2 label \"elm\" ] edge [ source 1 target 2 ] ]",
     .expected = "elm-oak"},
    {"<!DOCTYPE graphml [<!ENTITY e 'elm'>]>" GRAPHML(XML_EDGE("oak", "&e;")),
     "write the text out and remove the DOCTYPE", GRAPHML(XML_EDGE("oak", "elm")),
     .expected = "elm-oak"},
    {GRAPHML(XML_EDGE("oak", "&tree;")), "write its text out", GRAPHML(XML_EDGE("oak", "elm")),
     .expected = "elm-oak"},
    {GRAPHML("<hyperedge><endpoint node='oak'/><endpoint node='elm'/></hyperedge>"),
     "write each as edges between pairs", GRAPHML(XML_EDGE("oak", "elm")), .expected = "elm-oak"},
    {"SUID,name,interaction\n7,oak (pp) elm,pp\n8,elm (pp) ash,pp\n",
     "export the network as GraphML", XML_PLAIN, .expected = PLAIN},

    {"id,label\noak,Oak\nelm,Elm\nash,Ash\n", "give this file to --nodes", NULL,
     "Ash-Elm | Elm-Oak", .again = WITH_NODES},
    {"id,group\noak,a\nelm,b\nash,b\n", "`truth --file`", NULL, PLAIN " = a b b",
     .again = WITH_TRUTH},
    {"name,age,key\nOak,2,1\nElm,1,2\n", "head the column that does \"id\"",
     "name,age,id\nOak,2,1\nElm,1,2\n", "Elm-Oak", .line = "load pair.csv --nodes file"},
    {"oak\nelm\nash\n", "a node, then its group", "oak,a\nelm,b\nash,b\n", PLAIN " = a b b",
     .line = WITH_TRUTH},
    {"oak,9,a\nelm,8,b\nash,7,b\n", "the number of the groups' column", NULL, PLAIN " = a b b",
     WITH_TRUTH, "truth 3 --file file"},
    {"id,group,soil\noak,,a\nelm,,b\nash,,b\n", "`truth COLUMN --file PATH`", NULL,
     PLAIN " = a b b", WITH_TRUTH, "truth soil --file file"},
    {"id,group\noak,a\nelm,b, c\nash,b\n", "quote names that hold the separator",
     "id,group\noak,a\nelm,\"b, c\"\nash,b\n", PLAIN " = a b, c b", .line = WITH_TRUTH},
    {"id,group\noak,a\nelm,b\nash,b\noak,b\n", "one row and one group",
     "id,group\noak,a\nelm,b\nash,b\n", PLAIN " = a b b", .line = WITH_TRUTH},
};

Test(advice, to_edit_the_file_or_give_it_to_another_command) {
    g_autoptr(acd_shell) shell = shell_after("");
    write_text_file("edges.csv", EDGES);
    write_text_file("pair.csv", "1,2\n");
    for (size_t i = 0; i < G_N_ELEMENTS(edits); i++) {
        const char *line = edits[i].line ? edits[i].line : "load file";
        write_text_file("file", edits[i].file);
        expect_advice(shell, line, edits[i].advice);
        write_text_file("file", edits[i].edited ? edits[i].edited : edits[i].file);
        expect_graph(shell, edits[i].again ? edits[i].again : line, edits[i].file,
                     edits[i].expected);
    }
}

#define BYTES(literal) literal, sizeof(literal) - 1
#define E0 "0.000000000000000000e+00"
#define E1 "1.000000000000000000e+00"
#define E2 "2.000000000000000000e+00"
#define EXCEL_CSV                                                                                  \
    "\xef\xbb\xbf"                                                                                 \
    "from,to\r\noak,elm\r\nelm,ash\r\n"

/* The start of a file that is not read, and what the advised program writes in its place. */
static const struct {
    const char *start;
    size_t size;
    const char *advice, *converted, *expected;
} conversions[] = {
    {BYTES("PK\3\4xl/workbook.bin"), "or CSV", EXCEL_CSV, PLAIN},
    {BYTES("PK\3\4word/document.xml"), "as CSV", EXCEL_CSV, PLAIN},
    {BYTES("PK\3\4opendocument.spreadsheet"), "or CSV", EDGES, PLAIN},
    {BYTES("\xd0\xcf\x11\xe0"), "or CSV", EXCEL_CSV, PLAIN},
    {BYTES("PK\3\4Project_xml"), "as GEXF",
     "<gexf><graph defaultedgetype='undirected'><nodes><node id='0' label='oak'/><node id='1' "
     "label='elm'/></nodes><edges><edge source='0' target='1' "
     "weight='2.0'/></edges></graph></gexf>",
     "elm-oak:2"},
    {BYTES("PK\3\4indptr.npyPK"), "scipy.io.mmwrite",
     "%%MatrixMarket matrix coordinate real symmetric\n%\n3 3 2\n2 1 1\n3 2 2\n", "1-2 | 2-3:2"},
    {BYTES("PK\3\4arr_0.npyPK"), "savetxt",
     E0 " " E1 " " E0 "\n" E1 " " E0 " " E2 "\n" E0 " " E2 " " E0 "\n", "1-2 | 2-3:2"},
    {BYTES("\x93NUMPY"), "savetxt", E0 " " E1 "\n" E1 " " E2 "\n" E2 " " E0 "\n",
     "0-1 | 0-2 | 1-2"},
    {BYTES("MATLAB 5.0 MAT-file"), "writematrix(full(A))", "0,1,0\n1,0,2\n0,2,0\n", "1-2 | 2-3:2"},
    {BYTES("PAR1\x15"), "as CSV", ",from,to\n0,oak,elm\n1,elm,ash\n", PLAIN},
    {BYTES("ARROW1\0"), "as CSV", "\"from\",\"to\"\n\"oak\",\"elm\"\n\"elm\",\"ash\"\n", PLAIN},
    {BYTES("SQLite format 3\0"), "as CSV", "oak,elm\r\nelm,ash\r\n", PLAIN},
    {BYTES("\x89HDF"), "as CSV", EDGES, PLAIN},
    {BYTES("X\n\0\0\0"), "write.csv",
     "\"\",\"from\",\"to\"\n\"1\",\"oak\",\"elm\"\n\"2\",\"elm\",\"ash\"\n", PLAIN},
    {BYTES("RDX2\nX\n\0"), "write.csv",
     "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",0,1,0\n\"2\",1,0,2\n\"3\",0,2,0\n", "1-2 | 2-3:2"},
    {BYTES("RDX3\nX\n\0"), "write_graph(format = \"graphml\")",
     "<graphml><key id='v_name' for='node' attr.name='name' attr.type='string'/><graph "
     "edgedefault='undirected'><node id='n0'><data key='v_name'>oak</data></node><node id='n1'>"
     "<data key='v_name'>elm</data></node>" XML_EDGE("n0", "n1") "</graph></graphml>",
     "elm-oak"},
    {BYTES("\xe2\x9b\xbe gt"), "as GraphML", XML_PLAIN, PLAIN},
    {BYTES("%PDF-1.7"), "the data that it was made from", EDGES, PLAIN},
    {BYTES("\x89PNG"), "the data that it was made from", EDGES, PLAIN},
    {BYTES("\xff\xd8\xff"), "the data that it was made from", EDGES, PLAIN},
    {BYTES("Rar!\x1a"), "unpack it", EDGES, PLAIN},
    {BYTES("<!DOCTYPE html>"), "download the raw file", EDGES, PLAIN},
    {BYTES("<table><tr><td>oak<td>elm"), "save its table as CSV", EXCEL_CSV, PLAIN},
    {BYTES("version https://git-lfs"), "`git lfs pull`", EDGES, PLAIN},
    {BYTES("{\\rtf1 oak elm\\par"), "as plain text", "oak elm\r\nelm ash\r\n", PLAIN},
    {BYTES("*node data\nID\noak\n"), "Pajek", "*Vertices 2\n1 \"oak\"\n2 \"elm\"\n*Edges\n1 2\n",
     "elm-oak"},
    {BYTES("(tlp \"2.3\""), "GML", "graph [ edge [ source 1 target 2 ] ]", "1-2"},
    {BYTES("LEDA.GRAPH\n"), "an edge table", EDGES, PLAIN},
    {BYTES("1 oak\n2 elm\n#\n1 2\n"), "yEd saves GraphML", XML_PLAIN, PLAIN},
    {BYTES(">>graph6<<Bg\n"), "a matrix", "0 1 0\n1 0 1\n0 1 0\n", "1-2 | 2-3"},
};

Test(advice, to_convert_the_file) {
    g_autoptr(acd_shell) shell = shell_after("");
    for (size_t i = 0; i < G_N_ELEMENTS(conversions); i++) {
        cr_assert(
            g_file_set_contents("file", conversions[i].start, (gssize)conversions[i].size, NULL));
        expect_advice(shell, "load file", conversions[i].advice);
        write_text_file("file", conversions[i].converted);
        expect_graph(shell, "load file", conversions[i].converted, conversions[i].expected);
    }
}

Test(advice, to_write_it_again_with_networkx) {
    static const struct {
        const char *file, *advice, *rewritten;
    } cases[] = {{"pickle2", "as GraphML", "graphml"},
                 {"pickle5", "as GraphML", "graphml"},
                 {"multiline", "write_graphml", "graphml"},
                 {"multiline", "write_edgelist", "edgelist"},
                 {"tree", "node_link_data", "links"}};
    write_text_file("write.py", "import json, pickle, networkx as nx\n"
                                "g = nx.Graph([('oak', 'elm', {'weight': 2}), ('elm', 'ash')])\n"
                                "pickle.dump(g, open('pickle2', 'wb'), 2)\n"
                                "pickle.dump(g, open('pickle5', 'wb'), 5)\n"
                                "nx.write_multiline_adjlist(g, 'multiline')\n"
                                "json.dump(nx.to_dict_of_dicts(g), open('tree', 'w'))\n"
                                "nx.write_graphml(g, 'graphml')\n"
                                "nx.write_edgelist(g, 'edgelist')\n"
                                "json.dump(nx.node_link_data(g), open('links', 'w'))\n");
    g_auto(program_run) written = run_program("/usr/bin/python3 write.py");
    cr_assert_eq(written.status, 0, "%s", written.err);
    g_autoptr(acd_shell) shell = shell_after("");
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *first = g_strconcat("load ", cases[i].file, NULL);
        g_autofree char *second = g_strconcat("load ", cases[i].rewritten, NULL);
        expect_advice(shell, first, cases[i].advice);
        expect_graph(shell, second, cases[i].advice, "ash-elm | elm-oak:2");
    }
}

/* Lines of sh make the file and follow the advice, in a folder that holds edges.csv. */
static const struct {
    const char *make, *line, *advice, *follow, *again, *expected;
} chores[] = {
    {"gzip <edges.csv | gzip >a.gz", "load a.gz", "once with gunzip", "gunzip a.gz", "load a",
     PLAIN},
    {"gzip <edges.csv | head -c 30 >b.gz", "load b.gz", "pack the file again",
     "gzip <edges.csv >b.gz", "load b.gz", PLAIN},
    {"(gzip <edges.csv; echo x) >c.gz", "load c.gz", "pack the file again", "gzip <edges.csv >c.gz",
     "load c.gz", PLAIN},
    {"tar c edges.csv | head -c 520 >d.tar", "load d.tar", "pack it again",
     "tar cf d.tar edges.csv", "load d.tar", PLAIN},
    {"tar cf e1 edges.csv; tar cf e2 e1; tar cf e3 e2; rm e1 e2", "load e3", "unpack it first",
     "tar xf e3", "load e2", PLAIN},
    {"cp edges.csv f1.csv; echo 1,2 >f2.csv; tar cf f.tar f2.csv f1.csv", "load f.tar",
     "--sheet NAME", ":", "load f.tar --sheet f1.csv", PLAIN},
    {"printf 'id,label\\noak,Oak\\n' | tee g1.csv >g2.csv; tar cf g.tar g?.csv; rm g?.csv",
     "load edges.csv --nodes g.tar", "unpack it and name one", "tar xf g.tar",
     "load edges.csv --nodes g1.csv", "Oak-elm | ash-elm"},
    {"tar cf h.tar --hard-dereference $(yes edges.csv | head -n 10001)", "load h.tar",
     "unpack it and name the graph's file", "mkdir h; tar xf h.tar -C h --occurrence edges.csv",
     "load h/edges.csv", PLAIN},
    {"(yes '(oak, elm)' | head -n 300; echo '(elm ash') >n", "load n", "correct it",
     "sed -i '$s/.*/(elm, ash)/' n", "load n", PLAIN},
    {"mkdir i; cp edges.csv i", "load i", "name a file in it", ":", "load i/edges.csv", PLAIN},
    {"iconv -t utf-32be edges.csv >j", "load j", "needs --encoding", ":",
     "load j --encoding utf-32be", PLAIN},
    {"acd edges.csv -c 'save k'", "load edges.csv --nodes k", "use `open`", ":", "open k", PLAIN},
    {"(echo 'graph { oak -- elm -- ash'; seq -f 'oak [a%g=1]' 600; echo }) >l", "load l",
     "remove some", "sed -i 100,600d l", "load l", PLAIN},
    {"(echo 'graph { {'; yes oak | head -n 3000; echo '} -- {'; yes elm | head -n 3000; echo }})"
     ">m",
     "load m", "list the edges one by one", "echo 'graph { oak -- elm }' >m", "load m", "elm-oak"},
};

Test(advice, to_unpack_or_trim_the_file) {
    g_autoptr(acd_shell) shell = shell_after("");
    write_text_file("edges.csv", EDGES);
    for (size_t i = 0; i < G_N_ELEMENTS(chores); i++) {
        g_auto(program_run) made = run_program(chores[i].make);
        cr_assert_eq(made.status, 0, "%s: %s", chores[i].make, made.err);
        expect_advice(shell, chores[i].line, chores[i].advice);
        g_auto(program_run) followed = run_program(chores[i].follow);
        cr_assert_eq(followed.status, 0, "%s: %s", chores[i].follow, followed.err);
        expect_graph(shell, chores[i].again, chores[i].advice, chores[i].expected);
    }
}

Test(advice, repeated_words_are_not_taken_for_names_with_spaces) {
    CHECK_READINGS({"oak elm hard hard\nelm yew hard soft\n", .expected = "elm-oak | elm-yew"});
}
