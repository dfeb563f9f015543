#include "acd/base/memory.h"
#include "acd/tui/background.h"

#include <criterion/criterion.h>

static atomic_int begun, cancelled;

/* Twice its first number. For 0 it fails, and for a negative one it works until it is cancelled. */
static const void *twice(const acd_job_input *input, const acd_progress *progress,
                         acd_error *error) {
    begun++;
    while (input->numbers[0] < 0) {
        if (!acd_progress_step(progress, "endless", 0.5, error)) {
            cancelled++;
            return NULL;
        }
        g_usleep(200);
    }
    if (input->numbers[0] == 0) {
        acd_fail(error, "nothing to double");
        return NULL;
    }
    double *value = ACD_SHARED(double, NULL);
    *value = 2 * input->numbers[0];
    return value;
}

static void wake_nobody(void *context) {
    (void)context;
}

static acd_job_answer ask(acd_job *job, acd_job_pool *pool, double number) {
    ACD_HELD const int *object = number == 7 ? ACD_SHARED(int, NULL) : NULL;
    return acd_job_ask(job, pool, &(acd_job_input){{object}, {number}});
}

/* As the event loop does, frame after frame. */
static acd_job_answer await(acd_job *job, acd_job_pool *pool, double number) {
    acd_job_answer answer;
    while (!(answer = ask(job, pool, number)).fresh) {
        acd_job_pool_wait_idle(pool, 0.01);
        g_usleep(200);
    }
    return answer;
}

Test(jobs, without_a_pool_the_work_is_done_at_once_and_only_once) {
    acd_job *job = acd_job_new(twice);
    cr_expect_eq(*(const double *)ask(job, NULL, 4).value, 8);
    cr_expect(ask(job, NULL, 4).fresh);
    cr_expect_eq(begun, 1);
    cr_expect_str_eq(ask(job, NULL, 0).error, "nothing to double");
    cr_expect_eq(*(const int *)ask(job, NULL, 7).input->objects[0], 0, "it is retained");
    acd_job_free(job);
}

Test(jobs, the_last_value_stands_in_and_stale_work_is_cancelled, .timeout = 60) {
    acd_job_pool *pool = acd_job_pool_new(wake_nobody, NULL);
    acd_job *job = acd_job_new(twice);
    acd_job *other = acd_job_new(twice);
    await(job, pool, 1);
    const acd_job_answer meanwhile = ask(job, pool, -1);
    cr_expect(!meanwhile.fresh && *(const double *)meanwhile.value == 2);
    cr_expect_eq(meanwhile.input->numbers[0], 1);
    while (begun < 2) {
        g_usleep(200);
    }
    cr_expect_eq(*(const double *)await(other, pool, 5).value, 10, "a slow job holds none up");
    cr_expect(acd_job_pool_is_busy(pool));

    cr_expect_eq(*(const double *)await(job, pool, 3).value, 6);
    cr_expect_eq(cancelled, 1);
    cr_expect_not(acd_job_pool_is_busy(pool));
    ask(job, pool, -2);
    acd_job_free(job);
    acd_job_free(other);
    cr_expect_not(acd_job_pool_is_busy(pool));
    acd_job_pool_free(pool);
}

Test(jobs, a_frame_waits_for_what_it_asked, .timeout = 60) {
    acd_job_pool *pool = acd_job_pool_new(wake_nobody, NULL);
    acd_job *job = acd_job_new(twice);
    for (int number = 8; number < 50; number++) {
        ask(job, pool, number);
        cr_assert(acd_job_pool_wait_idle(pool, 50));
        cr_assert(ask(job, pool, number).fresh);
        cr_assert_not(acd_job_pool_wait_idle(pool, 50));
    }
    acd_job_free(job);
    acd_job_pool_free(pool);
}
