#include "wakeup.h"

#include <errno.h>
#include <glib.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/eventfd.h>
#include <unistd.h>

static const int answered[] = {SIGHUP, SIGTERM, SIGINT, SIGTSTP, SIGCONT, SIGWINCH};
static int wakeup_file = -1;
static atomic_bool came[NSIG];

void acd_wake(void *unused) {
    (void)unused;
    const int before = errno;
    eventfd_write(wakeup_file, 1);
    errno = before;
}

static void on_signal(int number) {
    came[number] = true;
    acd_wake(NULL);
}

int acd_wakeup_open(void) {
    wakeup_file = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
    const struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_RESTART};
    for (size_t i = 0; i < G_N_ELEMENTS(answered); i++) {
        sigaction(answered[i], &action, NULL);
    }
    return wakeup_file;
}

void acd_wakeup_close(void) {
    for (size_t i = 0; i < G_N_ELEMENTS(answered); i++) {
        signal(answered[i], SIG_DFL);
    }
    close(wakeup_file);
}

void acd_wakeup_clear(void) {
    eventfd_t count = 0;
    eventfd_read(wakeup_file, &count);
}

bool acd_signal_came(int number) {
    return atomic_exchange(&came[number], false);
}
