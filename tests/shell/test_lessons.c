#include "acd/base/embedded.h"
#include "acd/shell/command.h"
#include "acd/shell/lesson.h"
#include "acd/shell/render.h"
#include "support/commands.h"

#include <criterion/criterion.h>

static const char *text_of(const acd_result *result, const char *key) {
    return json_string_value(json_object_get(result->fields, key));
}

static acd_shell *explorer(void) {
    return acd_shell_new(&(acd_shell_options){.front = ACD_FRONT_EXPLORER, .seed = 1}, NULL);
}

static bool count_line(void *count, const char *line) {
    (void)line;
    ++*(size_t *)count;
    return true;
}

Test(lessons, every_bundled_one_runs_and_is_true_and_fits_the_screen) {
    g_autoptr(GPtrArray) lessons = acd_bundled_lessons();
    size_t files = 0;
    for (const acd_embedded_file *file = acd_embedded_files; file->path; file++) {
        files += g_str_has_suffix(file->path, ".acd");
    }
    cr_assert(files >= 5 && lessons->len == files);
    acd_error error;
    const char *const *completions = acd_command_find("tour", &error)->parameters[0].choices;
    for (guint i = 0; i < lessons->len; i++) {
        const acd_lesson *lesson = lessons->pdata[i];
        cr_assert_str_eq(completions[i], lesson->name);
        g_autoptr(acd_tour) tour = acd_tour_new(lesson, 1);
        for (size_t step = 0; step < lesson->steps->len; step++) {
            const acd_stop *stop = acd_tour_reach(tour, step, NULL, NULL, &error);
            cr_assert_not_null(stop, "%s", error.message);
            cr_assert_eq(stop->doubts->len, 0, "%s", (const char *)stop->doubts->pdata[0]);
            size_t lines = 0;
            acd_render_wrapped(stop->text, (acd_text_style){.width = 76}, count_line, &lines);
            cr_assert(lines >= 1 && lines <= 4, "%s", stop->text);
            cr_assert(!strchr(stop->text, '{') && !strstr(stop->text, "none,"), "%s", stop->text);
        }
    }
}

Test(lessons, numbers_and_names_come_from_the_run) {
    enter_scratch_folder();
    write_text_file("mine.acd",
                    "\xef\xbb\xbf# Mine\r\n# a remark\r\n## One\r\nload karate; fit 2\r\n"
                    "fit 3 --mu 0.125; anomalies; view heatmap\r\n"
                    "#> {load.name}: {load.edges} edges, K {was.fit.k} then {fit.k},\n"
                    "#> μ {fit.mu:1} or {fit.mu}, π {fit.pi:%}, {load.directed},\n"
                    "#> rank {anomalies.2.rank}; {a} {a, b.c} { }.\n");
    g_autoptr(acd_shell) shell = shell_after("");
    const acd_result *result = run_ok(shell, "tour mine.acd --step 1");
    cr_assert_str_eq(text_of(result, "title"), "Mine");
    cr_assert_str_eq(text_of(result, "text"),
                     "karate: 78 edges, K 2 then 3, μ 0.1 or 0.125, π 25%, "
                     "no, rank 2; {a} {a, b.c} { }.");
    cr_assert(result->view == ACD_VIEW_HEATMAP && acd_shell_view(shell) == ACD_VIEW_HEATMAP);
    cr_assert_eq(number_after(shell, "source mine.acd; info", "nodes"), 34);
}

Test(lessons, a_claim_that_fails_is_a_warning) {
    enter_scratch_folder();
    write_text_file("l.acd", "## A\nload karate\n#? load.nodes = 34\n#? load.nodes<=34\n"
                             "#? 78 >= load.edges\n#? load.nodes > load.edges\n");
    g_autoptr(acd_shell) shell = shell_after("");
    const GPtrArray *warnings = run_ok(shell, "tour l.acd")->warnings;
    cr_assert_eq(warnings->len, 1);
    cr_assert(g_str_has_prefix(warnings->pdata[0], "l.acd:6: "));
}

Test(lessons, the_explorer_steps_on_from_the_lesson_whatever_the_student_did) {
    g_autoptr(acd_shell) shell = explorer();
    cr_assert_eq(number_after(shell, "tour 1", "step"), 1);
    g_autofree char *third = g_strdup(text_of(run_ok(shell, "tour karate --step 3"), "text"));
    run_ok(shell, "load dolphins");
    run_ok(shell, "tour karate --step 4");
    cr_assert_eq(acd_shell_workspace(shell)->graph->node_count, 34);
    cr_assert_str_eq(text_of(run_ok(shell, "tour karate --step 3"), "text"), third);
    run_ok(shell, "undo; undo");
    cr_assert_eq(acd_shell_workspace(shell)->graph->node_count, 62);
}

Test(lessons, a_step_runs_once_until_the_file_changes) {
    enter_scratch_folder();
    write_text_file("g.csv", "a,b\nb,c\n");
    write_text_file("l.acd", "## A\nload g.csv\n## B\n#> {load.edges}\n");
    g_autoptr(acd_shell) shell = explorer();
    run_ok(shell, "tour l.acd");
    write_text_file("g.csv", "a,b\nb,c\nc,d\n");
    cr_assert_str_eq(text_of(run_ok(shell, "tour l.acd --step 2"), "text"), "2");
    write_text_file("l.acd", "## A\nload g.csv\n## B\n#> {load.edges} now\n");
    cr_assert_str_eq(text_of(run_ok(shell, "tour l.acd --step 2"), "text"), "3 now");
}

Test(lessons, a_script_prints_every_step_and_listing_changes_nothing) {
    g_autoptr(acd_shell) shell = shell_after("");
    cr_assert_str_eq(cell_named(run_ok(shell, "tour")->table, 0, "name").text, "karate");
    run_refused(shell, "undo", "nothing to undo");
    g_autofree char *text = result_text(run_ok(shell, "tour karate"));
    cr_assert(strstr(text, "Step 1 of") && strstr(text, "Step 6 of") && strstr(text, "acd> fit 2"));
    cr_assert_str_eq(acd_shell_workspace(shell)->script->pdata[0], "load karate");
}

Test(lessons, a_mistake_is_named_with_its_line) {
    const char *const cases[][2] = {
        {"", "l.acd has no step"},
        {"# T\nload karate\n", "l.acd:2: this belongs to no step"},
        {"## A\nload \"karate\n", "l.acd:2: "},
        {"## A\n#> caf\xe9\n", "l.acd:2: this is not UTF-8"},
        {"## A\nload karate\n## B\n\nfit 99\n", "l.acd:5: K must be"},
        {"## A\n#> {fit.k}\n", "l.acd:2: fit.k: `fit` has not run yet"},
        {"## A\nload karate\n#> {was.load.nodes}\n", "has run only 1 time"},
        {"## A\nload karate\n#> {load.node}\n", "l.acd:3: load.node: `load` gives no such value"},
        {"## A\nload karate\n#> {load.1.name}\n", "`load` gave 0 rows"},
        {"## A\ndatasets\n#> {datasets.1.nope}\n", "no column \"nope\""},
        {"## A\nload karate\n#> {load.nodes:x}\n", "after the colon"},
        {"## A\nload karate\n#? load.nodes\n", "l.acd:3: a claim compares two values"},
        {"## A\nload karate\n#? load.name > 1\n", "is text"},
        {"## A\nquit\n", "l.acd:2: a lesson ends after its last step"},
        {"## A\ntour l.acd\n", "a lesson cannot start a tour"}};
    enter_scratch_folder();
    g_autoptr(acd_shell) shell = shell_after("load dolphins");
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        write_text_file("l.acd", cases[i][0]);
        run_refused(shell, "tour l.acd", cases[i][1]);
    }
    run_refused(shell, "tour karat", "did you mean karate?");
    run_refused(shell, "tour no/such.acd", "`tour` lists the lessons");
    run_refused(shell, "tour .", "cannot read .");
    run_refused(shell, "tour 1 --step 99", "has 7 steps");
    run_refused(shell, "tour --step 2", "say which lesson");
}
