/* Threads and timed waits, for the worker and the jobs. */
#pragma once

#include <pthread.h>
#include <stdbool.h>

/* Ends the program if there is no thread to be had. */
pthread_t acd_thread_start(void *(*run)(void *context), void *context);

/* While a thread gives way, waking it does not push a running one, such as the input thread, aside.
 */
void acd_thread_give_way(bool gives_way);

/* Makes a call that it waits in, such as a read from a silent pipe, fail with EINTR. */
void acd_thread_interrupt(pthread_t thread);

/* False once acd_now() has passed `deadline`. */
bool acd_wait_until(pthread_cond_t *condition, pthread_mutex_t *lock, double deadline);
/* For acd_wait_until(): it keeps time by the clock of acd_now(). */
void acd_condition_init(pthread_cond_t *condition);
