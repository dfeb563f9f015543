/* The formats of Cytoscape, Graphviz, d3, Gephi, Infomap and METIS. */
#include "reading.h"

#include <criterion/criterion.h>

#define PLAIN "ash-elm | elm-oak"
#define WEIGHTED "ash-elm:3 | elm-oak:2"

Test(more_formats, json_is_read_in_its_layouts) {
    CHECK_READINGS(
        {"{\"directed\": true, \"nodes\": [{\"id\": 7, \"name\": \"oak\", \"age\": NaN}, {\"id\": "
         "0}], \"edges\": [{\"source\": 0, \"target\": 7, \"weight\": 2.5}]}",
         .expected = "0>oak:2.5"},
        {"{\"nodes\": [{\"name\": \"oak\"}, {\"name\": \"elm\"}, {\"name\": \"ash\"}], \"links\": "
         "[{\"source\": 0, \"target\": 1, \"value\": 2}, {\"source\": 1, \"target\": 2, \"value\": "
         "3}]}",
         .expected = WEIGHTED},
        {"{\"nodes\": [{\"id\": \"oak\"}, {\"id\": \"elm\"}], \"links\": [{\"source\": 0, "
         "\"target\": 1}]}",
         .expected = "elm-oak"},
        {"{\"elements\": {\"nodes\": [{\"data\": {\"id\": \"1\", \"name\": \"oak\"}, \"position\": "
         "{\"x\": 1}}], \"edges\": [{\"data\": {\"id\": \"9\", \"source\": \"1\", \"target\": "
         "\"elm\"}}]}}",
         .expected = "elm-oak"},
        {"[{\"data\": {\"id\": \"yew\"}}, {\"data\": {\"source\": \"oak\", \"target\": \"elm\"}}]",
         .expected = "elm-oak | yew"},
        {"[{\"from\": \"oak\", \"to\": \"elm\"}, {\"from\": \"elm\", \"to\": \"ash\"}]",
         .expected = PLAIN},
        {"{\"graph\": {\"directed\": true, \"nodes\": {\"a\": {\"label\": \"oak\"}}, \"edges\": "
         "[{\"source\": \"a\", \"target\": \"elm\"}]}}",
         .expected = "oak>elm"},
        {"{\"directed\": false, \"nodes\": [{\"id\": \"oak\"}, {\"id\": \"elm\"}], \"adjacency\": "
         "[[{\"id\": \"elm\", \"weight\": 4}], [{\"id\": \"oak\", \"weight\": 4}]]}",
         .expected = "elm-oak:4"},
        {"{\"nodes\": [{\"id\": [0, 1]}], \"links\": [{\"source\": [0, 1], \"target\": [1, 1]}]}",
         .expected = "[0, 1]-[1, 1]"},
        {"{\"links\": [{\"source\": \"oak\", \"target\": \"elm\", \"weight\": -1}]}",
         .expected = "!the edge from \"oak\" to \"elm\""},
        {"{\"links\": [{\"source\": 1, \"target\": 2}, {\"source\": 1}]}",
         .expected = "!edge 2: an edge has no target"},
        {"{\"links\": [\n{\"source\": 1,}]}", .expected = "!line 2: malformed JSON"},
        {"{\"links\": [", .expected = "!cut short"},
        {"{\"trees\": 3}", .expected = "!without a list"});
}

Test(more_formats, dot_is_read_and_a_bad_file_spoils_no_later_one) {
    CHECK_READINGS(
        {"// trees\nstrict digraph \"a b\" { oak -> {elm ash} [weight=2]; yew }",
         .expected = "oak>ash:2 | oak>elm:2 | yew"},
        {"graph { a -- \"never closed", .expected = "!malformed DOT"},
        {"graph { node [label=\"\\N\"]; 1 [label=oak]; 1:n -- elm -- ash }", .expected = PLAIN},
        {"graph {\n a -- b\n c -> d }", .expected = "!line 3"},
        {"graph { oak -- elm } graph { a -- b }", .expected = "elm-oak", .note = "first of 2"},
        {"graph { a -- b /* never closed", .expected = "!malformed DOT"},
        {"digraph { subgraph cluster_1 { oak -> elm [dir=none] } }", .expected = "elm-oak"});
}

Test(more_formats, dot_that_multiplies_is_refused) {
    g_autoptr(GString) nodes = g_string_new(NULL);
    for (int node = 0; node < 4000; node++) {
        g_string_append_printf(nodes, "%d,", node);
    }
    g_autofree char *braces = g_strdup_printf("graph { {%s0} -- {%s0} }", nodes->str, nodes->str);
    g_autofree char *commas = g_strdup_printf("graph { %s0 -- %s0 }", nodes->str, nodes->str);
    g_autofree char *deep = g_strnfill(500, '{');
    g_autofree char *nested = g_strconcat("graph ", deep, NULL);
    CHECK_READINGS({braces, .expected = "!multiply"}, {commas, .expected = "!multiply"},
                   {nested, .expected = "!nested past the limit"});
}

Test(more_formats, gdf_xgmml_and_sif_are_read) {
    CHECK_READINGS(
        {"nodedef>name VARCHAR,label VARCHAR,color VARCHAR\n1,'oak','1,2,3'\n2,elm\nedgedef>node1 "
         "VARCHAR,node2 VARCHAR,weight DOUBLE default 3,directed BOOLEAN\n1,2,2,false\n2,ash\n",
         .expected = WEIGHTED},
        {"nodedef>name\na\nedgedef>node1,node2,directed\na,b,true\n", .expected = "a>b"},
        {"nodedef>name\na\nedgedef>node1,node2\na,b,c\n", .expected = "!line 4"},
        {"<graph directed='1' xmlns:cy='c'><att name='title' value='t'/><node id='1' "
         "label='oak'><graphics><att name='label' value='no'/></graphics></node><node id='2'><att "
         "name='name' value='elm'/></node><edge source='1' target='2' cy:directed='0'><att "
         "name='weight' type='real' value='2.0'/></edge></graph>",
         .expected = "elm-oak:2"},
        {"oak pp elm ash\nyew\n", .expected = "ash-oak | elm-oak | yew"},
        {"red oak\tshades\telm\tash\n", .expected = "ash-red oak | elm-red oak",
         .options.format = "sif"},
        {"oak pp elm\nelm ash\n", .expected = "!line 2", .options.format = "sif"});
}

Test(more_formats, metis_is_told_from_an_edge_list) {
    CHECK_READINGS(
        {"4 4\n4 2\n1 3\n2 4\n3 1\n", .expected = "1-2 | 1-4 | 2-3 | 3-4", .note = "METIS"},
        {"4 4\n1 2\n2 3\n3 4\n1 3\n", .expected = "1-2 | 1-3 | 2-3 | 3-4"},
        {"% a comment\n4 2 011\n9 2 5\n9 1 5 4 7\n9\n9 2 7\n", .expected = "1-2:5 | 2-4:7 | 3"},
        {"3 1\n3\n\n1\n", .expected = "1-3 | 2"},
        {"3 2\n2\n1 3\n", .expected = "!cut short", .options.format = "metis"},
        {"2 1\n2\n5\n", .expected = "!line 3", .options.format = "metis"});
}

Test(more_formats, infomaps_sections_are_read) {
    CHECK_READINGS(
        {"*Vertices 3\n1 \"oak\"\n2 \"elm\"\n3 \"ash\"\n*Intra\n1 1 2 2\n2 2 3 3\n*Inter\n1 2 2 "
         "1\n",
         .expected = WEIGHTED, .note = "--where layer"},
        {"*Intra\n1 1 2\n2 2 3\n", .expected = "2-3 | 1", .options.where = "layer=2"},
        {"*Multilayer\n1 1 1 2 5\n1 2 2 3 7\n", .expected = "1-2:5 | 2-3:7"},
        {"*Vertices\n1 oak\n2 elm\n*States\n10 1\n11 1\n20 2\n*Links\n10 20 1\n11 20 2\n",
         .expected = "elm-oak:3"},
        {"*Bipartite 3\n1 3\n2 3\n", .expected = "1-3 | 2-3", .note = "two-mode"},
        {"*Intra\n1 1\n", .expected = "!line 2"});
}

Test(more_formats, the_older_formats_keep_to_their_rules) {
    CHECK_READINGS({"graph [ node [ id 1 label \"x\\\" age 1 ]\nnode [ id 2 label \"a \\\"b\\\" "
                    "c\" ] edge [ source 01 target +2 ] ]",
                    .expected = "a \"b\" c-x\\"},
                   {"<!DOCTYPE graphml SYSTEM 'absent.dtd'><graphml><graph><edge source='&eacute;' "
                    "target='&egrave;'/></graph></graphml>",
                    .expected = "è-é"},
                   {"<!DOCTYPE graphml SYSTEM 'absent.dtd'><graphml>\n<edge source='&tree;' "
                    "target='a'/></graphml>",
                    .expected = "!line 2: the entity &tree;"},
                   {"<graphml xmlns:v='u'><node v:id='1' id='a'><port name='p'><data "
                    "key='label'>p</data></port></node><edge source='a' target='b'/></graphml>",
                    .expected = "a-b"},
                   {"<?xml version='1.0' encoding='ISO-2022-JP'?><gexf><edge "
                    "source='\033$B>>\033(B' target='a'/></gexf>",
                    .expected = "a-松"},
                   {"*Vertices 3\n*Matrix\n0 1 0\n0 0 1\n0 0 0\n", .expected = "1>2 | 2>3"},
                   {"dl n=2 data: 0 1 0 0", .expected = "1>2"},
                   {"*Vertices 3\n*Arcslist\n1 -2 3\n", .expected = "1>2 | 1>3"},
                   {"*Vertices 3\n*Arcs :1 \"a\"\n1 2\n*Arcs :2 \"b\"\n2 3\n",
                    .expected = "2>3 | 1", .options.where = "relation=b"});
}
