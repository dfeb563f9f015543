/* The event loop: it sleeps until a key, a signal or another thread has something, then draws. */
#include "acd/tui/explorer.h"

#include "acd/base/memory.h"
#include "acd/shell/console.h"
#include "acd/shell/words.h"
#include "async/wakeup.h"
#include "compose.h"
#include "input/actions.h"
#include "input/controls.h"
#include "input/prompt.h"
#include "pages.h"
#include "terminal/decoder.h"
#include "terminal/terminal.h"
#include "worker_events.h"

#include <errno.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <unistd.h>

static const double tick_seconds = 0.1; /* between frames of a progress bar */

enum { EXIT_AFTER_SIGNAL = 128 };

typedef struct {
    acd_explorer explorer;
    acd_terminal_files files;
    int wakeup;
    GString *unread; /* the terminal's bytes */
    double read_at;
    int ended_by; /* a signal, or 0 */
} event_loop;

/* A frame waits this long for the work that a key began, and again for the views' jobs, so that a
 * small graph gets one complete picture. On a big one, waiting would only delay the answer. */
static double patience_of(const acd_explorer *explorer) {
    enum { MOST_LINKS_OF_A_SMALL_GRAPH = 50000 };
    const acd_graph *graph = explorer->report ? explorer->report->shown->graph : NULL;
    return graph && graph->link_count > MOST_LINKS_OF_A_SMALL_GRAPH ? 0.005 : 0.05;
}

static void show_frame(acd_explorer *explorer) {
    acd_worker_wait_idle(explorer->worker, patience_of(explorer));
    acd_wakeup_clear();
    acd_take_report(explorer);
    const double deadline = acd_now() + patience_of(explorer);
    acd_compose(explorer);
    /* One job's value can lead a view to ask for another. */
    for (int round = 0; round < 3 && acd_job_pool_wait_idle(explorer->pool, deadline - acd_now());
         round++) {
        explorer->changed = true;
        acd_compose(explorer);
    }
    if (!acd_terminal_show(explorer->screen, explorer->cursor_x, explorer->regions.prompt.y)) {
        acd_note_slow_pictures(explorer);
        acd_wake(NULL);
    }
}

static void handle_input(event_loop *loop, bool silent) {
    acd_explorer *explorer = &loop->explorer;
    acd_input input;
    while (acd_decode_input(loop->unread, silent, &input)) {
        if (input.kind == ACD_INPUT_KEY) {
            acd_handle_key(explorer, input.key, input.alt);
        } else if (input.kind == ACD_INPUT_MOUSE) {
            acd_handle_mouse(explorer, input.mouse);
        } else if (input.kind == ACD_INPUT_PASTE) {
            acd_handle_paste(explorer, input.pasted);
            free(input.pasted);
        } else {
            acd_terminal_hear(&input.answer);
        }
        explorer->changed = true;
    }
}

static void read_input(event_loop *loop) {
    char bytes[1 << 14];
    const ssize_t length = read(loop->files.keys, bytes, sizeof bytes);
    if (length > 0) {
        g_string_append_len(loop->unread, bytes, length);
        loop->read_at = acd_now();
        handle_input(loop, false);
    } else if (length == 0 || (errno != EINTR && errno != EAGAIN)) {
        loop->ended_by = SIGHUP;
    }
}

/* False when none came. */
static bool handle_signals(event_loop *loop) {
    if (acd_signal_came(SIGHUP)) {
        loop->ended_by = SIGHUP;
    } else if (acd_signal_came(SIGTERM)) {
        loop->ended_by = SIGTERM;
    } else if (acd_signal_came(SIGINT)) {
        acd_handle_key(&loop->explorer, ACD_CONTROL('C'), false);
    } else if (acd_signal_came(SIGTSTP)) {
        acd_terminal_suspend(false);
    } else if (acd_signal_came(SIGCONT) || acd_signal_came(SIGWINCH)) {
        acd_terminal_reset();
    } else {
        return false;
    }
    return true;
}

static void wait_for_events(event_loop *loop) {
    acd_explorer *explorer = &loop->explorer;
    if (handle_signals(loop)) {
        return;
    }
    const bool is_working = explorer->report->busy || acd_job_pool_is_busy(explorer->pool);
    double seconds = is_working ? tick_seconds : INFINITY;
    const double silent_at = loop->read_at + acd_decoder_patience(loop->unread);
    if (loop->unread->len > 0) {
        seconds = fmin(seconds, fmax(silent_at - acd_now(), 0));
    }
    struct pollfd files[] = {
        {loop->files.keys, POLLIN, 0}, {loop->files.stray, POLLIN, 0}, {loop->wakeup, POLLIN, 0}};
    poll(files, G_N_ELEMENTS(files), isfinite(seconds) ? (int)ceil(1000 * seconds) : -1);
    if (files[1].revents) {
        acd_take_stray_output(explorer);
    }
    if (files[0].revents) {
        read_input(loop);
    } else if (acd_now() >= silent_at) {
        handle_input(loop, true);
    }
    handle_signals(loop);
}

static const acd_workspace *workspace_to_complete_from(void *context) {
    return ((const acd_explorer *)context)->report->shown;
}

static void list_candidates(void *context, const acd_completion *completion) {
    ACD_REPLACE(((acd_explorer *)context)->candidates, acd_retain(completion));
}

static void release_result(void *result) {
    acd_release(result);
}

static void begin(acd_explorer *explorer, const acd_launch *launch) {
    *explorer = (acd_explorer){.worker = acd_worker_new(launch->seed, acd_wake, NULL),
                               .pool = acd_job_pool_new(acd_wake, NULL),
                               .cover = ACD_NO_PAGE,
                               .focus = launch->graph ? ACD_NO_PAGE : ACD_PAGE_WELCOME,
                               .last_panel = ACD_NO_PAGE,
                               .results = g_ptr_array_new_with_free_func(release_result),
                               .messages = acd_messages_new(),
                               .pointer = {.page = ACD_NO_PAGE, .slider = -1},
                               .screen = acd_terminal_screen()};
    acd_autosave_init(&explorer->autosave);
    if (launch->graph) {
        g_autofree char *word = acd_quote_word(launch->graph);
        g_autofree char *line = g_strconcat("load ", word, NULL);
        explorer->autosave.launch_ticket = explorer->last_ticket =
            acd_worker_run(explorer->worker, line);
    }
    acd_search_init(&explorer->search);
    acd_pages_create(explorer);
    acd_prompt_open((acd_completer){workspace_to_complete_from, list_candidates, explorer});
}

static volatile sig_atomic_t exit_status;

static void stop_waiting(int number) {
    (void)number;
    _exit(exit_status);
}

/* Work that cannot be cancelled, deep in a library, does not get to keep the user waiting. */
static void end(acd_explorer *explorer) {
    signal(SIGALRM, stop_waiting);
    alarm(1);
    acd_worker_free(explorer->worker);
    acd_pages_destroy(explorer);
    acd_search_destroy(&explorer->search);
    alarm(0);
    acd_job_pool_free(explorer->pool);
    acd_prompt_close();
    acd_messages_free(explorer->messages);
    acd_screen_free(explorer->screen);
    g_ptr_array_unref(explorer->results);
    acd_release(explorer->report);
    acd_release(explorer->output);
    acd_release(explorer->candidates);
    acd_release(explorer->tour.step);
}

static bool is_over(const event_loop *loop) {
    const acd_explorer *explorer = &loop->explorer;
    return loop->ended_by || explorer->report->has_quit ||
           (explorer->leaving && explorer->last_write_ticket == 0);
}

int acd_run_explorer(const acd_launch *launch) {
    event_loop loop = {.wakeup = acd_wakeup_open()};
    acd_error error = {0};
    if (!acd_terminal_open(launch->graphics, &loop.files, &error)) {
        acd_wakeup_close();
        acd_console_error(&error);
        return acd_run_plain_prompt(launch);
    }
    g_autoptr(GString) unread = g_string_new(NULL);
    loop.unread = unread;
    acd_explorer *explorer = &loop.explorer;
    begin(explorer, launch);
    show_frame(explorer);
    while (!is_over(&loop)) {
        wait_for_events(&loop);
        if (!is_over(&loop)) {
            show_frame(explorer);
        }
    }
    acd_worker_cancel(explorer->worker);
    acd_take_report(explorer);
    acd_terminal_close();
    acd_autosave_end(&explorer->autosave, explorer->report, loop.ended_by != 0);
    exit_status = loop.ended_by ? EXIT_AFTER_SIGNAL + loop.ended_by : EXIT_SUCCESS;
    end(explorer);
    acd_wakeup_close();
    return exit_status;
}
