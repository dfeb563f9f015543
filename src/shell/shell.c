#include "acd/shell/shell.h"

#include "acd/base/random.h"
#include "acd/shell/reports.h"
#include "history.h"

#include <errno.h>
#include <string.h>

enum { DEEPEST_SCRIPT = 16, LONGEST_LINE = 1 << 20 };

struct acd_shell {
    acd_shell_options options;
    acd_preview preview;
    acd_history history;
    const acd_result *last_result;
    const acd_workspace *saved;
    const acd_workspace *moved_to; /* where the last key left the workspace */
    acd_view_id view;
    unsigned script_depth;
    bool has_quit;
};

acd_shell *acd_shell_new(const acd_shell_options *options, const acd_workspace *workspace) {
    acd_shell *shell = ACD_NEW(acd_shell, 1);
    shell->options = *options;
    shell->preview = (acd_preview){options->on_preview, options->context};
    ACD_HELD const acd_workspace *first = workspace ? acd_retain(workspace) : acd_workspace_new();
    acd_history_init(&shell->history, first);
    return shell;
}

void acd_shell_free(acd_shell *shell) {
    if (shell) {
        acd_history_destroy(&shell->history);
        acd_release(shell->last_result);
        acd_release(shell->saved);
        acd_release(shell->moved_to);
        free(shell);
    }
}

static const acd_preview *preview_of(const acd_shell *shell) {
    return shell->preview.show ? &shell->preview : NULL;
}

static void publish(acd_shell *shell, acd_result *result) {
    ACD_REPLACE(result->workspace, acd_retain(acd_shell_workspace(shell)));
    ACD_REPLACE(shell->last_result, acd_retain(result));
    if (shell->options.on_result) {
        shell->options.on_result(shell->options.context, result);
    }
}

static bool check_needs(const acd_command *command, const acd_workspace *workspace,
                        acd_error *error) {
    if (command->needs != ACD_NEEDS_NOTHING && !workspace->graph) {
        return acd_fail(error, "%s needs a graph: `load` a file, or a dataset such as polbooks",
                        command->name);
    }
    if (command->needs == ACD_NEEDS_FIT && !workspace->fit) {
        return acd_fail(error, "%s needs a fit: run `fit` first", command->name);
    }
    return true;
}

static bool takes_seed(const acd_command *command) {
    for (const acd_parameter *each = command->parameters; each && each->name; each++) {
        if (strcmp(each->name, "--seed") == 0) {
            return true;
        }
    }
    return false;
}

/* The statement on one line, with the seed that the program was started with. */
static char *replayable(const acd_command *command, const GArray *statement, const acd_call *call) {
    GString *line = g_string_new(call->recorded_as ? call->recorded_as : command->name);
    for (guint i = 1; !call->recorded_as && i < statement->len; i++) {
        const acd_word *word = &g_array_index(statement, acd_word, i);
        const size_t dashes = word->quoted ? 0 : strspn(word->text, "-");
        g_autofree char *rest =
            dashes && !word->text[dashes] ? g_strdup("") : acd_quote_word(word->text + dashes);
        g_string_append_printf(line, " %.*s%s", (int)dashes, word->text, rest);
    }
    if (call->seed != ACD_DEFAULT_SEED && takes_seed(command) && !strstr(line->str, " --seed")) {
        g_string_append_printf(line, " --seed %" G_GUINT64_FORMAT, call->seed);
    }
    return g_string_free(line, FALSE);
}

static bool run_statement(acd_shell *shell, const char *name, const GArray *statement,
                          const acd_progress *progress, acd_error *error) {
    const acd_command *command = acd_command_find(name, error);
    ACD_HELD const acd_arguments *arguments =
        command ? acd_arguments_parse(command, statement, error) : NULL;
    if (!arguments || !check_needs(command, acd_shell_workspace(shell), error) ||
        !acd_progress_step(progress, command->name, 0, error)) {
        return false;
    }
    ACD_HELD acd_result *result = acd_result_new(command->name);
    acd_call call = {.shell = shell,
                     .arguments = arguments,
                     .workspace = acd_workspace_draft(acd_shell_workspace(shell)),
                     .result = result,
                     .seed =
                         acd_integer_argument(arguments, "--seed", (int64_t)shell->options.seed),
                     .preview = preview_of(shell),
                     .progress = progress,
                     .error = error};
    const bool succeeded = command->run(&call);
    if (succeeded || call.keep_partial) {
        if (command->changes && !call.unchanged) {
            g_autofree char *line = replayable(command, statement, &call);
            if (succeeded && !call.unrecorded) {
                g_ptr_array_add(call.workspace->script, g_strdup(line));
            }
            acd_history_push(&shell->history, call.workspace, line, false);
        }
        publish(shell, result);
    }
    acd_release(call.workspace);
    free(call.recorded_as);
    if (command->on_doubt && shell->options.front == ACD_FRONT_EXPLORER &&
        (succeeded ? call.doubtful : !error->cancelled)) {
        acd_error unused;
        run_statement(shell, command->on_doubt, statement, progress, &unused);
    }
    return succeeded;
}

static bool run_statements(acd_shell *shell, const char *line, const acd_progress *progress,
                           acd_error *error) {
    g_autoptr(GPtrArray) statements = acd_split_line(line, error);
    for (guint i = 0; statements && i < statements->len && !shell->has_quit; i++) {
        const GArray *statement = statements->pdata[i];
        if (!run_statement(shell, g_array_index(statement, acd_word, 0).text, statement, progress,
                           error)) {
            return false;
        }
    }
    return statements != NULL;
}

bool acd_shell_run(acd_shell *shell, const char *line, const acd_progress *progress,
                   acd_error *error) {
    ACD_HELD const acd_result *earlier = acd_retain(shell->last_result);
    if (!run_statements(shell, line, progress, error)) {
        return false;
    }
    const acd_result *last = shell->last_result;
    const bool new_graph = last != earlier && acd_command_find(last->command, error)->brings_graph;
    return shell->options.front != ACD_FRONT_EXPLORER || !new_graph || last->workspace->fit ||
           run_statements(shell, "fit", progress, error);
}

/* False at the end of the file, with an empty error unless something was wrong. */
static bool read_line(FILE *file, GString *line, acd_error *error) {
    g_string_truncate(line, 0);
    int byte = 0;
    while ((byte = getc(file)) != EOF && byte != '\n') {
        if (byte == '\0') {
            return acd_fail(error, "this is not a UTF-8 text file of commands");
        }
        if (line->len == LONGEST_LINE) {
            return acd_fail(error, "the line is longer than %s", acd_bytes_text(LONGEST_LINE).text);
        }
        g_string_append_c(line, (char)byte);
    }
    if (ferror(file)) {
        return errno == EINTR ? acd_fail_cancelled(error)
                              : acd_fail(error, "%s", g_strerror(errno));
    }
    *error = (acd_error){0};
    return byte != EOF || line->len > 0;
}

static bool run_lines(acd_shell *shell, FILE *file, size_t *number, const acd_progress *progress,
                      acd_error *error) {
    static const char byte_order_mark[] = "\xef\xbb\xbf";
    g_autoptr(GString) line = g_string_new("");
    for (*number = 1; !shell->has_quit; ++*number) {
        if (!read_line(file, line, error)) {
            return !error->cancelled && !error->message[0];
        }
        const size_t skipped =
            g_str_has_prefix(line->str, byte_order_mark) ? strlen(byte_order_mark) : 0;
        if (!run_statements(shell, g_strdelimit(line->str + skipped, "\r", '\n'), progress,
                            error)) {
            return false;
        }
    }
    return true;
}

bool acd_shell_run_script(acd_shell *shell, FILE *file, const char *name,
                          const acd_progress *progress, acd_error *error) {
    if (shell->script_depth == DEEPEST_SCRIPT) {
        return acd_fail(error, "scripts are nested %d deep; does %s source itself?", DEEPEST_SCRIPT,
                        name);
    }
    size_t number = 0;
    shell->script_depth++;
    const bool succeeded = run_lines(shell, file, &number, progress, error);
    shell->script_depth--;
    if (succeeded || error->cancelled || g_str_has_prefix(error->message, name)) {
        return succeeded;
    }
    return acd_fail_at(error, "%s:%zu", name, number);
}

bool acd_shell_run_file(acd_shell *shell, const char *path, const acd_progress *progress,
                        acd_error *error) {
    const bool is_folder = g_file_test(path, G_FILE_TEST_IS_DIR);
    FILE *file = is_folder ? NULL : fopen(path, "re");
    if (!file) {
        return acd_fail(error, "cannot read the script %s: %s", path,
                        g_strerror(is_folder ? EISDIR : errno));
    }
    const bool succeeded = acd_shell_run_script(shell, file, path, progress, error);
    fclose(file);
    return succeeded;
}

/* A move refits from the base fit, so only the last of several in a row matters. */
static void record_move(GPtrArray *script, double mu, double pi) {
    while (script->len > 0 && (g_str_has_prefix(script->pdata[script->len - 1], "set mu ") ||
                               g_str_has_prefix(script->pdata[script->len - 1], "set pi "))) {
        g_ptr_array_remove_index(script, script->len - 1);
    }
    g_ptr_array_add(script, g_strconcat("set mu ", acd_real_text(mu).text, NULL));
    g_ptr_array_add(script, g_strconcat("set pi ", acd_real_text(pi).text, NULL));
}

bool acd_shell_move(acd_shell *shell, double mu, double pi, const acd_progress *progress,
                    acd_error *error) {
    const acd_workspace *workspace = acd_shell_workspace(shell);
    if (!workspace->fit) {
        return acd_fail(error, "there is no fit to move yet: run `fit` first");
    }
    ACD_HELD acd_workspace *draft = acd_workspace_draft(workspace);
    if (!acd_workspace_move(draft, mu, pi, preview_of(shell), progress, error)) {
        return false;
    }
    record_move(draft->script, mu, pi);
    acd_history_push(&shell->history, draft, "moving μ and π", workspace == shell->moved_to);
    ACD_REPLACE(shell->moved_to, acd_retain(draft));
    ACD_HELD acd_result *result = acd_result_new("set");
    acd_report_fit(result, draft);
    publish(shell, result);
    return true;
}

const acd_workspace *acd_shell_workspace(const acd_shell *shell) {
    return acd_history_current(&shell->history);
}

const acd_result *acd_shell_last_result(const acd_shell *shell) {
    return shell->last_result;
}

acd_front acd_shell_front(const acd_shell *shell) {
    return shell->options.front;
}

bool acd_shell_has_quit(const acd_shell *shell) {
    return shell->has_quit;
}

void acd_shell_quit(acd_shell *shell) {
    shell->has_quit = true;
}

acd_view_id acd_shell_view(const acd_shell *shell) {
    return shell->view;
}

void acd_shell_set_view(acd_shell *shell, acd_view_id view) {
    shell->view = view;
}

bool acd_shell_is_unsaved(const acd_shell *shell) {
    const acd_workspace *workspace = acd_shell_workspace(shell);
    return workspace->graph && workspace != shell->saved;
}

void acd_shell_mark_saved(acd_shell *shell, const acd_workspace *workspace) {
    ACD_REPLACE(shell->saved, acd_retain(workspace));
}

const char *acd_shell_undo(acd_shell *shell, acd_error *error) {
    const char *command = acd_history_back(&shell->history);
    if (!command) {
        acd_fail(error, "there is nothing to undo");
    }
    return command;
}

const char *acd_shell_redo(acd_shell *shell, acd_error *error) {
    const char *command = acd_history_forward(&shell->history);
    if (!command) {
        acd_fail(error, "there is nothing to redo");
    }
    return command;
}
