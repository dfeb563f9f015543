/* Slow things that views derive from a workspace, worked out off the input thread. A view asks on
 * every draw and gets the last finished value; the screen is drawn again when a newer one is ready.
 * A frame waits a moment for what it asked, so quick work never shows a stale picture. */
#pragma once

#include "acd/base/progress.h"

#include <stdint.h>

#define ACD_JOB_OBJECTS 4
#define ACD_JOB_NUMBERS 8

/* Everything that a value depends on; unused places are 0. The same input is not worked out twice
 * in a row. */
typedef struct {
    const void *objects[ACD_JOB_OBJECTS]; /* shared, or NULL; retained, and compared by address */
    double numbers[ACD_JOB_NUMBERS];
} acd_job_input;

/* Runs on another thread, so it reads nothing but its input. Returns a shared object, or NULL with
 * an error. Long work must watch `progress`, by which a stale job is cancelled. */
typedef const void *acd_job_function(const acd_job_input *input, const acd_progress *progress,
                                     acd_error *error);

/* Borrowed until the job is next asked or freed. */
typedef struct {
    const void *value;          /* NULL before the first is finished, and after a failure */
    const acd_job_input *input; /* what `value` was made from: check it before mixing it with the
                                   current workspace, whose graph may be another */
    bool fresh;                 /* the value, or the error, belongs to the input just asked for */
    const char *error;          /* why there is no value, or NULL */
    double fraction;            /* of the work on a value that is not fresh */
} acd_job_answer;

typedef struct acd_job_pool acd_job_pool;
/* One kind of value for one view. Jobs run side by side, so a slow one holds no other up. */
typedef struct acd_job acd_job;

acd_job *acd_job_new(acd_job_function *function);
/* Cancels its work and waits for it. */
void acd_job_free(acd_job *job);

/* Whether a frame waits its moment for what is asked from now on, as it does at first. */
void acd_job_set_awaited(acd_job *job, bool awaited);

/* Never waits. With a NULL `pool`, as in tests, it does the work on the spot. */
acd_job_answer acd_job_ask(acd_job *job, acd_job_pool *pool, const acd_job_input *input);

/* The rest is for the event loop. `wake` is called from any thread when a value is ready. The
 * pool outlives its jobs. */
acd_job_pool *acd_job_pool_new(void (*wake)(void *context), void *context);
void acd_job_pool_free(acd_job_pool *pool);

/* Waits at most `seconds` for the work asked for since the last call. True when some value has
 * been finished since then, so that the frame is worth drawing again. */
bool acd_job_pool_wait_idle(acd_job_pool *pool, double seconds);
bool acd_job_pool_is_busy(acd_job_pool *pool);
