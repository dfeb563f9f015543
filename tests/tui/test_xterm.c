/* The real program in a real xterm with sixel, on an X server of its own. Each wait is for pixels.
 */
#include "support/terminal.h"
#include "view_rig.h"

#include <criterion/criterion.h>
#include <signal.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { COLUMNS = 100, ROWS = 30, CELL_WIDTH = 6, CELL_HEIGHT = 13 };
/* Beside a view at full size are its frame, the top line, two rows of messages, the prompt and the
 * hints. */
enum { VIEW_LEFT = 1, VIEW_TOP = 2, OTHER_COLUMNS = 2, OTHER_ROWS = 7 };
/* The font has no shades, so text has only its inks. */
enum { MOST_COLOURS_OF_A_SHELL = 2, MOST_COLOURS_OF_TEXT = 16 };
static const double patience_seconds = 60;

static GPid x_server, xterm;

static GPid spawn(const char *line, int *output) {
    g_auto(GStrv) words = g_strsplit(line, " ", -1);
    GPid process = 0;
    cr_assert(g_spawn_async_with_pipes(NULL, words, NULL,
                                       G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD |
                                           G_SPAWN_STDERR_TO_DEV_NULL,
                                       end_with_parent, NULL, &process, NULL, output, NULL, NULL),
              "%s", line);
    return process;
}

static void run(const char *line) {
    int status = 0;
    waitpid(spawn(line, NULL), &status, 0);
    cr_assert_eq(status, 0, "%s", line);
}

static void send_keys(const char *keys) {
    g_autofree char *line = g_strconcat("xdotool key ", keys, NULL);
    run(line);
}

typedef struct {
    char *file;
    const uint32_t *pixels;
    int width, height;
} screenshot;

/* An XWD file: big-endian numbers, a colour map, then the pixels. */
static screenshot take_screenshot(void) {
    enum { WIDTH = 4, HEIGHT = 5, BITS_PER_PIXEL = 11 };
    run("xwd -root -silent -out screen.xwd");
    screenshot shot = {0};
    gsize length = 0;
    cr_assert(g_file_get_contents("screen.xwd", &shot.file, &length, NULL));
    const uint32_t *header = (const uint32_t *)shot.file;
    cr_assert_eq(g_ntohl(header[BITS_PER_PIXEL]), 32);
    shot.width = (int)g_ntohl(header[WIDTH]);
    shot.height = (int)g_ntohl(header[HEIGHT]);
    const size_t bytes = 4 * (size_t)shot.width * (size_t)shot.height;
    shot.pixels = memmove(shot.file, shot.file + length - bytes, bytes);
    return shot;
}

static bool has_at_most_colours(screenshot shot, const void *most) {
    g_autoptr(GHashTable) seen = g_hash_table_new(g_int_hash, g_int_equal);
    uint32_t *pixels = (uint32_t *)shot.file;
    for (int at = 0; at < shot.width * shot.height; at++) {
        pixels[at] &= 0xffffff;
        if (at == 0 || pixels[at] != pixels[at - 1]) {
            g_hash_table_add(seen, &pixels[at]);
        }
    }
    return (int)g_hash_table_size(seen) <= *(const int *)most;
}

static bool has_more_colours(screenshot shot, const void *most) {
    return !has_at_most_colours(shot, most);
}

/* Sixel gives colours in hundredths, which the terminal may round either way. */
static bool shows_raster(screenshot shot, const void *expected) {
    const acd_raster *raster = expected;
    for (int at = 0; at < raster->width * raster->height; at++) {
        const int x = VIEW_LEFT * CELL_WIDTH + at % raster->width;
        const int y = VIEW_TOP * CELL_HEIGHT + at / raster->width;
        if (colour_gap(shot.pixels[y * shot.width + x], raster->pixels[at]) > 3) {
            return false;
        }
    }
    return true;
}

static void wait_until(bool (*holds)(screenshot, const void *), const void *detail,
                       const char *what) {
    for (const double start = acd_now();; g_usleep(50000)) {
        const screenshot shot = take_screenshot();
        const bool done = holds(shot, detail);
        free(shot.file);
        if (done) {
            return;
        }
        cr_assert_lt(acd_now() - start, patience_seconds, "waited in vain for %s", what);
    }
}

static void wait_for_colours(int most, const char *what) {
    wait_until(has_at_most_colours, &most, what);
}

/* Until the terminal shows, pixel for pixel, the network that the rig draws. */
static void wait_for_network(view_rig *rig, const char *what) {
    rig_show(rig, ACD_VIEW_NETWORK);
    ACD_HELD const acd_raster *raster =
        decoded_image(g_array_index(rig->screen->images, acd_placed_image, 0).image);
    wait_until(shows_raster, raster, what);
}

/* Its shell runs the explorer, and is there again afterwards. */
static view_rig *start_xterm(void) {
    enter_scratch_folder();
    set_terminal_environment();
    int numbers = -1;
    x_server = spawn("Xvfb -displayfd 1 -screen 0 600x390x24 -nolisten tcp -noreset", &numbers);
    char display[16] = ":";
    while (!strchr(display, '\n')) {
        cr_assert_eq(read(numbers, display + strlen(display), 1), 1);
    }
    setenv("DISPLAY", g_strchomp(display), 1);
    write_text_file("start", "ulimit -c 0; set -m; acd karate\n");
    setenv("ENV", "start", 1);
    xterm = spawn("xterm -ti vt340 -tn xterm-256color -xrm *renderFont:false -fn fixed -bg black "
                  "-fg white -b 0 -bw 0 -geometry 100x30+0+0 -e sh -i",
                  NULL);
    wait_until(has_more_colours, &(int){3 * MOST_COLOURS_OF_TEXT}, "the overview's pictures");
    run("xdotool mousemove 300 380");
    close(numbers);
    view_rig *rig = rig_after("load karate; fit");
    rig->width = COLUMNS - OTHER_COLUMNS;
    rig->height = ROWS - OTHER_ROWS;
    rig_show_pixels(rig, ACD_GRAPHICS_SIXEL, CELL_WIDTH, CELL_HEIGHT);
    send_keys("1");
    wait_for_network(rig, "the network");
    return rig;
}

static void stop_xterm(void) {
    kill(xterm, SIGTERM);
    waitpid(xterm, NULL, 0);
    kill(x_server, SIGTERM);
    waitpid(x_server, NULL, 0);
}

Test(xterm, shows_the_drawn_pixels_and_keeps_them_live) {
    g_autoptr(view_rig) rig = start_xterm();
    send_keys("Right plus");
    rig_press(rig, ACD_KEY_RIGHT);
    rig_press(rig, '+');
    wait_for_network(rig, "the selection and the zoom");
    send_keys(
        "bracketright bracketright bracketright bracketleft bracketleft bracketleft x BackSpace");
    wait_for_network(rig, "the same picture after μ has been away");
    send_keys("2");
    wait_for_colours(MOST_COLOURS_OF_TEXT, "a table without a trail");
    send_keys("1 ctrl+l");
    wait_for_network(rig, "the network again");
    send_keys("bar");
    wait_for_colours(MOST_COLOURS_OF_TEXT, "cells");
    send_keys("bar");
    wait_for_network(rig, "pixels again");
    send_keys("ctrl+d");
    wait_for_colours(MOST_COLOURS_OF_A_SHELL, "the shell");
    stop_xterm();
}

Test(xterm, nothing_stays_behind_after_a_stop_or_a_crash) {
    g_autoptr(view_rig) rig = start_xterm();
    send_keys("ctrl+z");
    wait_for_colours(MOST_COLOURS_OF_A_SHELL, "the shell after Ctrl-Z");
    send_keys("f g Return");
    wait_for_network(rig, "the network after fg");
    send_keys("ctrl+backslash");
    wait_for_colours(MOST_COLOURS_OF_A_SHELL, "the shell after SIGQUIT");
    stop_xterm();
}
