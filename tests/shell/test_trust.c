/* compare, choose-k, nodes and stability, as commands. */
#include "acd/graph/edit.h"
#include "acd/workspace/node_scores.h"
#include "support/commands.h"

#include <criterion/criterion.h>
#include <math.h>
#include <string.h>

enum { Q, LOO, BLEND, JACCARD, RESOURCE, METHODS };

static double precision_of(const acd_result *result, size_t row) {
    return cell_named(result->table, row, "average_precision").real;
}

Test(compare, the_blend_beats_the_simple_scores) {
    const char *const lines[] = {
        "load polbooks; compare --samples 3", "load karate; compare --samples 8",
        "load dolphins; compare --samples 6", "load football; compare --samples 1"};
    for (size_t i = 0; i < G_N_ELEMENTS(lines); i++) {
        g_autoptr(acd_shell) shell = shell_after(lines[i]);
        const acd_result *result = acd_shell_last_result(shell);
        cr_assert_str_eq(cell_named(result->table, BLEND, "score").text, "blend");
        const double rival = fmax(precision_of(result, JACCARD), precision_of(result, RESOURCE));
        cr_assert_gt(precision_of(result, BLEND), i == 0 ? fmax(rival, 0.6) : rival, "%s",
                     lines[i]);
    }
}

Test(compare, leaves_the_workspace_alone_and_sets_known_anomalies_aside) {
    g_autoptr(acd_shell) shell = shell_after("load karate; inject --count 5");
    const acd_workspace *before = acd_shell_workspace(shell);
    const acd_result *result = run_ok(shell, "compare --kind all --samples 2");
    cr_assert_eq(acd_shell_workspace(shell), before);
    cr_assert_null(before->fit);
    cr_assert_eq(result->table->row_count, 3 * (size_t)METHODS);
    cr_assert_eq(acd_result_number(result, "injected"), 7);
    const json_t *communities = json_object_get(result->fields, "communities");
    cr_assert_eq(json_array_size(communities), 3);
    for (size_t i = 0; i < 3; i++) {
        cr_assert_gt(json_real_value(json_object_get(json_array_get(communities, i), "nmi")), 0.1);
    }
}

Test(compare, says_where_we_lose) {
    g_autoptr(acd_shell) shell = shell_after("load polbooks; fit 1");
    g_autofree char *text = result_text(run_ok(shell, "compare --samples 3"));
    cr_assert_not_null(strstr(text, "with Q and Q loo."), "%s", text);
    cr_assert_not_null(strstr(text, "at finding the known groups"), "%s", text);
}

Test(compare, warns_when_the_weights_mislead_the_model) {
    g_autoptr(acd_shell) shell = shell_after("load lesmis; fit 3 --pi 20 --learn none");
    const acd_result *result = run_ok(shell, "compare --samples 2");
    cr_assert_eq(result->warnings->len, 1);
    cr_assert_not_null(strstr(result->warnings->pdata[0], "set score blend"));
}

Test(compare, calibration_counts_every_link_of_every_draw) {
    g_autoptr(acd_shell) shell = shell_after("load dolphins");
    const acd_result *result = run_ok(shell, "compare --calibration --samples 3 --ratio 0.1");
    double links = 0;
    double injected = 0;
    for (size_t row = 0; row < result->table->row_count; row++) {
        const double count = (double)cell_named(result->table, row, "links").integer;
        if (count > 0) {
            const double probability = cell_named(result->table, row, "probability").real;
            cr_assert_geq(probability, cell_named(result->table, row, "from").real);
            cr_assert_leq(probability, cell_named(result->table, row, "to").real);
            links += count;
            injected += count * cell_named(result->table, row, "injected").real;
        }
    }
    cr_assert_eq(links, 3 * 3 * (159 + 18));
    cr_assert_float_eq(injected, 3 * 3 * 18, 1e-9);
    cr_assert_lt(acd_result_number(result, "calibration_error.uniform.blend"), 0.08);
}

Test(compare, refuses_what_cannot_be_injected) {
    g_autoptr(acd_shell) shell = shell_after("load karate");
    run_refused(shell, "compare --ratio 0", "above 0 and below 1");
    run_refused(shell, "compare --ratio 0.99", "483 unlinked pairs");
}

Test(choose_k_command, draws_its_curve_and_keeps_the_fit) {
    g_autoptr(acd_shell) shell = shell_after("load karate; fit 4");
    const acd_fit *fit = acd_shell_workspace(shell)->fit;
    const acd_result *result = run_ok(shell, "choose-k 1..2");
    cr_assert_eq(acd_result_number(result, "k"), 2);
    cr_assert_eq(result->warnings->len, 1);
    cr_assert_eq(result->table->row_count, 2);
    cr_assert_eq(acd_shell_workspace(shell)->fit, fit);
    cr_assert_eq(acd_shell_workspace(shell)->plot->mark.x, 2);
    run_refused(shell, "choose-k 2..35", "number of nodes");
    run_refused(shell, "choose-k 1.5..3", "whole number");
    run_refused(shell, "choose-k --folds 40", "lower --folds");
}

enum { SPAMMERS = 5 };

/* Five nodes without an edge each get as many as the mean node has, to others at random. */
static acd_graph *with_spammers(const acd_graph *graph, uint32_t spammers[static SPAMMERS]) {
    g_autoptr(GArray) others = g_array_new(FALSE, FALSE, sizeof(uint32_t));
    size_t found = 0;
    for (uint32_t node = 0; node < graph->node_count; node++) {
        if (acd_degree(graph, node) > 0) {
            g_array_append_val(others, node);
        } else if (found < SPAMMERS) {
            spammers[found++] = node;
        }
    }
    const size_t degree = 2 * graph->link_count / others->len;
    acd_random random = acd_random_seeded(1, 0);
    g_autofree acd_edge *edges = ACD_NEW(acd_edge, SPAMMERS * degree);
    for (size_t i = 0; i < SPAMMERS * degree; i++) {
        if (i % degree == 0) {
            acd_random_choose(&random, (uint32_t *)others->data, others->len, degree);
        }
        edges[i] = (acd_edge){spammers[i / degree], g_array_index(others, uint32_t, i % degree), 1};
    }
    return acd_graph_with(graph, edges, SPAMMERS * degree, true);
}

Test(nodes_command, spammers_in_polblogs_are_in_the_top_twenty) {
    g_autoptr(acd_shell) loaded = shell_after("load polblogs");
    ACD_HELD acd_workspace *workspace = acd_workspace_draft(acd_shell_workspace(loaded));
    uint32_t spammers[SPAMMERS];
    ACD_REPLACE(workspace->graph, with_spammers(workspace->graph, spammers));
    g_autoptr(acd_shell) shell = acd_shell_new(&(acd_shell_options){.seed = 1}, workspace);
    const acd_table *top = run_ok(shell, "fit --restarts 1; nodes")->table;
    cr_assert_eq(top->row_count, 20);
    size_t found = 0;
    for (size_t row = 0; row < top->row_count; row++) {
        found += cell_named(top, row, "planted").integer == cell_named(top, row, "degree").integer;
    }
    cr_assert_eq(found, SPAMMERS);

    const acd_table *all = run_ok(shell, "nodes --all")->table;
    cr_assert_eq(cell_named(all, 1489, "degree").integer, 0);
    g_autofree char *line = g_strdup_printf("explain %s", cell_named(all, 0, "node").text);
    cr_assert_eq(number_after(shell, line, "rank"), 1);
}

Test(nodes_command, every_link_counts_for_both_its_ends) {
    g_autoptr(acd_shell) shell = shell_after("load polbooks; fit --mu 0.1");
    const acd_workspace *workspace = acd_shell_workspace(shell);
    ACD_HELD const acd_node_scores *scores = acd_node_scores_of(workspace, NULL, NULL);
    uint32_t flagged = 0;
    double excess = 0;
    double anomalous = 0;
    for (uint32_t node = 0; node < scores->node_count; node++) {
        flagged += scores->of_node[node].flagged;
        anomalous += scores->of_node[node].anomalous;
        excess += scores->of_node[node].anomalous - scores->of_node[node].expected;
    }
    cr_assert_eq(flagged, 2 * workspace->ranking->flagged_count);
    cr_assert_lt(fabs(excess), 0.05 * anomalous);
    cr_assert_eq(run_ok(shell, "fit --cd; nodes")->warnings->len, 1);
}

Test(stability, follows_a_moved_mu_and_leaves_the_workspace_alone) {
    g_autoptr(acd_shell) shell = shell_after("load karate; set score loo; fit; set mu 0.2");
    const acd_workspace *before = acd_shell_workspace(shell);
    const acd_result *result = run_ok(shell, "stability --samples 3");
    cr_assert_eq(acd_shell_workspace(shell), before);
    cr_assert_gt(before->ranking->flagged_count, 3);
    cr_assert_eq(result->table->row_count, before->ranking->flagged_count);
    cr_assert_geq(acd_result_number(result, "always_flagged"), before->ranking->flagged_count - 1);
}

Test(stability, shows_flags_that_depend_on_the_seed) {
    g_autoptr(acd_shell) shell =
        shell_after("load polbooks; fit 6 --mu 0.1 --start random --restarts 1");
    const acd_result *result = run_ok(shell, "stability --samples 4");
    cr_assert_lt(acd_result_number(result, "always_flagged"), acd_result_number(result, "flagged"));
    cr_assert_eq(run_ok(shell, "fit 2 --cd; stability --samples 1")->table->row_count, 10);
}
