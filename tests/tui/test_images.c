/* Pictures in pixels, without a terminal: the views, the two protocols and the asking. */
#include "../../src/tui/graphics/gallery.h"
#include "../../src/tui/graphics/support.h"
#include "view_rig.h"

#include <criterion/criterion.h>
#include <string.h>

enum { CELL_WIDTH = 10, CELL_HEIGHT = 18, RED = 0xff3030 };

static view_rig *rig_with_pixels(const char *line, acd_graphics protocol) {
    view_rig *rig = rig_after(line);
    rig_show_pixels(rig, protocol, CELL_WIDTH, CELL_HEIGHT);
    return rig;
}

static acd_placed_image first_image(const view_rig *rig) {
    cr_assert_gt(rig->screen->images->len, 0, "%s", rig->text);
    return g_array_index(rig->screen->images, acd_placed_image, 0);
}

static int red_pixels(const view_rig *rig) {
    ACD_HELD const acd_raster *raster = decoded_image(first_image(rig).image);
    int count = 0;
    for (int at = 0; at < raster->width * raster->height; at++) {
        count += colour_gap(raster->pixels[at], RED) < 60;
    }
    return count;
}

Test(images, each_drawn_view_has_its_images_over_blank_cells) {
    g_autoptr(view_rig) rig =
        rig_with_pixels("load karate; fit; inject --count 8; remove; fit", ACD_GRAPHICS_KITTY);
    const guint expected[ACD_VIEW_COUNT] = {
        [ACD_VIEW_NETWORK] = 1, [ACD_VIEW_HEATMAP] = 1, [ACD_VIEW_CHANGES] = 3,
        [ACD_VIEW_FIT] = 3,     [ACD_VIEW_PLOT] = 2,    [ACD_VIEW_CURVES] = 2};
    rig->height = 28;
    for (int view = ACD_VIEW_NETWORK; view <= ACD_VIEW_RESULT; view++) {
        rig_show(rig, view);
        cr_assert_eq(rig->screen->images->len, expected[view], "%s", rig->text);
        for (guint i = 0; i < expected[view]; i++) {
            const acd_rect area = g_array_index(rig->screen->images, acd_placed_image, i).area;
            cr_assert(area.x + area.width <= rig->width && area.y + area.height <= rig->height);
            bool is_blank = true;
            for (int at = 0; at < area.width * area.height; at++) {
                is_blank &=
                    acd_screen_at(rig->screen, area.x + at % area.width, area.y + at / area.width)
                        ->characters[0] == ' ';
            }
            cr_assert(is_blank, "%s", rig->text);
        }
    }
}

Test(images, the_network_turns_red_as_mu_rises) {
    g_autoptr(view_rig) rig =
        rig_with_pixels("load polbooks; fit; set mu 1e-9", ACD_GRAPHICS_KITTY);
    rig_show(rig, ACD_VIEW_NETWORK);
    cr_assert_eq(red_pixels(rig), 0);
    rig_run(rig, "set mu 0.04");
    const int some = red_pixels(rig);
    rig_run(rig, "set mu 0.3");
    cr_assert(some > 200 && red_pixels(rig) > some);
}

Test(images, a_click_on_a_drawn_node_selects_one_of_that_colour) {
    g_autoptr(view_rig) rig = rig_with_pixels("load karate; fit", ACD_GRAPHICS_KITTY);
    rig_show(rig, ACD_VIEW_NETWORK);
    ACD_HELD const acd_raster *raster = decoded_image(first_image(rig).image);
    for (uint32_t k = 0; k < 2; k++) {
        const acd_rgb colour = acd_community_colour(k, ACD_ON_DARK);
        const uint32_t wanted = (uint32_t)(colour.red << 16 | colour.green << 8 | colour.blue);
        int at = 0;
        /* A run this long is a node's own colour, and no sliver of its pie. */
        for (int run = 0; run < 12; at++) {
            cr_assert_lt(at, raster->width * raster->height);
            run = colour_gap(raster->pixels[at], wanted) == 0 ? run + 1 : 0;
        }
        rig_mouse(rig, (acd_mouse){.x = (at - 6) % raster->width / CELL_WIDTH,
                                   .y = at / raster->width / CELL_HEIGHT});
        cr_assert_eq(rig->context.selection.kind, ACD_SELECTED_NODE);
        cr_assert_eq(
            acd_community_number(rig->context.workspace->communities, rig->context.selection.node),
            k + 1);
    }
}

Test(images, sixel_shows_what_kitty_does_in_tiles_that_xterm_takes) {
    g_autoptr(view_rig) rig = rig_with_pixels("load polbooks; fit", ACD_GRAPHICS_KITTY);
    rig->width = 110;
    rig->height = 60;
    rig_show(rig, ACD_VIEW_NETWORK);
    ACD_HELD const acd_raster *exact = decoded_image(first_image(rig).image);
    rig_show_pixels(rig, ACD_GRAPHICS_SIXEL, CELL_WIDTH, CELL_HEIGHT);
    rig_show(rig, ACD_VIEW_NETWORK);
    cr_assert_eq(first_image(rig).image->tiles->len, 4);
    ACD_HELD const acd_raster *sixel = decoded_image(first_image(rig).image);
    cr_assert(sixel->width == exact->width && sixel->height == exact->height);
    int widest_gap = 0;
    int tinted_paper = 0;
    for (int at = 0; at < exact->width * exact->height; at++) {
        widest_gap = MAX(widest_gap, colour_gap(exact->pixels[at], sixel->pixels[at]));
        tinted_paper += exact->pixels[at] == 0 && sixel->pixels[at] != 0;
    }
    cr_assert(widest_gap < 50 && tinted_paper == 0, "%d, %d", widest_gap, tinted_paper);
}

/* With a bar where the text goes. Ends in free(). */
static char *bytes_for(acd_gallery *gallery, const acd_screen *screen) {
    g_autoptr(GString) before = g_string_new(NULL);
    g_autoptr(GString) after = g_string_new(NULL);
    acd_gallery_update(gallery, screen, before, after);
    return g_strconcat(before->str, "|", after->str, NULL);
}

static void expect_bytes(acd_gallery *gallery, const acd_screen *screen, const char *pattern) {
    g_autofree char *bytes = bytes_for(gallery, screen);
    cr_assert(g_regex_match_simple(pattern, bytes, G_REGEX_RAW, 0), "%s", pattern);
}

Test(images, kitty_gets_chunks_once_and_loses_the_old_image_after_the_new) {
    g_autoptr(view_rig) rig = rig_with_pixels("load karate; fit", ACD_GRAPHICS_KITTY);
    acd_gallery gallery;
    acd_gallery_init(&gallery);
    rig_show(rig, ACD_VIEW_NETWORK);
    expect_bytes(&gallery, rig->screen,
                 "^\\|\\e7\\e\\[m\\e\\[1;1H\\e_Ga=T,f=24,o=z,s=780,v=288,c=78,r=16,i=1,C=1,"
                 "(q=2,m=1;[\\w+/]{4096}\\e\\\\\\e_G)+q=2,m=0;[\\w+/=]{4,4096}\\e\\\\\\e8$");
    rig_show(rig, ACD_VIEW_NETWORK);
    expect_bytes(&gallery, rig->screen, "^\\|$");
    rig_press(rig, '+');
    expect_bytes(&gallery, rig->screen, "a=T[^;]*i=2,.*\\e_Ga=d,d=I,i=1,q=2\\e\\\\\\e8$");
    expect_bytes(&gallery, NULL, "^\\|\\e7\\e\\[m\\e_Ga=d,d=I,i=2,q=2\\e\\\\\\e8$");
    acd_gallery_destroy(&gallery);
}

Test(images, a_sixel_image_is_wiped_only_where_no_other_takes_its_place) {
    g_autoptr(view_rig) rig = rig_with_pixels("load karate; fit", ACD_GRAPHICS_SIXEL);
    acd_gallery gallery;
    acd_gallery_init(&gallery);
    rig_show(rig, ACD_VIEW_NETWORK);
    expect_bytes(&gallery, rig->screen, "^\\|\\e7\\e\\[m\\e\\[1;1H\\eP");
    rig_press(rig, '+');
    expect_bytes(&gallery, rig->screen, "^\\|\\e7\\e\\[m\\e\\[1;1H\\eP");
    rig_show(rig, ACD_VIEW_ANOMALIES);
    expect_bytes(&gallery, rig->screen, "^\\e7\\e\\[m(\\e\\[\\d+;1H {78}){16}\\e8\\|$");
    acd_gallery_destroy(&gallery);
}

typedef struct {
    const char *term, *answers;
    acd_graphics asked, expected;
    bool asks, is_late;
} asking;

static void check_asking(asking each) {
    setenv("TERM", each.term, 1);
    acd_graphics_support support;
    g_autoptr(GString) questions = g_string_new(NULL);
    acd_support_begin(&support, each.asked, false, questions);
    cr_assert_eq(strstr(questions->str, "\033[c") != NULL, each.asks, "%s", each.term);
    cr_assert(each.asks || each.asked == ACD_GRAPHICS_SIXEL || questions->len == 0);
    support.is_remote = each.is_late;
    support.asked_at -= 10;
    g_autoptr(GString) answers = g_string_new(each.answers);
    for (acd_input input; acd_decode_input(answers, false, &input);) {
        acd_support_hear(&support, &input.answer, questions);
    }
    ACD_HELD const acd_display *display = acd_support_display(&support, false);
    cr_assert_eq(display ? display->protocol : ACD_GRAPHICS_OFF, each.expected, "%s", each.answers);
}

Test(images, the_answers_choose_the_protocol_unless_the_user_has) {
    static const char sixel[] = "\033[?63;1;4c";
    static const char both[] = "\033_Gi=31;OK\033\\\033[?63;1;4c";
    static const asking cases[] = {
        {"xterm", both, ACD_GRAPHICS_AUTO, ACD_GRAPHICS_KITTY, true, false},
        {"xterm", sixel, ACD_GRAPHICS_AUTO, ACD_GRAPHICS_SIXEL, true, false},
        {"xterm", "\033[?63;1;6c", ACD_GRAPHICS_AUTO, ACD_GRAPHICS_OFF, true, false},
        {"xterm", "", ACD_GRAPHICS_AUTO, ACD_GRAPHICS_OFF, true, false},
        {"xterm", both, ACD_GRAPHICS_AUTO, ACD_GRAPHICS_OFF, true, true},
        {"tmux-256color", sixel, ACD_GRAPHICS_AUTO, ACD_GRAPHICS_OFF, false, false},
        {"xterm", both, ACD_GRAPHICS_OFF, ACD_GRAPHICS_OFF, false, false},
        {"screen", "", ACD_GRAPHICS_SIXEL, ACD_GRAPHICS_SIXEL, false, false},
        {"xterm", sixel, ACD_GRAPHICS_KITTY, ACD_GRAPHICS_KITTY, false, false},
    };
    unsetenv("TMUX");
    unsetenv("STY");
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        check_asking(cases[i]);
    }
}

/* What is sent in reply. Ends in free(). */
static char *reply_to(acd_graphics_support *support, const char *bytes) {
    GString *questions = g_string_new(NULL);
    g_autoptr(GString) answers = g_string_new(bytes);
    for (acd_input input; acd_decode_input(answers, false, &input);) {
        cr_assert_eq(input.kind, ACD_INPUT_ANSWER);
        acd_support_hear(support, &input.answer, questions);
    }
    return g_string_free(questions, FALSE);
}

static acd_graphics_support sixel_terminal(void) {
    acd_graphics_support support;
    g_autoptr(GString) questions = g_string_new(NULL);
    acd_support_begin(&support, ACD_GRAPHICS_SIXEL, false, questions);
    cr_assert_str_eq(questions->str, "\033[?1070h\033[?1;1;0S\033[?2;4;0S");
    return support;
}

Test(images, sixel_colours_are_raised_once_and_never_lowered) {
    static const char raise[] = "\033[?1;3;256S";
    static const struct {
        const char *answers, *reply;
        int colours;
    } cases[] = {{"\033[?1;0;1024S", "", 256},
                 {"\033[?1;0;16S\033[?1;0;256S", raise, 256},
                 {"\033[?1;0;16S\033[?1;0;16S", raise, 16},
                 {"\033[?1;0;16S\033[?1;3;0S", raise, 16}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        acd_graphics_support support = sixel_terminal();
        g_autofree char *reply = reply_to(&support, cases[i].answers);
        cr_expect_str_eq(reply, cases[i].reply, "case %zu", i);
        cr_expect_eq(support.known.colours, cases[i].colours, "case %zu", i);
    }
}

Test(images, sixel_tiles_are_no_larger_than_the_terminal_allows) {
    acd_graphics_support support = sixel_terminal();
    free(reply_to(&support, "\033[?2;3;0S\033[?2;0;0;0S"));
    cr_assert_eq(support.known.longest_side, 1000);
    free(reply_to(&support, "\033[?2;0;800;480S"));
    g_autoptr(view_rig) rig = rig_after("load karate; fit");
    ACD_REPLACE(rig->display, acd_support_display(&support, false));
    rig->abilities.display = rig->display;
    rig->height = 40;
    rig_show(rig, ACD_VIEW_NETWORK);
    const GArray *tiles = first_image(rig).image->tiles;
    cr_assert_eq(tiles->len, 4);
    cr_expect(strstr(g_array_index(tiles, acd_image_tile, 0).bytes->str, "q\"1;1;480;480#"));
}

Test(images, the_flag_wins_over_the_environment) {
    setenv("ACD_GRAPHICS", "sixel", 1);
    acd_error error = {0};
    ACD_HELD const acd_invocation *unsaid = acd_invocation_parse((const char *[]){NULL}, &error);
    ACD_HELD const acd_invocation *said =
        acd_invocation_parse((const char *[]){"--graphics=off", NULL}, &error);
    cr_assert(unsaid->graphics == ACD_GRAPHICS_SIXEL && said->graphics == ACD_GRAPHICS_OFF);
    cr_assert_null(acd_invocation_parse((const char *[]){"--graphics", "iterm", NULL}, &error));
    cr_assert_not_null(strstr(error.message, "auto, kitty, sixel or off"));
}
