#include "threads.h"

#include <glib.h>
#include <signal.h>
#include <time.h>

pthread_t acd_thread_start(void *(*run)(void *context), void *context) {
    pthread_t thread;
    const int failure = pthread_create(&thread, NULL, run, context);
    if (failure) {
        g_error("cannot start a thread: %s", g_strerror(failure));
    }
    return thread;
}

static void do_nothing(int number) {
    (void)number;
}

void acd_thread_interrupt(pthread_t thread) {
    sigaction(SIGURG, &(struct sigaction){.sa_handler = do_nothing}, NULL);
    pthread_kill(thread, SIGURG);
}

void acd_condition_init(pthread_cond_t *condition) {
    pthread_condattr_t attributes;
    pthread_condattr_init(&attributes);
    pthread_condattr_setclock(&attributes, CLOCK_MONOTONIC);
    pthread_cond_init(condition, &attributes);
    pthread_condattr_destroy(&attributes);
}

bool acd_wait_until(pthread_cond_t *condition, pthread_mutex_t *lock, double deadline) {
    const time_t seconds = (time_t)deadline;
    const struct timespec until = {seconds, (long)((deadline - (double)seconds) * 1e9)};
    return pthread_cond_timedwait(condition, lock, &until) == 0;
}

void acd_thread_give_way(bool gives_way) {
#ifdef SCHED_BATCH
    pthread_setschedparam(pthread_self(), gives_way ? SCHED_BATCH : SCHED_OTHER,
                          &(struct sched_param){0});
#else
    (void)gives_way;
#endif
}
