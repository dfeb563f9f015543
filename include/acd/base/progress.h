/* How long work reports where it is and learns that it should stop. NULL means neither. */
#pragma once

#include "acd/base/error.h"

#include <stdatomic.h>

typedef struct {
    const atomic_bool *cancel;
    /* May be called from any thread, and often: it must be cheap. `label` is not kept. */
    void (*report)(void *context, const char *label, double fraction);
    void *context;
    double done_before; /* share of the whole job that precedes this part */
    double done_after;  /* share that follows it */
} acd_progress;

/* Reports `fraction` (0 to 1) of this part. False, with a cancelled error, when it should stop. */
bool acd_progress_step(const acd_progress *progress, const char *label, double fraction,
                       acd_error *error);
bool acd_progress_cancelled(const acd_progress *progress);

/* The stretch from..to of `progress`, for one step of a longer job. */
acd_progress acd_progress_part(const acd_progress *progress, double from, double to);
/* Cancels with `progress` but reports nothing, for steps that run side by side. */
acd_progress acd_progress_quiet(const acd_progress *progress);

/* The pace of one piece of work, for saying early that it will take long. Starts as all zero. */
typedef struct {
    struct acd_milestone {
        double at, fraction;
    } start, stage, last;
    unsigned label; /* a hash of the stage's */
    double minutes;
} acd_forecast;

/* Takes a report made at time `now`. Returns the most minutes that the rest should take, or 0 if it
 * is too early to say or not worth saying. A fraction that falls begins new work. */
double acd_forecast_minutes(acd_forecast *forecast, double now, const char *label, double fraction);

/* Seconds on a monotonic clock. */
double acd_now(void);
