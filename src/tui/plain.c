/* The prompt without panels. */
#include "acd/base/memory.h"
#include "acd/shell/console.h"
#include "acd/shell/shell.h"
#include "acd/shell/words.h"
#include "acd/tui/explorer.h"
#include "autosave.h"
#include "terminal/line_editor.h"

#include <signal.h>
#include <stdio.h>
#include <unistd.h>

#include <readline/history.h>
#include <readline/readline.h>

static volatile sig_atomic_t interrupted;

static volatile sig_atomic_t ended_by, is_running;

typedef struct {
    bool json;
    acd_autosave autosave;
} plain_prompt;

static void print_result(void *context, const acd_result *result) {
    plain_prompt *prompt = context;
    acd_autosave *autosave = &prompt->autosave;
    const char *path = json_string_value(json_object_get(result->fields, "path"));
    acd_console_result(result, prompt->json);
    /* Work that was kept after a hang-up is removed once it is opened and this run ends well. */
    if (path && strcmp(result->command, "open") == 0 &&
        g_ptr_array_find_with_equal_func(autosave->offers, path, g_str_equal, NULL)) {
        g_ptr_array_add(autosave->opened, g_strdup(path));
        ACD_REPLACE(autosave->recovered, acd_retain(result->workspace));
    }
}

/* readline gives up its line on these signals by itself; running work is cancelled. */
static void on_hang_up(int number) {
    ended_by = number;
    if (is_running) {
        raise(SIGINT);
    }
}

static void catch_unless_ignored(int number) {
    struct sigaction before;
    if (sigaction(number, NULL, &before) == 0 && before.sa_handler != SIG_IGN) {
        sigaction(number, &(struct sigaction){.sa_handler = on_hang_up}, NULL);
    }
}

static void offer_kept_work(const acd_autosave *autosave) {
    if (acd_has_offer(autosave)) {
        g_autofree char *word = acd_quote_word(autosave->offers->pdata[autosave->offers->len - 1]);
        g_autofree char *shown = acd_text_printable(word, false);
        fprintf(rl_outstream,
                "Unsaved work was kept from an earlier run. To go on with it: open %s\n", shown);
    }
}

static const acd_workspace *workspace_of(void *shell) {
    return acd_shell_workspace(shell);
}

static void list_candidates(void *shell, const acd_completion *completion) {
    (void)shell;
    g_autoptr(GPtrArray) matches = g_ptr_array_new_with_free_func(free);
    g_ptr_array_add(matches, g_strdup("")); /* readline skips the first */
    size_t widest = 0;
    for (size_t i = 0; i < completion->candidates->len; i++) {
        char *name =
            acd_text_printable(completion->candidates->pdata[i], !acd_text_locale_is_utf8());
        widest = MAX(widest, acd_text_width(name));
        g_ptr_array_add(matches, name);
    }
    g_ptr_array_add(matches, NULL);
    rl_display_match_list((char **)matches->pdata, (int)completion->candidates->len, (int)widest);
    if (completion->count > completion->candidates->len) {
        fprintf(rl_outstream, "and %s more\n",
                acd_count_text(completion->count - completion->candidates->len).text);
    }
    rl_on_new_line();
}

static void on_interrupt(int number) {
    (void)number;
    interrupted = true;
}

static int drop_line_if_interrupted(void) {
    if (interrupted) {
        interrupted = false;
        rl_replace_line("", 1);
        using_history();
        rl_crlf();
        rl_on_new_line();
        rl_redisplay();
    }
    return 0;
}

/* NULL at the end of the input. */
static char *read_text(void) {
    struct sigaction before;
    sigaction(SIGINT, &(struct sigaction){.sa_handler = on_interrupt}, &before);
    char *text = readline(ACD_PROMPT);
    sigaction(SIGINT, &before, NULL);
    return text;
}

/* A paste can hold several lines. */
static void run(acd_shell *shell, const char *text) {
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    const acd_progress *progress = acd_console_progress();
    is_running = true;
    for (char **line = lines; *line && !acd_shell_has_quit(shell) && !ended_by; line++) {
        acd_error error = {0};
        if (!acd_shell_run(shell, *line, progress, &error)) {
            acd_console_error(&error);
            break;
        }
    }
    is_running = false;
    fflush(stdout);
}

int acd_run_plain_prompt(const acd_launch *launch) {
    plain_prompt prompt = {.json = launch->json};
    acd_autosave_init(&prompt.autosave);
    catch_unless_ignored(SIGHUP);
    catch_unless_ignored(SIGTERM);
    const acd_shell_options options = {.front = ACD_FRONT_PROMPT,
                                       .seed = launch->seed,
                                       .on_result = print_result,
                                       .context = &prompt};
    g_autoptr(acd_shell) shell = acd_shell_new(&options, NULL);
    rl_outstream = isatty(STDOUT_FILENO) ? stdout : stderr;
    rl_signal_event_hook = drop_line_if_interrupted;
    acd_line_editor_start((acd_completer){workspace_of, list_candidates, shell});
    rl_variable_bind("page-completions", "off");

    if (launch->graph) {
        g_autofree char *word = acd_quote_word(launch->graph);
        g_autofree char *line = g_strconcat("load ", word, "; fit", NULL);
        run(shell, line);
        prompt.autosave.launched = acd_retain(acd_shell_workspace(shell));
    }
    offer_kept_work(&prompt.autosave);
    fprintf(rl_outstream, "Try `%s`. `help` lists the commands, Tab completes, Ctrl-D quits.\n",
            acd_shell_workspace(shell)->fit ? "anomalies" : "load polbooks");
    while (!acd_shell_has_quit(shell) && !ended_by) {
        g_autofree char *text = read_text();
        ended_by = !ended_by && !isatty(STDIN_FILENO) ? SIGHUP : ended_by;
        if (!text || ended_by) {
            rl_crlf();
            break;
        }
        acd_line_editor_remember(text);
        run(shell, text);
    }
    const acd_report report = {.kept = acd_shell_workspace(shell),
                               .unsaved = acd_shell_is_unsaved(shell)};
    acd_autosave_end(&prompt.autosave, &report, ended_by);
    const int by_signal = 128;
    return ended_by ? by_signal + ended_by : EXIT_SUCCESS;
}
