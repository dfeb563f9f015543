#include "acd/base/random.h"
#include "acd/tui/canvas.h"
#include "view_rig.h"

#include <criterion/criterion.h>

static const acd_abilities modern = {.utf8 = true, .colours = 256};

static void expect_screen(const acd_screen *screen, const char *expected) {
    g_autofree char *text = text_of_screen(screen);
    cr_expect_str_eq(text, expected);
}

Test(canvas, text_that_does_not_fit_ends_in_an_ellipsis) {
    g_autoptr(acd_screen) screen = acd_screen_new(6, 3, modern);
    const acd_canvas canvas = acd_canvas_of(screen);
    cr_expect_eq(acd_draw_text(canvas, 0, 0, ACD_PLAIN, "sixsix"), 6);
    acd_draw_text(canvas, 0, 1, ACD_PLAIN, "seventh");
    cr_expect_eq(acd_draw_text(canvas, 0, 2, ACD_PLAIN, "東京都庁"), 5);
    expect_screen(screen, "sixsix\nseven…\n東京…\n");
}

Test(canvas, control_characters_are_spelt_out) {
    g_autoptr(acd_screen) screen = acd_screen_new(20, 1, modern);
    acd_draw_text(acd_canvas_of(screen), 0, 0, ACD_PLAIN, "a\033[2J\xff");
    expect_screen(screen, "a\\x1b[2J\\xff\n");
}

Test(canvas, without_utf8_everything_is_ascii) {
    g_autoptr(acd_screen) screen = acd_screen_new(8, 1, (acd_abilities){.utf8 = false});
    acd_draw_text(acd_canvas_of(screen), 0, 0, ACD_PLAIN, "μ café noir");
    expect_screen(screen, "mu cafe~\n");
}

Test(canvas, a_combining_mark_stays_with_its_letter) {
    g_autoptr(acd_screen) screen = acd_screen_new(2, 1, modern);
    cr_expect_eq(acd_draw_text(acd_canvas_of(screen), 0, 0, ACD_PLAIN, "e\u0301x"), 2);
    expect_screen(screen, "e\u0301x\n");
}

Test(canvas, fields_align_and_prose_wraps) {
    g_autoptr(acd_screen) screen = acd_screen_new(7, 5, modern);
    const acd_canvas canvas = acd_canvas_of(screen);
    acd_draw_field(canvas, 1, 0, 5, ACD_ALIGN_RIGHT, ACD_PLAIN, "ab");
    cr_expect_eq(acd_draw_wrapped(canvas, 1, ACD_ALIGN_LEFT, ACD_PLAIN, "one two unbreakable\nx"),
                 4);
    expect_screen(screen, "    ab\none two\nunbreak\nable\nx\n");
}

Test(canvas, drawing_stays_inside_its_part_and_keeps_rows_whole) {
    static const char *const texts[] = {"東京都", "a東b京", "plain text", "e\u0301東\u0301"};
    acd_random random = acd_random_seeded(1, 0);
    enum { SIDE = 10 };
    const acd_rect part = {2, 3, 5, 4};
    g_autoptr(acd_screen) screen = acd_screen_new(SIDE, SIDE, modern);
    const acd_canvas outer = acd_canvas_part(acd_canvas_of(screen), part);
    for (int round = 0; round < 2000; round++) {
        int at[4];
        for (size_t i = 0; i < G_N_ELEMENTS(at); i++) {
            at[i] = (int)acd_random_below(&random, 12) - 4;
        }
        const acd_canvas inner = acd_canvas_part(outer, (acd_rect){at[0], at[1], 9, 9});
        acd_draw_text(inner, at[2], at[3], ACD_BOLD, texts[round % G_N_ELEMENTS(texts)]);
        acd_draw_glyph(inner, at[3], at[2], '#', ACD_BOLD);
        for (int cell = 0; cell < SIDE * SIDE; cell++) {
            const gunichar here = screen->cells[cell].characters[0];
            cr_assert(here == ' ' || acd_rect_holds(part, cell % SIDE, cell / SIDE));
            cr_assert_eq(here == 0,
                         cell > 0 && g_unichar_iswide(screen->cells[cell - 1].characters[0]));
        }
    }
}

Test(style, a_selection_shows_on_every_terminal) {
    const acd_style selected = {.paper = ACD_INK_SELECTED};
    cr_expect_neq(acd_style_rendition(selected, modern).background, ACD_DEFAULT_COLOUR);
    cr_expect(acd_style_rendition(selected, (acd_abilities){.colours = 8}).reverse);
    cr_expect(acd_style_rendition(selected, (acd_abilities){.colours = 0}).reverse);
}

Test(style, colours_stay_within_what_the_terminal_has) {
    static const int counts[] = {0, 8, 256};
    for (size_t i = 0; i < 2 * G_N_ELEMENTS(counts); i++) {
        const acd_abilities abilities = {.colours = counts[i / 2], .light = i % 2};
        for (acd_ink ink = 0; ink < acd_community_ink(100); ink++) {
            const acd_rendition look =
                acd_style_rendition(ACD_STYLE(.ink = ink, .paper = ink), abilities);
            cr_assert(look.foreground < abilities.colours && look.background < abilities.colours);
        }
    }
}

Test(style, twelve_communities_and_the_anomalies_all_differ) {
    for (int light = 0; light <= 1; light++) {
        const acd_abilities abilities = {.colours = 256, .light = light};
        bool used[256] = {false};
        used[acd_style_rendition(ACD_ANOMALY, abilities).foreground] = true;
        for (uint32_t number = 1; number <= 12; number++) {
            const acd_style style = {.ink = acd_community_ink(number)};
            const short colour = acd_style_rendition(style, abilities).foreground;
            cr_expect_not(used[colour], "community %u", number);
            used[colour] = true;
        }
    }
}
