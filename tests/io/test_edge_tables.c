#include "reading.h"

#include <criterion/criterion.h>

#define PLAIN "ash-elm | elm-oak"
#define WEIGHTED "ash-elm:3 | elm-oak:2"

Test(edge_tables, separators_and_quotes_are_found) {
    CHECK_READINGS(
        {"oak elm\nelm ash", .expected = PLAIN}, {"oak\telm\nelm\tash\n", .expected = PLAIN},
        {"oak|elm\nelm|ash\n", .expected = PLAIN}, {"oak, elm\nelm, ash\n", .expected = PLAIN},
        {"oak,\telm\nelm,\tash\n", .expected = PLAIN},
        {"  oak    elm  2\n  elm\tash 3 \n", .expected = WEIGHTED},
        {"oak\t\telm\t2\nelm\tash\t3\n", .expected = WEIGHTED},
        {"sep=;\noak;elm\nelm;ash\n", .expected = PLAIN},
        {"'oak','elm'\n'elm','ash'\n", .expected = PLAIN},
        {"1 2\t5\n2 3\t7\n", .expected = "1-2:5 | 2-3:7"},
        {"red oak\twych elm\nwych elm\tash\n", .expected = "ash-wych elm | red oak-wych elm"},
        {"red oak   elm   2\nelm       ash   3\n", .expected = "ash-elm:3 | elm-red oak:2"},
        {"Oak, Red;Elm, Wych\nElm, Wych;Ash, Sea\n",
         .expected = "Ash, Sea-Elm, Wych | Elm, Wych-Oak, Red"},
        {"\"Oak, Red\" \"Elm, Wych\"\n\"Elm, Wych\" \"Ash, Sea\"\n",
         .expected = "Ash, Sea-Elm, Wych | Elm, Wych-Oak, Red"},
        {"oak,elm,\"a;b\"\nelm,ash,\"c;d\"\n", .expected = PLAIN},
        {"\"a \"\"b\"\"\",c\n", .expected = "a \"b\"-c"},
        {"\"a \\\"b\\\"\" \"c\"\n", .expected = "a \"b\"-c"},
        {"\"Big\" oak\telm\n", .expected = "\"Big\" oak-elm"},
        {"from,to,note\noak,elm,\"two\nlines\"\nelm,ash,x\n", .expected = PLAIN},
        {"| from | to |\n|---|---|\n| oak | elm |\n| elm | ash |\n", .expected = PLAIN},
        {",,from,to\n,,oak,elm\n,,elm,ash\n", .expected = PLAIN},
        {"oak:elm\nelm:ash\n", .expected = PLAIN, .options.dialect.separator = ':'},
        {"1\t2\n2 3\n3\t1\n", .expected = "1-2 | 1-3 | 2-3"},
        {"from,to\noak,elm\nelm;ash\n", .expected = PLAIN, .note = "another separator, at line 3"},
        {"oak,elm\n\"elm,ash\n", .expected = "!line 2: a quote is never closed"},
        {"a|1,b|2\nb|2,c|3\n", .expected = "a|1-b|2 | b|2-c|3", .note = "--separator"},
        {"oak\nelm\n", .expected = "!two columns"},
        {"source,weight\noak,2\n", .expected = "!two columns"});
}

Test(edge_tables, a_header_is_told_from_an_edge) {
    CHECK_READINGS(
        {"Source,Target\noak,elm\nelm,ash\n", .expected = PLAIN, .note = "line 1 is the header"},
        {"Baum Nachbar Anzahl\noak elm 2\nelm ash 3\n", .expected = WEIGHTED},
        {"col1 col2\n1 2\n2 3\n", .expected = "1-2 | 2-3"},
        {"gene1 gene2\noak elm\nelm ash\n", .expected = PLAIN},
        {"u v\n1 2\n2 3\n", .expected = "1-2 | 2-3"}, {"a b\nb c\n", .expected = "a-b | b-c"},
        {"a b\nc d\n", .expected = "a-b | c-d", .note = "--header yes"},
        {"node1 node2\nnode3 node4\n", .expected = "node1-node2 | node3-node4"},
        {"from to\nto be\n", .expected = "be-to | from-to"},
        {"mentor,pupil\na,b\nb,c\nc,d\nd,e\ne,f\nf,g\ng,h\nh,i\n",
         .expected = "a-b | b-c | c-d | d-e | e-f | f-g | g-h | h-i"},
        {"fir,yew\noak,elm\nelm,ash\n", .expected = "ash-elm | elm-oak | fir-yew",
         .note = "--header yes"},
        {"fir,yew\noak,elm\nelm,ash\n", .expected = PLAIN,
         .options.dialect.header = ACD_HEADER_YES},
        {"from,to\noak,elm\n", .expected = "elm-oak | from-to",
         .options.dialect.header = ACD_HEADER_NO},
        {"0,1\noak,elm\nelm,ash\n", .expected = PLAIN},
        {",0,1,2\n0,oak,elm,2\n1,elm,ash,3\n", .expected = WEIGHTED},
        {"from,to\noak,elm\nfrom,to\nelm,ash\n", .expected = PLAIN, .note = "1 repeated header"},
        {"4 3\n1 2\n2 3\n3 4\n", .expected = "1-2 | 2-3 | 3-4",
         .note = "numbers of nodes and edges"},
        {"4 4 3\n1 2\n2 3\n3 4\n", .expected = "1-2 | 2-3 | 3-4"},
        {"3\n1 2\n2 3\n", .expected = "1-2 | 2-3"},
        {"Employee,Manager\noak,elm\nelm,ash\n", .expected = PLAIN},
        {"dataset trees\nnodes 3\n1 2\n2 3\n", .expected = "1-2 | 2-3"},
        {"source,target\n", .expected = "!no edges"});
}

Test(edge_tables, titles_comments_and_totals_are_no_edges) {
    CHECK_READINGS(
        {"Trees of the park\n\nfrom,to\noak,elm\nelm,ash\n", .expected = PLAIN,
         .note = "1 title line"},
        {"Trees, spring\nfrom;to\noak;elm\nelm;ash\n", .expected = PLAIN},
        {"My list of tree links\n1 2\n2 3\n", .expected = "1-2 | 2-3"},
        {"Trees\noak,elm,2\nelm,ash,3\n", .expected = WEIGHTED},
        {"Made on:,Monday\nfrom,to,n\noak,elm,2\nelm,ash,3\n", .expected = WEIGHTED},
        {"x y\nz w\noak elm\nelm ash\n", .expected = PLAIN, .options.dialect.skip = 2},
        {"# a, b; c\n% d\n// e\noak elm # f\n\n#g h\nelm ash\n", .expected = PLAIN,
         .note = "1 comment line among the rows"},
        {"# FromNodeId\tToNodeId\n1\t2\n2\t3\n", .expected = "1-2 | 2-3"},
        {"# target, source, weight\nelm,oak,2\n", .expected = "oak>elm:2",
         .options.direction = ACD_DIRECTED},
        {"#oak,#elm\n#elm,#ash\n", .expected = "#ash-#elm | #elm-#oak"},
        {"#oak,ann\n#elm,ann\n", .expected = "#elm-ann | #oak-ann"},
        {"%oak,elm\nelm,ash\n", .expected = "%oak-elm | ash-elm",
         .options.dialect.no_comments = true},
        {"from,to,n\noak,elm,2\nelm,ash,3\nTotal,,5\n", .expected = WEIGHTED, .note = "of totals"},
        {"from,to\noak,elm\nyew,\n", .expected = "elm-oak | yew", .note = "node alone"},
        {"from,to\noak,elm\nExported on Monday\n", .expected = "!line 3"},
        {"from,to\noak,elm\n,ash\n", .expected = "!line 3: the edge has a target and no source"});
}

Test(edge_tables, the_ends_are_found_among_other_columns) {
    CHECK_READINGS(
        {"weight,target,source\n2,elm,oak\n", .expected = "oak>elm:2",
         .options.direction = ACD_DIRECTED},
        {",source,target\n0,oak,elm\n1,elm,ash\n", .expected = PLAIN},
        {"\"from\" \"to\" \"weight\"\n\"1\" \"oak\" \"elm\" 2\n\"2\" \"elm\" \"ash\" 3\n",
         .expected = WEIGHTED},
        {"\"\",\"V1\",\"V2\"\n\"1\",1,2\n\"2\",2,3\n", .expected = "1-2 | 2-3"},
        {"id,tree,neighbour\n1,oak,elm\n2,elm,ash\n", .expected = PLAIN},
        {"0,oak,elm\n1,elm,ash\n", .expected = PLAIN},
        {"1 2 5\n2 3 7\n", .expected = "1-2:5 | 2-3:7"},
        {"year,country1,country2\n2001,oak,elm\n2002,elm,ash\n", .expected = PLAIN},
        {"when,who,whom\n2020-01-02,oak,elm\n2020-01-03,elm,ash\n", .expected = PLAIN},
        {"from_city,from_zip,to_city,to_zip\noak,1,elm,2\nelm,2,ash,3\n", .expected = PLAIN},
        {"oak likes elm\nelm shades ash\n", .expected = PLAIN},
        {"oak -> elm\nelm -> ash\n", .expected = "elm>ash | oak>elm"},
        {"oak,elm,friend\nelm,ash,foe\n", .expected = PLAIN},
        {"a,b,c\nx,oak,elm\n", .expected = "elm-oak", .options.source_column = "b",
         .options.target_column = "3"},
        {"a,b\noak,elm\n", .expected = "!the columns are a, b", .options.source_column = "c"},
        {"Id,Label\n1,oak\n2,elm\n", .expected = "!table of nodes"},
        {"name,group\noak,1\nelm,2\n", .expected = "!table of nodes"},
        {"id,parent\n2,1\n3,2\n", .expected = "1-2 | 2-3"},
        {"1,2.0\n2,3.0\n", .expected = "1-2 | 2-3"},
        {"1.000e+00 2.000e+00\n2.000e+00 3.000e+00\n", .expected = "1-2 | 2-3"},
        {"9606.E1 9606.0E1\n", .expected = "9606.0E1-9606.E1"},
        {"e1,oak,elm\ne2,elm,ash\n", .expected = PLAIN}, {"007 7\n", .expected = "007-7"});
}

Test(edge_tables, the_weight_is_found_or_asked_for) {
    CHECK_READINGS(
        {"from,to,year,calls\noak,elm,2001,2\nelm,ash,2002,3\n", .expected = WEIGHTED,
         .note = "column \"calls\" is the weight"},
        {"from,to,year\noak,elm,2001\nelm,ash,2002\n", .expected = PLAIN,
         .note = "kept with the edges"},
        {"Source,Target,Type,Id,Label,Weight\noak,elm,Undirected,0,,2.0\nelm,ash,Undirected,1,,3."
         "0\n",
         .expected = WEIGHTED},
        {"1 2 1082040961\n2 3 1082155839\n", .expected = "1-2 | 2-3", .note = "(times)"},
        {"1 2 5 1082040961\n2 3 7 1082155839\n", .expected = "1-2:5 | 2-3:7"},
        {"from,to,calls,texts\noak,elm,2,5\n", .expected = "elm-oak",
         .note = "unweighted; columns"},
        {"from,to,calls,texts\noak,elm,2,5\n", .expected = "elm-oak:5",
         .options.weight_column = "texts"},
        {"oak elm {'colour': 'a, b', 'weight': 2}\nelm ash {'weight': np.float64(3.0)}\n",
         .expected = WEIGHTED},
        {"oak,elm,{'weight': 2, 'x': 1}\nelm,ash,{'weight': 3}\n", .expected = WEIGHTED},
        {"oak elm {}\nelm ash {}\n", .expected = PLAIN},
        {"oak elm 2\nelm ash\n", .expected = "ash-elm | elm-oak:2",
         .note = "1 edge without a weight"},
        {"from,to,weight\noak,elm,NA\nelm,ash,3\n", .expected = "ash-elm:3 | elm-oak"},
        {"oak elm 2\nelm ash 0\n", .expected = "elm-oak:2 | ash", .note = "weight 0"},
        {"from,to,weight\noak,elm,-2\nelm,ash,0\n", .expected = "elm-oak | ash",
         .options.unweighted = true},
        {"oak elm 2\nelm ash -3\n", .expected = "!line 2: the weight -3 is negative"},
        {"oak elm 2\nelm ash inf\n", .expected = "!line 2"},
        {"oak elm 2\nelm ash 3\nash fir many\n", .expected = "!line 3"},
        {"oak elm 2e30\n", .expected = "!--rescale"},
        {"oak elm 0.001\nelm ash 0.003\n", .expected = "ash-elm:0.003 | elm-oak:0.001"},
        {"oak elm 2000000\nelm ash 6000000\n", .expected = "ash-elm:1.5 | elm-oak:0.5",
         .options.rescale = ACD_RESCALE_MEAN},
        {"oak elm 1e-9\nelm ash 1e-9\n", .expected = PLAIN, .options.rescale = ACD_RESCALE_LOG});
}

Test(edge_tables, one_decimal_mark_holds_for_the_whole_table) {
    CHECK_READINGS(
        {"oak;elm;2,5\nelm;ash;1.234\n", .expected = "ash-elm:1234 | elm-oak:2.5"},
        {"oak elm 2,5\nelm ash 0,5\n", .expected = "ash-elm:0.5 | elm-oak:2.5"},
        {"oak\telm\t1,234\nelm\tash\t2.5\n", .expected = "ash-elm:2.5 | elm-oak:1234"},
        {"oak;elm;1 234,5\n", .expected = "elm-oak:1234.5"},
        {"oak;elm;1,234\n", .expected = "elm-oak:1.234", .note = "--decimal point"},
        {"oak,elm,\"1,234\"\n", .expected = "!--decimal"},
        {"oak,elm,\"1,234\"\n", .expected = "elm-oak:1234", .options.decimal = ACD_DECIMAL_POINT},
        {"oak elm 1.234\n", .expected = "elm-oak:1.234"},
        {"from,to,weight\noak,elm,2,5\nelm,ash,1,5\n", .expected = "!line 2"});
}

Test(edge_tables, rows_that_do_not_fit_are_refused) {
    CHECK_READINGS(
        {"oak elm\nred oak ash\nelm ash\n", .expected = "!line 2"},
        {"from,to\noak,elm\nOak, Red,ash\n", .expected = "!line 3"},
        {"red oak wych elm {}\nwych elm sea ash {}\n", .expected = "!line 1"},
        {"1 2 3 4\n2 3\n3 4 5\n", .expected = "!--format adjlist"},
        {"1 2 3\n2 3\n4\n", .expected = "1-2 | 1-3 | 2-3 | 4", .options.format = "adjlist"},
        {"\n \n", .expected = "!empty"}, {"# only this\n", .expected = "!empty"});
}

Test(edge_tables, direction_repeats_and_loops_follow_the_rules) {
    CHECK_READINGS(
        {"1 2\n2 1\n2 3\n3 2\n", .expected = "1-2 | 2-3", .note = "every pair"},
        {"1 2\n2 1\n2 3\n", .expected = "1>2 | 2>1 | 2>3", .note = "--undirected"},
        {"1 2 5\n2 1 7\n", .expected = "1>2:5 | 2>1:7"}, {"1 2 5\n2 1 5\n", .expected = "1-2:5"},
        {"1 2 5\n2 1 7\n", .expected = "1-2:7", .options.direction = ACD_UNDIRECTED},
        {"1 2 5\n2 1 7\n", .expected = "1-2:12", .options.direction = ACD_UNDIRECTED,
         .options.sum_both_ways = true},
        {"% asym unweighted\n1 2\n2 3\n", .expected = "1>2 | 2>3"},
        {"% sym positive\n% 3 3 3\n1 2\n2 1\n2 3\n", .expected = "1-2 | 2-3"},
        {"% bip unweighted\n1 1\n", .expected = "column 1-row 1"},
        {"# Directed graph\n1 2\n2 3\n", .expected = "1-2 | 2-3"},
        {"Source,Target,Type\n1,2,Directed\n2,3,Undirected\n", .expected = "1>2 | 2>3 | 3>2"},
        {"1 2\n1 2\n", .expected = "1-2", .note = "--repeats sum"},
        {"1 2\n1 2\n", .expected = "1-2:2", .options.repeats = ACD_REPEATS_SUM},
        {"1 2 5\n1 2 7\n", .expected = "1-2:12"},
        {"1 2 5\n1 2 7\n", .expected = "1-2:5", .options.repeats = ACD_REPEATS_ONCE},
        {"1 2\n3 3\n", .expected = "1-2 | 3", .note = "1 self-loop"},
        {"1 1\n", .expected = "!no edges"});
}
