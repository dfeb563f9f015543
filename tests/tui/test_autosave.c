/* Unsaved work after a hang-up or a kill. */
#include "support/commands.h"
#include "support/terminal.h"

#include <criterion/criterion.h>
#include <fcntl.h>
#include <signal.h>
#include <sys/stat.h>
#include <unistd.h>

static char *files_kept(void) {
    g_auto(program_run) run = run_program("ls state/acd/unsaved 2>/dev/null | grep -c 'acdw$'");
    return g_strdup(g_strchomp(run.out));
}

static void end_with(int signal_number) {
    kill(foreground_process(), signal_number);
    wait_for_shell(128 + signal_number);
}

Test(autosave, work_is_offered_until_it_is_taken_up) {
    terminal_start(80, 24, "acd karate");
    wait_for("edges flagged");
    enter("inject --count 5; fit 3");
    wait_for_match("\\A karate · .*83 edges · K 3 .*blend");
    end_with(SIGTERM);

    enter("acd dolphins");
    wait_for("Unsaved work  karate");
    wait_for("edges flagged");
    end_with(SIGHUP);
    wait_for_picture(files_kept, "1"); /* the untouched dataset was not worth another */

    enter("acd");
    wait_for("Unsaved work  karate");
    press("C-o");
    wait_for_match("\\A karate · .*83 edges · K 3 ");
    end_with(SIGHUP);

    enter("acd");
    wait_for("Unsaved work  karate");
    press("C-o");
    wait_for_match("\\A karate · .*83 edges · K 3 ");
    press("C-d");
    wait_for_shell(0);
    wait_for_picture(files_kept, "0");
    terminal_stop();
}

/* A pipe that is never emptied holds the program within the command. */
Test(autosave, a_kill_while_a_figure_is_drawn_loses_nothing) {
    terminal_start(80, 24, "acd --plain karate");
    wait_for("Ctrl-D quits");
    enter("inject --count 5; export figure whole.svg");
    wait_for("Wrote the");
    wait_for_picture(files_kept, "0");
    cr_assert_eq(mkfifo("stuck.svg", 0600), 0);
    const int reader = open("stuck.svg", O_RDWR | O_CLOEXEC);
    cr_assert_geq(fcntl(reader, F_SETPIPE_SZ, 4096), 0);
    enter("export figure stuck.svg");
    wait_for_picture(files_kept, "1");
    kill(foreground_process(), SIGKILL);
    close(reader);
    wait_for("Killed");

    enter("acd");
    wait_for("Unsaved work  karate");
    press("C-o");
    wait_for_match("\\A karate · .*83 edges · K 2 ");
    terminal_quit();
}

Test(autosave, two_explorers_whose_terminals_vanish_both_keep_their_work) {
    static const char *const lines[] = {"load karate", "load dolphins"};
    terminal_start(80, 24, "");
    for (size_t i = 0; i < G_N_ELEMENTS(lines); i++) {
        free(tmux("new-window", "exec acd", NULL));
        wait_for("Welcome");
        enter(lines[i]);
        wait_for("edges flagged");
    }
    free(tmux("kill-window", "-a", "-t", ":0", NULL));
    wait_for_picture(files_kept, "2");

    enter("acd");
    wait_for("and 1 older");
    press("C-x");
    wait_until_gone("and 1 older");
    wait_for("Unsaved work");
    enter("load karate");
    wait_until_gone("Unsaved work");
    wait_for_picture(files_kept, "1");
    terminal_quit();
}

Test(autosave, saved_work_is_not_kept_again_and_a_damaged_file_stays_on_offer) {
    terminal_start(80, 24, "acd karate");
    wait_for("edges flagged");
    enter("fit 3; save mine.acdw");
    wait_for_match("mine.acdw.*\\n.*acd>$");
    end_with(SIGHUP);
    wait_for_picture(files_kept, "0");

    enter("mkdir -p state/acd/unsaved; head -c 99 mine.acdw >state/acd/unsaved/1_2_cut.acdw; acd");
    wait_for("Unsaved work  cut");
    press("C-o");
    wait_for("✗");
    wait_for("Unsaved work  cut");
    terminal_quit();
}
