/* Starts, restarts, and the structures that they let a fit find. */
#include "../../src/model/start/spectrum.h"
#include "fits.h"

static acd_graph *blocks(uint32_t groups, double within, double between, bool directed) {
    return block_graph((block_recipe){30 * groups, groups, within, between, 1, directed}, 5);
}

Test(starts, the_spectral_start_alone_finds_clear_groups_at_any_seed) {
    ACD_HELD const acd_graph *graph = blocks(7, 0.5, 0.01, false);
    acd_settings settings = acd_settings_default(7);
    settings.max_iterations = 0;
    settings.restarts = 1;
    for (settings.seed = 0; settings.seed < 6; settings.seed++) {
        ACD_HELD const acd_fit *fit = fit_of(graph, settings);
        cr_assert_eq(fit->iterations, 0);
        cr_assert_eq(agreement(fit, 7), 1);
    }
}

Test(starts, a_seed_gives_one_result_and_more_restarts_never_a_worse_one) {
    ACD_HELD const acd_graph *graph = blocks(3, 0.2, 0.08, false);
    acd_settings settings = acd_settings_default(5);
    settings.start = ACD_START_RANDOM;
    settings.restarts = 1;
    ACD_HELD const acd_fit *first = fit_of(graph, settings);
    ACD_HELD const acd_fit *again = fit_of(graph, settings);
    cr_assert(same_bits(first, again));
    int gains = 0;
    for (settings.seed = 2; settings.seed < 6; settings.seed++) {
        settings.restarts = 1;
        ACD_HELD const acd_fit *one = fit_of(graph, settings);
        settings.restarts = 4;
        ACD_HELD const acd_fit *four = fit_of(graph, settings);
        cr_assert_neq(one->objective, first->objective);
        cr_assert(four->converged && four->objective >= one->objective);
        gains += four->objective > one->objective;
    }
    cr_assert_gt(gains, 0);
}

Test(starts, a_full_affinity_finds_disassortative_groups) {
    for (uint32_t variant = 0; variant < 4; variant++) {
        const uint32_t groups = 2 + variant / 2;
        ACD_HELD const acd_graph *graph = blocks(groups, 0.02, 0.4, variant % 2);
        acd_settings settings = acd_settings_default(groups);
        ACD_HELD const acd_fit *diagonal = fit_of(graph, settings);
        settings.affinity = ACD_AFFINITY_FULL;
        settings.restarts = 1;
        ACD_HELD const acd_fit *full = fit_of(graph, settings);
        cr_assert(graph->directed || agreement(diagonal, groups) < 0.8);
        cr_assert_gt(agreement(full, groups), 0.97);
        cr_assert_gt(full->params.w[1], 5 * full->params.w[0]);
    }
}

Test(starts, a_full_affinity_finds_a_core_and_its_periphery) {
    enum { NODES = 80 };
    acd_random random = acd_random_seeded(1, 0);
    g_autofree acd_edge *edges = ACD_NEW(acd_edge, (size_t)NODES * NODES);
    size_t count = 0;
    for (uint32_t a = 0; a < NODES; a++) {
        for (uint32_t b = 0; b < a; b++) {
            const double chance = a % 2 && b % 2 ? 0.01 : a % 2 || b % 2 ? 0.35 : 0.25;
            edges[count++] = (acd_edge){a, b, acd_random_uniform(&random) < chance};
        }
    }
    ACD_HELD const acd_nodes *nodes = acd_nodes_numbered(NODES);
    ACD_HELD const acd_graph *graph = acd_graph_from_edges(nodes, edges, count, false);
    acd_settings settings = acd_settings_default(2);
    settings.affinity = ACD_AFFINITY_FULL;
    ACD_HELD const acd_fit *fit = fit_of(graph, settings);
    double rates[3] = {0}; /* by how many of the two are in the periphery */
    for (uint32_t node = 0; node + 3 < NODES; node += 2) {
        rates[0] += acd_rate(&fit->params, node, node + 2);
        rates[1] += acd_rate(&fit->params, node, node + 1);
        rates[2] += acd_rate(&fit->params, node + 1, node + 3);
    }
    cr_assert_gt(agreement(fit, 2), 0.9);
    cr_assert(rates[0] > 5 * rates[2] && rates[1] > 5 * rates[2]);
}

Test(starts, both_sides_of_a_directed_full_fit_name_the_same_communities) {
    ACD_HELD const acd_graph *graph = blocks(3, 0.5, 0.02, true);
    acd_settings settings = acd_settings_default(3);
    settings.affinity = ACD_AFFINITY_FULL;
    settings.start = ACD_START_RANDOM;
    settings.restarts = 2;
    for (settings.seed = 0; settings.seed < 5; settings.seed++) {
        ACD_HELD const acd_fit *fit = fit_of(graph, settings);
        cr_assert_gt(agreement(fit, 3), 0.97);
        acd_fit_request request = {.graph = graph, .settings = settings, .start = &fit->params};
        request.settings.max_iterations = 0;
        ACD_HELD const acd_fit *evaluated = fit_of_request(request);
        assert_close(evaluated->objective, fit->objective, 1e-12);
        cr_assert_lt(worst_difference(evaluated->exposure_v, fit->exposure_v, 270, 0), 1e-10);
    }
}

/* Hubs make the regulariser large, and with it every eigenvalue smaller than the search's steps. */
Test(starts, small_eigenvalues_are_found_too) {
    ACD_HELD const acd_graph *graph = block_graph((block_recipe){900, 3, 0.05, 0.002, 1, false}, 1);
    const double regulariser = 2000;
    const double degree = 2.0 * graph->link_count / graph->node_count;
    const double expected = degree / (degree + regulariser);
    const acd_spectrum_request request = {4, regulariser, false, 1, expected};
    acd_spectrum spectrum;
    cr_assert(acd_spectrum_find(graph, request, &spectrum, NULL));
    cr_expect_float_eq(spectrum.values[0], expected, 0.1 * expected);
    acd_spectrum_destroy(&spectrum);
}

Test(starts, k_is_estimated_from_the_graph) {
    const uint32_t counts[] = {2, 5, 12};
    for (size_t index = 0; index < G_N_ELEMENTS(counts); index++) {
        ACD_HELD const acd_graph *graph = blocks(counts[index], 0.5, 0.01, index == 1);
        acd_settings estimate = acd_settings_default(1);
        acd_error error;
        cr_assert(acd_estimate_communities(graph, &estimate, NULL, NULL, &error));
        cr_assert_eq(estimate.communities, counts[index]);
    }
    ACD_HELD const acd_graph *pair = graph_of(2, false, "0-1");
    ACD_HELD const acd_graph *empty = graph_of(2, false, "");
    acd_settings estimate = acd_settings_default(1);
    acd_error error;
    cr_assert(acd_estimate_communities(pair, &estimate, NULL, NULL, &error) &&
              estimate.communities == 2);
    cr_assert_not(acd_estimate_communities(empty, &estimate, NULL, NULL, &error));
}
