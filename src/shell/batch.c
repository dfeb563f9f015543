#include "acd/shell/batch.h"

#include "acd/io/output.h"
#include "acd/shell/console.h"
#include "acd/shell/shell.h"
#include "acd/shell/words.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { DEEPEST_LOOK = 3, PEEKED_BYTES = 1 << 16 };

typedef struct {
    acd_shell *shell;
    bool json;
    bool loading_graph;
    bool carries_data; /* some command writes a file to standard output */
    int output_error;  /* errno of the write to standard output that failed */
} batch;

static void show_result(void *context, const acd_result *result) {
    batch *run = context;
    if (run->loading_graph) {
        acd_console_aside(result);
        return;
    }
    if (run->carries_data && !run->json) {
        acd_console_beside_data(result);
    } else if (!acd_console_result(result, run->json)) {
        run->output_error = errno ? errno : EIO;
        acd_shell_quit(run->shell);
    }
}

static bool file_writes_data(const char *path, int depth);

/* Whether the script has `save -` or `export WHAT -`. */
static bool script_writes_data(const char *script, int depth) {
    g_auto(GStrv) lines = g_strsplit(script, "\n", -1);
    bool found = false;
    for (char **line = lines; *line && !found; line++) {
        g_autoptr(GPtrArray) statements = acd_split_line(*line, NULL);
        for (guint i = 0; i < statements->len; i++) {
            const GArray *words = statements->pdata[i];
            const char *command = g_array_index(words, acd_word, 0).text;
            const bool writes = strcmp(command, "export") == 0 || strcmp(command, "save") == 0;
            for (guint at = 1; at < words->len; at++) {
                const char *word = g_array_index(words, acd_word, at).text;
                found |= writes
                             ? acd_is_standard_output(word)
                             : strcmp(command, "source") == 0 && file_writes_data(word, depth + 1);
            }
        }
    }
    return found;
}

/* What has come of standard input so far, without taking it. */
static char *peek_at_input(void) {
    char *text = g_malloc0(PEEKED_BYTES + 1);
    int copy[2];
    if (pread(STDIN_FILENO, text, PEEKED_BYTES, MAX(lseek(STDIN_FILENO, 0, SEEK_CUR), 0)) < 0 &&
        pipe2(copy, O_CLOEXEC) == 0) {
        const ssize_t count = tee(STDIN_FILENO, copy[1], PEEKED_BYTES, 0);
        if (count > 0 && read(copy[0], text, (size_t)count) < 0) {
            *text = '\0';
        }
        close(copy[0]);
        close(copy[1]);
    }
    return text;
}

static bool file_writes_data(const char *path, int depth) {
    g_autofree char *script = depth == 0 && strcmp(path, "-") == 0 ? peek_at_input() : NULL;
    if (!script && depth <= DEEPEST_LOOK && g_file_test(path, G_FILE_TEST_IS_REGULAR)) {
        g_file_get_contents(path, &script, NULL, NULL);
    }
    return script && script_writes_data(script, depth);
}

/* The results that come before the file must already keep out of its way. */
static bool writes_data(const GArray *items) {
    bool found = items->len == 0 && file_writes_data("-", 0);
    for (guint i = 0; i < items->len && !found; i++) {
        const acd_batch_item item = g_array_index(items, acd_batch_item, i);
        found = item.is_file
                    ? (i == 0 || strcmp(item.text, "-") != 0) && file_writes_data(item.text, 0)
                    : script_writes_data(item.text, 0);
    }
    return found;
}

static bool failed_on_closed_pipe(const acd_error *error) {
    struct pollfd output = {.fd = STDOUT_FILENO};
    return strstr(error->message, g_strerror(EPIPE)) && poll(&output, 1, 0) > 0;
}

static bool load_graph(batch *run, const char *graph, const acd_progress *progress,
                       acd_error *error) {
    g_autofree char *word = acd_quote_word(graph);
    g_autofree char *line = g_strconcat("load ", word, NULL);
    run->loading_graph = true;
    const bool loaded = acd_shell_run(run->shell, line, progress, error);
    run->loading_graph = false;
    return loaded;
}

static bool run_item(acd_shell *shell, acd_batch_item item, const acd_progress *progress,
                     acd_error *error) {
    if (!item.is_file) {
        return acd_shell_run(shell, item.text, progress, error);
    }
    return strcmp(item.text, "-") == 0
               ? acd_shell_run_script(shell, stdin, "standard input", progress, error)
               : acd_shell_run_file(shell, item.text, progress, error);
}

static bool run_all(batch *run, const acd_invocation *invocation, acd_error *error) {
    const acd_progress *progress = acd_console_progress();
    const GArray *items = invocation->batch;
    bool going = !invocation->graph || load_graph(run, invocation->graph, progress, error);
    run->carries_data = going && writes_data(items);
    going = going && (!acd_progress_cancelled(progress) || acd_fail_cancelled(error));
    if (going && items->len == 0) {
        going = run_item(run->shell, (acd_batch_item){true, "-"}, progress, error);
    }
    for (guint i = 0; going && i < items->len && !acd_shell_has_quit(run->shell); i++) {
        going = run_item(run->shell, g_array_index(items, acd_batch_item, i), progress, error);
    }
    return going && (!acd_progress_cancelled(progress) || acd_fail_cancelled(error));
}

acd_exit_status acd_run_batch(const acd_invocation *invocation) {
    batch run = {.json = invocation->json};
    const acd_shell_options options = {.front = ACD_FRONT_SCRIPT,
                                       .seed = invocation->seed,
                                       .on_result = show_result,
                                       .context = &run};
    g_autoptr(acd_shell) shell = acd_shell_new(&options, NULL);
    run.shell = shell;
    acd_error error = {0};
    if (!run_all(&run, invocation, &error)) {
        if (!failed_on_closed_pipe(&error)) {
            acd_console_error(&error);
        }
        return error.cancelled ? ACD_EXIT_INTERRUPTED : ACD_EXIT_FAILED;
    }
    /* A reader that has seen enough, such as head, needs no complaint. */
    if (run.output_error && run.output_error != EPIPE) {
        acd_fail(&error, "cannot write to standard output: %s", g_strerror(run.output_error));
        acd_console_error(&error);
    }
    return run.output_error ? ACD_EXIT_FAILED : ACD_EXIT_OK;
}
