#include "acd/shell/render.h"
#include "support/commands.h"

#include <criterion/criterion.h>
#include <math.h>
#include <string.h>

static const char *field(const acd_result *result, const char *key) {
    return json_string_value(json_object_get(result->fields, key));
}

static void expect_reason(acd_shell *shell, const char *line, const char *reason,
                          const char *words) {
    const acd_result *result = run_ok(shell, line);
    cr_assert_str_eq(field(result, "reason"), reason, "%s: %s", line, field(result, "summary"));
    cr_assert_not_null(strstr(result->lines->pdata[0], words), "%s", field(result, "summary"));
}

/* Cliques a0..a9 and b0..b9 without a0-a9 and a8-a7, then the extra rows. */
static acd_shell *two_cliques(int weight, const char *extra, const char *commands) {
    enter_scratch_folder();
    g_autoptr(GString) text = g_string_new("source,target,weight\n");
    for (int i = 0; i < 10; i++) {
        for (int j = 0; j < i; j++) {
            g_string_append_printf(text, "b%d,b%d,%d\n", i, j, weight);
            if (!(i == 9 && j == 0) && !(i == 8 && j == 7)) {
                g_string_append_printf(text, "a%d,a%d,%d\n", i, j, weight);
            }
        }
    }
    write_text_file("cliques.csv", g_string_append(text, extra)->str);
    acd_shell *shell = shell_after("load cliques.csv --undirected");
    run_ok(shell, commands);
    return shell;
}

Test(explain, tells_the_causes_apart) {
    g_autoptr(acd_shell) shell = two_cliques(1, "a1,b1,1\nx,a2,1\n", "set score loo; fit 2");
    expect_reason(shell, "explain a2 x", "degree", "few edges (10 and 1)");
    for (int pass = 0; pass < 2; pass++) {
        expect_reason(shell, "explain a1 b1", "communities", "different communities");
        expect_reason(shell, "explain b4 b5", "none", "Not surprising");
        expect_reason(shell, "explain a0 a9", "absence", "no edge where the model expects one");
        expect_reason(shell, "explain a4 b5", "none", "there is no edge");
        run_ok(shell, "set score blend");
    }
}

Test(explain, names_a_weight_that_is_too_light_or_too_heavy) {
    g_autoptr(acd_shell) shell =
        two_cliques(30, "a0,a9,1\na8,a7,400\n", "fit 2 --mu 0.01 --pi 1 --learn none");
    expect_reason(shell, "explain a0 a9", "weight", "1 is lighter");
    run_ok(shell, "set score blend");
    expect_reason(shell, "explain a0 a9", "weight", "1 is lighter");
    expect_reason(shell, "explain a8 a7", "weight", "400 is heavier");
}

Test(explain, karates_top_edges_by_q_are_so_for_their_few_edges) {
    g_autoptr(acd_shell) shell = shell_after("load karate; fit; set score q");
    ACD_HELD const acd_result *top = acd_retain(run_ok(shell, "anomalies --top 4"));
    for (size_t row = 0; row < 4; row++) {
        g_autofree char *line =
            g_strdup_printf("explain %s %s", cell_named(top->table, row, "source").text,
                            cell_named(top->table, row, "target").text);
        expect_reason(shell, line, "degree", "they are in the same community");
        cr_assert_eq(number_after(shell, line, "q"), cell_named(top->table, row, "q").real);
    }
}

Test(explain, its_numbers_give_its_q_in_either_direction) {
    g_autoptr(acd_shell) shell = shell_after("generate --nodes 40 --degree 12; fit --learn none");
    for (int other = 2; other <= 40; other++) {
        g_autofree char *line =
            g_strdup_printf("explain %d %d", other % 2 ? 1 : other, other % 2 ? other : 1);
        const acd_result *result = run_ok(shell, line);
        const double mu = acd_result_number(result, "mu");
        const double pi = acd_result_number(result, "pi");
        const double there = acd_result_number(result, "expected_loo");
        const double back = acd_result_number(result, "expected_loo_back");
        const double odds = mu / (1 - mu) * exp(there + back - 2 * pi) *
                            pow(pi / there, acd_result_number(result, "weight")) *
                            pow(pi / back, acd_result_number(result, "weight_back"));
        cr_assert_float_eq(acd_result_number(result, "q_loo"), odds / (1 + odds), 1e-9);
    }
}

static bool count_line(void *context, const char *line) {
    cr_assert_null(strstr(line, "nan"), "%s", line);
    ++*(size_t *)context;
    return true;
}

Test(explain, fits_a_small_screen_after_any_fit) {
    const char *const fits[] = {"fit", "fit --cd", "fit --pairs twice --mu 0.9", "fit 1 --pi 0",
                                "set score blend; fit --affinity full"};
    const char *const questions[] = {"explain 1", "explain 12", "explain 1 32", "explain 1 34"};
    g_autoptr(acd_shell) shell = shell_after("load karate");
    for (size_t fit = 0; fit < G_N_ELEMENTS(fits); fit++) {
        run_ok(shell, fits[fit]);
        for (size_t i = 0; i < G_N_ELEMENTS(questions); i++) {
            size_t lines = 0;
            acd_render_text(run_ok(shell, questions[i]), (acd_text_style){.width = 80}, count_line,
                            &lines);
            cr_assert(lines >= 6 && lines <= 17, "%s; %s: %zu", fits[fit], questions[i], lines);
        }
    }
}

Test(explain, refuses_what_it_cannot_explain) {
    g_autoptr(acd_shell) shell = shell_after("load karate");
    run_refused(shell, "explain 1 2", "fit");
    run_ok(shell, "fit");
    run_refused(shell, "explain 1 1", "two different nodes");
    run_refused(shell, "explain 1 nobody", "nobody");
}
