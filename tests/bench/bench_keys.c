/* The real program on a pseudo-terminal: the time from a key to the bytes that answer it. */
#include "acd/base/progress.h"
#include "bench/files.h"
#include "bench/fitting.h"
#include "bench/report.h"

#include <glib.h>
#include <poll.h>
#include <pty.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { PRESSES = 21, COLUMNS = 120, ROWS = 36, WIDTH = 1200, HEIGHT = 720 };

typedef struct {
    pid_t process;
    int terminal;
} explorer;

typedef struct {
    double first, last; /* seconds from the key to the first and the last byte */
    int frames;         /* bursts of bytes */
} answer;

static void require(bool holds, const char *what) {
    acd_error error = {0};
    bench_require(holds || acd_fail(&error, "%s", what), &error);
}

/* Sends the keys, and reads until the program has been quiet for so long or the time is up. */
static answer answer_to(explorer running, const char *keys, double quiet, double most) {
    answer heard = {.first = most};
    const double start = acd_now();
    require(write(running.terminal, keys, strlen(keys)) >= 0, "the explorer has gone");
    struct pollfd output = {running.terminal, POLLIN, 0};
    while (acd_now() - start < most &&
           poll(&output, 1, (int)(1000 * MIN(quiet, most - (acd_now() - start)))) > 0) {
        char bytes[1 << 16];
        require(read(running.terminal, bytes, sizeof bytes) > 0, "the explorer has gone");
        const double now = acd_now() - start;
        heard.first = MIN(heard.first, now);
        heard.frames += heard.frames == 0 || now - heard.last > 0.005;
        heard.last = now;
    }
    return heard;
}

static explorer start(const char *graphics, const char *line) {
    const char *program = getenv("ACD_PROGRAM");
    require(program, "run this with `make bench`");
    explorer running = {0};
    running.process =
        forkpty(&running.terminal, NULL, NULL, &(struct winsize){ROWS, COLUMNS, WIDTH, HEIGHT});
    require(running.process >= 0, "there is no pseudo-terminal");
    if (running.process == 0 && program) {
        setenv("TERM", "xterm-256color", 1);
        setenv("LC_ALL", "C.UTF-8", 1);
        setenv("XDG_STATE_HOME", "/dev/null", 1); /* leaves the user's history alone */
        execl(program, "acd", "--graphics", graphics, NULL);
        _exit(EXIT_FAILURE);
    }
    answer_to(running, "", 0.5, 10);
    answer_to(running, line, 2, 600);
    return running;
}

static void stop(explorer running) {
    kill(running.process, SIGKILL);
    waitpid(running.process, NULL, 0);
    close(running.terminal);
}

static int compare_seconds(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static double median(double *seconds, size_t count) {
    qsort(seconds, count, sizeof *seconds, compare_seconds);
    return seconds[count / 2];
}

/* Seven steps up and fourteen down, each on its own. */
static void bench_refit(explorer running, const char *measure, const char *target, double most) {
    double seconds[PRESSES];
    int single = 0;
    for (int i = 0; i < PRESSES; i++) {
        const answer heard = answer_to(running, i < PRESSES / 3 ? "]" : "[", 0.4, 30);
        require(heard.frames > 0, "a key had no answer");
        seconds[i] = heard.last;
        single += heard.frames == 1;
    }
    const double middle = median(seconds, PRESSES);
    bench_row(measure, target, middle <= most, "%.1f ms, at most %.1f; %d of %d in one frame",
              1000 * middle, 1000 * seconds[PRESSES - 1], single, PRESSES);
}

static double processor_seconds(pid_t process) {
    clockid_t clock = 0;
    struct timespec used = {0};
    require(clock_getcpuclockid(process, &clock) == 0 && clock_gettime(clock, &used) == 0,
            "cannot read the explorer's processor time");
    return (double)used.tv_sec + 1e-9 * (double)used.tv_nsec;
}

static void bench_idle(explorer running, const char *measure) {
    const double before = processor_seconds(running.process);
    answer_to(running, "", 3, 3);
    const double used = processor_seconds(running.process) - before;
    bench_row(measure, "none", used < 0.001, "%.2f ms", 1000 * used);
}

/* Sends the keys, and reads until the text has come. */
static double seconds_to_text(explorer running, const char *keys, const char *text) {
    g_autoptr(GString) seen = g_string_new(NULL);
    const double start = acd_now();
    require(write(running.terminal, keys, strlen(keys)) >= 0, "the explorer has gone");
    struct pollfd output = {running.terminal, POLLIN, 0};
    while (!memmem(seen->str, seen->len, text, strlen(text))) {
        char bytes[1 << 16];
        require(poll(&output, 1, 60000) > 0, "the explorer did not show what was expected");
        const ssize_t length = read(running.terminal, bytes, sizeof bytes);
        require(length > 0, "the explorer has gone");
        g_string_append_len(seen, bytes, length);
    }
    return acd_now() - start;
}

/* Other frames go by while a refit runs, so each key is followed by a letter that nothing else on
 * the screen has, and the answer is its echo. */
static double seconds_to_echo(explorer running, const char *key) {
    g_autofree char *keys = g_strconcat(key, "ж", NULL);
    const double seconds = seconds_to_text(running, keys, "ж");
    answer_to(running, "\177", 0.3, 0.3);
    return seconds;
}

/* The list is called "provisional" in the frame that moves the flags, until the refit is done.
 * μ stays above its start, where there would be nothing to refit. */
static void bench_enron(void) {
    g_autofree char *path = bench_enron_file();
    g_autofree char *line = g_strdup_printf("load '%s'\r", path);
    const explorer running = start("off", line);
    double flags[PRESSES];
    double refits[PRESSES];
    for (int i = 0; i < PRESSES; i++) {
        flags[i] = seconds_to_text(running, i <= PRESSES / 2 ? "]" : "[", "provisional");
        refits[i] = flags[i] + answer_to(running, "", 0.5, 30).last;
    }
    const double middle = median(flags, PRESSES);
    bench_row("μ key on email-Enron, until the flags have moved", "100 ms", middle <= 0.1,
              "%.1f ms, at most %.1f; refitted in %s", 1000 * middle, 1000 * flags[PRESSES - 1],
              acd_seconds_text(median(refits, PRESSES)).text);
    stop(running);
}

static void bench_first_list(void) {
    acd_graph *graph = bench_graph_with_hubs(1000000, 1e7, 8, NULL);
    g_autofree char *path = bench_edge_file(graph, false);
    g_autofree char *line = g_strdup_printf("load '%s'\r", path);
    const explorer running = start("off", "");
    const double loading = seconds_to_text(running, line, acd_count_text(graph->edge_count).text);
    const double listing = seconds_to_text(running, "", "provisional");
    bench_row("10 million edges: from the graph's facts to a first list", "a second or two",
              listing <= 2, "%.1f s, after %.1f s of loading", listing, loading);
    stop(running);
    acd_release(graph);
}

/* The tables come in the first burst of bytes, and the finished picture ends the last. */
static void bench_picture(explorer running, const char *protocol, const char *place) {
    double tables[PRESSES];
    double pictures[PRESSES];
    for (int i = 0; i < PRESSES; i++) {
        const answer heard = answer_to(running, i < PRESSES / 3 ? "]" : "[", 0.3, 30);
        require(heard.frames > 0, "a key had no answer");
        tables[i] = heard.first;
        pictures[i] = heard.last;
    }
    g_autofree char *measure = g_strdup_printf("μ key on polbooks, %s, %s", protocol, place);
    const double text = median(tables, PRESSES);
    const double picture = median(pictures, PRESSES);
    bench_row(measure, "about 50 ms, and text in 16", picture <= 0.055 && text <= 0.018,
              "%.1f ms; text in %.1f", 1000 * picture, 1000 * text);
    answer_to(running, "]]]]]]]", 0.3, 30);
}

static void bench_pictures(const char *protocol) {
    const explorer running = start(protocol, "load polbooks\r");
    bench_picture(running, protocol, "the overview");
    answer_to(running, "1", 0.5, 30);
    bench_picture(running, protocol, "the network at full size");
    g_autofree char *measure = g_strdup_printf("processor time in 3 s of idling, %s", protocol);
    bench_idle(running, measure);
    stop(running);
}

static void bench_big_graph(void) {
    static const char *const keys[] = {"]", "1", "]", "2", "\033[6~", "]", "3", "\033[F",     "4",
                                       "[", "5", "7", "}", "9",       "0", "]", "\t\t\033[B", "["};
    const explorer running =
        start("off", "generate --nodes 200000 --groups 8 --degree 20 --undirected\r");
    double seconds[G_N_ELEMENTS(keys)];
    for (size_t i = 0; i < G_N_ELEMENTS(keys); i++) {
        seconds[i] = seconds_to_echo(running, keys[i]);
    }
    const double middle = median(seconds, G_N_ELEMENTS(keys));
    const double slowest = seconds[G_N_ELEMENTS(keys) - 1];
    bench_row("any key during refits, 2 million edges", "at once (100 ms)", slowest <= 0.1,
              "%.1f ms, at most %.1f", 1000 * middle, 1000 * slowest);
    stop(running);
}

int main(void) {
    bench_heading("The explorer at 120 × 36, from a key to the finished screen (medians)");
    explorer running = start("off", "load polbooks\r");
    bench_refit(running, "μ key on polbooks", "about 16 ms", 0.018);
    bench_idle(running, "processor time in 3 s of idling");
    stop(running);
    running = start("off", "load polblogs\r");
    bench_refit(running, "μ key on polblogs", "about 100 ms", 0.11);
    stop(running);
    bench_enron();
    bench_big_graph();
    bench_first_list();
    bench_heading("The same in pixels at 1200 × 720, without the terminal's own time (medians)");
    bench_pictures("kitty");
    bench_pictures("sixel");
    return EXIT_SUCCESS;
}
