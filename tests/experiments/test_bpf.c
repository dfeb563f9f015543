#include "acd/experiments/bpf_scores.h"
#include "support/graphs.h"

#include <criterion/criterion.h>
#include <math.h>

static acd_fit *factorised(const acd_graph *graph, uint32_t communities, double shape,
                           uint64_t seed) {
    const acd_bpf_request request = {graph, communities, shape, shape, 200, seed};
    acd_error error;
    acd_fit *fit = acd_bpf_run(&request, NULL, &error);
    cr_assert_not_null(fit, "%s", error.message);
    return fit;
}

Test(bpf, the_bound_never_falls) {
    for (uint32_t seed = 0; seed < 20; seed++) {
        const block_recipe recipe = {10 + seed, 3, 0.5, 0.05, 1 + seed % 4, seed % 2};
        ACD_HELD const acd_graph *graph = block_graph(recipe, seed);
        ACD_HELD const acd_fit *fit = factorised(graph, 1 + seed % 5, seed % 3 ? 0.3 : 0.01, seed);
        cr_assert_gt(fit->iterations, 1);
        for (uint32_t i = 0; i < fit->iterations; i++) {
            cr_assert_geq(fit->trace[i + 1].objective, fit->trace[i].objective - 1e-8);
        }
    }
}

Test(bpf, the_bound_is_just_below_the_evidence) {
    /* With shape and rate 1, ∫∫ θβ e^(−θβ − θ − β) = 2δ − 1 for the edge and δ for the way back,
     * where δ is the Euler–Gompertz constant. */
    const double gompertz = 0.596347362323;
    const double evidence = log(2 * gompertz - 1) + log(gompertz);
    ACD_HELD const acd_graph *graph = graph_of(2, true, "0-1");
    ACD_HELD const acd_fit *fit = factorised(graph, 1, 1, 1);
    cr_assert_lt(fit->objective, evidence);
    /* The mean-field optimum in closed form: means of 1 on the edge, and 1/φ on the way back. */
    const double golden = (1 + sqrt(5)) / 2;
    const double back = 2 * (1 - 1 / golden - log(golden)) - 1 / (golden * golden);
    cr_assert_float_eq(fit->objective, 1 - 4 * log(2) + back, 1e-4);
}

Test(bpf, it_finds_clear_groups) {
    const block_recipe recipe = {.nodes = 60, .groups = 2, .within = 0.5, .between = 0.01};
    ACD_HELD const acd_graph *graph = block_graph(recipe, 1);
    ACD_HELD acd_groups *truth = acd_groups_new("group", 60, 2);
    for (int32_t node = 0; node < 60; node++) {
        truth->of_node[node] = node % 2;
    }
    const acd_bpf_request request = {graph, 2, 0.3, 0.3, 500, 1};
    acd_error error;
    g_autofree const acd_bpf_score *starts = acd_bpf_scores(&request, truth, 3, NULL, &error);
    for (size_t i = 0; i < 3; i++) {
        cr_assert(starts[i].scores.accuracy == 1 && starts[i].scores.cosine > 0.97);
    }
    cr_assert_neq(starts[0].bound, starts[1].bound);
}
