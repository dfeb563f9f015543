/* How many threads work may use, and a loop over independent samples. */
#pragma once

#include "acd/base/progress.h"

#include <stddef.h>

/* For `num_threads(...)`. It is 1 inside a parallel region, so nested work runs serially. */
int acd_thread_count(void);
void acd_set_thread_count(int count); /* 0: one per core */

typedef bool acd_sample_function(void *context, size_t index, const acd_progress *progress,
                                 acd_error *error);

/* Calls `run` for each index below `count`, side by side, starting them in rising order. After a
 * failure no more are started, and the error is that of the lowest failed index. */
bool acd_run_samples(size_t count, acd_sample_function *run, void *context, const char *label,
                     const acd_progress *progress, acd_error *error);

/* Starts a thread that nobody waits for and no signal reaches. False if there is no room for one.
 */
bool acd_start_detached(void *(*run)(void *context), void *context);
