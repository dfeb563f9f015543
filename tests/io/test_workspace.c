#include "acd/base/random.h"
#include "acd/io/workspace_file.h"
#include "reading.h"
#include "support/commands.h"

#include <criterion/criterion.h>
#include <zlib.h>

static GBytes *bytes_of(const char *path) {
    char *bytes = NULL;
    gsize size = 0;
    cr_assert(g_file_get_contents(path, &bytes, &size, NULL));
    return g_bytes_new_take(bytes, size);
}

/* All that the commands show and export, but for the seconds that a fit took. */
static char *everything(acd_shell *shell) {
    static const char *const shown[] = {"info",    "anomalies --all", "missing",
                                        "members", "affinity",        "evaluate"};
    static const char *const exported[] = {"model", "graph", "script"};
    GString *all = g_string_new(NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(shown); i++) {
        g_autofree char *json = result_json(run_ok(shell, shown[i]));
        g_string_append(all, json);
    }
    for (size_t i = 0; i < G_N_ELEMENTS(exported); i++) {
        g_autofree char *line = g_strdup_printf("export %s exported", exported[i]);
        run_ok(shell, line);
        g_autoptr(GBytes) file = bytes_of("exported");
        g_string_append(all, g_bytes_get_data(file, NULL));
    }
    return g_string_free(all, FALSE);
}

static void check_alike(acd_shell *a, acd_shell *b, const char *recipe) {
    g_autofree char *first = everything(a);
    g_autofree char *second = everything(b);
    cr_assert(strcmp(first, second) == 0, "they differ after: %s", recipe);
}

Test(workspace, saving_and_opening_changes_no_result_now_or_later, .init = enter_scratch_folder) {
    static const char *const steps[] = {"inject --count 3",
                                        "set mu 0.08",
                                        "set score blend",
                                        "set threshold 0.7max",
                                        "remove --top 2",
                                        "add --top 2",
                                        "fit 3 --max-iter 9 --restarts 1 --affinity full",
                                        "fit 2 --max-iter 9 --restarts 1 --learn both --simplex"};
    for (uint64_t seed = 0; seed < 10; seed++) {
        acd_random random = acd_random_seeded(seed, 0);
        g_autoptr(GString) recipe = g_string_new(NULL);
        g_string_printf(recipe,
                        "generate --nodes 24 --degree 6 --overlap 0.%d --seed %d %s; fit 2 "
                        "--max-iter 9 --restarts 1; %s",
                        (int)seed % 3, (int)seed, seed % 2 ? "--undirected" : "",
                        steps[seed % G_N_ELEMENTS(steps)]);
        if (!strstr(recipe->str, "--top")) {
            g_string_append_printf(recipe, "; %s",
                                   steps[acd_random_below(&random, G_N_ELEMENTS(steps))]);
        }
        g_autoptr(acd_shell) saved = shell_after(recipe->str);
        run_ok(saved, "save first.acdw");
        g_autoptr(acd_shell) opened = shell_after("open first.acdw; save second.acdw");
        g_autoptr(GBytes) first = bytes_of("first.acdw");
        g_autoptr(GBytes) second = bytes_of("second.acdw");
        cr_assert(g_bytes_equal(first, second), "%s", recipe->str);
        check_alike(saved, opened, recipe->str);

        const char *later =
            seed % 2 ? "inject --count 2" : "fit 2 --max-iter 9 --restarts 1; set pi 0.4";
        run_ok(saved, later);
        run_ok(opened, later);
        check_alike(saved, opened, recipe->str);
    }
}

Test(workspace, it_needs_no_original_and_load_opens_it_too, .init = enter_scratch_folder) {
    write_text_file("trees.csv", "oak,elm\nelm,ash\nelm,elm\n");
    g_autoptr(acd_shell) shell = shell_after("load trees.csv");
    cr_assert(acd_shell_is_unsaved(shell));
    run_ok(shell, "save trees.acdw");
    cr_assert_not(acd_shell_is_unsaved(shell));
    cr_assert_eq(remove("trees.csv"), 0);
    cr_assert_eq(number_after(shell, "load dolphins; load trees.acdw", "self_loops"), 1);
    cr_assert_not(acd_shell_is_unsaved(shell));
    run_refused(shell, "load trees.acdw --directed", "saved workspace");
    cr_assert_eq(number_after(shell, "undo; info", "nodes"), 62);
}

static GBytes *version_1(void) {
    g_autofree char *path = fixture_path("version1.acdw");
    return bytes_of(path);
}

Test(workspace, a_file_of_version_1_opens_for_ever) {
    acd_error error;
    g_autoptr(GBytes) file = version_1();
    ACD_HELD const acd_workspace *workspace = acd_open_workspace_bytes(
        g_bytes_get_data(file, NULL), g_bytes_get_size(file), NULL, &error);
    cr_assert(workspace, "%s", error.message);
    cr_assert(workspace->graph->node_count == 12 && workspace->graph->directed &&
              workspace->graph->planted);
    cr_assert_eq(workspace->graph->edge_count, 22);
    cr_assert(workspace->truth->count == 2 && workspace->truth->shares);
    cr_assert(workspace->fit->params.mu == 0.1 && workspace->base_fit->params.mu != 0.1);
    cr_assert_eq(workspace->fit->objective, -54.51743125916137);
    cr_assert(workspace->score == ACD_SCORE_BLEND && workspace->threshold.of_max &&
              workspace->threshold.value == 0.7);
    cr_assert_eq(workspace->two_step->changed_count, 2);
    cr_assert(workspace->plot->series->len > 0 && acd_layout_peek(workspace->layout));
    cr_assert_str_eq(workspace->script->pdata[0], "set score loo");
    cr_assert(g_str_has_prefix(workspace->script->pdata[1], "generate"));
    cr_assert(workspace->requested.weights == ACD_WEIGHTS_COUNTS && !workspace->blend->causes);
}

/* The numbers are those that the release which saved the file printed. */
Test(workspace, each_format_opens_with_the_numbers_that_it_had) {
    static const struct {
        const char *file;
        double first_score, first_share;
    } saved[] = {{"version1.acdw", -4.874354016071896, 0.7123722995274305},
                 {"version2.acdw", 42.526487007912415, 0.9770743718103829}};
    for (size_t i = 0; i < G_N_ELEMENTS(saved); i++) {
        g_autofree char *path = fixture_path(saved[i].file);
        g_autofree char *line = g_strdup_printf("open '%s'", path);
        g_autoptr(acd_shell) shell = shell_after(line);
        cr_assert_float_eq(cell_named(run_ok(shell, "anomalies")->table, 0, "score").real,
                           saved[i].first_score, 1e-9);
        cr_assert_float_eq(cell_named(run_ok(shell, "members")->table, 0, "share_1").real,
                           saved[i].first_share, 1e-12);
        cr_assert_eq(acd_workspace_has_causes(acd_shell_workspace(shell)), i > 0);
    }
}

static void check_refused(const char *bytes, size_t size, const char *expected) {
    acd_error error;
    cr_assert_null(acd_open_workspace_bytes(bytes, size, NULL, &error));
    cr_assert(strstr(error.message, expected), "%zu bytes: %s", size, error.message);
}

Test(workspace, every_cut_and_every_changed_byte_is_refused) {
    g_autoptr(GBytes) file = version_1();
    const size_t size = g_bytes_get_size(file);
    g_autofree char *bytes = ACD_COPY(char, g_bytes_get_data(file, NULL), size);
    for (size_t at = 1; at < size; at++) {
        check_refused(bytes, at, "cut short");
        bytes[at] ^= 0x40;
        check_refused(bytes, size,
                      at < strlen("acd workspace ") ? "not a saved workspace" : "damaged");
        bytes[at] ^= 0x40;
    }
    bytes[strlen("acd workspace ")] = '9';
    check_refused(bytes, size, "a newer acd saved it (workspace version 9");
}

/* The fixture with one more record, which wins over any of its name, under a fresh checksum. */
static GString *with_record(const char *record) {
    g_autoptr(GBytes) file = version_1();
    GString *bytes = g_string_new_len(g_bytes_get_data(file, NULL),
                                      (gssize)(g_bytes_get_size(file) - strlen("end 12345678\n")));
    g_string_append(bytes, record);
    g_string_append_printf(bytes, "end %08lx\n", crc32_z(0, (const Bytef *)bytes->str, bytes->len));
    return bytes;
}

Test(workspace, unknown_records_are_passed_over_and_wrong_ones_are_named) {
    acd_error error;
    g_autoptr(GString) later = with_record("later.field 3\nabc\n");
    ACD_HELD const acd_workspace *workspace =
        acd_open_workspace_bytes(later->str, later->len, NULL, &error);
    cr_assert(workspace, "%s", error.message);
    static const char *const wrong[][2] = {{"fit.mu 1\n7\n", "fit.mu is not valid"},
                                           {"fit.k 1\n3\n", "fit.u is not valid"},
                                           {"graph.high 4\nabcd\n", "graph.high is not valid"},
                                           {"study.score 1\n?\n", "study.score is not valid"},
                                           {"fit.u 999\n", "damaged at byte"}};
    for (size_t i = 0; i < G_N_ELEMENTS(wrong); i++) {
        g_autoptr(GString) bytes = with_record(wrong[i][0]);
        check_refused(bytes->str, bytes->len, wrong[i][1]);
    }
}
