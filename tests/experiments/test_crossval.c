#include "acd/base/threads.h"
#include "acd/experiments/crossval.h"
#include "acd/experiments/generate.h"
#include "acd/graph/edit.h"
#include "support/graphs.h"

#include <criterion/criterion.h>

static acd_crossval_request request_for(const acd_graph *graph, uint32_t communities) {
    acd_crossval_request request = {.graph = graph,
                                    .settings = acd_settings_default(communities),
                                    .folding = {3, 1},
                                    .wanted = {true, true, true},
                                    .threshold = ACD_DEFAULT_THRESHOLD};
    request.settings.restarts = 1;
    request.settings.max_iterations = 30;
    return request;
}

static acd_crossval *validated(acd_crossval_request request) {
    acd_error error;
    acd_crossval *crossval = acd_crossval_run(&request, NULL, &error);
    cr_assert_not_null(crossval, "%s", error.message);
    return crossval;
}

/* The graph with fold 0 rewritten: its links gone, and heavy ones on other pairs of it. */
static acd_graph *with_other_secrets(const acd_graph *graph, acd_folding folding) {
    acd_error error;
    ACD_HELD const acd_fold *fold = acd_fold_new(graph, folding, 0, &error);
    g_autofree acd_edge *edges = ACD_NEW(acd_edge, graph->node_count);
    size_t count = 0;
    for (uint32_t node = 1; node < graph->node_count; node++) {
        if (acd_fold_of(folding, 0, node) == 0) {
            edges[count++] = (acd_edge){node, 0, 7};
        }
    }
    return acd_graph_with(fold->training, edges, count, false);
}

static acd_fold_fits *first_fold_fits(const acd_graph *graph, acd_score score) {
    acd_crossval_request request = request_for(graph, 2);
    request.settings.max_iterations = 3;
    request.score = score;
    request.removed_count = 5;
    acd_error error;
    ACD_HELD const acd_fold *fold = acd_fold_new(graph, request.folding, 0, &error);
    acd_fold_fits *fitted = acd_fit_fold(&request, fold, NULL, &error);
    cr_assert_not_null(fitted, "%s", error.message);
    return fitted;
}

static void assert_blind(const acd_graph *graph, acd_score score) {
    ACD_HELD const acd_graph *other = with_other_secrets(graph, request_for(graph, 2).folding);
    cr_assert_neq(acd_default_mu(graph, 0.25), acd_default_mu(other, 0.25));
    cr_assert(other->weighted && !graph->weighted);
    ACD_HELD const acd_fold_fits *first = first_fold_fits(graph, score);
    ACD_HELD const acd_fold_fits *second = first_fold_fits(other, score);
    const size_t bytes = (size_t)graph->node_count * 2 * sizeof(double);
    for (acd_predictor predictor = 0; predictor < ACD_PREDICTOR_COUNT; predictor++) {
        const acd_fit *a = first->fits[predictor];
        const acd_fit *b = second->fits[predictor];
        cr_assert(a->objective == b->objective && a->params.mu == b->params.mu);
        cr_assert_eq(a->trace[0].objective, b->trace[0].objective);
        cr_assert_arr_eq(a->params.u, b->params.u, bytes);
        cr_assert_arr_eq(a->params.v, b->params.v, bytes);
    }
}

Test(crossval, rewriting_the_held_out_pairs_changes_no_bit_of_any_fit) {
    for (uint64_t seed = 0; seed < 6; seed++) {
        const block_recipe recipe = {
            .nodes = 40, .groups = 2, .within = 0.4, .between = 0.05, .directed = seed % 2};
        ACD_HELD const acd_graph *graph = block_graph(recipe, seed);
        assert_blind(graph, (acd_score)(seed / 2));
    }
}

Test(crossval, nor_does_it_where_the_unlinked_pairs_are_sampled) {
    acd_recipe recipe = acd_recipe_default();
    recipe.nodes = 2001;
    recipe.degree = 6;
    recipe.directed = false;
    recipe.unweighted = true;
    acd_error error;
    ACD_HELD const acd_graph *graph = acd_generate(&recipe, NULL, NULL, &error);
    cr_assert(acd_folds_are_sampled(graph));
    assert_blind(graph, ACD_SCORE_LOO);
}

Test(crossval, held_out_pairs_are_not_taken_for_unlinked) {
    ACD_HELD const acd_graph *graph = block_graph((block_recipe){.nodes = 60, .within = 0.5}, 1);
    acd_crossval_request request = request_for(graph, 1);
    acd_error error;
    ACD_HELD const acd_fold *fold = acd_fold_new(graph, request.folding, 0, &error);
    ACD_HELD const acd_fold_fits *fitted = acd_fit_fold(&request, fold, NULL, &error);
    double total = 0;
    for (size_t i = 0; i < fold->pair_count; i++) {
        total += acd_rate(&fitted->fits[ACD_PREDICT_CD]->params, fold->pairs[i].low,
                          fold->pairs[i].high);
    }
    cr_assert_float_eq(total / (double)fold->pair_count, 0.5, 0.05);
}

Test(crossval, the_auc_counts_each_direction_of_a_pair) {
    ACD_HELD const acd_graph *training = graph_of(3, true, "");
    acd_link pairs[] = {{0, 1, 1, 0}, {1, 2, 0, 2}, {0, 2, 0, 0}};
    const acd_fold fold = {.training = training, .pairs = pairs, .pair_count = 3};
    acd_params params;
    acd_params_init(&params, 3, 1, true);
    params.w[0] = 1;
    memcpy(params.u, (double[]){3, 1, 2}, 3 * sizeof(double));
    memcpy(params.v, (double[]){1, 2, 3}, 3 * sizeof(double));
    /* The edges have rates 6 and 4, and the rest 1, 3, 9 and 2. */
    cr_assert_float_eq(acd_fold_auc(&fold, &params), 0.75, 1e-12);
    acd_params_destroy(&params);
}

Test(crossval, structure_is_predicted_and_noise_is_not) {
    const block_recipe blocks = {.nodes = 120, .groups = 3, .within = 0.4, .between = 0.01};
    ACD_HELD const acd_graph *structured = block_graph(blocks, 1);
    ACD_HELD const acd_graph *noise = block_graph((block_recipe){.nodes = 120, .within = 0.14}, 1);
    ACD_HELD const acd_crossval *good = validated(request_for(structured, 3));
    ACD_HELD const acd_crossval *blind = validated(request_for(noise, 3));
    for (acd_predictor predictor = 0; predictor < ACD_PREDICTOR_COUNT; predictor++) {
        cr_assert_gt(good->auc[predictor].mean, 0.8);
        cr_assert_float_eq(blind->auc[predictor].mean, 0.5, 0.05);
    }
}

Test(crossval, the_thread_count_changes_nothing) {
    ACD_HELD const acd_graph *graph = block_graph((block_recipe){.nodes = 50, .within = 0.2}, 1);
    acd_set_thread_count(1);
    ACD_HELD const acd_crossval *alone = validated(request_for(graph, 2));
    acd_set_thread_count(3);
    ACD_HELD const acd_crossval *together = validated(request_for(graph, 2));
    cr_assert_arr_eq(alone->folds, together->folds, 3 * sizeof(acd_fold_score));
}

Test(crossval, what_cannot_be_ranked_is_refused) {
    const struct {
        block_recipe recipe;
        size_t removed_count;
        const char *says;
    } cases[] = {{{.nodes = 2, .within = 1}, 0, "3 folds need as many edges"},
                 {{.nodes = 9, .within = 1}, 0, "no fold has both"},
                 {{.nodes = 20, .within = 0.3}, 500, "lower --top"}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        ACD_HELD const acd_graph *graph = block_graph(cases[i].recipe, 1);
        acd_crossval_request request = request_for(graph, 1);
        request.removed_count = cases[i].removed_count;
        acd_error error;
        cr_assert_null(acd_crossval_run(&request, NULL, &error));
        cr_assert_not_null(strstr(error.message, cases[i].says), "%s", error.message);
    }
}
