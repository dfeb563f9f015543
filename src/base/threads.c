#include "acd/base/threads.h"

#include <omp.h>
#include <pthread.h>
#include <signal.h>

static atomic_int chosen_count;

int acd_thread_count(void) {
    if (omp_in_parallel()) {
        return 1;
    }
    const int chosen = chosen_count;
    return chosen > 0 ? chosen : omp_get_max_threads();
}

void acd_set_thread_count(int count) {
    chosen_count = count;
}

typedef struct {
    acd_sample_function *run;
    void *context;
    const char *label;
    const acd_progress *progress;
    size_t count;
    atomic_size_t started, finished;
    atomic_size_t failed_at; /* `count` while none has */
    pthread_mutex_t failure_lock;
    acd_error *error;
} sample_queue;

static void take_samples(sample_queue *queue) {
    const acd_progress quiet = acd_progress_quiet(queue->progress);
    for (size_t index = queue->started++; index < queue->failed_at; index = queue->started++) {
        acd_error error;
        const double done = (double)queue->finished / (double)queue->count;
        if (acd_progress_step(queue->progress, queue->label, done, &error) &&
            queue->run(queue->context, index, &quiet, &error)) {
            queue->finished++;
            continue;
        }
        pthread_mutex_lock(&queue->failure_lock);
        if (index < queue->failed_at) {
            queue->failed_at = index;
            *queue->error = error;
        }
        pthread_mutex_unlock(&queue->failure_lock);
    }
}

bool acd_run_samples(size_t count, acd_sample_function *run, void *context, const char *label,
                     const acd_progress *progress, acd_error *error) {
    sample_queue queue = {.run = run,
                          .context = context,
                          .label = label,
                          .progress = progress,
                          .count = count,
                          .failed_at = count,
                          .failure_lock = PTHREAD_MUTEX_INITIALIZER,
                          .error = error};
    if (count > 1 && acd_thread_count() > 1) {
#pragma omp parallel num_threads(acd_thread_count())
        take_samples(&queue);
    } else {
        take_samples(&queue);
    }
    return queue.failed_at == count;
}

bool acd_start_detached(void *(*run)(void *context), void *context) {
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    pthread_t thread;
    const bool started = pthread_create(&thread, NULL, run, context) == 0;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return started && pthread_detach(thread) == 0;
}
