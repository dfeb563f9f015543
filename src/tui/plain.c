/* The prompt without panels. */
#include "acd/base/memory.h"
#include "acd/shell/console.h"
#include "acd/shell/shell.h"
#include "acd/shell/words.h"
#include "acd/tui/explorer.h"
#include "terminal/line_editor.h"

#include <signal.h>
#include <stdio.h>
#include <unistd.h>

#include <readline/history.h>
#include <readline/readline.h>

static volatile sig_atomic_t interrupted;

static void print_result(void *context, const acd_result *result) {
    const bool *json = context;
    acd_console_result(result, *json);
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
    for (char **line = lines; *line && !acd_shell_has_quit(shell); line++) {
        acd_error error = {0};
        if (!acd_shell_run(shell, *line, progress, &error)) {
            acd_console_error(&error);
            break;
        }
    }
    fflush(stdout);
}

int acd_run_plain_prompt(const acd_launch *launch) {
    bool json = launch->json;
    const acd_shell_options options = {.front = ACD_FRONT_PROMPT,
                                       .seed = launch->seed,
                                       .on_result = print_result,
                                       .context = &json};
    g_autoptr(acd_shell) shell = acd_shell_new(&options, NULL);
    rl_outstream = isatty(STDOUT_FILENO) ? stdout : stderr;
    rl_signal_event_hook = drop_line_if_interrupted;
    acd_line_editor_start((acd_completer){workspace_of, list_candidates, shell});
    rl_variable_bind("page-completions", "off");

    if (launch->graph) {
        g_autofree char *word = acd_quote_word(launch->graph);
        g_autofree char *line = g_strconcat("load ", word, "; fit", NULL);
        run(shell, line);
    }
    fprintf(rl_outstream, "Try `%s`. `help` lists the commands, Tab completes, Ctrl-D quits.\n",
            acd_shell_workspace(shell)->fit ? "anomalies" : "load polbooks");
    while (!acd_shell_has_quit(shell)) {
        g_autofree char *text = read_text();
        if (!text) {
            rl_crlf();
            break;
        }
        acd_line_editor_remember(text);
        run(shell, text);
    }
    return EXIT_SUCCESS;
}
