#include "worker.h"

#include "acd/base/memory.h"
#include "threads.h"

/* A refit that a newer key has overtaken runs on until it has shown something, so that the panels
 * follow a held key, but no longer than this. */
static const double overtaken_seconds = 0.5;

typedef struct {
    enum { LINES, STEP, VIEW } kind;
    char *text;
    uint64_t ticket;
    bool typed_ahead;
    acd_slider_id slider;
    int steps;
    acd_view_id view;
} request;

struct acd_worker {
    pthread_t thread;
    acd_shell *shell; /* the thread's own, as is `view` */
    acd_view_id view;
    void (*wake)(void *context);
    void *context;
    atomic_bool cancel;
    uint64_t tickets; /* the input thread's own */

    pthread_mutex_t lock; /* of all that follows */
    pthread_cond_t changed;
    GQueue requests;
    enum { IDLE, RUNNING_LINES, MOVING } activity;
    uint64_t ticket;  /* of the work in hand */
    bool typed_ahead; /* that was, or else the last step of a slider */
    bool move_wanted; /* the sliders have moved since the last refit began */
    bool previewed, interrupted, closing;
    double started;
    acd_report state;
};

static void free_request(void *item) {
    request *asked = item;
    free(asked->text);
    free(asked);
}

static void free_event(void *item) {
    acd_worker_event *event = item;
    acd_release(event->result);
    free(event);
}

/* From here to work(), functions that do not take the lock are called with it held. */

static bool is_busy(const acd_worker *worker) {
    return worker->activity != IDLE || worker->move_wanted || worker->requests.length > 0;
}

static void tell(acd_worker *worker, acd_worker_event event) {
    event.ticket = worker->ticket;
    event.typed_ahead = worker->typed_ahead;
    g_ptr_array_add(worker->state.event, ACD_COPY(acd_worker_event, &event, 1));
    worker->wake(worker->context);
}

static void give_way_if_overtaken(acd_worker *worker) {
    if (worker->activity == MOVING && worker->move_wanted &&
        (worker->previewed || acd_now() - worker->started > overtaken_seconds)) {
        worker->cancel = true;
    }
}

static void adopt_workspace(acd_worker *worker) {
    const acd_workspace *workspace = acd_shell_workspace(worker->shell);
    if (workspace != worker->state.kept && worker->activity == RUNNING_LINES) {
        worker->state.sliders = acd_sliders_of(workspace);
    }
    ACD_REPLACE(worker->state.kept, acd_retain(workspace));
    ACD_REPLACE(worker->state.shown, acd_retain(workspace));
    worker->state.unsaved = acd_shell_is_unsaved(worker->shell);
}

static void on_result(void *context, const acd_result *result) {
    acd_worker *worker = context;
    if (result->view != ACD_VIEW_NONE && result->view != ACD_VIEW_RESULT) {
        worker->view = result->view;
    }
    acd_shell_set_view(worker->shell, worker->view);
    pthread_mutex_lock(&worker->lock);
    const bool changed = result->workspace != worker->state.kept;
    adopt_workspace(worker);
    tell(worker, (acd_worker_event){ACD_EVENT_RESULT, .result = acd_retain(result),
                                    .changed_workspace = changed});
    pthread_mutex_unlock(&worker->lock);
}

static void on_preview(void *context, const acd_workspace *provisional) {
    acd_worker *worker = context;
    pthread_mutex_lock(&worker->lock);
    ACD_REPLACE(worker->state.shown, acd_retain(provisional));
    worker->previewed = true;
    give_way_if_overtaken(worker);
    pthread_mutex_unlock(&worker->lock);
    worker->wake(worker->context);
}

static void on_progress(void *context, const char *label, double fraction) {
    acd_worker *worker = context;
    if (pthread_mutex_trylock(&worker->lock) == 0) {
        g_strlcpy(worker->state.label, label ? label : "", sizeof worker->state.label);
        worker->state.fraction = fraction;
        give_way_if_overtaken(worker);
        pthread_mutex_unlock(&worker->lock);
    }
}

static bool run_lines(acd_worker *worker, const char *text, const acd_progress *progress,
                      acd_error *error) {
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    acd_shell_set_view(worker->shell, worker->view);
    for (char **line = lines; *line && !acd_shell_has_quit(worker->shell); line++) {
        if (!acd_shell_run(worker->shell, *line, progress, error)) {
            return false;
        }
    }
    return true;
}

/* Runs the request's lines, or without one refits at the sliders. Lets the lock go meanwhile. */
static void perform(acd_worker *worker, const request *asked) {
    acd_report *state = &worker->state;
    const acd_sliders target = state->sliders;
    worker->activity = asked ? RUNNING_LINES : MOVING;
    worker->ticket = asked ? asked->ticket : 0;
    worker->typed_ahead = asked ? asked->typed_ahead : worker->typed_ahead;
    worker->move_wanted = worker->previewed = worker->interrupted = false;
    worker->cancel = false;
    worker->started = acd_now();
    state->fraction = 0;
    state->label[0] = '\0';
    tell(worker, (acd_worker_event){.kind = ACD_EVENT_BEGUN});
    pthread_mutex_unlock(&worker->lock);

    const acd_progress progress = {&worker->cancel, on_progress, worker, 0, 0};
    acd_error error = {0};
    const bool succeeded =
        asked ? run_lines(worker, asked->text, &progress, &error)
              : acd_shell_move(worker->shell, acd_slider_value(&target.of[ACD_SLIDER_MU]),
                               acd_slider_value(&target.of[ACD_SLIDER_PI]), &progress, &error);

    pthread_mutex_lock(&worker->lock);
    const bool gave_way = !succeeded && worker->move_wanted && !worker->interrupted;
    if (!gave_way) {
        adopt_workspace(worker);
    }
    if (!worker->move_wanted && (!succeeded || worker->interrupted)) {
        state->sliders = acd_sliders_of(state->kept);
    }
    if (!succeeded && !gave_way) {
        tell(worker, (acd_worker_event){ACD_EVENT_FAILED, .error = error});
    }
    state->has_quit = acd_shell_has_quit(worker->shell);
    worker->activity = IDLE;
    tell(worker, (acd_worker_event){.kind = ACD_EVENT_DONE});
}

static void move_slider(acd_worker *worker, const request *asked) {
    worker->typed_ahead = asked->typed_ahead;
    if (!worker->state.sliders.exist) {
        acd_worker_event event = {.kind = ACD_EVENT_FAILED};
        acd_fail(&event.error, "μ and π belong to a fit; type `%s` first",
                 worker->state.kept->graph ? "fit" : "load polbooks");
        worker->ticket = 0;
        tell(worker, event);
    } else if (acd_slider_step(&worker->state.sliders.of[asked->slider], asked->steps)) {
        worker->move_wanted = true;
        give_way_if_overtaken(worker);
    }
}

static void *work(void *context) {
    acd_worker *worker = context;
    pthread_mutex_lock(&worker->lock);
    while (!worker->closing && !worker->state.has_quit) {
        request *next = g_queue_peek_head(&worker->requests);
        if (worker->move_wanted && (!next || next->kind == LINES)) {
            perform(worker, NULL);
        } else if (next) {
            g_queue_pop_head(&worker->requests);
            if (next->kind == LINES) {
                perform(worker, next);
            } else if (next->kind == STEP) {
                move_slider(worker, next);
            } else {
                worker->view = next->view;
            }
            free_request(next);
        } else {
            worker->wake(worker->context);
            pthread_cond_broadcast(&worker->changed);
            pthread_cond_wait(&worker->changed, &worker->lock);
        }
    }
    pthread_cond_broadcast(&worker->changed);
    pthread_mutex_unlock(&worker->lock);
    return NULL;
}

acd_worker *acd_worker_new(uint64_t seed, void (*wake)(void *context), void *context) {
    acd_worker *worker = ACD_NEW(acd_worker, 1);
    const acd_shell_options options = {ACD_FRONT_EXPLORER, seed, on_result, on_preview, worker};
    worker->shell = acd_shell_new(&options, NULL);
    worker->wake = wake;
    worker->context = context;
    worker->state.event = g_ptr_array_new_with_free_func(free_event);
    adopt_workspace(worker);
    pthread_mutex_init(&worker->lock, NULL);
    acd_condition_init(&worker->changed);
    worker->thread = acd_thread_start(work, worker);
    return worker;
}

static void clear_report(void *object) {
    acd_report *report = object;
    acd_release(report->shown);
    acd_release(report->kept);
    g_ptr_array_unref(report->event);
}

void acd_worker_free(acd_worker *worker) {
    pthread_mutex_lock(&worker->lock);
    worker->closing = true;
    worker->cancel = true;
    pthread_cond_broadcast(&worker->changed);
    pthread_mutex_unlock(&worker->lock);
    pthread_join(worker->thread, NULL);
    g_queue_clear_full(&worker->requests, free_request);
    clear_report(&worker->state);
    acd_shell_free(worker->shell);
    pthread_cond_destroy(&worker->changed);
    pthread_mutex_destroy(&worker->lock);
    free(worker);
}

static size_t lines_waiting(const acd_worker *worker) {
    size_t count = 0;
    for (const GList *item = worker->requests.head; item; item = item->next) {
        count += ((const request *)item->data)->kind == LINES;
    }
    return count;
}

static void ask(acd_worker *worker, request asked) {
    pthread_mutex_lock(&worker->lock);
    if (!is_busy(worker)) {
        worker->started = acd_now();
    }
    asked.typed_ahead = worker->activity == RUNNING_LINES || lines_waiting(worker) > 0;
    if (asked.kind == STEP && !asked.typed_ahead) {
        move_slider(worker, &asked);
    } else {
        g_queue_push_tail(&worker->requests, ACD_COPY(request, &asked, 1));
    }
    pthread_cond_broadcast(&worker->changed);
    pthread_mutex_unlock(&worker->lock);
}

uint64_t acd_worker_run(acd_worker *worker, const char *text) {
    ask(worker, (request){LINES, .text = g_strdup(text), .ticket = ++worker->tickets});
    return worker->tickets;
}

void acd_worker_step(acd_worker *worker, acd_slider_id slider, int steps) {
    ask(worker, (request){STEP, .slider = slider, .steps = steps});
}

void acd_worker_set_view(acd_worker *worker, acd_view_id view) {
    ask(worker, (request){VIEW, .view = view});
}

void acd_worker_cancel(acd_worker *worker) {
    pthread_mutex_lock(&worker->lock);
    for (size_t left = worker->requests.length; left > 0; left--) {
        request *asked = g_queue_pop_head(&worker->requests);
        if (asked->kind == VIEW) {
            g_queue_push_tail(&worker->requests, asked);
        } else {
            free_request(asked);
        }
    }
    if (worker->move_wanted && worker->activity == IDLE) {
        worker->state.sliders = acd_sliders_of(worker->state.kept);
    }
    worker->move_wanted = false;
    worker->interrupted = true;
    worker->cancel = true;
    if (worker->activity == RUNNING_LINES) {
        acd_thread_interrupt(worker->thread);
    }
    pthread_mutex_unlock(&worker->lock);
}

void acd_worker_wait_idle(acd_worker *worker, double seconds) {
    pthread_mutex_lock(&worker->lock);
    const double deadline = worker->started + seconds;
    while (is_busy(worker) && acd_wait_until(&worker->changed, &worker->lock, deadline)) {
    }
    pthread_mutex_unlock(&worker->lock);
}

acd_report *acd_worker_report(acd_worker *worker) {
    acd_report *report = ACD_SHARED(acd_report, clear_report);
    pthread_mutex_lock(&worker->lock);
    *report = worker->state;
    worker->state.event = g_ptr_array_new_with_free_func(free_event);
    acd_retain(report->shown);
    acd_retain(report->kept);
    report->busy = is_busy(worker);
    report->waiting = lines_waiting(worker);
    report->seconds = acd_now() - worker->started;
    pthread_mutex_unlock(&worker->lock);
    return report;
}
