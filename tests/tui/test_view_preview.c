#include "view_rig.h"

#include <criterion/criterion.h>

TestSuite(view_preview, .init = enter_scratch_folder);

#define RATINGS "user,film,stars,note\n1,1,4,good\n1,2,5,fine\n2,1,3,dull\n"

static view_rig *preview_of(const char *text) {
    write_text_file("t.csv", text);
    view_rig *rig = rig_after("preview t.csv");
    rig_show(rig, ACD_VIEW_PREVIEW);
    return rig;
}

static void press_for(view_rig *rig, int key, const char *expected) {
    rig_press(rig, key);
    cr_assert_str_eq(rig->command, expected, "%s", rig->command);
    rig_run(rig, expected);
}

Test(view_preview, shows_the_roles_the_counts_the_advice_and_the_command) {
    g_autoptr(view_rig) rig = preview_of(RATINGS);
    rig_expect(rig, "t.csv · column 1 of 4");
    rig_expect(rig, " Check the role of each column.\n"
                    " That gives 2 nodes and 2 directed edges; if user and film are two kinds of\n"
                    " nodes, add --two-mode\n"
                    "\n"
                    " source     target     weight     other\n"
                    " user       film       stars      note\n"
                    " 1          1          4          good\n"
                    " 1          2          5          fine\n"
                    " 2          1          3          dull\n"
                    "\n"
                    " ← → pick a column   < source   > target   * weight   - other\n"
                    "\n"
                    " load t.csv --source user --target film --weight stars\n");
}

Test(view_preview, keys_move_the_roles_and_two_ends_always_remain) {
    g_autoptr(view_rig) rig = preview_of(RATINGS);
    press_for(rig, '>', "preview t.csv --source film --target user --weight stars");
    press_for(rig, '-', "preview t.csv --source film --target note --weight stars");
    rig_press(rig, ACD_KEY_RIGHT);
    rig_press(rig, ACD_KEY_RIGHT);
    press_for(rig, '<', "preview t.csv --source stars --target note --unweighted");
    press_for(rig, '*', "preview t.csv --source user --target note --weight stars");
    press_for(rig, ACD_KEY_ENTER, "load t.csv --source user --target note --weight stars");
}

Test(view_preview, a_wide_table_scrolls_no_further_than_it_must) {
    g_autoptr(view_rig) rig = preview_of("from,to,c3,c4,c5,c6,c7,c8,c9\na,b,x,x,x,x,x,x,x\n");
    for (int column = 1; column < 8; column++) {
        rig_press(rig, ACD_KEY_RIGHT);
    }
    rig_expect(rig, "\n to         c3");
    cr_assert_eq(rig_style_of(rig, "c8").paper, ACD_INK_SELECTED);
}

Test(view_preview, the_explorer_opens_it_for_a_doubtful_or_refused_edge_table_and_no_other) {
    static const struct {
        const char *file;
        bool opens;
    } cases[] = {
        {"oak elm\nelm ash\n", false},
        {"from,to\noak,elm\nelm,ash\n", false},
        {"Id,Type,Source,Target,Weight\n0,Directed,oak,elm,2\n1,Directed,elm,ash,1\n", false},
        {"to,from\noak,elm\nelm,ash\n", false},
        {",who,whom\n0,oak,elm\n1,ash,yew\n", false},
        {"% sym\n1 2 1 1400000978\n2 3 1 1400000979\n", false},
        {"author,paper\nann,p1\nbob,p1\n", false},
        {"name,friend1,friend2\nelm,oak,ash\noak,elm,\nash,elm,\n", false},
        {",a,b,c\na,1,0.5,-0.2\nb,0.5,1,0.3\nc,-0.2,0.3,1\n", false},
        {"acd workspace", false},
        {RATINGS, true},
        {"name,age,friend\noak,90,elm\nelm,40,ash\nash,20,oak\n", true},
        {"record,gene,taxon,drug\n15,1001,9606,x\n16,1002,9606,y\n", true},
        {"from,to,weight\noak,elm,-1\n", true},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        write_text_file("t", cases[i].file);
        g_autoptr(acd_shell) shell =
            acd_shell_new(&(acd_shell_options){.front = ACD_FRONT_EXPLORER}, NULL);
        const bool loaded = acd_shell_run(shell, "load t", NULL, &(acd_error){0});
        const acd_result *last = acd_shell_last_result(shell);
        cr_expect_eq(last && last->view == ACD_VIEW_PREVIEW, cases[i].opens, "%s", cases[i].file);
        cr_expect_eq(acd_shell_workspace(shell)->fit != NULL, loaded && !cases[i].opens, "%s",
                     cases[i].file);
    }
}
