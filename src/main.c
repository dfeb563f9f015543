/* Reads the command line, and starts the explorer, the plain prompt or a script. */
#include "acd/base/memory.h"
#include "acd/base/threads.h"
#include "acd/shell/batch.h"
#include "acd/shell/console.h"
#include "acd/tui/explorer.h"

#include <locale.h>
#include <malloc.h>
#include <signal.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

static bool is_limited(int resource) {
    struct rlimit limit;
    return getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY;
}

static bool has_memory_limit(void) {
    return is_limited(RLIMIT_AS) || is_limited(RLIMIT_DATA);
}

/* igraph may bring OpenBLAS, which acd never calls. As it loads it starts a thread for each core,
 * and under a memory limit those wait for their buffers for ever. Only the environment can stop
 * that, and only before the libraries start, so the program then runs itself again. */
static void restart_without_blas_threads(int count G_GNUC_UNUSED, char **arguments,
                                         char **environment) {
    static char one_thread[] = "OPENBLAS_NUM_THREADS=1";
    if (!has_memory_limit()) {
        return;
    }
    size_t length = 0;
    while (environment[length]) {
        length++;
    }
    if (length > 0 && strcmp(environment[0], one_thread) == 0) {
        return;
    }
    char **changed = calloc(length + 2, sizeof *changed);
    if (changed) {
        changed[0] = one_thread; /* the first of a name counts */
        memcpy(changed + 1, environment, length * sizeof *changed);
        char path[PATH_MAX] = "";
        execve(readlink("/proc/self/exe", path, sizeof path - 1) > 0 ? path : arguments[0],
               arguments, changed);
        free(changed);
    }
}

__attribute__((used, section(".preinit_array"))) static void (*const before_libraries)(
    int, char **, char **) = restart_without_blas_threads;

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

#ifdef M_ARENA_MAX
    if (has_memory_limit()) {
        mallopt(M_ARENA_MAX, 1); /* or each thread reserves 64 MB of it */
    }
#endif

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
