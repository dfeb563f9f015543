#include "reading.h"

#include <criterion/criterion.h>

#define PLAIN "ash-elm | elm-oak"
#define DIRECTED "elm>ash | oak>elm"
#define FORK "ash-elm | ash-oak | elm-oak"

Test(notations, brackets_are_no_part_of_a_name) {
    CHECK_READINGS(
        {"(oak, elm)\n(elm, ash)\n", .expected = PLAIN, .note = "--separator"},
        {"# trees\n[('oak', 'elm'),\n ('elm', 'ash')]\n", .expected = PLAIN},
        {"[\"oak\", \"elm\", 2],\n[\"elm\", \"ash\", 3]\n", .expected = "ash-elm:3 | elm-oak:2"},
        {"('oak', 'elm', {'weight': 2})\n", .expected = "elm-oak:2"},
        {"(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n", .expected = "(0, 0)-(0, 1) | (0, 1)-(1, 1)"},
        {"(oak),(elm)\n", .expected = "(elm)-(oak)"},
        {"(oak,elm)\n", .expected = "(oak-elm)", .options.dialect.separator = ','});
}

Test(notations, arrows_and_dashes_separate_names) {
    CHECK_READINGS({"oak->elm\nelm->ash\n", .expected = DIRECTED},
                   {"oak → elm\nelm → ash\n", .expected = DIRECTED},
                   {"oak<->elm\nelm<->ash\n", .expected = PLAIN},
                   {"oak -- elm;\nelm -- ash;\n", .expected = PLAIN},
                   {"1-2\n2-3\n", .expected = "1-2 | 2-3"},
                   {"red oak - elm\nelm - sea ash\n", .expected = "elm-red oak | elm-sea ash"},
                   {"red oak -> elm\nelm -> sea ash\n", .expected = "elm>sea ash | red oak>elm"},
                   {"oak -> elm 2\nelm -> ash 3\n", .expected = "elm>ash:3 | oak>elm:2"},
                   {"red oak -> elm 2\nelm -> ash 3\n", .expected = "elm>ash:3 | red oak>elm:2"},
                   {"room 1 -> room 2\n", .expected = "room 1>room 2"},
                   {"oak elm - 2\nelm ash - 3\n", .expected = "ash-elm:3 | elm-oak:2"},
                   {"a--b c\nc d--e\n", .expected = "a--b-c | c-d--e"},
                   {"oak -> elm friend\nelm -> ash foe\n", .expected = DIRECTED},
                   {"oak -> elm: 2\nelm -> ash: 3\n", .expected = "elm>ash:3 | oak>elm:2"},
                   {"a-b c-d\n", .expected = "a-b-c-d"});
}

Test(notations, a_late_line_of_another_kind_is_named) {
    g_autoptr(GString) text = g_string_new(NULL);
    for (int i = 0; i < 30; i++) {
        g_string_append_printf(text, "(%d, %d)\n", i, i + 1);
    }
    g_string_append(text, "(3; 4)\n");
    CHECK_READINGS({text->str, .expected = "!line 31"});
}

Test(notations, lists_of_neighbours_are_not_taken_for_edges) {
    CHECK_READINGS(
        {"oak: elm ash\nelm: ash\nash:\n", .expected = FORK, .note = "--format edges"},
        {"oak: wych elm, ash\nash: fir, yew\n",
         .expected = "ash-fir | ash-oak | ash-yew | oak-wych elm"},
        {"#run.py\n# GMT Mon Dec 21 08:00:00 2026\n# \n1 2 3\n2 3\n3\n",
         .expected = "1-2 | 1-3 | 2-3"},
        {"#run.py\n# GMT Mon Dec 21 08:00:00 2026\n# \n1 1\n2 {}\n", .expected = "!multiline"},
        {"#run.py\n# GMT Mon\n# \n1 2 5\n1 3 7\n", .expected = "1-2:5 | 1-3:7"},
        {"1 2 3\n2 3\n3 4\n", .expected = "1-2:3 | 2-3 | 3-4", .note = "--format adjlist"},
        {"Name,Friend 1,Friend 2\noak,elm,ash\nelm,ash,\nash,oak,\n",
         .expected = "ash>oak | elm>ash | oak>ash | oak>elm"},
        {"1 oak\n2 elm\n#\n1 2\n", .expected = "!TGF"});
}

Test(notations, other_columns_are_not_taken_for_the_ends) {
    CHECK_READINGS(
        {"Tree1,Tree2,Start,End\noak,elm,2001,2003\nelm,ash,2002,2004\n", .expected = PLAIN},
        {"id1,id2,start,end\n1,2,10,20\n2,3,30,40\n", .expected = "1-2 | 2-3"},
        {"who,whom,from,to\noak,elm,2001-01-01,2003-01-01\n", .expected = "elm-oak"},
        {"id,layer,from,to\n1,1,1,2\n2,1,2,3\n", .expected = "1-2 | 2-3"},
        {"x,y,from,to\n5,5,1,2\n6,5,2,3\n", .expected = "1-2 | 2-3"},
        {"owner,operator,origin,dest\np,q,1,2\nq,p,2,3\n", .expected = "1-2 | 2-3"},
        {"id1,id2,from,to\n1,2,10,20\n", .expected = "1-2"},
        {"A,B,Source\noak,elm,book\nelm,ash,book\n", .expected = PLAIN},
        {"Season,Winner,Loser\n2010,oak,elm\n2011,elm,ash\n", .expected = PLAIN},
        {"Name,Age,Friend\noak,20,elm\nelm,21,ash\n", .expected = PLAIN},
        {",Unnamed: 0,u,v\n0,0,1,2\n1,1,2,3\n", .expected = "1-2 | 2-3"},
        {"\"1\" 1 2\n\"2\" 2 3\n", .expected = "1-2 | 2-3"},
        {"1385982020 1 2\n1385982020 2 3\n", .expected = "1-2 | 2-3"},
        {"E 1 2 5\nE 2 3 7\n", .expected = "1-2:5 | 2-3:7"},
        {"20 1 2\n40 2 1\n", .expected = "1-20:2 | 2-40", .note = "--source 2 --target 3"},
        {"red oak  wych elm\nwych elm  sea ash\n",
         .expected = "red oak-wych elm | sea ash-wych elm"},
        {"SUID,interaction,name\n7,pp,oak (pp) elm\n", .expected = "!Cytoscape"},
        {"Predator,Prey\noak,elm\nelm,ash\n", .expected = PLAIN},
        {"from,to,n\noak,elm,1\nelm,ash,1\n,Total,2\n", .expected = PLAIN, .note = "of totals"},
        {"oak elm {'value': 2}\n", .expected = "elm-oak", .note = "--weight"},
        {"*Vertices 3\n*Edges\n1: 1 2 5\n2: 2 3 7\n", .expected = "1-2:5 | 2-3:7",
         .note = "2 relations"});
}

Test(notations, what_surrounds_a_table_is_no_part_of_it) {
    CHECK_READINGS({"```csv\nfrom,to\noak,elm\nelm,ash\n```\n", .expected = PLAIN},
                   {",oak,elm,ash,wood\noak,0,1,0,hard\nelm,1,0,1,hard\nash,0,1,0,soft\n",
                    .expected = PLAIN, .note = "1 column of words"},
                   {"tree,oak,elm,ash,wood,bark\noak,0,1,0,hard,dark\nelm,1,0,1,,pale\n"
                    "ash,0,1,0,soft,pale\n",
                    .expected = PLAIN, .note = "2 columns of words"});
}
