/* Where the bytes come from, and the limits on them. */
#include "reading.h"
#include "support/commands.h"

#include <criterion/criterion.h>
#include <locale.h>
#include <sys/stat.h>
#include <zlib.h>

static void check_refused(const char *path, const acd_progress *progress, const char *expected) {
    acd_error error;
    cr_assert_null(acd_read_graph(path, &(acd_read_options){0}, progress, &error));
    cr_assert(strstr(error.message, expected), "%s", error.message);
}

static void check_text_refused(const GString *text, const char *expected) {
    acd_error error;
    cr_assert_null(read_graph_bytes(text->str, text->len, &(acd_read_options){0}, &error));
    cr_assert(strstr(error.message, expected), "%s", error.message);
}

Test(sources, a_pipe_is_read_like_a_file, .init = enter_scratch_folder) {
    write_text_file("trees.csv", "oak,elm\nelm,ash\n");
    g_auto(program_run) run = run_program("cat trees.csv | acd --json -c 'load -' && "
                                          "gzip -c trees.csv | acd --json /dev/stdin -c info && "
                                          "cat trees.csv | acd --json -c 'load /dev/fd/3' 3<&0");
    cr_assert_eq(run.status, 0, "%s", run.err);
    g_auto(GStrv) pieces = g_strsplit(run.out, "\"edges\": 2,", -1);
    cr_assert_eq(g_strv_length(pieces), 4, "%s", run.out);
}

Test(sources, joined_gzip_members_are_all_read_and_a_cut_one_is_refused,
     .init = enter_scratch_folder) {
    g_auto(program_run) made =
        run_program("echo 1 2 | gzip >a.gz; echo 2 3 | gzip >>a.gz; head -c 40 a.gz >cut.gz");
    cr_assert_eq(made.status, 0, "%s", made.err);
    g_autoptr(acd_shell) shell = shell_after("");
    cr_assert_eq(number_after(shell, "load a.gz", "edges"), 2);
    run_refused(shell, "load cut.gz", "cut short");
}

static void cancel_at_once(void *context, const char *label G_GNUC_UNUSED,
                           double fraction G_GNUC_UNUSED) {
    atomic_store((atomic_bool *)context, true);
}

Test(sources, waiting_for_a_silent_pipe_can_be_cancelled, .init = enter_scratch_folder) {
    atomic_bool cancel = false;
    cr_assert_eq(mkfifo("pipe", 0600), 0);
    check_refused("pipe",
                  &(acd_progress){.cancel = &cancel, .report = cancel_at_once, .context = &cancel},
                  "cancelled");
}

static void cancel_while_parsing(void *context, const char *label G_GNUC_UNUSED, double fraction) {
    cr_assert_lt(fraction, 0.7);
    atomic_store((atomic_bool *)context, fraction > 0.2);
}

Test(sources, a_long_file_reports_progress_and_stops_when_cancelled, .init = enter_scratch_folder) {
    g_autoptr(GString) text = g_string_new(NULL);
    for (unsigned row = 0; row < 20000; row++) {
        g_string_append_printf(text, "%040u %u\n", row, row + 1);
    }
    write_text_file("long.txt", text->str);
    atomic_bool cancel = false;
    check_refused(
        "long.txt",
        &(acd_progress){.cancel = &cancel, .report = cancel_while_parsing, .context = &cancel},
        "cancelled");
}

Test(sources, what_first_appears_past_the_sample_is_still_read_rightly) {
    g_autoptr(GString) text = g_string_new(NULL);
    for (unsigned row = 0; row < 1500; row++) {
        g_string_append_printf(text, "%u;%u\n", 2 * row, 2 * row + 1);
    }
    g_string_append(text, "0;3;1.000\n0;5;0,5\n");
    acd_error error;
    ACD_HELD const acd_loaded *loaded =
        read_graph_bytes(text->str, text->len, &(acd_read_options){0}, &error);
    cr_assert(loaded, "%s", error.message);
    cr_assert_eq(loaded->graph->total_weight, 2500.5);
}

Test(sources, endless_zeros_and_gzip_bombs_are_refused, .init = enter_scratch_folder) {
    check_refused("/dev/zero", NULL, "binary");
    g_autofree char *lines = g_strnfill(1 << 20, '#');
    lines[(1 << 20) - 1] = '\n';
    gzFile file = gzopen("bomb.gz", "wb6R");
    gzputs(file, "oak elm\n");
    for (int megabyte = 0; megabyte < 70; megabyte++) {
        gzwrite(file, lines, 1 << 20);
    }
    gzclose(file);
    check_refused("bomb.gz", NULL, "times its size, which is past the limit; unpack it yourself");
    g_auto(program_run) unpacked = run_program("gunzip bomb.gz");
    g_autoptr(acd_shell) shell = shell_after("");
    cr_assert_eq(number_after(shell, "load bomb", "edges"), 1, "%s", unpacked.err);
}

Test(sources, nesting_and_names_have_limits) {
    g_autoptr(GString) gml = g_string_new("graph [");
    g_autoptr(GString) xml = g_string_new("<graphml>");
    for (int depth = 0; depth < 5000; depth++) {
        g_string_append(gml, " a [");
        g_string_append(xml, "<a>");
    }
    check_text_refused(gml, "nested past the limit");
    check_text_refused(xml, "nested past the limit");
    g_autofree char *name = g_strnfill(70000, 'a');
    g_string_printf(gml, "1 2\n%s 1\n", name);
    check_text_refused(gml, "line 2: a name of 70,000 bytes");
}

/* The locale is built here, since a machine need not have one with a decimal comma. */
Test(sources, the_locale_does_not_change_numbers, .init = enter_scratch_folder) {
    write_text_file("numbers", "LC_NUMERIC\ndecimal_point \"<U002C>\"\nthousands_sep \"\"\n"
                               "grouping -1\nEND LC_NUMERIC\n");
    write_text_file("letters", "<code_set_name> TINY\nCHARMAP\n<U002C> \\x2c\nEND CHARMAP\n");
    g_auto(program_run) made = run_program("localedef -c -f ./letters -i ./numbers ./comma");
    g_autofree char *folder = g_get_current_dir();
    g_setenv("LOCPATH", folder, TRUE);
    cr_assert(setlocale(LC_NUMERIC, "comma"), "%s", made.err);
    cr_assert_str_eq(localeconv()->decimal_point, ",");
    CHECK_READINGS({"a b 2.5\n", .expected = "a-b:2.5"},
                   {"graph [ edge [ source 1 target 2 weight 2.5 ] ]", .expected = "1-2:2.5"});
}

Test(sources, attributes_of_a_few_far_nodes_do_not_fill_the_memory) {
    g_autoptr(GString) text = g_string_new("*Vertices 200000\n");
    for (int key = 0; key < 200; key++) {
        g_string_append_printf(text, "%d a key%d value\n", 200000 - key, key);
    }
    g_string_append(text, "*Edges\n1 2\n");
    acd_error error;
    ACD_HELD const acd_loaded *loaded =
        read_graph_bytes(text->str, text->len, &(acd_read_options){0}, &error);
    cr_assert(loaded, "%s", error.message);
    cr_assert_lt(loaded->graph->nodes->attributes->len, 50);
    cr_assert(strstr(loaded->notes->pdata[0], "too much memory"));
}
