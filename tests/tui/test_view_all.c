#include "view_rig.h"

#include "acd/base/random.h"

#include <criterion/criterion.h>
#include <string.h>

Test(views, an_empty_view_says_what_to_type) {
    g_autoptr(view_rig) rig = rig_after("load dolphins");
    rig_show(rig, ACD_VIEW_NETWORK);
    rig_expect(rig, "Type fit");
    rig_run(rig, "fit 2 --cd");
    const struct {
        acd_view_id view;
        const char *advice;
    } cases[] = {{ACD_VIEW_HEATMAP, "type fit"},
                 {ACD_VIEW_NODES, "type fit"},
                 {ACD_VIEW_CONFUSION, "inject --ratio"},
                 {ACD_VIEW_CHANGES, "Type remove"},
                 {ACD_VIEW_PLOT, "choose-k"},
                 {ACD_VIEW_CURVES, "inject --ratio"}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        rig_show(rig, cases[i].view);
        rig_expect(rig, cases[i].advice);
    }
}

Test(views, a_selection_made_in_one_shows_in_the_others) {
    g_autoptr(view_rig) rig = rig_after("load football; fit; nodes --all");
    rig_show(rig, ACD_VIEW_MEMBERS);
    cr_assert(rig_search(rig, "Wyoming", false));
    rig->context.focused = false;
    const acd_view_id lists[] = {ACD_VIEW_MEMBERS, ACD_VIEW_NODES, ACD_VIEW_RESULT};
    for (size_t i = 0; i < G_N_ELEMENTS(lists); i++) {
        rig_show(rig, lists[i]);
        cr_assert_eq(rig_style_of(rig, "Wyoming").paper, ACD_INK_SELECTED);
    }
    rig_show(rig, ACD_VIEW_ANOMALIES);
    cr_assert(rig_style_of(rig, "Wyoming").underline);
    rig_show(rig, ACD_VIEW_NETWORK);
    cr_assert(rig_style_of(rig, "Wyoming").reverse);
    rig_show(rig, ACD_VIEW_HEATMAP);
    rig_expect(rig, "Wyoming");
    rig_expect(rig, "▶");
    rig_show(rig, ACD_VIEW_CONFUSION);
    cr_assert_eq(rig_find(rig, "▶").y, rig_find(rig, "Mountain West").y);
}

static int pick(acd_random *random, int count) {
    return (int)acd_random_below(random, (uint64_t)count);
}

static void reshape(view_rig *rig, acd_random *random) {
    static const int colours[] = {0, 8, 256, 256};
    const int most = (int[]){4, 14, 45, 45}[pick(random, 4)];
    rig->width = 1 + pick(random, pick(random, 4) ? 4 * most : 5);
    rig->height = 1 + pick(random, most);
    rig->abilities =
        (acd_abilities){pick(random, 3) > 0, colours[pick(random, 4)], pick(random, 2), NULL};
    if (pick(random, 6) == 0) {
        rig_show_pixels(rig, pick(random, 2) ? ACD_GRAPHICS_KITTY : ACD_GRAPHICS_SIXEL, 4, 7);
    }
    rig->context.compact = pick(random, 3) == 0;
    rig->context.focused = pick(random, 4) > 0;
}

static void act_at_random(view_rig *rig, acd_random *random) {
    static const char signs[] = "+-=<>,.*!@#&\n\x1b";
    const int kind = pick(random, 10);
    if (kind < 4) {
        rig_press(rig, ACD_KEY_UP + pick(random, ACD_KEY_END - ACD_KEY_UP + 1));
    } else if (kind < 7) {
        rig_press(rig, signs[pick(random, sizeof signs - 1)]);
    } else if (kind < 9) {
        const acd_mouse_action action = pick(random, ACD_MOUSE_WHEEL_DOWN + 1);
        const int past = action == ACD_MOUSE_DRAG ? 5 : 0;
        rig_mouse(rig, (acd_mouse){action, pick(random, rig->width + 2 * past) - past,
                                   pick(random, rig->height + 2 * past) - past, pick(random, 9) - 4,
                                   pick(random, 5) - 2});
    } else {
        rig_search(rig, (const char *[]){"a", "1", "東", ""}[pick(random, 4)], pick(random, 2));
    }
}

static void check_screen(const view_rig *rig) {
    const acd_selection selection = rig->context.selection;
    if (selection.kind != ACD_SELECTED_NOTHING) {
        cr_assert_lt(MAX(selection.node, selection.other),
                     rig->context.workspace->graph->node_count);
        cr_assert_eq(selection.kind == ACD_SELECTED_NODE, selection.node == selection.other);
    }
    const char *screen = strchr(rig->text, '\n');
    bool sound = !strstr(screen, "nan ") && !strstr(screen, "nan\n");
    for (int cell = 0; cell < rig->width * rig->height; cell++) {
        const gunichar glyph = rig->screen->cells[cell].characters[0];
        const bool after_wide =
            cell % rig->width > 0 && g_unichar_iswide(rig->screen->cells[cell - 1].characters[0]);
        sound &= glyph == 0 ? after_wide
                            : !after_wide && !g_unichar_iscntrl(glyph) &&
                                  (rig->abilities.utf8 || glyph < 0x7f);
    }
    cr_assert(sound, "view %d at %d × %d:\n%s", rig->view, rig->width, rig->height, rig->text);
}

/* The same states live through every workspace in turn, as they do in the explorer. */
static void shake(const char *const *lines, uint64_t seed, acd_job_pool *pool) {
    g_autoptr(view_rig) rig = rig_after("datasets");
    rig->context.background = pool;
    acd_random random = acd_random_seeded(seed, 0);
    for (; *lines; lines++) {
        rig_run(rig, *lines);
        for (int round = 0; round < 3 * (ACD_VIEW_COUNT - 1); round++) {
            reshape(rig, &random);
            /* A key may come before the view has drawn the new workspace. */
            rig->view = ACD_VIEW_NETWORK + round % (ACD_VIEW_COUNT - 1);
            for (int step = 0; step < 8; step++) {
                act_at_random(rig, &random);
                check_screen(rig);
            }
        }
    }
}

Test(views, any_size_terminal_and_keys_on_the_datasets) {
    shake((const char *[]){"help", "load football", "fit", "inject --count 30; anomalies --all",
                           "load karate; fit 1", "fit 2; remove --top 3", "undo; add --top 3",
                           "fit 2 --cd; missing", "fit 2; choose-k 2..3",
                           "load lesmis; fit 50 --restarts 1 --max-iter 5; members", NULL},
          1, NULL);
}

Test(views, any_size_terminal_and_keys_on_awkward_graphs) {
    enter_scratch_folder();
    write_text_file(
        "odd.gml",
        "graph [ directed 1\n"
        " node [ id 0 label \"東京都の長い長い長い長い長い長い長い長い名前\" group \"\x1b[31m赤\" "
        "]\n"
        " node [ id 1 label \"\x1b]0;title\x07\" group \"b\" ] node [ id 2 label "
        "\"e\xcc\x81\xcc\x81 %s%n\" ]\n"
        " node [ id 3 label \"twin\" group \"b\" ] node [ id 4 label \"twin\" group \"c\" ]\n"
        " node [ id 5 label \"alone\" group \"c\" ]\n"
        " edge [ source 0 target 1 weight 1000000 ] edge [ source 1 target 0 weight 0.001 ]\n"
        " edge [ source 1 target 2 ] edge [ source 3 target 4 ] edge [ source 2 target 3 ] ]");
    write_text_file("pair.gml", "graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 ] ]");
    shake((const char *[]){"load odd.gml", "fit 3; members", "inject --count 2; nodes",
                           "set mu 0.999", "fit 6 --affinity full; affinity", "remove --top 2",
                           "load pair.gml; fit 1", "fit 2; anomalies", NULL},
          2, NULL);
}

static void wake_nobody(void *context) {
    (void)context;
}

/* Whichever of a job's values is there when a view draws, stale or not, must be safe to show. */
Test(views, values_that_arrive_late_are_never_mixed_with_another_graph) {
    acd_job_pool *pool = acd_job_pool_new(wake_nobody, NULL);
    shake((const char *[]){"load football; fit; members",
                           "load polbooks; fit; inject --count 9; remove --top 2; members",
                           "load karate; fit", "inject --count 9; anomalies", "fit 5; add --top 2",
                           "load dolphins; fit 2", NULL},
          3, pool);
    acd_job_pool_free(pool);
}
