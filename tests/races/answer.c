/* Drives the threads from a file to the list and a verdict, for ThreadSanitizer to watch. */
#include "acd/base/random.h"
#include "acd/base/threads.h"
#include "acd/shell/shell.h"

#include <glib/gstdio.h>

/* Enough rows for several pieces of the file, chunks of the sort and batches of the blend. */
enum { NODES = 20000, ROWS = 540000, THREADS = 3 };

static void write_table(const char *path, const char *prefix) {
    acd_random random = acd_random_seeded(1, 0);
    g_autoptr(GString) text = g_string_new("source,target,weight\n");
    for (int row = 0; row < ROWS; row++) {
        for (int end = 0; end < 2; end++) {
            g_string_append_printf(text, "%s%u,", prefix,
                                   (unsigned)acd_random_below(&random, NODES));
        }
        g_string_append_printf(text, "%d\n", 1 + row % 3);
    }
    g_file_set_contents(path, text->str, (gssize)text->len, NULL);
}

static bool run_on_table(const char *prefix, const char *commands) {
    g_autofree char *path = NULL;
    g_close(g_file_open_tmp("acd-races-XXXXXX.csv", &path, NULL), NULL);
    write_table(path, prefix);
    g_autofree char *line = g_strdup_printf("load '%s'; %s", path, commands);
    g_autoptr(acd_shell) shell = acd_shell_new(&(acd_shell_options){.seed = 1}, NULL);
    acd_error error;
    const bool succeeded = acd_shell_run(shell, line, NULL, &error);
    g_unlink(path);
    printf("%s: %s\n", succeeded ? "no race" : "races", succeeded ? commands : error.message);
    return succeeded;
}

int main(void) {
    acd_set_thread_count(THREADS);
    return run_on_table("node", "info") &&
                   run_on_table(
                       "",
                       "fit 2 --weights log --start random --restarts 1 --max-iter 1; mark 1 bad")
               ? EXIT_SUCCESS
               : EXIT_FAILURE;
}
