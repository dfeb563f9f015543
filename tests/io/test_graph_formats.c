#include "reading.h"

#include <criterion/criterion.h>

#define PLAIN "ash-elm | elm-oak"
#define WEIGHTED "ash-elm:3 | elm-oak:2"

#define GRAPHML                                                                                    \
    "<graphml><key id='w' for='edge' attr.name='weight'><default>2</default></key><key id='n' "    \
    "for='node' attr.name='name'/><graph edgedefault='undirected'>"

Test(graph_formats, gml_is_read_in_its_dialects) {
    CHECK_READINGS(
        {"graph[edge[source 1 target 2 value 9 weight 5]node[id 1]node[id 2]]",
         .expected = "1-2:5"},
        {"graph [ node [ id 1 ] edge [ source 1 target 2 value 5 ] ]", .expected = "1-2:5",
         .note = "only edges name"},
        {"graph [ edge [ source 1 target 2 value -1 ] edge [ source 2 target 3 weight 7 ] ]",
         .expected = "1-2 | 2-3:7"},
        {"graph [ edge [ source 1 target 2 calls 5 ] ]", .expected = "1-2", .note = "calls"},
        {"graph [ edge [ source 1 target 2 calls \"5\" ] ]", .expected = "1-2:5",
         .options.weight_column = "calls"},
        {"graph [ edge [ source 1 target 2 calls 5 ] ]", .expected = "!are calls",
         .options.weight_column = "texts"},
        {"graph [ edge [ source 1 target 2 directed 1 ] ]", .expected = "1>2"},
        {"graph [\n node [ id 1 name \"a \"b\" c\"\n]\n node [ id 2 label "
         "\"&eacute;&#x41;&amp;#65;&x;\" ] edge [ source 1 target 2 ] ]",
         .expected = "a \"b\" c-éA&#65;&x;"},
        {"graph [ node [ id 1 LabelGraphics [ text \"oak\" ] graphics [ id 7 ] ] node [ id 2 ] "
         "node [ id 3 isGroup 1 ] edge [ source 1 target 2 ] ]",
         .expected = "2-oak"},
        {"graph [ node [ id 1 label \"a\" ] node [ id 1 label \"b\" ] ]",
         .expected = "!two nodes have the id"},
        {"graph [\nedge [ source 1 target 2 weight -1 ] ]", .expected = "!line 2"},
        {"graph [ edge [ source 1 target 2 ]", .expected = "!cut short"},
        {"graph [ edge [ source 1 \v target 2 ] ]", .expected = "!GML"},
        {"graph [ edge [ source 1 ] ]", .expected = "!no target"},
        {"graph [ node [ id 1 label \"a ] ]", .expected = "!never closed"},
        {"graph [ edge [ source 1 target 2 ] ]", .expected = "!--separator does not apply",
         .options.dialect.separator = ','});
}

Test(graph_formats, graphml_and_gexf_are_read_with_their_defaults) {
    CHECK_READINGS(
        {GRAPHML "<node id='n0'><data key='n'>R&amp;D</data></node><edge source='n0' "
                 "target='a&amp;b'/></graph></graphml>",
         .expected = "R&D-a&b:2"},
        {GRAPHML "<edge source='1' target='2' directed='true'><data key='w'> 5 </data></edge><edge "
                 "source='2' target='3'/></graph></graphml>",
         .expected = "1>2:5 | 2>3:2 | 3>2:2"},
        {GRAPHML "<node id='g'><graph><node id='1'/></graph></node><edge source='g' "
                 "target='1'/></graph><graph><edge source='8' target='9'/></graph></graphml>",
         .expected = "1-g:2", .note = "first of 2 graphs"},
        {GRAPHML "<hyperedge/></graph></graphml>", .expected = "!hyperedges"},
        {GRAPHML "<edge source='1' target='2'/>", .expected = "!cut short"},
        {GRAPHML "\n<node id=1/></graph></graphml>", .expected = "!line 2: malformed XML"},
        {"\n<?xml version='1.0' encoding='UTF-16'?><!DOCTYPE graphml SYSTEM "
         "'absent.dtd'><g:graphml xmlns:g='u'><g:graph><g:edge source='é' "
         "target='2'/></g:graph></g:graphml>",
         .expected = "2-é"},
        {"<!DOCTYPE graphml [<!ENTITY a 'x'><!ENTITY b '&a;&a;'>]><graphml>&b;</graphml>",
         .expected = "!never expanded"},
        {"<!DOCTYPE gexf [<!ENTITY a SYSTEM 'absent.txt'>]><gexf>&a;</gexf>",
         .expected = "!never expanded"},
        {"<gexf><graph><attributes class='edge'><attribute id='0' "
         "title='weight'/></attributes><edges><edge source='1' target='2'><attvalues><attvalue "
         "for='0' value='5'/></attvalues></edge></edges></graph></gexf>",
         .expected = "1-2:5"});
}

Test(graph_formats, pajek_is_read_in_its_dialects) {
    CHECK_READINGS(
        {"*Vertices 3\n1 \"red oak\" 0.1 0.2\n2 elm\n*Arcs\n1 2 5 c Blue\n2 3 c Red\n*Edges\n",
         .expected = "elm>3 | red oak>elm:5"},
        {"*vertices 3\n*arcs\n*edges\n1 2\n2 3\n", .expected = "1-2 | 2-3"},
        {"*Vertices 3\n*Arcs\n1 2\n*Edges\n2 3\n", .expected = "1>2 | 2>3 | 3>2"},
        {"*Vertices 3\n*Edgeslist\n2 1 3\n", .expected = "1-2 | 2-3"},
        {"*Vertices 3\n*Matrix\n0 5 0\n5 0 7 0\n7 0\n", .expected = "1-2:5 | 2-3:7"},
        {"*Vertices 3 1\n*Matrix\n5 7\n", .expected = "1-2:5 | 1-3:7"},
        {"*Vertices 2\n0 \"oak\"\n1 \"elm\"\n*Edges\n0 1\n", .expected = "elm-oak"},
        {"*Network a\n*Vertices 2\n*Edges\n1 2\n*Network b\n*Vertices 3\n*Edges\n1 3\n",
         .expected = "1-2", .note = "first of 2"},
        {"*Vertices 3\n*Arcs :1 \"a\"\n1 2\n*Arcs :2 \"b\"\n2 3\n", .expected = "1>2 | 2>3",
         .note = "merged"},
        {"*Vertices 2\n*Edges\n1 3\n", .expected = "!line 3"},
        {"*Vertices 2\n*Matrix\n0 1\n", .expected = "!cut short"},
        {"*Vertices 2000000000\n*Edges\n1 2\n", .expected = "!too many"});
}

Test(graph_formats, ucinet_dl_is_read_in_its_layouts) {
    CHECK_READINGS(
        {"dl n=3\nlabels:\noak,elm,ash\ndata:\n0 2 0\n2 0 3\n0 3 0\n", .expected = WEIGHTED},
        {"DL N = 3 FORMAT = LOWERHALF DIAGONAL ABSENT DATA: 5 0 7", .expected = "1-2:5 | 2-3:7"},
        {"dl n 3 format uh data: 0 5 0 0 7 0", .expected = "1-2:5 | 2-3:7"},
        {"dl n=3\nlabels embedded\ndata:\noak elm ash\nash 0 3 0\noak 0 2 0\nelm 2 0 3\n",
         .expected = WEIGHTED},
        {"dl n=3 format=edgelist1\ndata:\n1 2 5\n2 3 7\n", .expected = "1-2:5 | 2-3:7"},
        {"dl n=3 format=nodelist1\nlabels embedded:\ndata:\nelm oak ash\n", .expected = PLAIN},
        {"dl nr=1 nc=2\nrow labels:\nann\ncol labels:\nfair ball\ndata:\n1 1\n",
         .expected = "ann-ball | ann-fair"},
        {"dl n=2 nm=2\nmatrix labels:\nx y\ndata:\n0 1 1 0\n0 5 5 0\n", .expected = "1-2:5",
         .options.weight_column = "y"},
        {"dl n=2\nlabels:\ndata\nrow\ndata:\n0 1 1 0\n", .expected = "data-row"},
        {"dl n=3\ndata:\n0 1 0\n", .expected = "!cut short"},
        {"dl n=2\ndata:\n0 1 1 0 1\n", .expected = "!more values"},
        {"dl n=2000000000\ndata:\n", .expected = "!too many"},
        {"dl n=2 format=blockmatrix data:", .expected = "!not read"});
}

Test(graph_formats, other_formats_are_named) {
    CHECK_READINGS({"<!DOCTYPE html>\n<html>", .expected = "!web page"},
                   {"<?xml version='1.0'?><svg></svg>", .expected = "!<svg>"},
                   {"PK\3\4 opendocument.spreadsheet", .expected = "!ods"},
                   {"(tlp \"2.3\"\n", .expected = "!Tulip"},
                   {"acd workspace 1\n", .expected = "!`open`"},
                   {"1 2\n", .expected = "!--format takes", .options.format = "tlp"});
}

Test(graph_formats, encodings_and_line_ends_make_no_difference) {
    CHECK_READINGS(
        {"oak,elm\relm,ash\r", .expected = PLAIN},
        {"oak,elm\r\r\nelm,ash\r\r\n", .expected = PLAIN},
        {"\357\273\277oak,elm\n\357\273\277elm,ash\n\032", .expected = PLAIN},
        {"ch\352ne,\214\nchêne,if\n", .expected = "chêne-if | chêne-Œ", .note = "Windows-1252"},
        {"\243\363d\237,a\n", .expected = "a-Łódź", .options.dialect.encoding = "windows-1250"},
        {"<?xml version='1.0' encoding='ISO-8859-2'?><gexf><edge source='\243' target='a'/></gexf>",
         .expected = "a-Ł"},
        {"\304\363\341,\302\377\347\n", .expected = "Вяз-Дуб", .note = "Windows-1251"},
        {"Zoé,No\353l\n", .expected = "Noël-Zoé"},
        {"a,b\n\377,c\n", .expected = "!line 2", .options.dialect.encoding = "utf-8"},
        {"a,b\n", .expected = "!unknown", .options.dialect.encoding = "klingon"});
}
