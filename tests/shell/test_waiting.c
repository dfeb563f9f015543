/* What happens while a command runs: provisional lists, and Ctrl-C at any moment. */
#include "acd/base/random.h"
#include "support/commands.h"

#include <criterion/criterion.h>

typedef struct {
    atomic_bool cancel;
    atomic_int reports_left;
} countdown;

static void count_down(void *context, const char *label G_GNUC_UNUSED,
                       double fraction G_GNUC_UNUSED) {
    countdown *user = context;
    if (user->reports_left-- == 0) {
        user->cancel = true;
    }
}

static char *answers_of(acd_shell *shell) {
    g_autofree char *anomalies = result_json(run_ok(shell, "anomalies --top 30"));
    g_autofree char *members = result_json(run_ok(shell, "members"));
    return g_strconcat(anomalies, members, NULL);
}

/* Sorts and counts that are cut short return nonsense, which must never reach the workspace. */
static void cancel_at_many_moments(const acd_workspace *before, const char *line) {
    const acd_shell_options options = {.seed = 1};
    g_autoptr(acd_shell) undisturbed = acd_shell_new(&options, before);
    countdown counter = {.reports_left = -1};
    acd_error error;
    cr_assert(acd_shell_run(undisturbed, line,
                            &(acd_progress){&counter.cancel, count_down, &counter, 0, 0}, &error),
              "%s", error.message);
    const int reports = -1 - counter.reports_left;
    g_autofree char *expected = answers_of(undisturbed);
    int cancelled = 0;
    for (int fifth = 0; fifth <= 5; fifth++) {
        g_autoptr(acd_shell) shell = acd_shell_new(&options, before);
        countdown user = {.reports_left = (reports - 1) * fifth / 5};
        if (acd_shell_run(shell, line, &(acd_progress){&user.cancel, count_down, &user, 0, 0},
                          &error)) {
            g_autofree char *found = answers_of(shell);
            cr_expect_str_eq(found, expected, "%s", line);
        } else {
            cr_expect(error.cancelled && acd_shell_workspace(shell) == before, "%s: %s", line,
                      error.message);
            cancelled++;
        }
    }
    cr_expect_gt(cancelled, 0, "%s", line);
}

Test(waiting, a_command_that_is_cancelled_at_any_moment_is_done_whole_or_not_at_all,
     .init = enter_scratch_folder) {
    static const char *const lines[] = {"fit 2", "set mu 0.2", "mark 1 bad", "open marked.acdw"};
    g_autoptr(acd_shell) shell =
        shell_after("generate --nodes 40 --degree 6; fit 3; mark 2 bad; save marked.acdw; undo");
    for (size_t i = 0; i < G_N_ELEMENTS(lines); i++) {
        cancel_at_many_moments(acd_shell_workspace(shell), lines[i]);
    }
}

typedef struct {
    atomic_bool cancel;
    const acd_workspace *first;
} viewer;

static void keep_first(void *context, const acd_workspace *provisional) {
    viewer *user = context;
    if (!atomic_exchange(&user->cancel, true)) {
        user->first = acd_retain(provisional);
    }
}

static const acd_workspace *first_preview(const acd_workspace *before, const char *line) {
    viewer user = {0};
    g_autoptr(acd_shell) shell = acd_shell_new(
        &(acd_shell_options){.seed = 1, .on_preview = keep_first, .context = &user}, before);
    acd_error error;
    cr_assert_not(acd_shell_run(shell, line, &(acd_progress){.cancel = &user.cancel}, &error));
    cr_assert(error.cancelled && user.first && user.first->provisional);
    cr_assert_eq(acd_shell_workspace(shell), before);
    return user.first;
}

Test(waiting, a_large_graph_gets_a_useful_list_before_k_is_estimated,
     .init = enter_scratch_folder) {
    enum { GROUPS = 5, MEMBERS = 2000, EDGES = 105000, TOP = 1000 };
    acd_random random = acd_random_seeded(1, 0);
    g_autoptr(GString) text = g_string_new(NULL);
    for (unsigned edge = 0; edge < EDGES; edge++) {
        for (int end = 0; end < 2; end++) {
            const unsigned member = (unsigned)acd_random_below(&random, MEMBERS);
            g_string_append_printf(text, "%u%c", member * GROUPS + edge % GROUPS, end ? '\n' : ',');
        }
    }
    write_text_file("groups.csv", text->str);
    g_autoptr(acd_shell) shell = shell_after("load groups.csv --undirected; inject --ratio 0.05");
    ACD_HELD const acd_workspace *first = first_preview(acd_shell_workspace(shell), "fit");
    cr_assert_eq(first->fit->iterations, 0);
    cr_assert_eq(first->fit->params.communities, 8);
    int injected = 0;
    for (int rank = 0; rank < TOP; rank++) {
        injected += first->graph->planted[first->ranking->order[rank]];
    }
    cr_assert_gt(injected, TOP / 4, "%d, where chance gives 50", injected);
}

Test(waiting, moving_mu_flags_more_edges_without_sorting_again) {
    g_autoptr(acd_shell) shell = shell_after("load karate; fit");
    ACD_HELD const acd_ranking *before = acd_retain(acd_shell_workspace(shell)->ranking);
    run_ok(shell, "set mu 0.2");
    const acd_ranking *after = acd_shell_workspace(shell)->ranking;
    cr_assert_eq(after->order, before->order);
    cr_assert_gt(after->flagged_count, before->flagged_count);
}
