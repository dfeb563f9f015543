/* The commands `generate`, `crossval`, `sweep` and `bpf`. */
#include "acd/base/threads.h"
#include "support/commands.h"

#include <criterion/criterion.h>
#include <math.h>

static const char *source_after(acd_shell *shell, const char *line) {
    return json_string_value(json_object_get(run_ok(shell, line)->fields, "source"));
}

Test(experiments, acd_beats_cd_when_half_the_edges_are_anomalous) {
    g_autoptr(acd_shell) shell = shell_after("");
    const acd_result *graph = run_ok(shell, "generate --ratio 0.5");
    cr_assert(acd_result_number(graph, "edges") == 5000 &&
              acd_result_number(graph, "anomalous") == 2500);
    const double acd = number_after(shell, "fit --restarts 1; evaluate", "cosine");
    cr_assert_gt(acd_result_number(acd_shell_last_result(shell), "auc"), 0.75);
    cr_assert_geq(acd, 0.88);
    cr_assert_geq(acd - number_after(shell, "fit --cd --restarts 1; evaluate", "cosine"), 0.05);
}

Test(experiments, an_impossible_graph_leaves_the_last_one) {
    g_autoptr(acd_shell) shell = shell_after("load karate");
    run_refused(shell, "generate --nodes 10", "lower --degree or raise --nodes");
    run_refused(shell, "generate --ratio 1 --pi 0.001", "raise --pi above");
    run_refused(shell, "generate --ratio 1.1", "--ratio");
}

Test(experiments, links_of_polbooks_are_predicted_and_random_ones_are_not) {
    g_autoptr(acd_shell) shell = shell_after("load polbooks");
    cr_assert_geq(number_after(shell, "crossval --only acd", "auc"), 0.84);
    cr_assert(isnan(acd_result_number(acd_shell_last_result(shell), "cd.auc")));
    run_ok(shell, "generate --nodes 150 --groups 1 --ratio 0 --undirected; fit 3 --restarts 1");
    cr_assert_leq(number_after(shell, "crossval --only acd", "auc"), 0.55);
}

Test(experiments, crossval_takes_the_settings_on_the_screen) {
    g_autoptr(acd_shell) shell = shell_after("load karate; fit 2");
    const int64_t few = cell_named(run_ok(shell, "crossval")->table, 0, "removed").integer;
    cr_assert_gt(cell_named(run_ok(shell, "set mu 0.3; crossval")->table, 0, "removed").integer,
                 few);
    cr_assert_eq(cell_named(run_ok(shell, "crossval --top 4")->table, 0, "removed").integer, 4);
    const acd_result *plain = run_ok(shell, "fit 3 --cd; crossval --folds 3");
    cr_assert(acd_result_number(plain, "k") == 3 && plain->table->row_count == 3);
    cr_assert_eq(acd_result_number(plain, "auc"), acd_result_number(plain, "cd.auc"));
}

Test(experiments, crossval_goes_on_without_removal_when_everything_is_flagged) {
    g_autoptr(acd_shell) shell = shell_after("load karate; set score loo; fit 2 --mu 0.95");
    const acd_result *result = run_ok(shell, "crossval");
    cr_assert(acd_result_number(result, "cd.auc") > 0.6 && result->warnings->len == 1);
    cr_assert(isnan(acd_result_number(result, "removal.auc")));
    run_refused(shell, "crossval --only removal", "lower μ, or give --top N");
}

Test(experiments, a_sweep_adds_a_plot_and_leaves_the_graph_and_the_fit) {
    g_autoptr(acd_shell) shell = shell_after("load karate; fit");
    ACD_HELD const acd_workspace *before = acd_retain(acd_shell_workspace(shell));
    const acd_result *result = run_ok(shell, "sweep μ 0.1..0.5 --steps 3 --samples 2 --ratio 0.1");
    cr_assert_eq(cell_named(result->table, 1, "mu").real, 0.3);
    cr_assert_gt(cell_named(result->table, 2, "recall").real, 0.5);
    cr_assert(result->workspace->graph == before->graph && result->workspace->fit == before->fit);
    cr_assert(result->view == ACD_VIEW_PLOT && result->workspace->plot->series->len == 4);
    cr_assert_eq(run_ok(shell, "sweep pi 0.2..0.2")->table->row_count, 1);
}

Test(experiments, a_generated_graph_is_generated_again_from_its_recipe) {
    g_autoptr(acd_shell) shell = shell_after("generate --nodes 40 --degree 5 --undirected");
    cr_assert_str_eq(source_after(shell, "sweep ratio 0..1 --steps 2 --samples 1"), "generated");
    cr_assert_str_eq(source_after(shell, "fit --learn none; sweep mu 0.99..0.99 --ratio 0.2"),
                     "generated");
    const acd_table *rows = acd_shell_last_result(shell)->table;
    cr_assert_float_eq(
        cell_named(rows, 0, "flagged").real / cell_named(rows, 0, "flagged_share").real, 100, 1e-9);
    cr_assert_str_eq(source_after(shell, "sweep ratio 0.1..0.1 --inject degree"), "injected");
    cr_assert_str_eq(source_after(shell, "sweep mu 0.1..0.1"), "starts");
}

typedef struct {
    atomic_bool cancel;
    bool saw_plot;
} watcher;

static void cancel_at_first_plot(void *context, const acd_workspace *provisional) {
    watcher *watching = context;
    watching->saw_plot |= provisional->plot && provisional->provisional;
    watching->cancel = watching->saw_plot;
}

Test(experiments, a_sweep_is_shown_as_it_goes_and_kept_when_cancelled) {
    acd_set_thread_count(1);
    watcher watching = {0};
    const acd_shell_options options = {.on_preview = cancel_at_first_plot, .context = &watching};
    g_autoptr(acd_shell) shell = acd_shell_new(&options, NULL);
    acd_error error;
    cr_assert_not(acd_shell_run(shell, "load karate; sweep ratio 0..0.5",
                                &(acd_progress){.cancel = &watching.cancel}, &error));
    const acd_result *result = acd_shell_last_result(shell);
    cr_assert(error.cancelled && result->table->row_count == 1 && result->warnings->len == 1);
    cr_assert(acd_shell_workspace(shell)->plot && !acd_shell_workspace(shell)->provisional);
}

Test(experiments, a_sweep_out_of_range_is_refused) {
    g_autoptr(acd_shell) shell = shell_after("load karate");
    run_refused(shell, "sweep mu 0..1", "μ runs from 0 to below 1");
    run_refused(shell, "sweep pi 0..1", "π is above 0");
    run_refused(shell, "sweep ratio 0..2", "from 0 to 1");
    run_refused(shell, "sweep ratio 0..0.95", "0.86 of this graph at most");
    run_refused(shell, "sweep ratio 0..0.5 --ratio 0.1", "leave --ratio out");
    run_refused(shell, "sweep mu 0.1..0.5 --inject degree", "needs --ratio");
}

Test(experiments, bpf_needs_known_groups) {
    g_autoptr(acd_shell) shell = shell_after("load karate");
    cr_assert_gt(number_after(shell, "bpf --samples 3", "best.cosine"), 0.9);
    run_refused(shell, "bpf 35", "number of nodes");
    run_ok(shell, "load dolphins");
    run_refused(shell, "bpf 2", "`truth`");
}
