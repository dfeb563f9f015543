/* Each error of `load` that advises an option is followed here, and must lead to the right graph.
 */
#include "reading.h"
#include "support/commands.h"

#include <criterion/criterion.h>

#define PLAIN "ash-elm | elm-oak"
#define ALL_PAIRS "from,to,calls,texts\n1,2,5,1\n1,3,0,1\n1,4,0,1\n2,3,7,1\n2,4,0,1\n3,4,2,1\n"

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
    {"oak elm 2\n", "--min-weight 3", "--min-weight", "2", "elm-oak:2"},
    {"from,to,year\noak,elm,2001\nelm,ash,2002\n", "--where year=1", "--where", "year=2001",
     "elm-oak"},
};

Test(advice, following_it_gives_the_right_graph, .init = enter_scratch_folder) {
    g_autoptr(acd_shell) shell = shell_after("");
    for (size_t i = 0; i < G_N_ELEMENTS(refusals); i++) {
        write_text_file("file", refusals[i].file);
        g_autofree char *first = g_strconcat("load file ", refusals[i].first_options, NULL);
        g_autofree char *second =
            g_strdup_printf("load file %s %s", refusals[i].option, refusals[i].value);
        acd_error error = {0};
        cr_expect(!acd_shell_run(shell, first, NULL, &error) &&
                      strstr(error.message, refusals[i].option),
                  "%s: %s", refusals[i].file, error.message);
        run_ok(shell, second);
        g_autofree char *found = graph_text(acd_shell_workspace(shell)->graph);
        cr_expect_str_eq(found, refusals[i].expected, "%s: %s", refusals[i].file, found);
    }
}

Test(advice, names_with_spaces_load_once_they_are_quoted) {
    CHECK_READINGS({"red oak red elm 1\nred elm red ash 2\n", .expected = "!quote the names"},
                   {"\"red oak\" \"red elm\" 1\n\"red elm\" \"red ash\" 2\n",
                    .expected = "red ash-red elm:2 | red elm-red oak"},
                   {"oak elm hard hard\nelm yew hard soft\n", .expected = "elm-oak | elm-yew"});
}
