#include "view_rig.h"

#include <criterion/criterion.h>

static void press_and_run(view_rig *rig, int key, const char *expected) {
    rig_press(rig, key);
    cr_assert_str_eq(rig->command, expected);
    rig_run(rig, expected);
}

Test(view_review, each_key_gives_its_verdict_and_back_takes_it_away) {
    g_autoptr(view_rig) rig = rig_after("load karate; fit");
    rig_show(rig, ACD_VIEW_REVIEW);
    rig_expect(rig, "community 2 (Officer) · group");
    rig_expect(rig, "triangles");
    press_and_run(rig, '-', "mark 2 31 bad");
    rig_expect(rig, "1 bad in 1 verdict");
    rig_press(rig, ACD_KEY_RIGHT);
    cr_assert_null(rig->command);
    rig_press(rig, ACD_KEY_LEFT);
    cr_assert_null(rig->command);
    press_and_run(rig, ACD_KEY_LEFT, "mark 2 31 clear");
    press_and_run(rig, '+', "mark 2 31 fine");
    rig_expect(rig, "0 of the last 1 were bad");
    rig_run(rig, "undo");
    press_and_run(rig, '-', "mark 2 31 bad");
}

Test(view_review, a_quick_second_key_judges_the_next_suspect) {
    g_autoptr(view_rig) rig = rig_after("load karate; fit");
    rig_show(rig, ACD_VIEW_REVIEW);
    rig_press(rig, '-');
    rig_press(rig, '-');
    cr_assert_str_eq(rig->command, "mark 9 31 bad");
}

Test(view_communities, shows_names_and_leads_to_a_community_s_suspects) {
    g_autoptr(view_rig) rig = rig_after("load polbooks; fit; rename 2 Left");
    rig_show(rig, ACD_VIEW_COMMUNITIES);
    rig_expect(rig, "Left");
    rig_expect(rig, "group liberal");
    rig_press(rig, ACD_KEY_DOWN);
    rig_press(rig, ACD_KEY_ENTER);
    cr_assert_str_eq(rig->command, "anomalies --community 2");
}
