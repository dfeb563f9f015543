#include "acd/base/numbers.h"
#include "acd/base/threads.h"
#include "acd/experiments/generate.h"
#include "acd/experiments/inject.h"
#include "acd/metrics/curves.h"
#include "acd/scores/score.h"
#include "support/graphs.h"

#include <criterion/criterion.h>
#include <string.h>

static acd_fit *fit_of(const acd_graph *graph, uint32_t communities, bool cd) {
    acd_fit_request request = {.graph = graph, .settings = acd_settings_default(communities)};
    request.settings.cd = cd;
    request.settings.restarts = 1;
    request.settings.max_iterations = 50;
    acd_error error;
    acd_fit *fit = acd_fit_run(&request, NULL, &error);
    cr_assert_not_null(fit, "%s", error.message);
    return fit;
}

static acd_blend *blend_of(const acd_graph *graph, uint32_t communities, bool cd) {
    ACD_HELD const acd_fit *fit = fit_of(graph, communities, cd);
    acd_error error;
    acd_blend *blend = acd_blend_run(graph, fit, NULL, NULL, &error);
    cr_assert_not_null(blend, "%s", error.message);
    for (uint32_t link = 0; link < graph->link_count; link++) {
        cr_assert(isfinite(blend->evidence[link]));
    }
    return blend;
}

static double precision_of(const acd_graph *graph, const double *evidence) {
    return acd_separation_of((acd_scored){graph->link_count, evidence, graph->planted, NULL})
        .average_precision;
}

Test(blend, is_finite_on_tiny_and_complete_graphs_at_any_k) {
    const char *const shapes[] = {"0-1",
                                  "0-1:3 1-0",
                                  "0-1 0-2 0-3",
                                  "0-1:1e-9 2-3:1e9",
                                  "0-1:2.5 1-2:2.5 2-3:2.5",
                                  "0-1 0-2 0-3 1-2 1-3:7",
                                  "0-1 0-2 0-3 1-2 1-3 2-3:2"};
    for (size_t i = 0; i < 4 * G_N_ELEMENTS(shapes); i++) {
        ACD_HELD const acd_graph *graph = graph_of(4, i & 1, shapes[i / 4]);
        ACD_HELD const acd_blend *blend = blend_of(graph, i & 2 ? 4 : 1, i % 3 == 0);
        cr_assert_eq(blend->link_count, graph->link_count);
    }
}

Test(blend, has_the_same_bits_at_any_thread_count) {
    ACD_HELD const acd_graph *graph = block_graph((block_recipe){60, 2, 0.2, 0.02, 5, true}, 1);
    acd_set_thread_count(1);
    ACD_HELD const acd_blend *one = blend_of(graph, 2, false);
    acd_set_thread_count(3);
    ACD_HELD const acd_blend *three = blend_of(graph, 2, false);
    cr_assert_arr_eq(one->evidence, three->evidence, graph->link_count * sizeof(double));
}

Test(blend, finds_stray_edges_after_plain_community_detection_too) {
    ACD_HELD const acd_graph *clean = block_graph((block_recipe){90, 3, 0.4, 0, 1, false}, 1);
    g_autofree int32_t *parts = ACD_NEW(int32_t, 90);
    for (int node = 0; node < 90; node++) {
        parts[node] = node % 3;
    }
    acd_error error;
    ACD_HELD const acd_graph *graph =
        acd_inject(clean, &(acd_injection){ACD_INJECT_BETWEEN, 30, 1, parts}, NULL, &error);
    ACD_HELD const acd_blend *blend = blend_of(graph, 3, true);
    cr_assert_gt(precision_of(graph, blend->evidence), 0.95);
}

/* Weights around `scale`, but for the first link, which is far too heavy, and the second. */
static acd_graph *with_wild_weights(double scale, bool whole, bool directed) {
    ACD_HELD const acd_graph *graph = block_graph((block_recipe){60, 2, 0.4, 0, 1, directed}, 2);
    acd_link *links = ACD_COPY(acd_link, graph->links, graph->link_count);
    acd_random random = acd_random_seeded(3, 0);
    for (uint32_t link = 0; link < graph->link_count; link++) {
        const double wild = link == 0 ? 100 : link == 1 ? 0.01 : 1;
        const double weight = scale * wild * exp(0.3 * acd_random_normal(&random));
        links[link].forward *= whole ? ceil(weight) : weight;
        links[link].backward *= whole ? ceil(weight) : weight;
    }
    return acd_graph_from_links(graph->nodes, links, graph->link_count, directed);
}

Test(blend, a_weight_far_too_heavy_or_light_comes_first) {
    for (int i = 0; i < 4; i++) {
        ACD_HELD const acd_graph *graph = with_wild_weights(i < 2 ? 300 : 0.02, i < 2, i & 1);
        ACD_HELD const acd_blend *blend = blend_of(graph, 2, false);
        g_autofree uint32_t *order = acd_order_descending(blend->evidence, graph->link_count);
        cr_assert_eq(order[0] + order[1], 1, "case %d", i);
        cr_assert_gt(blend->evidence[order[1]], log(9), "case %d", i);
    }
}

Test(blend, one_odd_weight_among_equal_ones_is_the_only_suspect) {
    const double cases[][2] = {{1, 400}, {30, 1}, {30, 400}, {2.5, 0.1}, {2.5, 90}};
    ACD_HELD const acd_graph *plain = block_graph((block_recipe){24, 2, 0.9, 0, 1, false}, 1);
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        acd_link *links = ACD_COPY(acd_link, plain->links, plain->link_count);
        for (uint32_t link = 0; link < plain->link_count; link++) {
            links[link].forward = links[link].backward = cases[i][link == 0];
        }
        ACD_HELD const acd_graph *graph =
            acd_graph_from_links(plain->nodes, links, plain->link_count, false);
        ACD_HELD const acd_blend *blend = blend_of(graph, 2, false);
        for (uint32_t link = 0; link < graph->link_count; link++) {
            cr_assert_eq(blend->evidence[link] > log(9), link == 0, "case %zu, link %u: %g", i,
                         link, blend->evidence[link]);
        }
    }
}

Test(blend, keeps_up_with_the_model_on_the_models_own_weights) {
    acd_recipe recipe = acd_recipe_default();
    recipe.nodes = 150;
    recipe.pi = 2;
    acd_error error;
    ACD_HELD const acd_graph *graph = acd_generate(&recipe, NULL, NULL, &error);
    ACD_HELD const acd_fit *fit = fit_of(graph, recipe.groups, false);
    ACD_HELD const acd_blend *blend = acd_blend_run(graph, fit, NULL, NULL, &error);
    cr_assert_gt(precision_of(graph, blend->evidence),
                 precision_of(graph, fit->evidence_loo) - 0.1);
}

Test(blend, stops_when_cancelled) {
    ACD_HELD const acd_graph *graph = block_graph((block_recipe){30, 2, 0.4, 0.1, 3, false}, 1);
    ACD_HELD const acd_fit *fit = fit_of(graph, 2, false);
    const atomic_bool cancel = true;
    acd_error error;
    cr_assert_null(acd_blend_run(graph, fit, NULL, &(acd_progress){.cancel = &cancel}, &error));
    cr_assert(error.cancelled);
}

static double prior_log_odds(const acd_graph *graph, const acd_params *params) {
    ACD_HELD const acd_blend *blend = acd_blend_new();
    const acd_fit fit = {.params = *params};
    ACD_HELD const acd_ranking *ranking = acd_score_blend.rank(
        (acd_score_inputs){graph, &fit, .blend = blend}, ACD_DEFAULT_THRESHOLD);
    return ranking->prior_log_odds;
}

Test(blend, prior_is_a_tenth_by_default_and_rises_with_mu) {
    ACD_HELD const acd_graph *graph = block_graph((block_recipe){50, 1, 0.1, 0, 1, false}, 1);
    acd_params params = {.mu = acd_default_mu(graph, 0.25), .pi = 0.25};
    cr_assert_float_eq(acd_sigmoid(prior_log_odds(graph, &params)), 0.1, 0.001);
    params.mu = 0;
    double last = prior_log_odds(graph, &params);
    cr_assert_eq(last, -INFINITY);
    for (int step = -30; step < 10; step++) {
        params.mu = acd_sigmoid(step);
        const double prior = prior_log_odds(graph, &params);
        cr_assert(isfinite(prior) && prior > last);
        last = prior;
    }
}
