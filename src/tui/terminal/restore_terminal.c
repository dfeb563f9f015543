#include "restore_terminal.h"

#include "acd/base/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

static const int fatal_signals[] = {SIGSEGV, SIGBUS,  SIGFPE,  SIGILL,  SIGABRT, SIGTRAP,
                                    SIGQUIT, SIGXCPU, SIGUSR1, SIGUSR2, SIGSYS,  SIGALRM};

static struct {
    atomic_bool active;
    const GString *farewell;
    struct termios modes;
    int originals[STDERR_FILENO + 1];
    int stray;
    char last_stray[4096]; /* shown again after a crash, which may come before it is drawn */
    struct sigaction before[NSIG];
} borrowed;

/* Everything from here to on_fatal_signal() may run in a signal handler. */

/* What is left in the pipe is often a library's last words. */
static void return_files(void) {
    for (int file = 0; file <= STDERR_FILENO; file++) {
        dup2(borrowed.originals[file], file);
    }
    char text[512];
    ssize_t length = 0;
    while ((length = read(borrowed.stray, text, sizeof text)) > 0 &&
           write(STDERR_FILENO, text, (size_t)length) > 0) {
    }
}

static void restore_terminal(void) {
    if (atomic_exchange(&borrowed.active, false)) {
        const GString *farewell = borrowed.farewell;
        if (write(borrowed.originals[STDOUT_FILENO], farewell->str, farewell->len) >= 0) {
            tcsetattr(borrowed.originals[STDIN_FILENO], TCSAFLUSH, &borrowed.modes);
        }
        if (write(borrowed.originals[STDERR_FILENO], borrowed.last_stray,
                  strlen(borrowed.last_stray)) >= 0) {
            return_files();
        }
    }
}

static void on_fatal_signal(int number, siginfo_t *about, void *context) {
    (void)context;
    restore_terminal();
    sigaction(number, &borrowed.before[number], NULL);
    /* A fault happens again on return, with its address intact for a debugger. */
    const bool repeats = about->si_code > 0 && (number == SIGSEGV || number == SIGBUS);
    if (!repeats) {
        raise(number);
    }
}

static void catch_fatal_signals(void) {
    /* A stack of its own lets the handler run after the input thread's has overflowed. */
    static char spare_stack[1 << 16];
    stack_t current;
    if (sigaltstack(NULL, &current) == 0 && (current.ss_flags & SS_DISABLE)) {
        sigaltstack(&(stack_t){.ss_sp = spare_stack, .ss_size = sizeof spare_stack}, NULL);
    }
    const struct sigaction action = {.sa_sigaction = on_fatal_signal,
                                     .sa_flags = SA_SIGINFO | SA_ONSTACK};
    for (size_t i = 0; i < G_N_ELEMENTS(fatal_signals); i++) {
        struct sigaction *before = &borrowed.before[fatal_signals[i]];
        sigaction(fatal_signals[i], NULL, before);
        if (before->sa_handler != SIG_IGN) {
            sigaction(fatal_signals[i], &action, NULL);
        }
    }
}

bool acd_guard_terminal(const GString *farewell, acd_terminal_files *files, int *screen,
                        acd_error *error) {
    int ends[2];
    if (tcgetattr(STDIN_FILENO, &borrowed.modes) != 0 || pipe2(ends, O_CLOEXEC) != 0) {
        return acd_fail(error, "cannot use the terminal: %s", g_strerror(errno));
    }
    fflush(NULL);
    for (int file = 0; file <= STDERR_FILENO; file++) {
        borrowed.originals[file] = fcntl(file, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    }
    const int nothing = open("/dev/null", O_RDONLY | O_CLOEXEC);
    dup2(nothing, STDIN_FILENO); /* so that `load /dev/stdin` cannot take the keys */
    dup2(ends[1], STDOUT_FILENO);
    dup2(ends[1], STDERR_FILENO);
    close(nothing);
    close(ends[1]);
    fcntl(ends[0], F_SETFL, O_NONBLOCK);

    borrowed.stray = ends[0];
    borrowed.farewell = farewell;
    borrowed.active = true;
    catch_fatal_signals();
    acd_set_fatal_hook(restore_terminal);
    atexit(restore_terminal);
    *files = (acd_terminal_files){borrowed.originals[STDIN_FILENO], borrowed.stray};
    *screen = borrowed.originals[STDOUT_FILENO];
    return true;
}

const char *acd_read_stray_output(void) {
    const ssize_t length =
        read(borrowed.stray, borrowed.last_stray, sizeof borrowed.last_stray - 1);
    borrowed.last_stray[MAX(length, 0)] = '\0';
    return borrowed.last_stray;
}

void acd_restore_terminal(void) {
    borrowed.active = false;
    for (size_t i = 0; i < G_N_ELEMENTS(fatal_signals); i++) {
        sigaction(fatal_signals[i], &borrowed.before[fatal_signals[i]], NULL);
    }
    return_files();
}
