/* The explorer's keys, mouse and screen, in a real terminal. */
#include "support/commands.h"
#include "support/terminal.h"

#include <criterion/criterion.h>
#include <string.h>
#include <sys/stat.h>

static void start_on_karate(void) {
    terminal_start(80, 24, "acd karate");
    wait_for("edges flagged");
}

/* The top line and the panels, in colour. */
static char *picture(void) {
    char *screen = screen_in_colour();
    char *corner = g_strrstr(screen, "╯");
    *(corner ? corner : screen) = '\0';
    return screen;
}

/* Once the network has its braille dots, nothing on a small graph is still on its way. */
static char *finished_picture(void) {
    wait_for_match("[⠁-⣿]");
    wait_for("▀");
    return picture();
}

Test(explorer, the_welcome_lists_the_datasets_and_loads_one) {
    terminal_start(80, 24, "acd");
    wait_for("▸ karate");
    wait_for_match("polblogs +links between");
    press("]");
    wait_for("belong to a fit");
    press("Down Down Down Down Enter");
    wait_for_match("^ dolphins .* μ 0\\.\\d+ .* π 0\\.25 .* flagged$");
    wait_for_match("(?s)1 Network.*2 Anomalies.*3 Members.*4 .*9 Nodes");
    terminal_quit();
}

Test(explorer, a_graph_that_cannot_be_loaded_leaves_the_welcome_and_the_reason) {
    terminal_start(80, 24, "acd nowhere.csv");
    wait_for_match("✗ .*nowhere.csv");
    wait_for("Welcome");
    terminal_quit();
}

Test(explorer, one_key_switches_the_score_and_the_top_line_says_which) {
    start_on_karate();
    wait_for_match("\\A.* blend · +2 flagged");
    press("%");
    wait_for_match("\\A.* Q loo · +1 flagged");
    press("% %");
    wait_for_match("\\A.* blend · +2 flagged");
    terminal_quit();
}

Test(explorer, a_refused_table_opens_a_preview_whose_keys_lead_to_the_graph) {
    terminal_start(
        80, 24,
        "printf 'from,to,weight,calls\\na,b,-1,2\\nb,c,1,3\\nc,a,1,5\\n' >t.csv; acd t.csv");
    wait_for_match("source +target +weight +other");
    wait_for("Not loaded: line 2");
    press("Right Right Right *");
    wait_for("That gives 3 nodes and 3 edges");
    press("Enter");
    wait_for_match("\\A t.csv .* flagged");
    enter("info");
    wait_for("total weight 10");
    terminal_quit();
}

Test(explorer, a_doubtful_table_is_previewed_before_it_is_fitted) {
    terminal_start(80, 24, "printf 'name,age,friend\\na,9,b\\nb,4,c\\nc,2,a\\n' >t.csv; acd t.csv");
    wait_for_match(
        "Check the role of each column. *┃\\n┃ That gives 3 nodes and 3 edges *┃\\n┃ *┃\\n"
        "┃ source +other +target");
    press("Right *");
    wait_for("--weight age");
    press("Enter");
    wait_for_match("\\A t.csv .* flagged");
    terminal_quit();
}

Test(explorer, the_preview_gives_a_refusal_once_and_lets_its_advice_be_typed) {
    terminal_start(80, 24, "printf 'from,to,w\\na,b,-1\\nb,c,1\\nc,a,2\\n' >t.csv; acd t.csv");
    wait_for("Enter add an option");
    wait_for_match("(?s)Not loaded: .*absolute to keep their size");
    g_autofree char *screen = screen_text();
    cr_assert_eq(strstr(screen, "is negative"), g_strrstr(screen, "is negative"), "%s", screen);
    press("Enter");
    wait_for("acd> load t.csv --source from --target to --weight w");
    enter("--negative drop");
    wait_for_match("\\A t.csv .* 2 edges .* flagged");
    terminal_quit();
}

Test(explorer, a_fit_of_minutes_says_so_here_and_in_a_script) {
    terminal_start(80, 24, "echo fit --tol 0 --max-iter 100000000 >long; acd polblogs -f long");
    wait_for_match("takes up to \\d+ minutes");
    press("C-c");
    wait_for_shell(130);
    enter("acd");
    wait_for("Welcome");
    enter("load polblogs; source long");
    wait_for_match("fitting · up to \\d+ minutes");
    press("C-c");
    wait_for("Cancelled");
    terminal_quit();
}

Test(explorer, moving_mu_and_pi_and_back_gives_the_same_picture) {
    start_on_karate();
    enter("fit 2 --mu 0.1");
    wait_for("K 2, μ 0.1, π 0.25");
    g_autofree char *before = finished_picture();
    press("] ] ] ] } } } }");
    wait_for("K 2, μ 0.232, π 0.5");
    wait_for_match("\\A.* μ 0\\.232 .* π 0\\.5 ");
    press("{ [ { [ { [ { [");
    wait_for_picture(picture, before);
    terminal_quit();
}

Test(explorer, digits_open_views_and_tab_goes_round_the_panels) {
    start_on_karate();
    press("3");
    wait_for_match("^┏ 3 Members.*┓$");
    press("0 Tab Tab");
    wait_for_match("^╭ 1 Network.*┏ 2 Anomalies");
    press("BTab BTab");
    wait_until_gone("┏");
    enter("view fit");
    wait_for_match("^┏ 7 Fit.*┓$");
    press("Escape");
    wait_for("1 Network");
    press("?");
    wait_for("lower and raise μ");
    press("End");
    wait_for_match("quit +leave");
    terminal_quit();
}

Test(explorer, a_view_opened_by_name_shows_its_keys) {
    start_on_karate();
    enter("view communities");
    wait_for("Enter its suspects");
    enter("inject --count 5; view curves");
    wait_for("read values");
    terminal_quit();
}

Test(explorer, a_search_selects_a_node_and_enter_explains_it) {
    terminal_start(80, 24, "acd lesmis");
    wait_for("edges flagged");
    type("/zzz");
    wait_for("no match");
    press("C-u");
    type("thenardier");
    wait_for_match("1 of 2 +Thenardier$");
    press("Down");
    wait_for_match("2 of 2 +MmeThenardier$");
    press("Enter Enter");
    wait_for_match("(?s)^╭ (Result|Expl).*MmeThenardier.*╯");
    press("Escape");
    wait_for("1 Network");
    enter("load karate");
    wait_until_gone("Thenardier");
    terminal_quit();
}

Test(explorer, the_mouse_focuses_selects_and_sets_a_slider) {
    start_on_karate();
    click(60, 4);
    wait_for("┏ 2 Anomalies");
    wait_for_match("acd> +\\d+ – \\d+$");
    g_autofree char *screen = screen_text();
    const char *track = strstr(screen, "━");
    click((int)g_utf8_strlen(screen, track - screen), 0);
    wait_for_match("\\A.* μ \\S+ +●─");
    wait_for(": 0 of 78 edges flagged");
    terminal_quit();
}

Test(explorer, ctrl_c_cancels_and_keeps_the_last_result) {
    start_on_karate();
    enter("fit 5 --tol 0 --max-iter 1000000 --restarts 1000");
    wait_for("Ctrl-C cancel");
    wait_for_match("\\A.* K 5 ");
    press("3");
    wait_for("┏ 3 Members");
    press("C-c");
    wait_for("Cancelled");
    wait_for_match("\\A.* K 2 ");
    enter("fit 5 --tol 0 --max-iter 1000000 --restarts 1000");
    wait_for("Ctrl-C cancel");
    terminal_quit();
}

Test(explorer, what_is_typed_during_a_load_happens_after_it) {
    start_on_karate();
    cr_assert_eq(mkfifo("slow", 0600), 0);
    enter("load slow");
    wait_for("Ctrl-C cancel");
    press("C-c");
    wait_for("Cancelled");

    enter("load slow\rnonsense\rfit 2 --pi 0.3\r}}}}export model ahead.json");
    wait_for("3 commands waiting");
    press("C-d");
    wait_for("quit without waiting");
    FILE *pipe = fopen("slow", "we");
    fputs("a b\nb c\nc a\nc d\nd e\ne f\nf d\n", pipe);
    fclose(pipe);
    wait_for_shell(0);
    json_t *model = json_load_file("ahead.json", 0, NULL);
    cr_expect_eq(json_array_size(json_object_get(model, "nodes")), 6);
    cr_expect_float_eq(json_number_value(json_object_get(model, "pi")), 0.6, 1e-12);
    json_decref(model);
    terminal_stop();
}

Test(explorer, export_figure_draws_the_view_on_screen) {
    start_on_karate();
    enter("4export figure key.png\r1view heatmap\rhelp\rexport figure typed.png\r"
          "1export figure other.png");
    wait_for_match("other.png.*\\n.*acd>");
    g_auto(program_run) run = run_program("cmp key.png typed.png && ! cmp key.png other.png");
    cr_expect_eq(run.status, 0, "%s", run.out);
    terminal_quit();
}
