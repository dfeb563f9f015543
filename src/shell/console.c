#include "acd/shell/console.h"

#include "acd/base/memory.h"
#include "acd/shell/render.h"

#include <math.h>
#include <signal.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { BAR_CELLS = 24 };

static atomic_bool interrupted;
static struct {
    GMutex lock;
    double next_draw;
    bool is_visible; /* standard error is a terminal */
    bool shown;
    acd_forecast forecast;
    bool foretold;
} bar;

static size_t width_of(FILE *stream) {
    struct winsize size;
    return ioctl(fileno(stream), TIOCGWINSZ, &size) == 0 ? size.ws_col : 0;
}

/* Files and pipes get UTF-8 under any locale, so that names come out as they went in. */
static acd_text_style style_of(FILE *stream) {
    return (acd_text_style){.width = width_of(stream),
                            .ascii = isatty(fileno(stream)) && !acd_text_locale_is_utf8()};
}

static bool print_line(void *stream, const char *line) {
    return fprintf(stream, "%s\n", line) >= 0 && (stream == stderr || !interrupted);
}

static void print_problem(const char *kind, const char *message) {
    g_autofree char *raw = g_strconcat("acd: ", kind, message, NULL);
    g_autofree char *line = acd_text_printable(raw, style_of(stderr).ascii);
    print_line(stderr, line);
}

/* With spaces, which a dumb terminal knows too. */
static void erase_bar(void) {
    if (bar.shown) {
        const size_t width = width_of(stderr);
        fprintf(stderr, "\r%*s\r", width > 1 ? (int)width - 1 : 79, "");
    }
    bar.shown = false;
}

/* Once. A fit may converge sooner, hence "up to". */
static void foretell(const char *label, double fraction) {
    const double minutes = acd_forecast_minutes(&bar.forecast, acd_now(), label, fraction);
    if (minutes > 0 && !bar.foretold) {
        g_autofree char *message = g_strdup_printf(
            "at this pace the command takes up to %.0f minutes; Ctrl-C stops it", minutes);
        erase_bar();
        print_problem("note: ", message);
        bar.foretold = true;
    }
}

static void draw_bar(void *context, const char *label, double fraction) {
    (void)context;
    if (!g_mutex_trylock(&bar.lock)) {
        return;
    }
    foretell(label, fraction);
    if (bar.is_visible && acd_now() >= bar.next_draw) {
        const int filled = (int)(fraction * BAR_CELLS);
        g_autofree char *done = g_strnfill((size_t)filled, '#');
        g_autofree char *raw =
            g_strdup_printf("[%-*s] %3.0f%% %s", BAR_CELLS, done, 100 * fraction, label);
        const acd_text_style style = style_of(stderr);
        g_autofree char *line = acd_text_printable(raw, style.ascii);
        const size_t room = style.width > 1 ? style.width - 1 : 79;
        line[acd_text_fitting(line, room)] = '\0';
        fprintf(stderr, "\r%s%*s\r", line, (int)(room - acd_text_width(line)), "");
        bar.next_draw = acd_now() + 0.1;
        bar.shown = true;
    }
    g_mutex_unlock(&bar.lock);
}

/* Quick work never shows a bar. */
static void put_bar_away(void) {
    g_mutex_lock(&bar.lock);
    erase_bar();
    bar.next_draw = acd_now() + 0.4;
    bar.forecast = (acd_forecast){0};
    bar.foretold = false;
    g_mutex_unlock(&bar.lock);
}

static void print_warnings(const acd_result *result) {
    for (guint i = 0; i < result->warnings->len; i++) {
        print_problem("warning: ", result->warnings->pdata[i]);
    }
}

void acd_console_aside(const acd_result *result) {
    put_bar_away();
    const json_t *notes = json_object_get(result->fields, "notes");
    for (size_t i = 0; i < json_array_size(notes); i++) {
        print_problem("note: ", json_string_value(json_array_get(notes, i)));
    }
    print_warnings(result);
}

bool acd_console_result(const acd_result *result, bool json) {
    put_bar_away();
    /* What an interrupted command had finished is still printed in full. */
    const bool was_interrupted = atomic_exchange(&interrupted, false);
    if (json) {
        acd_render_json(result, stdout);
    } else {
        acd_render_text(result, style_of(stdout), print_line, stdout);
    }
    if (was_interrupted) {
        interrupted = true;
    }
    if (fflush(stdout) != 0 || ferror(stdout)) {
        return false;
    }
    print_warnings(result);
    return true;
}

void acd_console_beside_data(const acd_result *result) {
    put_bar_away();
    acd_render_text(result, style_of(stderr), print_line, stderr);
    print_warnings(result);
}

void acd_console_error(const acd_error *error) {
    put_bar_away();
    print_problem("", error->message);
}

static void note_interrupt(int signal_number) {
    (void)signal_number;
    interrupted = true;
}

const acd_progress *acd_console_progress(void) {
    static const acd_progress progress = {.cancel = &interrupted, .report = draw_bar};
    bar.is_visible = isatty(STDERR_FILENO);
    interrupted = false;
    put_bar_away();
    /* Without SA_RESTART, so that a read from a silent pipe ends too. */
    const struct sigaction action = {.sa_handler = note_interrupt};
    sigaction(SIGINT, &action, NULL);
    return &progress;
}
