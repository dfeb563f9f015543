#include "acd/base/memory.h"
#include "acd/base/threads.h"

#include <criterion/criterion.h>
#include <string.h>
#include <unistd.h>

static bool fail_from_seven(void *context, size_t index, const acd_progress *progress,
                            acd_error *error) {
    (void)progress;
    ((int *)context)[index]++;
    return index < 7 || acd_fail(error, "sample %zu", index);
}

Test(samples, each_runs_once_and_the_lowest_failure_is_told) {
    for (int threads = 1; threads <= 4; threads++) {
        acd_set_thread_count(threads);
        int runs[40] = {0};
        acd_error error = {0};
        cr_assert_not(acd_run_samples(40, fail_from_seven, runs, "", NULL, &error));
        cr_expect_str_eq(error.message, "sample 7");
        for (size_t i = 0; i <= 7; i++) {
            cr_expect_eq(runs[i], 1);
        }
        cr_expect_eq(runs[39], 0);
    }
}

static void keep_fraction(void *context, const char *label, double fraction) {
    (void)label;
    *(double *)context = fraction;
}

Test(progress, parts_nest_and_cancel) {
    atomic_bool cancel = false;
    double fraction = 0;
    const acd_progress whole = {.cancel = &cancel, .report = keep_fraction, .context = &fraction};
    const acd_progress half = acd_progress_part(&whole, 0.5, 1);
    const acd_progress quarter = acd_progress_part(&half, 0, 0.5);
    acd_error error = {0};
    cr_assert(acd_progress_step(&quarter, "", 0.5, &error));
    cr_expect_eq(fraction, 0.625);
    cancel = true;
    cr_expect_not(acd_progress_step(&quarter, "", 1, &error));
    cr_expect(error.cancelled);
}

Test(progress, work_of_minutes_is_foretold_within_seconds_even_after_a_quick_start) {
    acd_forecast forecast = {0};
    cr_expect_eq(acd_forecast_minutes(&forecast, 100, "starting", 0), 0);
    cr_expect_eq(acd_forecast_minutes(&forecast, 101, "fitting", 0.25), 0);
    cr_expect_eq(acd_forecast_minutes(&forecast, 102, "fitting", 0.251), 0);
    cr_expect_eq(acd_forecast_minutes(&forecast, 105, "fitting", 0.254), 13);
    cr_expect_eq(acd_forecast_minutes(&forecast, 150, "fitting", 0.254), 13); /* no news */
    cr_expect_eq(acd_forecast_minutes(&forecast, 151, "fitting", 0.9), 0);
}

Test(progress, short_stages_add_up_and_new_work_starts_afresh) {
    acd_forecast forecast = {0};
    double minutes = 0;
    for (int second = 0; second <= 3; second++) {
        minutes = acd_forecast_minutes(&forecast, 100 + second, second % 2 ? "fitting" : "starting",
                                       second / 280.0);
    }
    cr_expect_eq(minutes, 5);
    cr_expect_eq(acd_forecast_minutes(&forecast, 104, "fit", 0), 0);
    cr_expect_eq(acd_forecast_minutes(&forecast, 108, "fitting", 0.1), 0);
}

static int cleared;

static void count_clearing(void *object) {
    (void)object;
    cleared++;
}

Test(memory, a_shared_object_goes_with_its_last_holder) {
    int *shared = ACD_SHARED(int, count_clearing);
    {
        ACD_HELD const int *held = acd_retain(shared);
        acd_release(shared);
        cr_expect_eq(*held + cleared, 0);
    }
    cr_expect_eq(cleared, 1);
}

Test(memory, too_much_is_refused_with_its_size) {
    acd_error error = {0};
    const double whole_machine = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
    cr_expect_not(acd_memory_allows(0.95 * whole_machine, "this", &error));
    cr_expect(acd_memory_allows(1e6, "this", &error));
    cr_expect_not(acd_memory_allows(3e15, "this fit", &error));
    cr_expect(strstr(error.message, "this fit would need about 3 PB"), "%s", error.message);
}
