/* The thread that owns the shell. Lines and moves of μ and π take effect in the order they were
 * asked for, however long each takes. No function here waits unless it says so. */
#pragma once

#include "acd/shell/shell.h"
#include "sliders.h"

typedef struct acd_worker acd_worker;

typedef enum {
    ACD_EVENT_BEGUN,
    ACD_EVENT_RESULT,
    ACD_EVENT_FAILED, /* or cancelled */
    ACD_EVENT_DONE
} acd_worker_event_kind;

typedef struct {
    acd_worker_event_kind kind;
    uint64_t ticket;          /* of the line; 0 for a move */
    bool typed_ahead;         /* it was asked for before what preceded it had ended */
    const acd_result *result; /* or NULL */
    bool changed_workspace;   /* the result's command did */
    acd_error error;
} acd_worker_event;

/* Shared: how things stand at one moment. */
typedef struct {
    const acd_workspace *shown; /* may be provisional */
    const acd_workspace *kept;  /* the workspace */
    acd_sliders sliders; /* where the keys have put them, which the fit may not have reached */
    GPtrArray *event;    /* of acd_worker_event, since the last report */
    bool busy, unsaved, has_quit;
    size_t waiting; /* lines behind the running one */
    double seconds, fraction;
    char label[80];
} acd_report;

/* `wake` is called from other threads whenever there is something new to report. */
acd_worker *acd_worker_new(uint64_t seed, void (*wake)(void *context), void *context);
/* Cancels its work and waits for it. */
void acd_worker_free(acd_worker *worker);

/* Runs the lines of `text` up to the first failure, and returns their ticket: 1, 2, ... */
uint64_t acd_worker_run(acd_worker *worker, const char *text);
/* A refit that is waiting or running gives way to this one. */
void acd_worker_step(acd_worker *worker, acd_slider_id slider, int steps);
/* What `export figure` draws from here on. */
void acd_worker_set_view(acd_worker *worker, acd_view_id view);
/* Stops the running work and drops what waits. */
void acd_worker_cancel(acd_worker *worker);

/* Waits until it is idle, or until the work in hand is `seconds` old. */
void acd_worker_wait_idle(acd_worker *worker, double seconds);
acd_report *acd_worker_report(acd_worker *worker);
