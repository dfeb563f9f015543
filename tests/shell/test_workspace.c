#include "support/commands.h"

#include <criterion/criterion.h>
#include <string.h>

Test(workspace, bad_input_gets_one_line_and_changes_nothing) {
    static const char *const cases[][2] = {{"fti 2", "did you mean fit?"},
                                           {"fit 0", "from 1 to the number of nodes, 34"},
                                           {"fit 35", "from 1 to the number of nodes, 34"},
                                           {"fit 2.5", "whole number"},
                                           {"fit 1e300", "too large"},
                                           {"fit 2 3", "does not expect \"3\""},
                                           {"fit 2 --mu 1", "μ"},
                                           {"fit 2 --mu -0.1", "μ"},
                                           {"fit 2 --mu 0,1", "decimal point"},
                                           {"fit 2 --pi -1", "π"},
                                           {"fit 2 --pi nan", "must be a number"},
                                           {"fit 2 --mu", "--mu needs a value"},
                                           {"fit 2 --mu --cd", "--mu needs a value"},
                                           {"fit 2 --mu 0.1 --mu 0.2", "twice"},
                                           {"fit 2 --cd=1", "takes no value"},
                                           {"fit 2 --cd --mu 0.1", "not both"},
                                           {"fit 2 --restart 3", "did you mean --restarts?"},
                                           {"fit 2 --learn bth", "did you mean both?"},
                                           {"fit 2 --prior 1", "two numbers"},
                                           {"fit 2 --tol -1", "--tol must be from 0"},
                                           {"set mu 1", "μ"},
                                           {"set pi x", "must be a number"},
                                           {"set mu", "needs VALUE"},
                                           {"set threshold 2", "between 0 and 1"},
                                           {"set score best", "q, loo, blend"},
                                           {"anomalies --top 0", "at least 1"},
                                           {"inject", "--ratio R or --count N"},
                                           {"inject --ratio 1", "below 1"},
                                           {"inject --count 484", "483"},
                                           {"remove --top 78", "would leave no edges"},
                                           {"add --top 484", "only 483 unlinked pairs"},
                                           {"view netwrok", "did you mean network?"},
                                           {"load /", "/"},
                                           {"source /", "directory"},
                                           {"redo", "nothing to redo"},
                                           {"info \"", "never closed"}};
    g_autoptr(acd_shell) shell = shell_after("load karate; fit 2");
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        run_refused(shell, cases[i][0], cases[i][1]);
    }
}

Test(workspace, commands_say_what_they_need_first) {
    g_autoptr(acd_shell) shell = shell_after("");
    run_refused(shell, "fit 2", "needs a graph");
    run_refused(shell, "undo", "nothing to undo");
    run_ok(shell, "load karate");
    for (size_t i = 0; i < 5; i++) {
        static const char *const lines[] = {"anomalies", "members", "set mu 0.1", "remove", "step"};
        run_refused(shell, lines[i], "needs a fit");
    }
}

Test(workspace, undo_and_redo_walk_the_same_states) {
    static const char *const lines[] = {"load karate", "fit 2",          "inject --count 4",
                                        "set mu 0.2",  "remove --top 2", "load dolphins"};
    enum { COUNT = G_N_ELEMENTS(lines) };
    g_autoptr(acd_shell) shell = shell_after("");
    const acd_workspace *states[COUNT + 1] = {acd_shell_workspace(shell)};
    for (size_t i = 0; i < COUNT; i++) {
        states[i + 1] = run_ok(shell, lines[i])->workspace;
        run_ok(shell, "info");
    }
    for (size_t i = COUNT; i-- > 0;) {
        cr_assert_eq(run_ok(shell, "undo")->workspace, states[i]);
    }
    for (size_t i = 1; i <= COUNT; i++) {
        cr_assert_eq(run_ok(shell, "redo")->workspace, states[i]);
    }
    run_ok(shell, "undo; set threshold 0.3");
    run_refused(shell, "redo", "nothing to redo");
}

Test(workspace, going_back_gives_the_same_fit) {
    g_autoptr(acd_shell) shell = shell_after("load polbooks; set score loo; fit 3 --mu 0.04");
    const acd_fit *first = acd_shell_workspace(shell)->fit;
    const double direct = number_after(shell, "set mu 0.1", "objective");
    cr_expect_eq(number_after(shell, "set mu 0.9", "flagged"), 441);
    cr_expect_eq(number_after(shell, "set pi 2; set pi 0.25; set μ 0.1", "objective"), direct);
    cr_expect_eq(run_ok(shell, "set mu 0.04")->workspace->fit, first);
}

Test(workspace, key_presses_in_a_row_are_one_step) {
    g_autoptr(acd_shell) shell = shell_after("load karate; fit 2");
    const acd_workspace *fitted = acd_shell_workspace(shell);
    acd_error error = {0};
    for (int press = 1; press <= 4; press++) {
        cr_assert(acd_shell_move(shell, 0.125 * press, 0.5, NULL, &error));
    }
    const GPtrArray *script = acd_shell_workspace(shell)->script;
    cr_assert_eq(script->len, 4);
    cr_expect_str_eq(script->pdata[2], "set mu 0.5");
    cr_expect_eq(run_ok(shell, "undo")->workspace, fitted);
}

Test(workspace, its_script_replays_it_under_another_seed) {
    g_autoptr(acd_shell) shell = acd_shell_new(&(acd_shell_options){.seed = 7}, NULL);
    const acd_workspace *workspace =
        run_ok(shell, "set threshold 0.7max; load dolphins; inject --count=9; "
                      "fit 3 --start random; set π 0.4; members")
            ->workspace;
    g_autoptr(acd_shell) replay = shell_after("");
    for (guint i = 0; i < workspace->script->len; i++) {
        run_ok(replay, workspace->script->pdata[i]);
    }
    cr_expect_eq(acd_shell_workspace(replay)->fit->objective, workspace->fit->objective);
    cr_expect_eq(acd_shell_workspace(replay)->ranking->cut, workspace->ranking->cut);
}

static void cancel_at_once(void *context, const char *label, double fraction) {
    (void)label;
    (void)fraction;
    *(atomic_bool *)context = true;
}

Test(workspace, cancelled_work_keeps_the_last_result) {
    static const char *const lines[] = {"fit 3", "set mu 0.2", "inject --count 3", "add", "step"};
    g_autoptr(acd_shell) shell = shell_after("load karate; fit 2");
    const acd_workspace *before = acd_shell_workspace(shell);
    for (size_t i = 0; i < G_N_ELEMENTS(lines); i++) {
        atomic_bool cancel = false;
        const acd_progress progress = {
            .cancel = &cancel, .report = cancel_at_once, .context = &cancel};
        acd_error error = {0};
        cr_assert_not(acd_shell_run(shell, lines[i], &progress, &error), "%s", lines[i]);
        cr_expect(error.cancelled);
        cr_expect_eq(acd_shell_workspace(shell), before);
    }
}

Test(workspace, a_script_error_names_its_line) {
    enter_scratch_folder();
    write_text_file("windows.acd",
                    "\xef\xbb\xbfload karate\r\n# a comment\r\n\r\nfit 99\r\ninfo\r\n");
    write_text_file("loop.acd", "source loop.acd");
    g_autoptr(acd_shell) shell = shell_after("");
    acd_error error = {0};
    cr_assert_not(acd_shell_run(shell, "source windows.acd", NULL, &error));
    cr_expect(g_str_has_prefix(error.message, "windows.acd:4: K must"), "%s", error.message);
    cr_expect_eq(acd_shell_workspace(shell)->graph->node_count, 34);
    run_refused(shell, "source loop.acd", "source itself");
}
