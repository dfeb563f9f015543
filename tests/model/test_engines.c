/* The fast engines against the reference. */
#include "acd/base/threads.h"
#include "acd/graph/edit.h"
#include "fits.h"
#include "support/vectors.h"

/* Unlinked pairs of `graph`, as the links of another. */
static acd_graph *pairs_to_hold_out(const acd_graph *graph, uint64_t seed) {
    acd_random random = acd_random_seeded(seed, 3);
    const size_t count = (acd_pair_count(graph) - graph->link_count) / 5;
    g_autofree acd_edge *edges = acd_sample_unlinked(graph, count, &random);
    return acd_graph_from_edges(graph->nodes, edges, count, false);
}

static void assert_agree(const acd_fit *fit, const acd_fit *reference, double tolerance,
                         uint32_t trial) {
    const size_t count = fit->params.communities;
    const size_t cells = count * fit->params.node_count;
    /* The engines subtract a link's unlinked term, so errors scale with the largest exposure. */
    double largest = 0;
    for (size_t cell = 0; cell < cells; cell++) {
        largest = fmax(largest, reference->exposure_u[cell]);
    }
    const double floor = 1e-3 * largest + 1e-30;
    const double differences[] = {
        worst_difference(&fit->objective, &reference->objective, 1, 1),
        worst_difference(fit->exposure_u, reference->exposure_u, cells, floor),
        worst_difference(fit->exposure_v, reference->exposure_v, cells, floor),
        worst_difference(fit->params.u, reference->params.u, cells, 1e-9),
        worst_difference(fit->params.v, reference->params.v, cells, 1e-9),
        worst_difference(fit->params.w, reference->params.w, count * count, 1e-9),
        worst_difference(&fit->params.mu, &reference->params.mu, 1, 1e-3),
        worst_difference(&fit->params.pi, &reference->params.pi, 1, 1e-3)};
    for (size_t index = 0; index < G_N_ELEMENTS(differences); index++) {
        cr_assert_leq(differences[index], tolerance, "trial %u, %s, %s: quantity %zu is off by %g",
                      trial, acd_engine_names[fit->settings.engine],
                      vectors_names[acd_vectors_in_use()], index, differences[index]);
    }
}

static void compare_engines(acd_fit_request request, double sparse_tolerance, uint32_t trial) {
    request.settings.engine = ACD_ENGINE_REFERENCE;
    use_vectors(ACD_VECTORS_PORTABLE);
    ACD_HELD const acd_fit *reference = fit_of_request(request);
    for (acd_vectors path = 0; path < ACD_VECTORS_COUNT && use_vectors(path); path++) {
        request.settings.engine = ACD_ENGINE_EXACT;
        ACD_HELD const acd_fit *exact = fit_of_request(request);
        assert_agree(exact, reference, 1e-9, trial);
        request.settings.engine = ACD_ENGINE_SPARSE;
        ACD_HELD const acd_fit *sparse = fit_of_request(request);
        assert_agree(sparse, reference, sparse_tolerance, trial);
    }
}

Test(engines, agree_after_a_step_on_ragged_sizes) {
    const uint32_t communities[] = {1, 2, 3, 5, 8, 11, 13, 19};
    const double mus[] = {0.001, 0.05, 0.5, 0.97, 0};
    for (uint32_t trial = 0; trial < 2 * VARIANTS; trial++) {
        const uint32_t count = communities[trial / 5 % G_N_ELEMENTS(communities)];
        ACD_HELD const acd_graph *graph = variant_graph(trial, count + 7 + trial * 37 % 131, 0.3);
        ACD_HELD const acd_graph *held_out = trial % 7 < 3 ? pairs_to_hold_out(graph, trial) : NULL;
        acd_settings settings = variant_settings(trial, count);
        settings.mu = mus[trial % G_N_ELEMENTS(mus)];
        settings.pi = trial % 11 == 10 ? 0 : 0.1 + 0.3 * (trial % 4);
        settings.max_iterations = 1;
        acd_params start = random_params(graph, &settings, trial % 4 ? 0.02 : 0.5, trial);
        compare_engines(
            (acd_fit_request){
                .graph = graph, .held_out = held_out, .settings = settings, .start = &start},
            1e-3, trial);
        acd_params_destroy(&start);
    }
}

Test(engines, agree_on_rates_that_would_overflow_exp) {
    for (uint32_t trial = 0; trial < VARIANTS / 2; trial++) {
        ACD_HELD const acd_graph *graph = variant_graph(trial, 45 + trial, 0.2);
        acd_settings settings = variant_settings(trial, 3);
        settings.mu = trial % 4 == 3 ? 0 : 0.01;
        settings.pi = trial % 5 == 4 ? 2000 : 0.25;
        settings.max_iterations = 0;
        acd_params start = random_params(graph, &settings, 1000, trial);
        compare_engines((acd_fit_request){.graph = graph, .settings = settings, .start = &start},
                        1e-4, trial);
        acd_params_destroy(&start);
    }
}

Test(engines, agree_across_many_tiles_and_parts) {
    for (uint32_t trial = 0; trial < 2; trial++) {
        ACD_HELD const acd_graph *graph = variant_graph(trial, 611, 0.05);
        acd_settings settings = variant_settings(trial, 5);
        settings.max_iterations = 0;
        acd_params start = random_params(graph, &settings, 0.03, trial);
        compare_engines((acd_fit_request){.graph = graph, .settings = settings, .start = &start},
                        1e-4, trial);
        acd_params_destroy(&start);
    }
}

Test(engines, every_sparse_exposure_is_within_the_bound_and_some_use_the_series) {
    const double mus[] = {0.001, 0.01, 0.1, 0.5, 0.9};
    for (uint32_t trial = 0; trial < VARIANTS / 2; trial++) {
        ACD_HELD const acd_graph *graph = variant_graph(trial, 400, 0.02);
        acd_settings settings = variant_settings(trial, 3);
        settings.mu = mus[trial % G_N_ELEMENTS(mus)];
        settings.max_iterations = 0;
        acd_params start = random_params(graph, &settings, 0.02, trial);
        acd_fit_request request = {.graph = graph, .settings = settings, .start = &start};
        request.settings.engine = ACD_ENGINE_EXACT;
        ACD_HELD const acd_fit *exact = fit_of_request(request);
        request.settings.engine = ACD_ENGINE_SPARSE;
        ACD_HELD const acd_fit *sparse = fit_of_request(request);
        request.settings.tolerance = 1e-10;
        ACD_HELD const acd_fit *tight = fit_of_request(request);
        acd_params_destroy(&start);

        const double error = worst_difference(sparse->exposure_u, exact->exposure_u, 1200, 0);
        cr_assert(error > 1e-9 && error < 8e-5, "trial %u: %g", trial, error);
        cr_assert_lt(worst_difference(tight->exposure_u, exact->exposure_u, 1200, 0), 8e-9);
        assert_close(sparse->objective, exact->objective, 1e-5);
    }
}

Test(engines, give_the_same_bits_at_any_thread_count) {
    const struct {
        uint32_t variant, nodes, communities;
        acd_engine_kind engine;
    } cases[] = {{15, 700, 3, ACD_ENGINE_EXACT}, {19, 2200, 13, ACD_ENGINE_SPARSE}};
    for (size_t index = 0; index < G_N_ELEMENTS(cases); index++) {
        const uint32_t nodes = cases[index].nodes;
        ACD_HELD const acd_graph *graph = variant_graph(cases[index].variant, nodes, 15.0 / nodes);
        acd_settings settings = variant_settings(cases[index].variant, cases[index].communities);
        settings.engine = cases[index].engine;
        settings.max_iterations = 3;
        acd_set_thread_count(1);
        ACD_HELD const acd_fit *alone = fit_of(graph, settings);
        const int counts[] = {2, 3, 5};
        for (size_t turn = 0; turn < G_N_ELEMENTS(counts); turn++) {
            acd_set_thread_count(counts[turn]);
            ACD_HELD const acd_fit *shared = fit_of(graph, settings);
            cr_assert(same_bits(shared, alone), "case %zu, %d threads", index, counts[turn]);
        }
    }
}

Test(engines, auto_is_exact_on_small_graphs_and_sparse_on_large_ones) {
    ACD_HELD const acd_graph *small = graph_of(30, false, "0-1");
    ACD_HELD const acd_graph *large = graph_of(30000, false, "0-1");
    const acd_settings settings = acd_settings_default(2);
    cr_assert_eq(acd_settings_resolved(&settings, small).engine, ACD_ENGINE_EXACT);
    cr_assert_eq(acd_settings_resolved(&settings, large).engine, ACD_ENGINE_SPARSE);
}
