#include "acd/tui/background.h"

#include "acd/base/memory.h"
#include "threads.h"

#include <math.h>

/* Work known to be this quick is finished even when stale, so that panels follow a held key. */
static const double worth_finishing_seconds = 0.3;

#define NO_FRAME UINT64_MAX /* waits for this work */

struct acd_job_pool {
    pthread_mutex_t lock; /* of the pool and all its jobs */
    pthread_cond_t changed;
    void (*wake)(void *context);
    void *context;
    uint64_t frame;
    size_t busy;    /* jobs whose last request is not answered yet */
    size_t awaited; /* those of them that were asked in this frame */
    bool finished;  /* some value, in this frame */
};

typedef struct {
    bool exists;
    uint64_t request;
    acd_job_input input;
    const void *value;
    acd_error error;
} outcome;

struct acd_job {
    acd_job_function *function;
    outcome shown; /* the input thread's own */
    bool awaited;  /* likewise */

    acd_job_pool *pool; /* NULL until its thread is started */
    pthread_t thread;
    acd_job_input wanted;
    uint64_t request;  /* counts the changes of `wanted` */
    uint64_t answered; /* the last request that was worked out */
    uint64_t frame;    /* in which `wanted` was asked for */
    outcome ready;
    uint64_t running; /* the request last begun */
    double started, last_seconds;
    bool closing;
    atomic_bool cancel;
    _Atomic double fraction;
};

static bool same_input(const acd_job_input *a, const acd_job_input *b) {
    bool same = true;
    for (size_t i = 0; i < ACD_JOB_OBJECTS; i++) {
        same &= a->objects[i] == b->objects[i];
    }
    for (size_t i = 0; i < ACD_JOB_NUMBERS; i++) {
        same &= a->numbers[i] == b->numbers[i] || (isnan(a->numbers[i]) && isnan(b->numbers[i]));
    }
    return same;
}

static acd_job_input retained(const acd_job_input *input) {
    for (size_t i = 0; i < ACD_JOB_OBJECTS; i++) {
        acd_retain(input->objects[i]);
    }
    return *input;
}

static void release_input(const acd_job_input *input) {
    for (size_t i = 0; i < ACD_JOB_OBJECTS; i++) {
        acd_release(input->objects[i]);
    }
}

static void replace_outcome(outcome *slot, const outcome *next) {
    release_input(&slot->input);
    acd_release(slot->value);
    *slot = next ? *next : (outcome){0};
}

static void note_fraction(void *context, const char *label, double fraction) {
    (void)label;
    acd_job *job = context;
    job->fraction = fraction;
}

static void count_busy(const acd_job *job, int change) {
    if (job->answered != job->request) {
        job->pool->busy += change;
        job->pool->awaited += job->frame == job->pool->frame ? change : 0;
    }
}

/* Called with the lock held, which it lets go while it works. */
static void work_once(acd_job *job) {
    acd_job_pool *pool = job->pool;
    outcome made = {.exists = true, .request = job->request, .input = retained(&job->wanted)};
    job->running = job->request;
    job->started = acd_now();
    job->cancel = false;
    job->fraction = 0;
    const bool is_awaited = job->frame != NO_FRAME;
    pthread_mutex_unlock(&pool->lock);
    acd_thread_give_way(!is_awaited);

    const acd_progress progress = {.cancel = &job->cancel, .report = note_fraction, .context = job};
    made.value = job->function(&made.input, &progress, &made.error);
    if (!made.value && job->cancel) {
        replace_outcome(&made, NULL);
    }

    pthread_mutex_lock(&pool->lock);
    if (made.exists) {
        job->last_seconds = acd_now() - job->started;
        count_busy(job, -1);
        job->answered = made.request;
        count_busy(job, +1);
        replace_outcome(&job->ready, &made);
        pool->finished = true;
        pthread_cond_broadcast(&pool->changed);
        pool->wake(pool->context);
    }
}

static void *work(void *context) {
    acd_job *job = context;
    pthread_mutex_lock(&job->pool->lock);
    while (!job->closing) {
        if (job->answered == job->request) {
            pthread_cond_wait(&job->pool->changed, &job->pool->lock);
        } else {
            work_once(job);
        }
    }
    pthread_mutex_unlock(&job->pool->lock);
    return NULL;
}

acd_job *acd_job_new(acd_job_function *function) {
    acd_job *job = ACD_NEW(acd_job, 1);
    job->function = function;
    job->awaited = true;
    job->last_seconds = worth_finishing_seconds;
    return job;
}

void acd_job_free(acd_job *job) {
    if (!job) {
        return;
    }
    if (job->pool) {
        pthread_mutex_lock(&job->pool->lock);
        job->closing = true;
        job->cancel = true;
        pthread_cond_broadcast(&job->pool->changed);
        pthread_mutex_unlock(&job->pool->lock);
        pthread_join(job->thread, NULL);
        pthread_mutex_lock(&job->pool->lock);
        count_busy(job, -1);
        pthread_mutex_unlock(&job->pool->lock);
    }
    release_input(&job->wanted);
    replace_outcome(&job->ready, NULL);
    replace_outcome(&job->shown, NULL);
    free(job);
}

/* Work that was quick last time may be slow on a new graph, so it is spared only while young. */
static bool is_worth_finishing(const acd_job *job) {
    return job->last_seconds < worth_finishing_seconds &&
           acd_now() - job->started < worth_finishing_seconds;
}

static void ask_thread(acd_job *job, acd_job_pool *pool, const acd_job_input *input) {
    acd_job_input dropped = {0};
    outcome arrived = {0};
    pthread_mutex_lock(&pool->lock);
    if (!job->pool) {
        job->pool = pool;
        job->thread = acd_thread_start(work, job);
    }
    if (job->request == 0 || !same_input(&job->wanted, input)) {
        dropped = job->wanted;
        job->wanted = retained(input);
        count_busy(job, -1);
        job->request++;
        job->frame = job->awaited ? pool->frame : NO_FRAME;
        count_busy(job, +1);
        pthread_cond_broadcast(&pool->changed);
    }
    if (job->running != job->request && !is_worth_finishing(job)) {
        job->cancel = true;
    }
    if (job->ready.exists) {
        arrived = job->ready;
        job->ready = (outcome){0};
    }
    pthread_mutex_unlock(&pool->lock);
    release_input(&dropped);
    if (arrived.exists) {
        replace_outcome(&job->shown, &arrived);
    }
}

void acd_job_set_awaited(acd_job *job, bool awaited) {
    job->awaited = awaited;
}

acd_job_answer acd_job_ask(acd_job *job, acd_job_pool *pool, const acd_job_input *input) {
    const outcome *shown = &job->shown;
    if (pool) {
        ask_thread(job, pool, input);
    } else if (!shown->exists || !same_input(&shown->input, input)) {
        outcome made = {.exists = true, .input = retained(input)};
        made.value = job->function(&made.input, NULL, &made.error);
        replace_outcome(&job->shown, &made);
    }
    return (acd_job_answer){.value = shown->value,
                            .input = &shown->input,
                            .fresh = shown->exists && same_input(&shown->input, input),
                            .error = shown->exists && !shown->value ? shown->error.message : NULL,
                            .fraction = job->fraction};
}

acd_job_pool *acd_job_pool_new(void (*wake)(void *context), void *context) {
    acd_job_pool *pool = ACD_NEW(acd_job_pool, 1);
    pthread_mutex_init(&pool->lock, NULL);
    acd_condition_init(&pool->changed);
    pool->wake = wake;
    pool->context = context;
    return pool;
}

void acd_job_pool_free(acd_job_pool *pool) {
    pthread_cond_destroy(&pool->changed);
    pthread_mutex_destroy(&pool->lock);
    free(pool);
}

bool acd_job_pool_wait_idle(acd_job_pool *pool, double seconds) {
    const double deadline = acd_now() + seconds;
    pthread_mutex_lock(&pool->lock);
    while (pool->awaited > 0 && acd_wait_until(&pool->changed, &pool->lock, deadline)) {
    }
    const bool finished = pool->finished;
    pool->finished = false;
    pool->awaited = 0;
    pool->frame++;
    pthread_mutex_unlock(&pool->lock);
    return finished;
}

bool acd_job_pool_is_busy(acd_job_pool *pool) {
    pthread_mutex_lock(&pool->lock);
    const bool busy = pool->busy > 0;
    pthread_mutex_unlock(&pool->lock);
    return busy;
}
