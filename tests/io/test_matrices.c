#include "reading.h"

#include <criterion/criterion.h>

#define PLAIN "ash-elm | elm-oak"
#define WEIGHTED "ash-elm:3 | elm-oak:2"

Test(matrices, names_may_be_on_either_side_or_none) {
    CHECK_READINGS(
        {"0 5 0\n5 0 7\n0 7 0\n", .expected = "1-2:5 | 2-3:7", .note = "--format edges"},
        {"0.0,5.0,0.0\n5.0,0.0,7.0\n0.0,7.0,0.0\n", .expected = "1-2:5 | 2-3:7"},
        {"0 1 0\n1 1 1\n0 1 0\n", .expected = "1-2 | 2-3"},
        {",oak,elm,ash\noak,0,2,0\nelm,2,0,3\nash,0,3,0\n", .expected = WEIGHTED},
        {"tree,oak,elm,ash\noak,,2,\nelm,2,,3\nash,,3,\n", .expected = WEIGHTED},
        {"oak elm ash\noak 0 2 0\nelm 2 0 3\nash 0 3 0\n", .expected = WEIGHTED},
        {"oak,elm,ash\n0,2,0\n2,0,3\n0,3,0\n", .expected = WEIGHTED},
        {"oak,0,2,0\nelm,2,0,3\nash,0,3,0\n", .expected = WEIGHTED},
        {",ash,oak,elm\noak,0,0,2\nelm,3,2,0\nash,0,0,3\n", .expected = WEIGHTED},
        {",1,2,3\n1,0,5,0\n2,5,0,7\n3,0,7,0\n", .expected = "1-2:5 | 2-3:7"},
        {"1,2,3\n0,5,0\n5,0,7\n0,7,0\n", .expected = "1-2:5 | 2-3:7"},
        {"id,1,2,3\n1,0,5,0\n2,5,0,7\n3,0,7,0\n", .expected = "1-2:5 | 2-3:7"},
        {"\"\",\"V1\",\"V2\",\"V3\"\n\"1\",0,5,0\n\"2\",5,0,7\n\"3\",0,7,0\n",
         .expected = "1-2:5 | 2-3:7"},
        {"\"V1\" \"V2\" \"V3\"\n\"1\" 0 5 0\n\"2\" 5 0 7\n\"3\" 0 7 0\n",
         .expected = "1-2:5 | 2-3:7"},
        {"\"\",\"oak\",\"elm\",\"ash\"\n\"1\",0,2,0\n\"2\",2,0,3\n\"3\",0,3,0\n",
         .expected = WEIGHTED},
        {",red.oak,elm\nred oak,0,2\nelm,2,0\n", .expected = "elm-red oak:2"},
        {",a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\n", .expected = "a-b | b-c"},
        {"Trees\n,oak,elm,ash\noak,0,2,0\nelm,2,0,3\nash,0,3,0\n", .expected = WEIGHTED});
}

Test(matrices, cells_may_be_blank_marked_or_one_sided) {
    CHECK_READINGS(
        {";oak;elm;ash\noak;-;0,5;NA\nelm;0,5;-;3\nash;0;3;-\n",
         .expected = "ash-elm:3 | elm-oak:0.5"},
        {",oak,elm,ash\noak,,x,\nelm,x,,x\nash,,x,\n", .expected = PLAIN},
        {",oak,elm,ash\noak,,,\nelm,2,,\nash,0,3,\n", .expected = WEIGHTED},
        {"0 5 0\n7 0 1\n0 0 0\n", .expected = "1>2:5 | 2>1:7 | 2>3"},
        {",fair,ball\nann,1,0\nbob,1,1\ncat,0,1\n",
         .expected = "ann-fair | ball-bob | ball-cat | bob-fair", .note = "further nodes"},
        {",oak,elm,ash\noak,0,2,0\nelm,2,0,-3\nash,0,3,0\n", .expected = "!line 3"},
        {",oak,elm,ash\noak,0,2,0\nelm,2,0,o\nash,0,3,0\n", .expected = "!line 3"},
        {",oak,elm,ash,Total\noak,0,2,0,2\nelm,2,0,3,5\nash,0,3,0,3\nTotal,2,5,3,10\n",
         .expected = WEIGHTED, .note = "totals"},
        {",oak,elm,ahs\noak,0,2,0\nelm,2,0,3\nash,0,3,0\n", .expected = WEIGHTED,
         .note = "by its place"},
        {"0 1 0 0 1\n0 0 1 0 0\n0 0 0 1 0\n", .expected = "!--two-mode"},
        {"0 1 0\n1 0 1\n", .expected = "column 1-row 2 | column 2-row 1 | column 3-row 2",
         .options.format = "matrix"});
}

Test(matrices, a_short_edge_table_is_no_matrix) {
    CHECK_READINGS({"0 1 7\n1 2 9\n2 0 3\n", .expected = "0-1:7 | 0-2:3 | 1-2:9"},
                   {"1 2\n2 3\n", .expected = "1-2 | 2-3"},
                   {"source,target,weight\n0,1,1\n1,2,1\n2,0,1\n", .expected = "0-1 | 0-2 | 1-2"},
                   {",0,1,2\n0,1,2,5\n1,2,3,7\n", .expected = "1-2:5 | 2-3:7"},
                   {"user,item,rating\nann,1,5\nbob,2,3\n", .expected = "1-ann:5 | 2-bob:3"});
}

Test(matrices, matrix_market_is_read_in_each_form) {
    CHECK_READINGS(
        {"%%MatrixMarket matrix coordinate pattern symmetric\n% c\n4 4 2\n2 1\n3 2\n",
         .expected = "1-2 | 2-3 | 4"},
        {"%MatrixMarket matrix coordinate integer general\n3 3 2\n1 2 5\n2 3 7\n",
         .expected = "1>2:5 | 2>3:7"},
        {"%%MatrixMarket matrix coordinate real general\n2 2 2\n1 2 5\n2 1 5\n",
         .expected = "1-2:5"},
        {"%%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n2 1\n",
         .expected = "1>2 | 2>1", .options.direction = ACD_DIRECTED},
        {"%%MatrixMarket matrix array real general\n2 2\n0\n5\n7\n0\n",
         .expected = "1>2:7 | 2>1:5"},
        {"%%MatrixMarket matrix array real symmetric\n3 3\n0\n5\n0\n0\n7\n0\n",
         .expected = "1-2:5 | 2-3:7"},
        {"%%MatrixMarket matrix coordinate pattern general\n1 2 1\n1 1\n",
         .expected = "column 1-row 1 | column 2"},
        {"%%MatrixMarket matrix coordinate pattern general\n3 3 2\n1 2\n",
         .expected = "!cut short"},
        {"%%MatrixMarket matrix coordinate pattern general\n3 3 1\n1 4\n", .expected = "!line 3"},
        {"%%MatrixMarket matrix coordinate complex general\n", .expected = "!complex"},
        {"%%MatrixMarket matrix coordinate pattern general\n2000000000 2000000000 1\n1 2\n",
         .expected = "!too many"});
}
