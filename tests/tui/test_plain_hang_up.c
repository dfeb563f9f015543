/* The plain prompt keeps unsaved work when it is ended from outside. */
#include "support/terminal.h"

#include <criterion/criterion.h>
#include <signal.h>
#include <string.h>

Test(plain_hang_up, unsaved_work_is_kept_and_offered) {
    terminal_start(200, 30, "acd --plain karate");
    wait_for("Ctrl-D quits");
    enter("inject --count 3; info");
    wait_for_match("81 edges(.|\n)*^acd>$");
    cr_assert_eq(kill(foreground_process(), SIGHUP), 0);
    wait_for("the unsaved workspace was kept");
    enter("acd --plain");
    wait_for("Unsaved work was kept from an earlier run");
    g_autofree char *screen = screen_text();
    const char *offer = strstr(screen, "with it: ") + strlen("with it: ");
    g_autofree char *line = g_strndup(offer, strcspn(offer, "\n"));
    g_autofree char *checked = g_strconcat(line, "; inject --count 1; info", NULL);
    enter(checked);
    wait_for("82 edges");
    terminal_stop();
}
