/* Odd graphs and settings either work or are refused in a sentence. */
#include "fits.h"

#include <string.h>

static bool all_finite(const double *values, size_t count, double lowest) {
    for (size_t index = 0; index < count; index++) {
        if (!isfinite(values[index]) || values[index] < lowest) {
            return false;
        }
    }
    return true;
}

static bool is_sound(const acd_fit *fit) {
    const size_t count = fit->params.communities;
    const size_t cells = count * fit->params.node_count;
    const double first = fit->trace[0].objective;
    return all_finite(fit->params.u, cells, 0) && all_finite(fit->params.v, cells, 0) &&
           all_finite(fit->params.w, count * count, 0) && all_finite(fit->exposure_u, cells, 0) &&
           all_finite(fit->exposure_v, cells, 0) && all_finite(&fit->params.pi, 1, 0) &&
           fit->params.mu >= 0 && fit->params.mu < 1 &&
           all_finite(fit->evidence, fit->link_count, -INFINITY) &&
           all_finite(fit->evidence_loo, fit->link_count, -INFINITY) &&
           fit->objective >= first - 1e-3 * fabs(first);
}

static const struct {
    uint32_t nodes;
    const char *edges;
} odd_graphs[] = {
    {2, "0-1"},
    {40, "3-4"},
    {7, "0-1 0-2 0-3 0-4 0-5 0-6"},
    {9, "0-1 1-2 0-2 3-4 4-5 3-5 6-7"},
    {4, "0-1:90 0-2:70 0-3:80 1-2:95 1-3:60 2-3:85"},
    {20, "0-1:1e12 1-2:3e11 0-2:1e12 3-4:2e12 4-5:1e10"},
    {20, "0-1:1e-12 1-2:3e-11 0-2:1e-12 3-4:2e-12"},
    {20, "0-1:1e9 1-2:1e-9 0-2 3-4:1e-200 4-5"},
};

Test(extremes, odd_graphs_give_finite_fits_under_odd_settings) {
    const double mus[] = {NAN, 0, 1e-300, 0.999999, 0.5};
    const double pis[] = {NAN, 0, 1e-300, 1e9};
    acd_random random = acd_random_seeded(1, 0);
    for (uint32_t trial = 0; trial < 640; trial++) {
        const uint32_t nodes = odd_graphs[trial % 8].nodes;
        ACD_HELD const acd_graph *graph =
            graph_of(nodes, trial / 8 % 2, odd_graphs[trial % 8].edges);
        const uint32_t counts[] = {1, 2, MIN(nodes, 9)};
        acd_settings settings = variant_settings((uint32_t)acd_random_below(&random, VARIANTS),
                                                 counts[acd_random_below(&random, 3)]);
        settings.mu = mus[acd_random_below(&random, G_N_ELEMENTS(mus))];
        settings.pi = pis[acd_random_below(&random, G_N_ELEMENTS(pis))];
        settings.engine = (acd_engine_kind)(1 + acd_random_below(&random, 3));
        settings.start = (acd_start)acd_random_below(&random, 2);
        settings.simplex = acd_random_below(&random, 4) == 0;
        if (acd_random_below(&random, 3) == 0) {
            settings.prior_shape = 1;
            settings.prior_rate = (double)acd_random_below(&random, 2);
        }
        settings.max_iterations = 40;
        ACD_HELD const acd_fit *fit = fit_of(graph, settings);
        cr_assert(is_sound(fit), "trial %u", trial);
    }
}

Test(extremes, as_many_communities_as_nodes) {
    ACD_HELD const acd_graph *graph = variant_graph(0, 70, 0.3);
    acd_settings settings = variant_settings(0, 70);
    settings.max_iterations = 5;
    ACD_HELD const acd_fit *fit = fit_of(graph, settings);
    cr_assert(is_sound(fit));
}

Test(extremes, at_pi_zero_no_edge_is_anomalous_but_the_edges_keep_an_order) {
    acd_params params;
    acd_params_init(&params, 2, 1, false);
    params.mu = 0.9;
    cr_assert_eq(acd_posterior(&params, acd_evidence(&params, 1e-3, 1e-3, 1e6, 1e6)), 0);
    cr_assert_gt(acd_evidence(&params, 1, 1, 0.01, 0.01), acd_evidence(&params, 1, 1, 0.5, 0.5));
    cr_assert(isfinite(acd_evidence(&params, 1, 1, 0, 0)));
    acd_params_destroy(&params);
}

static void assert_refused(acd_fit_request request, const char *words) {
    acd_error error = {0};
    cr_assert_null(acd_fit_run(&request, NULL, &error), "%s", words);
    cr_assert(strstr(error.message, words) && !error.cancelled, "%s", error.message);
}

#define ASSERT_SETTING_REFUSED(field, value, words)                                                \
    do {                                                                                           \
        acd_fit_request request = {.graph = graph, .settings = acd_settings_default(2)};           \
        request.settings.field = (value);                                                          \
        assert_refused(request, words);                                                            \
    } while (0)

Test(extremes, wrong_settings_are_named) {
    ACD_HELD const acd_graph *graph = graph_of(3, false, "0-1");
    ASSERT_SETTING_REFUSED(communities, 0, "K must be from 1 to the number of nodes (3)");
    ASSERT_SETTING_REFUSED(communities, 4, "not 4");
    ASSERT_SETTING_REFUSED(mu, 1, "μ must be");
    ASSERT_SETTING_REFUSED(mu, -0.1, "μ must be");
    ASSERT_SETTING_REFUSED(pi, -1, "π must be");
    ASSERT_SETTING_REFUSED(pi, INFINITY, "π must be");
    ASSERT_SETTING_REFUSED(tolerance, NAN, "tolerance");
    ASSERT_SETTING_REFUSED(prior_shape, 0.5, "shape");
    ASSERT_SETTING_REFUSED(prior_rate, -1, "rate");
    ASSERT_SETTING_REFUSED(prior_rate, 0, "--prior 1,0");
}

Test(extremes, graphs_that_cannot_be_fitted_are_refused) {
    const char *const cases[][2] = {
        {"", "no edges"}, {"0-1:1e200", "--weights log"}, {"0-1:1e-200", "--weights log"}};
    for (size_t index = 0; index < G_N_ELEMENTS(cases); index++) {
        ACD_HELD const acd_graph *graph = graph_of(3, false, cases[index][0]);
        assert_refused((acd_fit_request){.graph = graph, .settings = acd_settings_default(1)},
                       cases[index][1]);
    }
    ACD_HELD const acd_graph *wide = graph_of(500000, false, "0-1");
    assert_refused((acd_fit_request){.graph = wide, .settings = acd_settings_default(500000)},
                   "this fit would need about");
}

Test(extremes, a_start_or_held_out_pairs_of_another_graph_are_refused) {
    ACD_HELD const acd_graph *graph = graph_of(3, false, "0-1");
    ACD_HELD const acd_graph *other = graph_of(4, false, "1-2");
    const acd_settings settings = acd_settings_default(2);
    ACD_HELD const acd_fit *fit = fit_of(other, settings);
    assert_refused((acd_fit_request){.graph = graph, .settings = settings, .start = &fit->params},
                   "fit anew");
    assert_refused((acd_fit_request){.graph = graph, .settings = settings, .held_out = other},
                   "another graph");
}
