/* The real program on a pseudo-terminal that claims kitty's graphics, and is slow to take them. */
#include "acd/base/progress.h"
#include "support/commands.h"
#include "support/terminal.h"

#include <criterion/criterion.h>
#include <poll.h>
#include <pty.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static const char image_begins[] = "\033_Ga=T";
static const char frame_ends[] = "\033[?2026l";
static const char braille_begins[] = "\342\241";
static const char complaint[] = "slowly";
static const double patience_seconds = 60;
enum { STALL_MICROSECONDS = 1600000, MOST_STALLS = 12 };

static int link_end;
static pid_t explorer;
static GString *unread;

static void start_explorer(void) {
    enter_scratch_folder();
    set_terminal_environment();
    setenv("TERM", "xterm-256color", 1);
    /* So large that the kernel cannot buffer a picture, and the explorer has to wait. */
    const struct winsize size = {.ws_row = 30, .ws_col = 100, .ws_xpixel = 1600, .ws_ypixel = 960};
    explorer = forkpty(&link_end, NULL, NULL, &size);
    if (explorer == 0) {
        end_with_parent(NULL);
        execlp("acd", "acd", "polbooks", NULL);
        _exit(127);
    }
    cr_assert_gt(explorer, 0);
    unread = g_string_new(NULL);
}

static void send_text(const char *text) {
    cr_assert_eq(write(link_end, text, strlen(text)), (ssize_t)strlen(text));
}

/* False once the explorer has closed its end. */
static bool read_more(double start, const char *wanted) {
    const int left = (int)(1000 * (start + patience_seconds - acd_now()));
    cr_assert(left > 0 && poll(&(struct pollfd){link_end, POLLIN, 0}, 1, left) > 0,
              "waited in vain for %s", wanted);
    char bytes[4096];
    const ssize_t length = read(link_end, bytes, sizeof bytes);
    g_string_append_len(unread, bytes, MAX(length, 0));
    return length > 0;
}

/* Reads through whichever comes first, and returns that one. */
static const char *read_through_either(const char *one, const char *other) {
    for (const double start = acd_now();;) {
        const char *one_at = strstr(unread->str, one);
        const char *other_at = strstr(unread->str, other);
        const bool is_one = one_at && (!other_at || one_at <= other_at);
        if (is_one || other_at) {
            g_string_erase(unread, 0, (is_one ? one_at : other_at) + 1 - unread->str);
            return is_one ? one : other;
        }
        cr_assert(read_more(start, one), "the explorer ended before %s", one);
    }
}

static void read_through(const char *wanted) {
    read_through_either(wanted, wanted);
}

Test(slow_link, pictures_give_way_to_cells_until_they_are_asked_for) {
    start_explorer();
    read_through("\033[c");
    send_text("\033_Gi=31;OK\033\\\033[?62c");
    read_through("flagged");
    send_text("1");
    for (int stalls = 0; read_through_either(complaint, image_begins) != complaint; stalls++) {
        cr_assert_lt(stalls, MOST_STALLS);
        g_usleep(STALL_MICROSECONDS);
        send_text("]");
        read_through(frame_ends);
    }
    send_text("+");
    cr_assert_eq(read_through_either(braille_begins, image_begins), braille_begins);

    send_text("|");
    read_through(image_begins);
    send_text("\004");
    for (const double start = acd_now(); read_more(start, "the end");) {
    }
    int status = 0;
    cr_assert(waitpid(explorer, &status, 0) == explorer && status == 0);
    g_string_free(unread, TRUE);
}
