#include "terminal.h"

#include "../graphics/gallery.h"
#include "../graphics/protocols.h"
#include "../graphics/support.h"
#include "acd/base/memory.h"
#include "acd/base/text.h"
#include "restore_terminal.h"

#include <curses.h>
#include <errno.h>
#include <signal.h>
#include <string.h>
#include <sys/ioctl.h>
#include <term.h>
#include <termios.h>
#include <unistd.h>
#include <wchar.h>

/* Mouse buttons and drags, reported as numbers, and pastes in brackets. */
static const char modes_on[] = "\033[?1000h\033[?1002h\033[?1006h\033[?2004h";
static const char modes_off[] = "\033[?2004l\033[?1006l\033[?1002l\033[?1000l";
static const char ask_background[] = "\033]11;?\033\\";
/* A terminal that knows these shows what lies between them at once. */
static const char frame_begins[] = "\033[?2026h";
static const char frame_ends[] = "\033[?2026l";

/* So many frames in a row whose pictures take this long mean a link that is too slow for them. */
static const double slow_frame_seconds = 1.5;
enum { SLOW_FRAMES = 2, FAREWELL_BYTES = 1024 };

typedef struct {
    attr_t attributes;
    int pair;
} curses_style;

static struct {
    SCREEN *curses;
    FILE *in, *out;
    struct termios modes;
    bool speaks_ansi;
    acd_abilities abilities;
    GString *farewell;
    GHashTable *styles; /* of curses_style, by style_key() */
    acd_graphics_support support;
    acd_gallery gallery;
    bool prefers_cells;
    bool farewell_clears_images;
    int slow_frames;
} terminal;

static void send_ansi(const char *sequence) {
    if (terminal.speaks_ansi) {
        for (size_t left = strlen(sequence); left > 0;) {
            const ssize_t sent = write(fileno(terminal.out), sequence, left);
            if (sent < 0 && errno != EINTR) {
                return;
            }
            sequence += MAX(sent, 0);
            left -= (size_t)MAX(sent, 0);
        }
    }
}

static const char *capability(const char *name) {
    const char *text = tigetstr(name);
    return text ? text : "";
}

static bool is_theme(const char *name) {
    return g_strcmp0(getenv("ACD_THEME"), name) == 0;
}

/* COLORFGBG is "0;15": colours 7 and 15 are the light ones. */
static bool is_said_to_be_light(void) {
    const char *colours = getenv("COLORFGBG");
    return colours && (g_str_has_suffix(colours, ";15") || g_str_has_suffix(colours, ";7"));
}

static void learn_background(bool light) {
    terminal.abilities.light = is_theme("light") || (light && !is_theme("dark"));
    g_hash_table_remove_all(terminal.styles);
}

bool acd_terminal_has_pixels(void) {
    return terminal.support.known.protocol != ACD_GRAPHICS_OFF;
}

static bool is_same_display(const acd_display *a, const acd_display *b) {
    return a && b && a->protocol == b->protocol && a->cell_width == b->cell_width &&
           a->cell_height == b->cell_height && a->colours == b->colours &&
           a->longest_side == b->longest_side && a->background == b->background &&
           memcmp(&a->paper, &b->paper, sizeof a->paper) == 0;
}

/* A new display has every picture drawn again, so one that is no different is dropped. */
static void update_display(void) {
    ACD_HELD const acd_display *display =
        terminal.prefers_cells ? NULL
                               : acd_support_display(&terminal.support, terminal.abilities.light);
    if (!is_same_display(display, terminal.abilities.display)) {
        ACD_REPLACE(terminal.abilities.display, acd_retain(display));
    }
    if (display && !terminal.farewell_clears_images) {
        /* A crash may come in the middle of an image, so this first ends that. */
        g_autofree char *words = g_strconcat(
            "\033\\", frame_ends,
            display->protocol == ACD_GRAPHICS_KITTY ? ACD_KITTY_DELETE_ALL : "\033[H\033[2J", NULL);
        g_string_prepend(terminal.farewell, words);
        terminal.farewell_clears_images = true;
    }
}

void acd_terminal_hear(const acd_answer *answer) {
    if (answer->kind == ACD_ANSWER_BACKGROUND) {
        learn_background(answer->yes);
    }
    g_autoptr(GString) questions = g_string_new(NULL);
    acd_support_hear(&terminal.support, answer, questions);
    send_ansi(questions->str);
    update_display();
}

void acd_terminal_switch_pixels(void) {
    terminal.prefers_cells = !terminal.prefers_cells;
    terminal.support.asked = terminal.support.known.protocol; /* now however slow they are */
    update_display();
}

/* The first frame clears the screen, and with it whatever a terminal made of these. */
static void ask_terminal(acd_graphics graphics) {
    g_autoptr(GString) questions = g_string_new(NULL);
    acd_support_begin(&terminal.support, terminal.speaks_ansi ? graphics : ACD_GRAPHICS_OFF,
                      terminal.abilities.colours == 0, questions);
    if (terminal.abilities.colours == 256 || terminal.support.is_asking ||
        acd_terminal_has_pixels()) {
        g_string_prepend(questions, ask_background);
    }
    refresh();
    send_ansi(questions->str);
}

/* `wipes` is for a screen that will not be cleared. */
static void take_images_away(bool wipes) {
    g_autoptr(GString) before = g_string_new(NULL);
    g_autoptr(GString) after = g_string_new(NULL);
    acd_gallery_update(&terminal.gallery, NULL, before, after);
    send_ansi(wipes ? before->str : "");
    send_ansi(after->str);
}

static int start_colours(void) {
    const char *refusal = getenv("NO_COLOR");
    if ((refusal && *refusal) || !has_colors() || start_color() == ERR ||
        use_default_colors() == ERR) {
        return 0;
    }
    /* Above 256, numbers are red, green and blue, and only the first 8 are named colours. */
    return COLORS == 256 ? 256 : COLORS >= 8 ? 8 : 0;
}

/* Ctrl-C and Ctrl-Z arrive as bytes, in order with the keys around them. Ctrl-\ still ends all. */
static void take_keys(void) {
    tcgetattr(fileno(terminal.in), &terminal.modes);
    terminal.modes.c_iflag &= ~(tcflag_t)(IXON | ICRNL | ISTRIP);
    terminal.modes.c_lflag &= ~(tcflag_t)(ICANON | ECHO | IEXTEN);
    terminal.modes.c_cc[VMIN] = 1;
    terminal.modes.c_cc[VTIME] = 0;
    terminal.modes.c_cc[VINTR] = _POSIX_VDISABLE;
    terminal.modes.c_cc[VSUSP] = _POSIX_VDISABLE;
    tcsetattr(fileno(terminal.in), TCSADRAIN, &terminal.modes);
    def_prog_mode();
    typeahead(-1);
}

static bool can_move_cursor(void) {
    int problem = 0;
    if (setupterm(NULL, STDOUT_FILENO, &problem) == ERR) {
        return false;
    }
    const bool can = *capability("cup") != '\0';
    del_curterm(cur_term);
    return can;
}

bool acd_terminal_open(acd_graphics graphics, acd_terminal_files *files, acd_error *error) {
    if (!can_move_cursor()) {
        const char *name = getenv("TERM");
        return acd_fail(error, "a terminal of the kind TERM=%s cannot show panels",
                        name ? name : "");
    }
    int screen_file = -1;
    terminal.farewell = g_string_sized_new(FAREWELL_BYTES); /* never moves: a signal may read it */
    if (!acd_guard_terminal(terminal.farewell, files, &screen_file, error)) {
        g_string_free(terminal.farewell, TRUE);
        return false;
    }
    terminal.in = fdopen(files->keys, "r");
    terminal.out = fdopen(screen_file, "w");
    terminal.curses = newterm(NULL, terminal.out, terminal.in);
    if (!terminal.curses) {
        g_error("ncurses could not start");
    }
    terminal.speaks_ansi = g_str_has_prefix(capability("cup"), "\033[");
    if (terminal.speaks_ansi) {
        g_string_printf(terminal.farewell, "%s\033[m%s%s", modes_off, capability("cnorm"),
                        capability("rmcup"));
    }
    terminal.styles = g_hash_table_new_full(g_int64_hash, g_int64_equal, free, free);
    terminal.abilities = (acd_abilities){acd_text_locale_is_utf8(), start_colours(), false, NULL};
    learn_background(is_said_to_be_light());
    take_keys();
    acd_gallery_init(&terminal.gallery);
    ask_terminal(graphics);
    acd_terminal_reset();
    return true;
}

static void leave(void) {
    take_images_away(true);
    send_ansi(modes_off);
    endwin();
}

void acd_terminal_close(void) {
    leave();
    acd_restore_terminal();
    delscreen(terminal.curses);
    fclose(terminal.in);
    fclose(terminal.out);
    g_string_free(terminal.farewell, TRUE);
    g_hash_table_unref(terminal.styles);
    acd_gallery_destroy(&terminal.gallery);
    ACD_REPLACE(terminal.abilities.display, NULL);
}

void acd_terminal_suspend(bool group) {
    leave();
    struct sigaction before;
    sigaction(SIGTSTP, &(struct sigaction){.sa_handler = SIG_DFL}, &before);
    kill(group ? 0 : getpid(), SIGTSTP);
    sigaction(SIGTSTP, &before, NULL);
    acd_terminal_reset();
}

void acd_terminal_reset(void) {
    /* In the background this stops the program, before it has drawn over the shell. */
    tcsetattr(fileno(terminal.in), TCSADRAIN, &terminal.modes);
    struct winsize size;
    if (ioctl(fileno(terminal.out), TIOCGWINSZ, &size) == 0 && size.ws_row && size.ws_col) {
        resize_term(size.ws_row, size.ws_col);
        acd_terminal_hear(&(acd_answer){ACD_ANSWER_CELL_SIZE, .width = size.ws_xpixel / size.ws_col,
                                        .height = size.ws_ypixel / size.ws_row});
    }
    update_display();
    take_images_away(false);
    clearok(curscr, TRUE);
    send_ansi(modes_on);
}

acd_screen *acd_terminal_screen(void) {
    return acd_screen_new(COLS, LINES, terminal.abilities);
}

static gint64 style_key(acd_style style) {
    return (gint64)style.ink << 32 | (gint64)style.paper << 3 | style.bold << 2 |
           style.underline << 1 | style.reverse;
}

static const curses_style *curses_style_of(acd_style style) {
    const gint64 key = style_key(style);
    curses_style *found = g_hash_table_lookup(terminal.styles, &key);
    if (!found) {
        const acd_rendition look = acd_style_rendition(style, terminal.abilities);
        found = ACD_NEW(curses_style, 1);
        found->attributes = (look.bold ? A_BOLD : 0) | (look.dim ? A_DIM : 0) |
                            (look.underline ? A_UNDERLINE : 0) | (look.reverse ? A_REVERSE : 0);
        if (look.foreground != ACD_DEFAULT_COLOUR || look.background != ACD_DEFAULT_COLOUR) {
            found->pair = MAX(alloc_pair(look.foreground, look.background), 0);
        }
        g_hash_table_insert(terminal.styles, ACD_COPY(gint64, &key, 1), found);
    }
    return found;
}

/* A character that the C library measures otherwise than the canvas did would shift its row. */
static void show_cell(const acd_screen_cell *cell, int x, int y, int width) {
    wchar_t text[ACD_CELL_CHARACTERS + 1] = {(wchar_t)cell->characters[0]};
    const bool agreed = wcwidth(text[0]) == width;
    for (size_t i = 1, length = 1; agreed && i < ACD_CELL_CHARACTERS && cell->characters[i]; i++) {
        if (wcwidth((wchar_t)cell->characters[i]) == 0) {
            text[length++] = (wchar_t)cell->characters[i];
        }
    }
    text[0] = agreed ? text[0] : L'?';
    curses_style style = *curses_style_of(cell->style);
    cchar_t character;
    setcchar(&character, text, style.attributes, 0, &style.pair);
    for (int i = 0; i < (agreed ? 1 : width); i++) {
        mvadd_wch(y, x + i, &character);
    }
}

static void show_row(const acd_screen *screen, int y) {
    move(y, 0);
    clrtoeol();
    for (int x = 0; x < screen->width; x++) {
        const acd_screen_cell *cell = acd_screen_at(screen, x, y);
        const bool is_wide = x + 1 < screen->width && cell[1].characters[0] == 0;
        if (cell->characters[0] != ' ' || style_key(cell->style) != 0) {
            show_cell(cell, x, y, is_wide ? 2 : 1);
        }
        x += is_wide;
    }
}

/* ncurses knows nothing of images, and would move them along when it scrolls or shifts text. It
 * does neither when it sees one row at a time and may not insert. */
static void show_text(const acd_screen *screen, bool among_images, int cursor_x, int cursor_y) {
    idcok(stdscr, !among_images);
    leaveok(stdscr, among_images);
    for (int y = 0; y < MIN(screen->height, LINES); y++) {
        show_row(screen, y);
        if (among_images) {
            refresh();
        }
    }
    leaveok(stdscr, FALSE);
    const bool has_cursor = move(cursor_y, cursor_x) != ERR;
    refresh();
    curs_set(has_cursor);
}

bool acd_terminal_show(const acd_screen *screen, int cursor_x, int cursor_y) {
    const bool among_images = !acd_gallery_is_empty(&terminal.gallery);
    g_autoptr(GString) before = g_string_new(NULL);
    g_autoptr(GString) after = g_string_new(NULL);
    acd_gallery_update(&terminal.gallery, screen, before, after);
    if (before->len == 0 && after->len == 0) {
        show_text(screen, among_images, cursor_x, cursor_y);
        return true;
    }
    const double start = acd_now();
    send_ansi(g_string_prepend(before, frame_begins)->str);
    show_text(screen, among_images, cursor_x, cursor_y);
    send_ansi(g_string_append(after, frame_ends)->str);
    terminal.slow_frames = acd_now() - start > slow_frame_seconds ? terminal.slow_frames + 1 : 0;
    if (terminal.slow_frames < SLOW_FRAMES || terminal.support.asked != ACD_GRAPHICS_AUTO) {
        return true;
    }
    acd_terminal_switch_pixels();
    return false;
}
