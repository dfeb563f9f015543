#include "acd/experiments/generate.h"
#include "acd/model/folds.h"
#include "support/graphs.h"

#include <criterion/criterion.h>

static acd_fold *fold_of(const acd_graph *graph, acd_folding folding, uint32_t index) {
    acd_error error;
    acd_fold *fold = acd_fold_new(graph, folding, index, &error);
    cr_assert_not_null(fold, "%s", error.message);
    for (size_t i = 0; i < fold->pair_count; i++) {
        const acd_link *pair = &fold->pairs[i];
        cr_assert(pair->forward == acd_graph_weight(graph, pair->low, pair->high) &&
                  pair->backward == acd_graph_weight(graph, pair->high, pair->low) &&
                  (pair->forward + pair->backward > 0) == (i < fold->linked_count) &&
                  acd_fold_of(folding, pair->high, pair->low) == index &&
                  acd_graph_find(fold->training, pair->low, pair->high) == ACD_NO_LINK);
    }
    cr_assert_eq(fold->training->link_count + fold->linked_count, graph->link_count);
    return fold;
}

Test(folds, every_pair_is_held_out_exactly_once) {
    for (uint64_t seed = 0; seed < 6; seed++) {
        const block_recipe recipe = {
            .nodes = 40, .within = 0.2, .max_weight = 3, .directed = seed % 2};
        ACD_HELD const acd_graph *graph = block_graph(recipe, seed);
        const acd_folding folding = {2 + (uint32_t)seed, seed};
        size_t pairs = 0;
        for (uint32_t index = 0; index < folding.count; index++) {
            ACD_HELD const acd_fold *fold = fold_of(graph, folding, index);
            cr_assert_eq(fold->held_out->link_count, fold->pair_count);
            cr_assert_float_eq((double)fold->pair_count, 780.0 / folding.count, 50);
            cr_assert(fold->unlinked_weight == 1 && fold->thinning_correction == 1);
            pairs += fold->pair_count;
        }
        cr_assert_eq(pairs, acd_pair_count(graph));
    }
}

Test(folds, a_large_graph_samples_its_unlinked_pairs) {
    acd_recipe recipe = acd_recipe_default();
    recipe.nodes = 3000;
    acd_error error;
    ACD_HELD const acd_graph *graph = acd_generate(&recipe, NULL, NULL, &error);
    cr_assert(acd_folds_are_sampled(graph));
    ACD_HELD const acd_fold *fold = fold_of(graph, (acd_folding){5, 1}, 3);
    cr_assert_null(fold->held_out);
    const double stood_for =
        (double)fold->linked_count +
        fold->unlinked_weight * (double)(fold->pair_count - fold->linked_count);
    cr_assert_float_eq(5 * stood_for / (double)acd_pair_count(graph), 1, 1e-3);
    cr_assert_float_eq(
        fold->training->total_weight * fold->thinning_correction / graph->total_weight, 1, 0.015);
}
