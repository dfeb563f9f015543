#include "terminal.h"

#include "acd/base/progress.h"
#include "commands.h"

#include <criterion/criterion.h>
#include <signal.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>

/* Only a failing test waits this long. */
static const double patience_seconds = 60;
enum { POLL_MICROSECONDS = 30000 };

static GPid server;

static char *try_tmux(const char *const *words) {
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_strv_builder_add_many(builder, "tmux", "-u", "-N", "-S", ".tmux", NULL);
    for (; *words; words++) {
        g_strv_builder_add(builder, *words);
    }
    g_auto(GStrv) line = g_strv_builder_end(builder);
    g_autofree char *output = NULL;
    int status = 0;
    /* With the descriptors left open, GLib need not fork, which is slow under ASan. */
    const GSpawnFlags flags =
        G_SPAWN_SEARCH_PATH | G_SPAWN_STDERR_TO_DEV_NULL | G_SPAWN_LEAVE_DESCRIPTORS_OPEN;
    const bool ran =
        g_spawn_sync(NULL, line, NULL, flags, NULL, NULL, &output, NULL, &status, NULL);
    return ran && status == 0 ? g_steal_pointer(&output) : NULL;
}

char *tmux(const char *first, ...) {
    const char *words[32] = {first};
    va_list rest;
    va_start(rest, first);
    for (size_t i = 1; words[i - 1] && i + 1 < G_N_ELEMENTS(words); i++) {
        words[i] = va_arg(rest, const char *);
    }
    va_end(rest);
    char *output = try_tmux(words);
    cr_assert(output, "tmux %s failed", first);
    return output;
}

void end_with_parent(void *unused) {
    (void)unused;
    prctl(PR_SET_PDEATHSIG, SIGTERM);
}

void set_terminal_environment(void) {
    cr_assert(getenv("ACD_PROGRAM"), "run the tests with `make test`");
    g_autofree char *programs = g_path_get_dirname(getenv("ACD_PROGRAM"));
    g_autofree char *path = g_strconcat(programs, ":", getenv("PATH"), NULL);
    g_autofree char *here = g_get_current_dir();
    g_autofree char *state = g_build_filename(here, "state", NULL);
    const char *const settings[][2] = {
        {"PATH", path},           {"HOME", here},       {"XDG_STATE_HOME", state},
        {"INPUTRC", "/dev/null"}, {"SHELL", "/bin/sh"}, {"LC_ALL", "C.UTF-8"}};
    for (size_t i = 0; i < G_N_ELEMENTS(settings); i++) {
        setenv(settings[i][0], settings[i][1], 1);
    }
    static const char *const unwanted[] = {
        "TMUX",    "NO_COLOR", "COLORFGBG", "ACD_THEME",    "LINES",
        "COLUMNS", "ENV",      "STY",       "ACD_GRAPHICS", "SSH_CONNECTION"};
    for (size_t i = 0; i < G_N_ELEMENTS(unwanted); i++) {
        unsetenv(unwanted[i]);
    }
}

static void keep_waiting(double start, const char *what, const char *detail) {
    if (acd_now() - start > patience_seconds) {
        g_autofree char *screen = screen_text();
        cr_assert_fail("waited in vain for %s %s\n%s", what, detail, screen);
    }
    g_usleep(POLL_MICROSECONDS);
}

void terminal_start(int width, int height, const char *line) {
    enter_scratch_folder();
    set_terminal_environment();
    g_auto(GStrv) command = g_strsplit("tmux -u -D -f /dev/null -S .tmux", " ", -1);
    cr_assert(g_spawn_async(NULL, command, NULL, G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD,
                            end_with_parent, NULL, &server, NULL));
    char *answer = NULL;
    for (const double start = acd_now();
         !(answer = try_tmux((const char *[]){"set", "-g", "status", "off", NULL}));) {
        keep_waiting(start, "the tmux", "server");
    }
    free(answer);
    g_autofree char *columns = g_strdup_printf("%d", width);
    g_autofree char *rows = g_strdup_printf("%d", height);
    free(tmux("new-session", "-d", "-x", columns, "-y", rows,
              "stty -g >.modes; ulimit -c 0; exec env PS1='$ ' TERM=screen-256color sh -i", NULL));
    wait_for("$");
    enter(line);
}

void terminal_stop(void) {
    kill(server, SIGTERM);
    waitpid(server, NULL, 0);
}

void terminal_quit(void) {
    press("C-d");
    wait_for_shell(0);
    terminal_stop();
}

void press(const char *keys) {
    g_autofree char *line = g_strconcat("send-keys -- ", keys, NULL);
    g_auto(GStrv) words = g_strsplit(line, " ", -1);
    const void *constant = words;
    g_autofree char *output = try_tmux(constant);
    cr_assert(output, "tmux %s failed", line);
}

void type(const char *text) {
    free(tmux("send-keys", "-l", "--", text, NULL));
}

void enter(const char *line) {
    g_autofree char *text = g_strconcat(line, "\r", NULL);
    type(text);
}

void paste(const char *text) {
    free(tmux("set-buffer", "--", text, ";", "paste-buffer", "-p", NULL));
}

void click(int x, int y) {
    g_autofree char *report =
        g_strdup_printf("\033[<0;%d;%dM\033[<0;%d;%dm", x + 1, y + 1, x + 1, y + 1);
    type(report);
}

void resize(int width, int height) {
    g_autofree char *columns = g_strdup_printf("%d", width);
    g_autofree char *rows = g_strdup_printf("%d", height);
    free(tmux("resize-window", "-x", columns, "-y", rows, NULL));
}

char *screen_text(void) {
    return tmux("capture-pane", "-p", NULL);
}

char *screen_in_colour(void) {
    return tmux("capture-pane", "-p", "-e", NULL);
}

static void wait_for_pattern(const char *pattern, bool wanted) {
    for (const double start = acd_now();;) {
        g_autofree char *screen = screen_text();
        if ((bool)g_regex_match_simple(pattern, screen, G_REGEX_MULTILINE, 0) == wanted) {
            return;
        }
        keep_waiting(start, wanted ? "a sight of" : "the end of", pattern);
    }
}

void wait_for_match(const char *pattern) {
    wait_for_pattern(pattern, true);
}

void wait_for(const char *text) {
    g_autofree char *pattern = g_regex_escape_string(text, -1);
    wait_for_pattern(pattern, true);
}

void wait_until_gone(const char *text) {
    g_autofree char *pattern = g_regex_escape_string(text, -1);
    wait_for_pattern(pattern, false);
}

void wait_for_format(const char *format, const char *value) {
    for (const double start = acd_now();;) {
        g_autofree char *now = tmux("display-message", "-p", format, NULL);
        if (strcmp(g_strchomp(now), value) == 0) {
            return;
        }
        keep_waiting(start, format, value);
    }
}

void wait_for_picture(char *(*picture)(void), const char *expected) {
    for (const double start = acd_now();;) {
        g_autofree char *now = picture();
        if (strcmp(now, expected) == 0) {
            return;
        }
        keep_waiting(start, "the picture\n", expected);
    }
}

void wait_for_shell(int status) {
    static int calls;
    wait_for_format("#{pane_current_command} #{alternate_on} #{mouse_any_flag} #{cursor_flag}",
                    "sh 0 0 1");
    g_autofree char *line =
        g_strdup_printf("s=$?; stty -g | cmp -s - .modes; echo; echo %d: $s, $?.", ++calls);
    enter(line);
    g_autofree char *expected = g_strdup_printf("%d: %d, 0.", calls, status);
    wait_for(expected);
}

int foreground_process(void) {
    g_autofree char *shell = tmux("display-message", "-p", "#{pane_pid}", NULL);
    g_autofree char *path = g_strdup_printf("/proc/%s/stat", g_strchomp(shell));
    g_autofree char *about = NULL;
    cr_assert(g_file_get_contents(path, &about, NULL, NULL));
    g_auto(GStrv) fields = g_strsplit(strrchr(about, ')'), " ", -1);
    const int process = (int)strtol(fields[6], NULL, 10);
    cr_assert(process > 1);
    return process;
}
