#include "../../src/tui/async/worker.h"
#include "acd/base/numbers.h"
#include "acd/base/random.h"
#include "support/commands.h"

#include <criterion/criterion.h>

TestSuite(worker, .timeout = 120);

static const char endless_fit[] = "fit 2 --tol 0 --max-iter 1000000 --restarts 1000";

static void wake_nobody(void *context) {
    (void)context;
}

static acd_report *when_idle(acd_worker *worker) {
    acd_worker_wait_idle(worker, 1000);
    return acd_worker_report(worker);
}

static acd_worker *worker_after(const char *line) {
    acd_worker *worker = acd_worker_new(ACD_DEFAULT_SEED, wake_nobody, NULL);
    acd_worker_run(worker, line);
    acd_release(when_idle(worker));
    return worker;
}

/* The commands that succeeded, with ! for a failure and ^C for a cancel. Ends in free(). */
static char *story_of(const acd_report *report) {
    GString *story = g_string_new(NULL);
    for (guint i = 0; i < report->event->len; i++) {
        const acd_worker_event *event = report->event->pdata[i];
        if (event->kind == ACD_EVENT_RESULT) {
            g_string_append_printf(story, "%s ", event->result->command);
        } else if (event->kind == ACD_EVENT_FAILED) {
            g_string_append(story, event->error.cancelled ? "^C " : "! ");
        }
    }
    return g_string_free(story, FALSE);
}

Test(worker, lines_run_in_order_and_a_failure_stops_only_its_own) {
    acd_worker *worker = worker_after("");
    acd_worker_step(worker, ACD_SLIDER_MU, 1);
    acd_worker_run(worker, "load karate");
    acd_worker_run(worker, "info\nnonsense\nmembers");
    acd_worker_run(worker, "evaluate");
    ACD_HELD const acd_report *report = when_idle(worker);
    g_autofree char *story = story_of(report);
    cr_expect_str_eq(story, "! load fit info ! evaluate ");
    acd_worker_free(worker);
}

Test(worker, keys_typed_ahead_move_the_fit_that_comes_before_them) {
    acd_worker *worker = worker_after("load karate");
    acd_worker_step(worker, ACD_SLIDER_PI, 3);
    acd_worker_run(worker, "load dolphins; fit 2 --mu 0.02 --pi 0.5");
    for (int i = 0; i < 4; i++) {
        acd_worker_step(worker, ACD_SLIDER_MU, 1);
    }
    ACD_HELD const acd_report *report = when_idle(worker);
    const acd_params *params = &report->kept->fit->params;
    cr_expect_float_eq(acd_logit(params->mu), acd_logit(0.02) + 1, 1e-12);
    cr_expect_eq(params->pi, 0.5);
    acd_worker_free(worker);
}

Test(worker, any_walk_that_comes_back_gives_the_same_fit) {
    acd_worker *worker = worker_after("load karate");
    ACD_HELD const acd_report *before = when_idle(worker);
    acd_random random = acd_random_seeded(3, 0);
    int walked[ACD_SLIDER_COUNT] = {0};
    for (int i = 0; i < 100; i++) {
        const int step = (int)acd_random_below(&random, 13) - 6 - walked[i % 2];
        walked[i % 2] += step;
        acd_worker_step(worker, (acd_slider_id)(i % 2), step);
        g_usleep(acd_random_below(&random, 500));
        acd_release(acd_worker_report(worker));
    }
    acd_worker_step(worker, ACD_SLIDER_MU, -walked[ACD_SLIDER_MU]);
    acd_worker_step(worker, ACD_SLIDER_PI, -walked[ACD_SLIDER_PI]);
    ACD_HELD const acd_report *after = when_idle(worker);
    cr_expect_eq(after->shown->fit, before->shown->fit);
    acd_worker_free(worker);
}

Test(worker, cancelling_keeps_the_last_result_and_drops_what_waits) {
    acd_worker *worker = worker_after("load karate");
    ACD_HELD const acd_report *before = when_idle(worker);
    acd_worker_run(worker, endless_fit);
    acd_worker_run(worker, "load dolphins");
    acd_worker_step(worker, ACD_SLIDER_MU, 1);
    for (bool previewed = false; !previewed; g_usleep(1000)) {
        ACD_HELD const acd_report *meanwhile = acd_worker_report(worker);
        cr_assert(meanwhile->busy && meanwhile->kept == before->kept);
        previewed = meanwhile->shown->provisional;
    }
    acd_worker_cancel(worker);
    ACD_HELD const acd_report *after = when_idle(worker);
    g_autofree char *story = story_of(after);
    cr_expect_str_eq(story, "^C ");
    cr_expect(after->shown == before->kept && after->sliders.of[ACD_SLIDER_MU].steps == 0);
    acd_worker_run(worker, endless_fit);
    acd_worker_free(worker);
}
