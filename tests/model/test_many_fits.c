#include "acd/base/memory.h"
#include "acd/model/many_fits.h"

#include <criterion/criterion.h>

/* Work inside a sample is left one thread only if the samples run side by side. */
static bool note_threads(void *context, size_t index, const acd_progress *progress,
                         acd_error *error) {
    int *threads = context;
    threads[index] = acd_thread_count();
    return acd_progress_step(progress, "noting", 1, error);
}

static bool take_turns(acd_sample_size size) {
    int threads[4];
    acd_error error;
    acd_set_thread_count(3);
    cr_assert(acd_run_fits(4, size, note_threads, threads, "testing", NULL, &error));
    return threads[0] == 3;
}

Test(many_fits, samples_take_turns_when_they_would_not_fit_together) {
    cr_expect_not(take_turns((acd_sample_size){1000, 1e6}));
    cr_expect(take_turns((acd_sample_size){1000, acd_memory_limit() / 3}));
    cr_expect(take_turns((acd_sample_size){1e7, 1e6}));
}
