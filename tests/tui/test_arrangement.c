#include "../../src/tui/arrangement.h"
#include "../../src/tui/messages.h"
#include "../../src/tui/top_line.h"
#include "support/commands.h"
#include "view_rig.h"

#include <criterion/criterion.h>
#include <string.h>

static bool overlap(acd_rect a, acd_rect b) {
    return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height &&
           b.y < a.y + a.height;
}

static bool tiles(acd_panels panels, acd_rect area) {
    int covered = 0;
    bool sound = true;
    for (size_t i = 0; i < panels.count; i++) {
        const acd_rect frame = panels.of[i].frame;
        covered += frame.width * frame.height;
        sound &= frame.x >= area.x && frame.x + frame.width <= area.x + area.width &&
                 frame.y >= area.y && frame.y + frame.height <= area.y + area.height;
        for (size_t j = 0; j < i; j++) {
            sound &= !overlap(frame, panels.of[j].frame);
        }
    }
    return sound && covered == area.width * area.height;
}

Test(arrangement, every_size_has_a_prompt_and_panels_that_tile_the_rest) {
    for (int width = 1; width <= 260; width++) {
        for (int height = 1; height <= 80; height++) {
            const acd_regions regions = acd_arrange_screen(width, height, width % 7, height % 5);
            const bool sound = regions.prompt.height == 1 &&
                               regions.hints.y + regions.hints.height == height &&
                               regions.top_line.height == (height > 1) &&
                               tiles(acd_arrange_overview(regions.panels), regions.panels);
            if (!sound) {
                cr_assert_fail("%d × %d", width, height);
            }
        }
    }
    cr_expect_eq(acd_arrange_overview(acd_arrange_screen(80, 24, 6, 1).panels).count, 5);
}

Test(arrangement, the_top_line_keeps_mu_and_pi_at_every_width) {
    g_autoptr(acd_shell) shell = shell_after("load karate; fit 2 --mu 0.0123 --pi 0.5");
    const acd_workspace *workspace = acd_shell_workspace(shell);
    const acd_sliders sliders = acd_sliders_of(workspace);
    for (int width = 20; width <= 240; width++) {
        for (int utf8 = 0; utf8 <= 1; utf8++) {
            g_autoptr(acd_screen) screen = acd_screen_new(width, 1, (acd_abilities){.utf8 = utf8});
            acd_rect tracks[ACD_SLIDER_COUNT];
            acd_draw_top_line(acd_canvas_of(screen), workspace, &sliders, tracks);
            g_autofree char *text = text_of_screen(screen);
            cr_assert(strstr(text, utf8 ? "μ 0.0123" : "mu 0.0123"), "%s", text);
            cr_assert(strstr(text, utf8 ? "π 0.5" : "pi 0.5"), "%s", text);
            cr_assert(width < 70 || (tracks[0].width > 0 && strstr(text, "karate") &&
                                     strstr(text, " flagged")),
                      "%s", text);
        }
    }
}

Test(arrangement, messages_that_do_not_fit_say_so_and_spare_the_error) {
    acd_messages *messages = acd_messages_new();
    acd_messages_add(messages, ACD_SAY_RESULT, "one");
    acd_messages_add(messages, ACD_SAY_RESULT, "two");
    acd_messages_add(messages, ACD_SAY_RESULT, "three");
    acd_messages_add(messages, ACD_SAY_ERROR,
                     "a mistake whose account takes more than a row of this screen");
    g_autoptr(acd_screen) screen = acd_screen_new(52, 4, (acd_abilities){.utf8 = true});
    acd_messages_draw(messages, acd_canvas_of(screen));
    g_autofree char *text = text_of_screen(screen);
    cr_expect_str_eq(text, " one\n"
                           " ✗ a mistake whose account takes more than a row of\n"
                           "   this screen\n"
                           " … and 2 more lines: `view result` shows it all\n");
    acd_messages_free(messages);
}
