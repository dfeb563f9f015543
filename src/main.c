/* Reads the command line, and starts the explorer, the plain prompt or a script. */
#include "acd/base/memory.h"
#include "acd/base/threads.h"
#include "acd/shell/batch.h"
#include "acd/shell/console.h"
#include "acd/tui/explorer.h"

#include <locale.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

static bool can_draw_panels(void) {
    const char *terminal = getenv("TERM");
    return isatty(STDOUT_FILENO) && terminal && *terminal && strcmp(terminal, "dumb") != 0;
}

static int run(const acd_invocation *invocation) {
    if (invocation->help) {
        acd_print_usage(stdout);
        return ACD_EXIT_OK;
    }
    if (invocation->version) {
        puts("acd " ACD_VERSION);
        return ACD_EXIT_OK;
    }
    acd_set_thread_count(invocation->threads);
    if (invocation->batch->len > 0 || !isatty(STDIN_FILENO)) {
        return acd_run_batch(invocation);
    }
    const acd_launch launch = {invocation->graph, invocation->seed, invocation->json,
                               invocation->graphics};
    return invocation->plain || invocation->json || !can_draw_panels()
               ? acd_run_plain_prompt(&launch)
               : acd_run_explorer(&launch);
}

int main(int count, char **arguments) {
    /* The encoding alone: numbers keep their decimal point everywhere. */
    setlocale(LC_CTYPE, "");
    /* A closed pipe or a file-size limit is an error to report, not a reason to die. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);

    acd_error error = {0};
    ACD_HELD const acd_invocation *invocation =
        acd_invocation_parse((const char *const *)arguments + MIN(count, 1), &error);
    if (!invocation) {
        acd_console_error(&error);
        fputs("Try `acd --help`.\n", stderr);
        return ACD_EXIT_WRONG_CALL;
    }
    return run(invocation);
}
